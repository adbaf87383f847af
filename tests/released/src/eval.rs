//! Computes the value of a tree.

use crate::ast::{Expr, Name, Op};
use std::collections::HashMap;
use std::f64::consts::{E, PI};
use std::ops::Range;

/// A name that cannot be used as it is.
pub struct EvalError {
    pub message: String,
    pub span: Range<usize>,
}

pub struct Variables(HashMap<String, f64>);

impl Variables {
    pub fn new() -> Self {
        Self(HashMap::from([("pi".to_owned(), PI), ("e".to_owned(), E)]))
    }

    pub fn set(&mut self, name: &Name, value: f64) {
        self.0.insert(name.text.clone(), value);
    }

    pub fn eval(&self, mut expr: &Expr) -> Result<f64, EvalError> {
        // A loop down the left side, which is as long as the input.
        let mut operations = Vec::new();
        let first = loop {
            match expr {
                Expr::Binary(left, op, right) => {
                    operations.push((*op, right));
                    expr = left;
                }
                Expr::Num(number) => break *number,
                Expr::Neg(operand) => break -self.eval(operand)?,
                Expr::Var(name) => break *self.0.get(&name.text).ok_or_else(|| error(name, "has no value"))?,
                Expr::Call(name, args) => {
                    break call(name, &args.iter().map(|arg| self.eval(arg)).collect::<Result<Vec<_>, _>>()?)?;
                }
            }
        };
        operations.into_iter().rev().try_fold(first, |left, (op, right)| Ok(apply(left, op, self.eval(right)?)))
    }
}

fn apply(left: f64, op: Op, right: f64) -> f64 {
    match op {
        Op::Add => left + right,
        Op::Sub => left - right,
        Op::Mul => left * right,
        Op::Div => left / right,
        Op::Pow => left.powf(right),
    }
}

fn call(name: &Name, args: &[f64]) -> Result<f64, EvalError> {
    let of_one = |function: fn(f64) -> f64| match args {
        [only] => Ok(function(*only)),
        _ => Err(error(name, "takes one argument")),
    };
    let of_many = |function: fn(f64, f64) -> f64| {
        args.iter().copied().reduce(function).ok_or_else(|| error(name, "takes at least one argument"))
    };
    match name.text.as_str() {
        "abs" => of_one(f64::abs),
        "cos" => of_one(f64::cos),
        "ln" => of_one(f64::ln),
        "sin" => of_one(f64::sin),
        "sqrt" => of_one(f64::sqrt),
        "max" => of_many(f64::max),
        "min" => of_many(f64::min),
        _ => Err(error(name, "is no function; there are abs, cos, ln, max, min, sin and sqrt")),
    }
}

fn error(name: &Name, complaint: &str) -> EvalError {
    EvalError { message: format!("`{}` {complaint}", name.text), span: name.span.clone() }
}
