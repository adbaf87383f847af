//! The `ll1` command.

/// With the system's allocator, a quarter of the time for a large grammar goes into allocating.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    ll1_build::cli::main()
}
