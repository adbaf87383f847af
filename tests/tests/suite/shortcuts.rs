//! The edges of what generated parsers do only for speed or memory.

use ll1_tests::program::{check, check_with, parser, with_names};

const KEYWORDS: [&str; 12] =
    ["a", "as", "do", "else", "elseif", "if", "in", "function", "functions", "continue", "continued", "é"];

/// Of any length, at any distance from the end, and against names that differ by a byte or by zeros at the end.
#[test]
fn hashed_keywords_are_just_the_words_of_the_grammar() {
    let arms: Vec<_> = KEYWORDS.iter().enumerate().map(|(at, word)| format!("{word:?} {{ Some({at}) }}")).collect();
    let grammar = format!(
        r#"%skip " "; %token ID = r"[a-zé\x00]+"; pub s -> Option<usize> = {} | ID {{ None }};"#,
        arms.join(" | ")
    );
    assert!(parser(&grammar).contains("Keywords::new("));
    let body = format!(
        r#"let words = {KEYWORDS:?};
        for (word, tail) in words.iter().flat_map(|word| ["", "\0", "\0\0\0", "s", "d", "e"].map(|tail| (word, tail))) {{
            let cuts = (1..=word.len()).filter_map(|end| word.get(..end));
            for (name, gap) in cuts.flat_map(|start| (0..10).map(move |gap| (format!("{{start}}{{tail}}"), gap))) {{
                let found = g::parse_s(&(name.clone() + &" ".repeat(gap))).unwrap();
                assert_eq!(found, words.iter().position(|word| *word == name), "{{name:?}}");
            }}
        }}"#
    );
    check(&grammar, &body);
}

/// An item of one token is parsed without a call, and still counts as a level.
#[test]
fn a_leaf_is_as_deep_as_any_other_item() {
    let grammar = r#"%max_depth 3; %token STRING = r"'[a-z]*'"; %token NUM = r"[0-9]+";
        pub v -> usize = "[" all:v ** "," "]" { all.len() } | "{" p:pair "}" { p } | STRING { 7 } | NUM { 8 };
        pair -> usize = STRING ":" inner:v { inner };"#;
    assert!(parser(grammar).contains("Token::String if self.is_whole()"));
    check(
        grammar,
        r#"assert_eq!(["[[[1]]]", "[[[[]]],2]", "{'a':{'':'b'}}"].map(|it| g::parse_v(it).unwrap()), [1, 2, 7]);
        assert_eq!(g::parse_v("[[[[1]]]]").unwrap_err().to_string(), "1:5: the input is nested too deeply");
        assert_eq!(g::parse_v("[1,'a1']").unwrap_err().expected(), g::parse_v("[1,]").unwrap_err().expected());"#,
    );
}

/// The method of a longer alternative returns the one value that its action wraps.
#[test]
fn an_action_that_stays_beside_the_leaves_runs_once_and_in_its_turn() {
    let grammar = r##"%param log: &mut Vec<String>; %token NUM = r"[0-9]";
        pub v -> String
            = "[" all:v* "]" { log.push(all.concat()); all.join("+") }
            | "(" inner:v ")" { log.push("(".into()); inner.parse::<u8>()?.to_string() }
            | "<" mut all:v* ">" { all.reverse(); all.concat() }
            | "?" unread:v+ "!" { "?".into() } | "#" _unread:v "!" { "#".into() }
            | n:NUM { log.push(n.into()); n.into() };"##;
    let code = parser(grammar);
    assert!(
        code.contains("let all = self.v_lbracket()?;") && !code.contains("Ok(unread)") && !code.contains("Ok(_unread)")
    );
    check(
        grammar,
        r#"let mut log = Vec::new();
        assert_eq!(g::parse_v("[1(<23>)[]]", &mut log).unwrap(), "1+32+");
        assert_eq!(log, ["1", "2", "3", "(", "", "132"]);
        assert_eq!(g::parse_v("[([12])]", &mut log).unwrap_err().span(), 1..7);"#,
    );
}

/// A verdict is kept for the run of tokens that gave it, if that is short, and whatever other guards have read.
#[test]
fn a_guard_gives_the_same_verdict_on_a_run_that_it_has_seen_before() {
    let grammar = r#"%split ">>" = ">" ">"; pub s -> Vec<u8> = (item ";")*;
        item -> u8 = &(word* "!") rest { 0 } | &(word* &(">" "a") ">") rest { 1 } | rest { 2 };
        word = "a" | "b" !"b"; rest = ("a" | "b" | "!" | ">")+;"#;
    let body = r#"let mut state = 1_u64;
        let mut below = |bound: usize| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (state >> 33) as usize % bound
        };
        let items: Vec<String> = (0..20_000)
            .map(|_| (0..below(16)).map(|_| ["a", "a", "ba"][below(3)]).collect::<String>())
            .collect::<Vec<_>>()
            .into_iter()
            .map(|start| start + ["!", ">a", ">b", ">>a", "bb!", "b!", "a"][below(7)])
            .collect();
        let way = |item: &String| match item.trim_start_matches(['a', 'b']) {
            "!" if !item.contains("bb") => 0,
            ">a" => 1,
            _ => 2,
        };
        assert!(g::parse_s(&(items.join(";") + ";")).unwrap() == items.iter().map(way).collect::<Vec<u8>>());"#;
    check(grammar, body);
}

/// The lexer keeps 255 stages of the parse, and each level of nesting has its own.
#[test]
fn contextual_tokens_follow_a_parse_with_more_stages_than_are_kept() {
    check(
        r#"%contextual; %max_depth 2000; %skip " "; %token KEY = r"[a-z0-9]+"; %token NUM = r"[0-9]+";
        pub v -> usize = "(" KEY "=" inner:v "," KEY ")" { inner + 1 } | NUM { 0 };
        pub all -> Vec<usize> = v*;"#,
        r#"let nest = |depth: usize| "(1=".repeat(depth) + "2" + &",3)".repeat(depth) + " ";
        let depths = [3, 100, 1, 700, 60, 64, 300, 2];
        assert_eq!(g::parse_all(&depths.map(nest).concat()).unwrap(), depths);
        assert_eq!(g::parse_v(&nest(300).replace('2', "x")).unwrap_err().span().start, 900);"#,
    );
}

#[test]
fn a_level_of_nesting_takes_no_room_for_the_values_that_it_does_not_have_yet() {
    let counter = "use std::alloc::{GlobalAlloc, Layout, System};
        use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
        static LARGEST: AtomicUsize = AtomicUsize::new(0);
        struct Watch;
        unsafe impl GlobalAlloc for Watch {
            unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
                LARGEST.fetch_max(layout.size(), Relaxed);
                unsafe { System.alloc(layout) }
            }
            unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) { unsafe { System.dealloc(pointer, layout) } }
        }
        #[global_allocator] static WATCH: Watch = Watch;";
    check_with(
        counter,
        &with_names(r#"%max_depth 100; pub s -> [u8; 8000] = "(" s ")" | ID { [7; 8000] };"#),
        r#"assert_eq!(g::parse_s(&("(".repeat(100) + "a" + &")".repeat(100))).unwrap()[7999], 7);
        assert!(LARGEST.load(Relaxed) < 100_000);"#,
    );
}
