//! Calls every generated entry point and method, and prints what they give. Messages may be
//! reworded, so only their places are printed.

#![deny(warnings)]

pub mod arena_calc;
pub mod ast;
mod eval;
pub mod json;
pub mod lua;
pub mod snake;
pub mod sql;

use logos::Logos;

macro_rules! parser {
    ($module:ident, $($path:tt)*) => {
        mod $module {
            include!(concat!(env!("OUT_DIR"), "/", $($path)*, ".rs"));
        }
    };
}

macro_rules! show_error {
    ($g:ident, $error:expr, $input:expr) => {{
        let error: $g::ParseError = $error;
        let place = format!("{}:{}", error.line(), error.column());
        assert_eq!(error.to_string(), format!("{place}: {}", error.message()));
        assert_eq!(
            error.render("f", $input).lines().nth(1),
            $g::ParseError::render_at("mine", error.span(), "f", $input).lines().nth(1)
        );
        let _: (&dyn std::error::Error, &$g::ParseErrorKind) = (&error, error.kind());
        print!("{place} {:?} {:?} {:?} ", error.span(), error.expected(), error.opener());
        match error.into_kind() {
            $g::ParseErrorKind::UnexpectedToken => println!("token"),
            $g::ParseErrorKind::UnexpectedEnd => println!("end"),
            $g::ParseErrorKind::InvalidToken => println!("invalid"),
            $g::ParseErrorKind::TooDeep => println!("deep"),
            $g::ParseErrorKind::Action(error) => println!("action {error}"),
        }
    }};
}

macro_rules! show_tree {
    ($g:ident, $tree:expr) => {{
        let (tree, errors): ($g::Tree, Vec<$g::ParseError>) = $tree;
        assert_eq!(tree.dump(), tree.to_string());
        assert_eq!(tree.leaves().map($g::Node::text).collect::<String>(), tree.root().text());
        print!("{} errors:", errors.len());
        for node in tree.root().descendants() {
            let name = match node.kind() {
                $g::NodeKind::Rule(rule) => $g::RuleKind::name(rule),
                $g::NodeKind::Token(token) => $g::TokenKind::shown(token),
                $g::NodeKind::Skipped => "_",
                $g::NodeKind::Error => "!",
            };
            assert!(node.children().all(|child| child.parent().unwrap().span() == node.span()));
            print!(" {name}@{:?}", node.span());
        }
        println!();
    }};
}

/// Each input through every entry point of both back ends. `$extra` makes the further arguments.
macro_rules! language {
    ($name:literal, $plain:ident $recovering:ident $tree:ident, $input:ident in $inputs:expr, ($($tokens:expr)?), ($($param:expr)?)) => {{
        parser!(plain, "plain/", $name);
        parser!(descent, $name, "_descent");
        parser!(table, $name, "_table");
        for $input in $inputs {
            println!("{} {:?}", $name, $input);
            match plain::$plain($input $(, $tokens)? $(, $param)?) {
                Ok(value) => println!("{value:?}"),
                Err(error) => show_error!(plain, error, $input),
            }
            language!(@tolerant descent, $plain $recovering $tree, $input, ($($tokens)?), ($($param)?));
            language!(@tolerant table, $plain $recovering $tree, $input, ($($tokens)?), ($($param)?));
        }
    }};
    (@tolerant $g:ident, $plain:ident $recovering:ident $tree:ident, $input:ident, ($($tokens:expr)?), ($($param:expr)?)) => {
        println!("{:?}", $g::$plain($input $(, $tokens)? $(, $param)?).map_err(|error| error.span()));
        match $g::$recovering($input $(, $tokens)? $(, $param)?) {
            (value, errors) if errors.is_empty() => println!("{:?}", value.unwrap()),
            // A repair is a guess, which a later release may better.
            (_, mut errors) => show_error!($g, errors.remove(0), $input),
        }
        match $g::$tree($input $(, $tokens)?) {
            (_, errors) if !errors.is_empty() => println!("{:?}", errors[0].span()),
            sound => show_tree!($g, sound),
        }
    };
}

parser!(calc, "calc");
parser!(layout, "layout");

fn main() {
    let mut variables = eval::Variables::new();
    let mut statements = calc::parse_line("x = -2 ^ 2; x * 3 - 4 - 1").unwrap();
    statements.extend(calc::parse_line_recovering("2 ^ 3 ^ 2; x").0.unwrap());
    statements.extend(calc::parse_expr_recovering("(1 + 2) / 3").0.map(ast::Statement::Print));
    for statement in &statements {
        let (ast::Statement::Assign(_, expr) | ast::Statement::Print(expr)) = statement;
        let value = variables.eval(expr).map_err(|error| (error.message, error.span)).unwrap();
        println!("{value}");
        if let ast::Statement::Assign(name, _) = statement {
            variables.set(name, value);
        }
    }
    for input in ["(1 +\n 2 3", "1 € 2"] {
        show_error!(calc, calc::parse_expr(input).err().unwrap(), input);
    }
    assert!(matches!(calc::parse_expr(&"(".repeat(5_000)).err().unwrap().kind(), calc::ParseErrorKind::TooDeep));
    println!("{:?}", layout::parse_layout("a:\n  b\nc\n").unwrap());

    let json = [r#"{"a": [1, true, "\n"], "b": null}"#, "[1, 2", "[1 2]"];
    language!("json", parse_value parse_value_recovering parse_value_tree, input in json, (), ());
    let lua = ["local a, b = 1, f(x).y\na.b[c] = -2 ^ 3 .. 'x'\n(g)()", "for i = 1, 2 do t{1, x = 2,} end", "x = = 1"];
    language!("lua", parse_chunk parse_chunk_recovering parse_chunk_tree, input in lua, (), ());
    let snake = ["if a:\n    b = 1 + 2\nc\n", "if a:\nb\n"];
    language!("snake", parse_file parse_file_recovering parse_file_tree, input in snake, (), ());
    let sql = ["select a, b + 1 from t where a between 1 and 2 and b;", "select from"];
    language!("sql", parse_statement parse_statement_recovering parse_statement_tree, input in sql, (), ());
    let (sums, arena) = (["-2 ^ x * f(1, 3 - y)", "1 + 99999999999999999999"], typed_arena::Arena::new());
    language!("arena_calc", parse_expr parse_expr_recovering parse_expr_tree, input in sums, (arena_calc::Tok::lexer(input).spanned()), (&arena));
}
