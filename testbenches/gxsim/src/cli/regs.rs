//! `gxsim regs`.

use std::path::PathBuf;

use gxsim_files::{Error, write_file};
use gxsim_regs::export;

use crate::cli::exit::Outcome;
use crate::cli::{console, interrupt};

const EXAMPLES: &str = "\
Examples:
  gxsim regs z_mode                    a register's fields
  gxsim regs bp.0x52 0x4803            what a value says
  gxsim regs --export sv -o gxsim_regs_pkg.sv";

/// Look a register up, decode a value, or export the register table
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A register's or a field's name, a hexadecimal address, or one of cp, xf, bp and mmio
    #[arg(value_name = "NAME|ADDRESS")]
    query: Option<String>,
    /// A value to decode: 0x17, 0b10111, 23, or a float such as 1.5
    #[arg(allow_negative_numbers = true)]
    value: Option<String>,
    /// Write the whole table in this form
    #[arg(long, value_name = "FORM", conflicts_with = "query", ignore_case = true)]
    export: Option<Form>,
    /// The file to export to, or for docs the folder [default: standard output]
    #[arg(short, long, value_name = "PATH", requires = "export", conflicts_with = "query")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    /// Registers, with their fields inside them
    Json,
    /// A row for each field
    Csv,
    /// A C header
    C,
    /// A SystemVerilog package
    Sv,
    /// A VHDL package
    Vhdl,
    /// SystemRDL
    Systemrdl,
    /// IP-XACT, of 2014
    Ipxact,
    /// Markdown pages
    Docs,
}

pub fn run(args: &Args) -> Outcome {
    let text = match (args.export, &args.query) {
        (None, None) => gxsim_regs::list(None),
        (None, Some(query)) => gxsim_regs::describe(query, args.value.as_deref())?,
        (Some(Form::Json), _) => export::json(),
        (Some(Form::Csv), _) => export::csv(),
        (Some(Form::C), _) => export::c_header(),
        (Some(Form::Sv), _) => export::sv_package(),
        (Some(Form::Vhdl), _) => export::vhdl::package(),
        (Some(Form::Systemrdl), _) => export::system_rdl(),
        (Some(Form::Ipxact), _) => export::ip_xact(),
        (Some(Form::Docs), _) => return write_pages(args),
    };
    let Some(path) = &args.output else { return console::write(|out| out.write_all(text.as_bytes())) };
    interrupt::defer();
    write_file(path, text)?;
    interrupt::check()
}

fn write_pages(args: &Args) -> Outcome {
    let folder =
        args.output.as_ref().ok_or(Error::new("the docs are several pages: name a folder with -o"))?;
    std::fs::create_dir_all(folder).map_err(|cause| Error::writing(folder, cause))?;
    interrupt::defer();
    export::pages().into_iter().try_for_each(|(name, text)| write_file(folder.join(name), text))?;
    interrupt::check()
}
