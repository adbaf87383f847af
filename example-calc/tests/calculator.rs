//! Runs the calculator as its user does.

use std::io::Write;
use std::process::{Command, Stdio};

/// Whether it succeeded, and what it printed on each stream.
fn calc(args: &[&str], input: &str) -> (bool, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_example-calc"));
    let mut child =
        command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    (output.status.success(), String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn evaluates_its_argument() {
    for (expression, value) in
        [("1 + 2 * 3", "7"), ("8 - 3 - 2", "3"), ("-2 ^ 2 ^ 3", "-256"), ("max(1, sqrt(16), 2) / 8", "0.5")]
    {
        assert_eq!(calc(&[expression], ""), (true, format!("{value}\n"), String::new()));
    }
}

#[test]
fn reads_lines_and_keeps_variables() {
    assert_eq!(calc(&[], "x = 3; y = x * 2\r\n\nx + y; y\n"), (true, "9\n6\n".into(), String::new()));
}

#[test]
fn an_incomplete_line_goes_on_in_the_next() {
    assert_eq!(calc(&[], "1 +\r\n max(2,\n3)\n4"), (true, "4\n4\n".into(), String::new()));
    let (succeeded, stdout, stderr) = calc(&[], "1 +\n\n2\n(3");
    assert_eq!((succeeded, stdout.as_str(), stderr.matches("found end of input").count()), (false, "2\n", 2));
}

#[test]
fn reports_several_errors_in_one_input_and_goes_on() {
    let (succeeded, stdout, stderr) = calc(&[], "1 + * 2; (3 - 4; 5 € + 6\n2 * rate\n7");
    assert_eq!((succeeded, stdout.as_str()), (false, "7\n"));
    insta::assert_snapshot!(stderr);
}

#[test]
fn long_input_is_fine_and_deep_input_is_an_error() {
    assert_eq!(calc(&[], &("1+".repeat(499_999) + "1")).1, "500000\n");
    assert_eq!(calc(&[], &format!("{}1", "-".repeat(300))).1, "1\n");
    assert!(calc(&[], &"(".repeat(100_000)).2.starts_with("error: the input is nested too deeply"));
}
