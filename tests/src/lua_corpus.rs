//! Real Lua files, and seeded mistakes in them.

use crate::lua::{Args, Block, Call, Exp, Field, StatKind, Var};
use crate::parsers::lua::tolerant::{self, NodeKind};
use crate::random::Rng;
use std::ops::Range;
use std::path::PathBuf;

/// What a mistake puts in.
const VOCABULARY: &str = "and break do else elseif end false for function goto if in local nil not or repeat return then true until while \
    + - * / // % ^ # & ~ | << >> == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ... x 1 'text' [[long]]";

/// The files that the file named by `LL1_LUA_FILES` lists, each with its text. As in Lua's own
/// loader, a first line that starts with `#` does not count.
pub fn files() -> Vec<(PathBuf, String)> {
    let list = std::env::var("LL1_LUA_FILES").expect("LL1_LUA_FILES names a list of Lua files; see .ci/run");
    let read = |path: &str| {
        let text = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
        (path.into(), if text.starts_with('#') { format!("--{text}") } else { text })
    };
    let files: Vec<_> = std::fs::read_to_string(list).unwrap().lines().map(read).collect();
    assert!(files.len() > 250, "only {} Lua files", files.len());
    files
}

/// A text with one token deleted, inserted or replaced.
pub struct Mutant {
    /// The new text.
    pub text: String,
    /// The bytes of the old text that were replaced; empty for an insertion.
    pub old: Range<usize>,
    /// How many bytes stand there now.
    pub new_len: usize,
}

/// The spans of a text's tokens.
pub fn tokens(text: &str) -> Vec<Range<usize>> {
    let (tree, _) = tolerant::parse_chunk_tree(text);
    tree.leaves().filter(|leaf| leaf.kind() != NodeKind::Skipped).map(|leaf| leaf.span()).collect()
}

/// Deletes one of the tokens, inserts one before it, or replaces it; each is as likely.
pub fn mutate(text: &str, tokens: &[Range<usize>], vocabulary: &str, rng: &mut Rng) -> Mutant {
    let (target, word) = (rng.pick(tokens).clone(), *rng.pick(&vocabulary.split_whitespace().collect::<Vec<_>>()));
    let (old, new) = match rng.below(3) {
        0 => (target, " ".to_owned()),
        1 => (target.start..target.start, format!(" {word} ")),
        _ => (target, format!(" {word} ")),
    };
    Mutant { text: format!("{}{new}{}", &text[..old.start], &text[old.end..]), old, new_len: new.len() }
}

/// [`mutate`], with Lua's tokens.
pub fn mutate_lua(text: &str, tokens: &[Range<usize>], rng: &mut Rng) -> Mutant {
    mutate(text, tokens, VOCABULARY, rng)
}

/// The spans of all statements, nested ones too.
pub fn statement_spans(block: &Block) -> Vec<Range<usize>> {
    let mut walk = Walk(Vec::new());
    walk.block(block);
    walk.0
}

struct Walk(Vec<Range<usize>>);

impl Walk {
    fn block(&mut self, block: &Block) {
        for stat in &block.stats {
            self.0.push(stat.span.clone());
            let (exps, blocks): (Vec<&Exp>, Vec<&Block>) = match &stat.kind {
                StatKind::Empty | StatKind::Label(_) | StatKind::Break | StatKind::Goto(_) => continue,
                StatKind::Call(call) => {
                    self.call(call);
                    continue;
                }
                StatKind::Assign(vars, values) => {
                    vars.iter().for_each(|var| self.var(var));
                    (values.iter().collect(), vec![])
                }
                StatKind::Local(_, values) => (values.iter().collect(), vec![]),
                StatKind::Do(body) => (vec![], vec![body]),
                StatKind::While(test, body) | StatKind::Repeat(body, test) => (vec![test], vec![body]),
                StatKind::If(arms, last) => {
                    (arms.iter().map(|arm| &arm.0).collect(), arms.iter().map(|arm| &arm.1).chain(last).collect())
                }
                StatKind::For(_, range, body) => {
                    ([&range.0, &range.1].into_iter().chain(&range.2).collect(), vec![body])
                }
                StatKind::ForIn(_, values, body) => (values.iter().collect(), vec![body]),
                StatKind::Function(_, function) | StatKind::LocalFunction(_, function) => {
                    (vec![], vec![&function.body])
                }
            };
            self.exps(exps);
            blocks.into_iter().for_each(|block| self.block(block));
        }
        self.exps(block.ret.iter().flatten());
    }

    fn exps<'a>(&mut self, exps: impl IntoIterator<Item = &'a Exp<'a>>) {
        for exp in exps {
            match exp {
                Exp::Nil | Exp::Bool(_) | Exp::Number(_) | Exp::String(_) | Exp::Vararg => {}
                Exp::Function(function) => self.block(&function.body),
                Exp::Var(var) => self.var(var),
                Exp::Call(call) => self.call(call),
                Exp::Paren(inner) | Exp::Unary(_, inner) => self.exps([&**inner]),
                Exp::Table(fields) => self.fields(fields),
                Exp::Binary(_, pair) => self.exps([&pair.0, &pair.1]),
            }
        }
    }

    fn var(&mut self, var: &Var) {
        match var {
            Var::Name(_) => {}
            Var::Index(pair) => self.exps([&pair.0, &pair.1]),
            Var::Field(table, _) => self.exps([&**table]),
        }
    }

    fn call(&mut self, call: &Call) {
        self.exps([&call.callee]);
        match &call.args {
            Args::List(values) => self.exps(values),
            Args::Table(fields) => self.fields(fields),
            Args::String(_) => {}
        }
    }

    fn fields(&mut self, fields: &[Field]) {
        for field in fields {
            match field {
                Field::Keyed(key, value) => self.exps([key, value]),
                Field::Named(_, value) | Field::Positional(value) => self.exps([value]),
            }
        }
    }
}
