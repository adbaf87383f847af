//! Errors with their source lines.

use super::generated::LINE_ENDS;
use super::parse_error::ParseError;
use super::text::{escaped, line_and_column};
use super::width::width;
use crate::runtime::tokens::lexeme::{first_offset, slice};
use core::ops::Range;

#[allow(clippy::must_use_candidate)]
impl ParseError {
    /// The message, with the line of `input` that it is about and carets under the place.
    pub fn render(&self, file_name: &str, input: &str) -> String {
        report(self.message(), self.span(), self.opener(), file_name, input)
    }

    /// Renders a message of your own about `span`, in the same look.
    pub fn render_at(message: &str, span: Range<usize>, file_name: &str, input: &str) -> String {
        report(&escaped(message), span, None, file_name, input)
    }
}

fn report(message: &str, span: Range<usize>, opener: Option<Range<usize>>, file_name: &str, input: &str) -> String {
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
fn excerpt(input: &str, span: Range<usize>, margin: usize, mark: &str) -> (String, String) {
    let shown = |text: &str| escaped(&text.replace('\t', "    "));
    let dots = |is_cut| if is_cut { "..." } else { "" };
    let before = slice(input, first_offset(input)..span.start).rsplit(LINE_ENDS).next().unwrap_or_default();
    let from = before.char_indices().nth_back(49).map_or(0, |(from, _)| from);
    let before = format!("{}{}", dots(from > 0), shown(slice(before, from..before.len())));
    let rest = slice(input, span.start..input.len()).split(LINE_ENDS).next().unwrap_or_default();
    let rest = rest.strip_suffix('\r').unwrap_or(rest);
    let visible: String = rest.chars().take(100).collect();
    let marked = shown(slice(&visible, 0..span.len().min(visible.len())));
    let marks = " ".repeat(width(&before)) + &mark.repeat(width(&marked).max(1));
    let (number, cut) = (line_and_column(input, span.start).0, dots(visible.len() < rest.len()));
    (format!("{number:margin$} | {before}{}{cut}", shown(&visible)), format!("{:margin$} | {marks}", ""))
}
