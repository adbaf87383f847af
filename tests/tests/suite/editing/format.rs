//! `ll1 fmt`.

use super::{examples, folder_of, text_of};
use crate::command::{ll1, run_in};
use ll1_tests::random::Rng;
use regex::Regex;

const UNTIDY: &str = r####"


use  crate::{a ,b} ;%skip   " " ;  // spaces
%param  log : &mut  Vec<u8> ;
%ast ( Hash,Eq , ) ;


%mode   text{%token TEXT=r"[a-z]+"  ;   /* last */ %token END="'"%pop;};
%token   NUM as"number"->u8=r"[0-9]+"{text.parse( ) ?};
%code {
        fn  odd( ) { }
}
/// Docs.
pub   sum->u8=
  l : sum "+" mut r:NUM { l+r } | // plus
  // The empty one.
  |
  "(" sum ")"   {
     0
  } |
  x:list < NUM , ( "a"i|) > ? y:NUM *< 1 , 2 >{1}; // last
list<A,B>=A ** B ! A & ( B ) ;
keyword = "abstract" | "assert" | "boolean" | "break" | "byte" | "case" | "catch" | "char" | "class" | "const" | "continue" | "default";
long = "abstract" "assert" ("boolean" "break" "byte" "case" "catch" "char" "class" | "const" "continue" "default") "do" "double" "else" { };
names = NUM @Short | NUM NUM NUM @Long
 | NUM NUM @Middle;
bare = |

 "x" | /* empty */
 ;
// The end."####;

fn formatted(text: &str) -> String {
    let run = ll1(&["fmt", "-"], text);
    assert_eq!(run.status, 0, "{}\n{text}", run.stderr);
    run.stdout
}

#[test]
fn an_untidy_grammar_gets_the_style_of_the_examples() {
    let once = formatted(UNTIDY);
    assert_eq!(formatted(&once), once);
    insta::assert_snapshot!(once);
    let released = std::fs::read_to_string("../example-calc/calc.ll1").unwrap();
    assert_eq!(formatted(&released), released);
}

/// Puts white space and numbered comments where a space stands outside Rust, strings and comments.
fn scrambled(text: &str, rng: &mut Rng) -> (String, usize) {
    let pattern = r##"(?s)r#".*?"#|r"[^"]*"|"(\\.|[^"\\])*"|//[^\n]*\n|/\*.*?\*/|'.'|->[^=]*|(use|%param|%extern|%error) [^;]*|."##;
    let (mut out, mut depth, mut comments) = (String::new(), 0, 0);
    for piece in Regex::new(pattern).unwrap().find_iter(text).map(|it| it.as_str()) {
        depth += i32::from(piece == "{") - i32::from(piece == "}");
        match (piece, depth, rng.below(24)) {
            (" ", 0, choice @ 0..2) => {
                comments += 1;
                out += &[format!(" // note{comments}\n"), format!("/* note{comments} */")][choice];
            }
            (" ", 0, choice @ 2..7) => out += ["\n", "\n\n\n", "\t", "    ", " \n "][choice - 2],
            ("\n", 0, 0..8) => out += " ",
            _ => out += piece,
        }
    }
    (out, comments)
}

#[test]
#[ignore = "slow"]
fn any_layout_keeps_its_comments_and_its_parser_and_settles_at_once() {
    let (marks, note) = (Regex::new(r"( // \w+\.ll1:\d+)+").unwrap(), Regex::new(r"note(\d+)").unwrap());
    let parser = |name: &str, text: &str| marks.replace_all(&ll1_build::generate(name, text).unwrap(), "").into_owned();
    let mut rng = Rng(18);
    for (path, text) in examples() {
        let (mut once, name) = (String::new(), path.to_str().unwrap());
        for _ in 0..3 {
            let (untidy, comments) = scrambled(&text, &mut rng);
            once = formatted(&untidy);
            assert_eq!(formatted(&once), once, "{name}");
            let kept: Vec<usize> = note.captures_iter(&once).map(|it| it[1].parse().unwrap()).collect();
            assert_eq!(kept, Vec::from_iter(1..=comments), "{name}");
        }
        if ["calc", "snake.", "toml"].iter().any(|small| name.contains(small)) {
            assert!(parser(name, &once) == parser(name, &text), "{name}");
        }
    }
}

#[test]
fn an_empty_alternative_at_the_end_of_a_list_gets_its_own_line() {
    assert_eq!(formatted("a = b c\n | d | ;"), "a\n    = b c\n    | d\n    |\n    ;\n");
}

#[test]
fn rules_with_empty_and_long_alternatives_settle_at_once() {
    let (mut rng, long) = (Rng(20), "x".repeat(37));
    let words = ["|", "|", "|", "\n", "a", "b:a", &long, &long, "/* c */", "// c\n", &format!("({long} | | a)")];
    let mut rule = |_| {
        let body: Vec<_> = (0..rng.below(14)).map(|_| words[rng.below(words.len())]).collect();
        format!("r = {}{};{}\n\n", body.join(" "), [" ", " {}"][rng.below(2)], ["", " // c"][rng.below(2)])
    };
    let once = formatted(&(0..5_000).map(&mut rule).collect::<String>());
    let twice = formatted(&once);
    once.split("\n\nr").zip(twice.split("\n\nr")).for_each(|(first, second)| assert_eq!(second, first));
}

#[test]
fn a_file_keeps_its_encoding_and_its_line_ends() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    type Encode<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let encodings: [Encode; 4] = [
        &|text| format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into(),
        &|text| text.replace('\n', "\r").into(),
        &|text| utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
        &|text| utf16(text, u16::to_be_bytes),
    ];
    for encode in encodings {
        let folder = folder_of(&[]);
        std::fs::write(folder.path().join("g.ll1"), encode("pub a=\"😀\"{\n1\n};\nb=a;")).unwrap();
        assert_eq!(run_in(folder.path(), &["fmt", "g.ll1"], b"").status, 0);
        assert_eq!(std::fs::read(folder.path().join("g.ll1")).unwrap(), encode("pub a = \"😀\" {\n1\n};\nb = a;\n"));
    }
}

#[test]
fn a_faulty_file_is_left_alone_and_the_others_are_done() {
    let folder = folder_of(&[("bad.ll1", "a=b\nc=d;"), ("good.ll1", "a=undefined;")]);
    let checked = run_in(folder.path(), &["fmt", "--check", "good.ll1"], b"");
    assert_eq!(
        (checked.status, &*checked.stdout),
        (1, "--- good.ll1\n@@ -1 +1 @@\n-a=undefined;\n\\ No newline at end of file\n+a = undefined;\n")
    );
    assert_eq!(text_of(&folder, "good.ll1"), "a=undefined;");
    let run = run_in(folder.path(), &["fmt", "bad.ll1", "none.ll1", "good.ll1"], b"");
    assert!(
        run.status == 1 && run.stderr.contains("bad.ll1:1:4") && run.stderr.contains("cannot read `none.ll1`"),
        "{}",
        run.stderr
    );
    assert_eq!([text_of(&folder, "bad.ll1"), text_of(&folder, "good.ll1")], ["a=b\nc=d;", "a = undefined;\n"]);
    assert_eq!(run_in(folder.path(), &["fmt", "--check", "good.ll1"], b"").status, 0);
}
