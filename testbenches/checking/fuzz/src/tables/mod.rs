//! Holds the clocked model to tables that were not made from its own: the patents', or a user's.

mod commands;
mod compare;
mod efb;
mod own;
mod port;
mod registers;
mod report;

use gxsim_regs::table::Table;
pub use registers::check;
pub use report::{Disagreement, TableReport};

/// The patents' register tables.
const REGISTER_TABLES: [(&str, &str); 3] = [
    ("cp.csv", include_str!("../../tables/cp.csv")),
    ("xf.csv", include_str!("../../tables/xf.csv")),
    ("pe.csv", include_str!("../../tables/pe.csv")),
];

/// Checks the tables that were typed from the patents.
pub fn check_patents(seed: u64) -> Vec<TableReport> {
    let mut reports = vec![
        commands::check_opcodes(include_str!("../../tables/opcodes.csv")),
        commands::check_operands(include_str!("../../tables/operands.csv"), seed),
    ];
    reports.extend(REGISTER_TABLES.map(|(name, text)| {
        check(&Table::parse(name, text.as_bytes()).expect("the patents' tables are well formed"), seed)
    }));
    reports.push(efb::check(include_str!("../../tables/efb.csv")));
    reports
}

#[cfg(test)]
mod tests {
    use super::*;

    fn subjects(report: TableReport) -> Vec<String> {
        report.disagreements.into_iter().map(|disagreement| disagreement.subject).collect()
    }

    #[test]
    fn a_wrong_opcode_or_length_is_refused() {
        let text = include_str!("../../tables/opcodes.csv");
        let swapped = text.replace("RegB,Array13", "RegB,Array14").replace("Points,3", "Points,4");
        let subjects = subjects(commands::check_opcodes(&swapped));
        assert_eq!(subjects, [["XF_IndexLoadRegB"; 8], ["Draw_Points"; 8]].concat());
    }

    #[test]
    fn wrong_operands_and_pins_are_refused() {
        let operands = include_str!("../../tables/operands.csv").replace("60:37", "57:37");
        assert_eq!(subjects(commands::check_operands(&operands, 1)), ["address"]);
        let pins =
            include_str!("../../tables/efb.csv").replace(",71:48", ",63:48").replace("16:11,32", "16:11,31");
        assert_eq!(subjects(efb::check(&pins)), ["bank", "lower left"]);
    }
}
