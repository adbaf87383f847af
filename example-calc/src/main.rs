//! A calculator. It evaluates its arguments, or else each line of its input.

mod ast;
mod eval;
mod calc {
    include!(concat!(env!("OUT_DIR"), "/calc.rs"));
}

use ast::Statement;
use eval::{EvalError, Variables};
use std::io::{self, BufRead, IsTerminal, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let args: Vec<_> = std::env::args_os().skip(1).map(|arg| arg.to_string_lossy().into_owned()).collect();
    let mut variables = Variables::new();
    let result = if args.is_empty() { prompt(&mut variables) } else { run(&args.join(" "), &mut variables) };
    match result {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Runs each line of the input. One that is incomplete goes on in the next, unless that is empty.
fn prompt(variables: &mut Variables) -> io::Result<bool> {
    let (mut lines, mut pending, mut is_fine) = (io::stdin().lock().split(b'\n'), String::new(), true);
    loop {
        if io::stdin().is_terminal() {
            eprint!("{}", if pending.is_empty() { "> " } else { ". " });
        }
        let Some(line) = lines.next().transpose()? else { return Ok(run(pending.trim_end(), variables)? && is_fine) };
        pending += &String::from_utf8_lossy(&line);
        if !line.trim_ascii().is_empty() && calc::parse_line(&pending).is_err_and(|error| error.is_incomplete()) {
            pending.push('\n');
        } else {
            is_fine &= run(std::mem::take(&mut pending).trim_end(), variables)?;
        }
    }
}

/// Runs one line, and says whether it had no error.
fn run(line: &str, variables: &mut Variables) -> io::Result<bool> {
    let (statements, errors) = calc::parse_line_recovering(line);
    for error in &errors {
        eprintln!("{}", error.render("input", line));
    }
    let Some(statements) = statements.filter(|_| errors.is_empty()) else { return Ok(false) };
    for statement in &statements {
        let (Statement::Assign(_, expr) | Statement::Print(expr)) = statement;
        match (statement, variables.eval(expr)) {
            (Statement::Assign(name, _), Ok(value)) => variables.set(name, value),
            (Statement::Print(_), Ok(value)) => writeln!(io::stdout(), "{value}")?,
            (_, Err(EvalError { message, span })) => {
                eprintln!("{}", calc::ParseError::render_at(&message, span, "input", line));
                return Ok(false);
            }
        }
    }
    Ok(true)
}
