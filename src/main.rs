fn main() -> std::process::ExitCode {
    ebsmr::run()
}
