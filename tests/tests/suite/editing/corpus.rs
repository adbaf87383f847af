//! `ll1 test`.

use super::{folder_of, text_of};
use crate::command::run_in;

const GRAMMAR: &str = r#"%skip r"[ \r\n]+"; %token NUM = r"[0-9]+"; %left "+" "-" "---";
    pub sum = sum ("+" | "-" | "---") sum | atom; atom = NUM | list<sum>; list<T> = "(" T? ")";"#;

const CORPUS: &str = r#"Any text may come first.
=====
Without texts
=====

1 + 2

---

(sum (sum (atom (NUM)))
     (sum (atom (NUM))))

=====
A wrong operator
=====
1 - 2
---
; This comment stays.
(sum (sum (atom (NUM "1"))) "+" (sum (atom (NUM "2"))))

=====
New, with dashes in the input
:rule(atom)
=====
(1
---
2)
-----

=====
Any error
:error
=====
1 +
---

=====
Skipped
:skip
=====
?
---

=====
An exact error
=====
1 +
 + 2
---
(sum)
"#;

#[test]
fn failures_are_shown_as_diffs_and_an_update_mends_only_those() {
    let folder = folder_of(&[("g.ll1", GRAMMAR), ("corpus/deep/sums.txt", CORPUS), ("corpus/notes.md", "")]);
    let run = |more: &[&str]| run_in(folder.path(), &[&["test", "g.ll1", "corpus"], more].concat(), b"");
    let (failed, updated, passed) = (run(&[]), run(&["--update"]), run(&[]));
    assert_eq!([failed.status, updated.status, passed.status], [1, 0, 0]);
    assert_eq!(passed.stdout, "5 passed, 0 failed, 1 skipped\n");
    let new = text_of(&folder, "corpus/deep/sums.txt");
    insta::assert_snapshot!([failed.stdout, updated.stdout, new.clone()].join("\n#####\n"));

    std::fs::write(folder.path().join("corpus/deep/sums.txt"), format!("\u{FEFF}{}", CORPUS.replace('\n', "\r\n")))
        .unwrap();
    assert_eq!(run(&["--update"]).status, 0);
    assert_eq!(text_of(&folder, "corpus/deep/sums.txt"), format!("\u{FEFF}{}", new.replace('\n', "\r\n")));
}

#[test]
fn a_bad_corpus_fails_and_is_not_written() {
    for (corpus, message) in [
        ("1 + 2\n", "this file has no test"),
        ("===\nA\n===\n1\n---\n(sum)\n\n===\nB\n==\n2\n---\n(sum)\n", "this starts no test"),
        ("===\nA\n\n:language(x)\n===\n-----\n!\n---\n(sum)\n", "neither a tree nor an error"),
        ("===\nA\n===\n1\n", "this test has no dividing line"),
        ("===|\nA\n===|\n1\n---\n", "a line of `---|`"),
        ("===\nA\n:skp\n===\n1\n---\n", "did you mean `:skip`?"),
        ("===\nA\n:rule(atm)\n===\n1\n---\n", "no rule is named `atm`"),
        (
            "===\nA\n:error\n:fail-fast\n===\n1\n---\n===\nB\n===\n1\n---\n",
            "but the input is valid\n\n0 passed, 1 failed\n",
        ),
    ] {
        let folder = folder_of(&[("g.ll1", GRAMMAR), ("c.txt", corpus)]);
        let run = run_in(folder.path(), &["test", "g.ll1", "c.txt", "--update"], b"");
        assert!(
            run.status == 1 && (run.stdout.clone() + &run.stderr).contains(message),
            "{}{}",
            run.stdout,
            run.stderr
        );
        assert_eq!(text_of(&folder, "c.txt"), corpus);
    }
}
