//! Errors with their source lines.

use super::generated::LINE_ENDS;
use super::parse_error::ParseError;
use super::text::{displayed, escaped, line_and_column};
use super::width::width;
use crate::runtime::tokens::lexeme::{Input, first_offset, slice};
use core::ops::Range;

#[allow(clippy::must_use_candidate)]
impl ParseError {
    /// The message, with the line of `input` that it is about and carets under the place.
    pub fn render(&self, file_name: &str, input: &Input) -> String {
        report(self.message(), self.span(), self.opener(), file_name, input)
    }

    /// Renders a message of your own about `span`, in the same look.
    pub fn render_at(message: &str, span: Range<usize>, file_name: &str, input: &Input) -> String {
        report(&escaped(message), span, None, file_name, input)
    }
}

fn report(message: &str, span: Range<usize>, opener: Option<Range<usize>>, file_name: &str, input: &Input) -> String {
    let (line, column) = line_and_column(input, span.start);
    let margin = " ".repeat(line.to_string().len());
    let mut text = format!("error: {message}\n{margin}--> {}:{line}:{column}\n{margin} |\n", escaped(file_name));
    let (source, carets) = excerpt(input, span, margin.len(), "^");
    match opener.map(|opener| excerpt(input, opener, margin.len(), "-")) {
        Some((same, dashes)) if same == source => text.extend([&source, "\n", &dashes, " this is still open\n"]),
        Some((other, dashes)) => text.extend([&other, "\n", &dashes, " this is still open\n", &source, "\n"]),
        None => text.extend([&source, "\n"]),
    }
    text + &carets
}

/// The line on which `span` starts, and a line of marks under the span.
fn excerpt(input: &Input, span: Range<usize>, margin: usize, mark: &str) -> (String, String) {
    let shown = |part| displayed(slice(input, part), |text| escaped(&text.replace('\t', "    ")));
    let (is_in_line, dots) = (|it: &char| !LINE_ENDS.contains(*it), |is_cut| if is_cut { "..." } else { "" });
    let mut head = slice(input, first_offset(input)..span.start).chars().rev().take_while(is_in_line).fuse();
    let mut rest = slice(input, span.start..input.len()).chars().take_while(is_in_line).fuse();
    let from = span.start - head.by_ref().take(50).map(char::len_utf8).sum::<usize>();
    let to = span.start + rest.by_ref().take(100).map(char::len_utf8).sum::<usize>();
    let (before, cut) =
        (format!("{}{}", dots(head.next().is_some()), shown(from..span.start)), dots(rest.any(|it| it != '\r')));
    let to = to - usize::from(cut.is_empty() && slice(input, span.start..to).as_bytes().ends_with(b"\r"));
    let marks = " ".repeat(width(&before)) + &mark.repeat(width(&shown(span.start..span.end.min(to))).max(1));
    let number = line_and_column(input, span.start).0;
    (format!("{number:margin$} | {before}{}{cut}", shown(span.start..to)), format!("{:margin$} | {marks}", ""))
}
