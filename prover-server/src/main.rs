//! The `lincert` command.

mod cli;

fn main() -> std::process::ExitCode {
    lincert::server::spare_address_space();
    cli::main()
}
