//! The layout of a corpus file, which is tree-sitter's.

use crate::source::{Diagnostic, Span, closest};
use std::ops::Range;

pub(super) struct Case {
    pub name: String,
    /// Its name and attributes.
    pub header: Span,
    pub is_skipped: bool,
    /// Whether any error will do, and no tree.
    pub must_fail: bool,
    pub ends_run: bool,
    pub rule: Option<String>,
    pub input: Range<usize>,
    /// All from the end of the dividing line to the next case.
    pub expected: Range<usize>,
}

struct Line<'a> {
    /// Without its line end.
    text: &'a str,
    start: usize,
    next: usize,
}

impl<'a> Line<'a> {
    fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// The length of its run of three or more of `mark`, and what follows.
    fn run_of(&self, mark: char) -> Option<(usize, &'a str)> {
        let rest = self.text.trim_start_matches(mark);
        Some((self.text.len() - rest.len(), rest.trim_end())).filter(|(length, _)| *length >= 3)
    }
}

pub(super) fn cases(text: &str, file: usize) -> Result<Vec<Case>, Diagnostic> {
    let mut next = text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len();
    let line = |whole| {
        let start = next;
        next += str::len(whole);
        let text = str::strip_suffix(whole, '\n').map_or(whole, |line| line.strip_suffix('\r').unwrap_or(line));
        Line { text, start, next }
    };
    let lines: Vec<_> = text.strip_prefix('\u{FEFF}').unwrap_or(text).split_inclusive('\n').map(line).collect();
    // What follows the first rule of `=` must follow every rule, so that an input can hold such lines.
    let suffix = lines.iter().find_map(|line| line.run_of('=')).map_or("", |(_, suffix)| suffix);
    let rule_length = |line: &Line, mark| line.run_of(mark).filter(|(_, own)| *own == suffix).map(|(length, _)| length);
    let (mut headers, mut at) = (Vec::new(), 0);
    while let Some(opener) = (at..lines.len()).find(|&index| rule_length(&lines[index], '=').is_some()) {
        let is_title = |&index: &usize| {
            // Blank lines may set attributes apart.
            let next = lines[index..].iter().map(|line| line.text.trim()).find(|text| !text.is_empty());
            let is_gap = lines[index].text.trim().is_empty();
            rule_length(&lines[index], '=').is_none()
                && (!is_gap || (index > opener + 1 && next.is_some_and(|it| it.starts_with(':'))))
        };
        let closer = opener + 1 + (opener + 1..lines.len()).take_while(is_title).count();
        let is_header = closer > opener + 1 && lines.get(closer).is_some_and(|line| rule_length(line, '=').is_some());
        headers.extend(is_header.then_some((opener, closer)));
        at = if is_header { closer + 1 } else { opener + 1 };
    }
    if headers.is_empty() {
        return Err(Diagnostic::error("this file has no test").at(Span { file, start: 0, end: 0 }, "").help(
            "a test is a name between two lines of `===`, an input, a line of `---`, and the tree or error to expect",
        ));
    }
    let ends = headers.iter().skip(1).map(|(opener, _)| *opener).chain([lines.len()]);
    let case = |(&(opener, closer), end): (&(usize, usize), usize)| {
        let header = Span { file, start: lines[opener + 1].start, end: lines[closer - 1].end() };
        let dividers = (closer + 1..end).filter_map(|index| Some((rule_length(&lines[index], '-')?, index)));
        let Some((_, divider)) = dividers.max() else {
            let help = format!("end its input with a line of `---{suffix}`");
            return Err(Diagnostic::error("this test has no dividing line").at(header, "").help(help));
        };
        let earlier = (closer + 1..divider).find(|&index| rule_length(&lines[index], '-').is_some());
        if let Some(stray) =
            earlier.and_then(|from| lines[from..end].iter().find(|line| rule_length(line, '=').is_some()))
        {
            let help =
                "a test's name stands between two lines of `===`; if this is input, give the file's own lines a suffix";
            let place = Span { start: stray.start, end: stray.end(), file };
            return Err(Diagnostic::error("this starts no test").at(place, "").help(help));
        }
        let input = lines[closer].next..lines[divider - 1].end().max(lines[closer].next);
        let expected = lines[divider].end()..lines[end - 1].next;
        let (name, rule) = (String::new(), None);
        let mut case =
            Case { name, header, is_skipped: false, must_fail: false, ends_run: false, rule, input, expected };
        lines[opener + 1..closer].iter().try_for_each(|line| case.read_header(line)).map(|()| case)
    };
    headers.iter().zip(ends).map(case).collect()
}

impl Case {
    fn read_header(&mut self, line: &Line) -> Result<(), Diagnostic> {
        let text = line.text.trim();
        let call = text.strip_suffix(')').and_then(|call| call.split_once('('));
        match (text, call) {
            _ if self.name.is_empty() => self.name = text.to_owned(),
            (":skip", _) => self.is_skipped = true,
            (":error", _) => self.must_fail = true,
            (":fail-fast", _) => self.ends_run = true,
            // There is only one language here.
            ("", _) | (_, Some((":language", _))) => {}
            (_, Some((":rule", rule))) => self.rule = Some(rule.trim().to_owned()),
            _ if text.starts_with(':') => {
                let known = "the attributes are `:skip`, `:error`, `:fail-fast` and `:rule(NAME)`";
                return Err(Diagnostic::error(format!("unknown attribute `{text}`"))
                    .at(Span { start: line.start, end: line.end(), ..self.header }, "")
                    .did_you_mean(closest(text, [":skip", ":error", ":fail-fast"]), Some(known)));
            }
            _ => self.name = format!("{} {text}", self.name),
        }
        Ok(())
    }
}
