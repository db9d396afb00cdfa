use gxsim_fuzz::tables::{check, check_patents};
use gxsim_regs::table::Table;
use gxsim_regs::{export, fields};
use gxsim_spec::registers::Space;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn disagreements(text: &str) -> Vec<String> {
    let report = check(&Table::parse("t", text.as_bytes()).unwrap(), 1);
    report.disagreements.iter().map(ToString::to_string).collect()
}

#[test]
fn the_model_is_what_the_patents_tables_say() {
    for report in check_patents(1) {
        assert!(report.words > 0 && report.disagreements.is_empty(), "{report}");
    }
}

#[test]
fn an_exported_table_passes() {
    assert_eq!(disagreements(&export::json()), [""; 0]);
}

#[test]
fn the_patents_misprint_is_refused_with_a_word_that_shows_it() {
    let table = include_str!("../../tables/cp.csv").lines().take(6).collect::<Vec<_>>().join("\n");
    let expected = "row 5: `MatrixIndexA.tex2` [23:13] at cp 0x30: with the word 0x2000, the table reads 0x1, \
                    but in cp.parser `tex[2]` [23:18] is 0x0";
    assert_eq!(disagreements(&table.replace("23:18", "23:13")), [expected]);
}

#[test]
fn each_kind_of_wrong_table_is_refused() {
    for (rows, message) in [
        ("bp,0x51,depth,23:1", "in pe.z `depth` [23:0] is 0x1"),
        ("bp,0x51,z,31:0", "the register ends at bit 23"),
        ("bp,0x4C,z,3:0", "the model holds 0x0 there"),
        ("bp,0x4F,r,7:0", "keeps bit 8 in `alpha` [15:8], where the table has no field"),
        ("bp,0x4F,r,7:0\n,,reserved,15:8", "`reserved` [15:8] at bp 0x4F: with the word 0x100"),
        ("bp,0x4F,alpha,7:0\n,,red,15:8", "`red` [15:8]"),
        ("bp,0b0101000x,b,7:0\n,,g,15:8", "a write to the alias 0x51 does not reach it"),
        ("bp,0xF5,a,1:0,0=U16\n,,b,3:2", "the table reads 0 U16, but the model 0 U8"),
        ("bp,0xF5,a,1:0\n,,b,3:2,3=Multiply", "the model 3 reserved, acts as Off"),
        ("xf,0x604,a0,31:0", "xf.light holds 0x0 there"),
        ("mmio,0x0C001008,mode,3:0", "pe.blend holds 0x0 there"),
    ] {
        let found = disagreements(&format!("space,address,field,bits,values\n{rows}\n")).join("\n");
        assert!(found.contains(message), "{rows}: {found}");
    }
}

#[test]
fn a_table_may_join_fields_or_split_a_number() {
    let rows = "bp,0x43,format,5:0\n,,ztop,6\nxf,0x100A,r,31:24\n,,g,23:16\n,,b,15:8\n,,a,7:0";
    assert_eq!(disagreements(&format!("space,address,field,bits\n{rows}")), [""; 0]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    /// Under the model's names or the user's own.
    #[test]
    fn any_field_moved_by_a_bit_is_refused_by_name(
        register: prop::sample::Index, moved: prop::sample::Index, up: bool, renamed: bool,
    ) {
        let registers: Vec<_> = Space::ALL.into_iter().flat_map(Space::registers).collect();
        let register = *register.get(&registers);
        let fields = fields(register);
        let moved = moved.index(fields.len());
        prop_assume!(if up { fields[moved].high() < 31 } else { fields[moved].low() > 0 });
        let name = |n: usize| if renamed { format!("f{n}") } else { fields[n].name() };
        let mut table = "space,address,field,bits\n".to_owned();
        for (n, field) in fields.iter().enumerate() {
            let [high, low] = [field.high(), field.low()].map(|bit| match (n == moved, up) {
                (false, _) => bit,
                (true, true) => bit + 1,
                (true, false) => bit - 1,
            });
            table += &format!("{},{:#x},{},{high}:{low}\n", register.space.name(), register.addresses[0], name(n));
        }
        let found = disagreements(&table);
        let subject = format!("row {}: `{}`", moved + 2, name(moved));
        prop_assert!(found.iter().any(|line| line.starts_with(&subject)), "{table}{found:?}");
    }
}

#[test]
fn reset_values_are_compared_as_a_fields_or_as_the_registers() {
    let table = |reference, function| {
        format!(
            "space,address,field,bits,reset\nmmio,0x0C001006,reference,7:0,{reference}\n,,function,10:8,{function}"
        )
    };
    for (reference, function) in [("0", "7"), ("0x700", "0x700"), ("0x700", "")] {
        assert_eq!(disagreements(&table(reference, function)), [""; 0]);
    }
    for (reference, function) in [("0", "0"), ("1", "7"), ("0x600", "0x600")] {
        let found = disagreements(&table(reference, function));
        assert!(found.len() == 1 && found[0].contains("after reset"), "{found:?}");
    }
}
