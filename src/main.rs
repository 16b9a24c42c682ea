//! The `weightlab` command.

fn main() -> std::process::ExitCode {
    weightlab::cli::main()
}
