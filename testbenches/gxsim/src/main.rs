//! The `gxsim` command, which the Python package runs too.

fn main() -> std::process::ExitCode {
    gxsim::cli::main(std::env::args_os()).into()
}
