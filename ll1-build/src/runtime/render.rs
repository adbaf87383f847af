impl ParseError {
    /// The message, with the line of `input` that it is about and carets under the place.
    #[must_use]
    pub fn render(&self, file_name: &str, input: &str) -> String {
        report(self.message(), self.span(), self.opener(), file_name, input)
    }

    /// Renders a message of your own about `span`, in the same look.
    #[must_use]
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
    /// The most characters that are shown before, of and after the span.
    const WINDOW: usize = 50;
    let shown = |text: &str| escaped(&text.chars().fold(String::new(), untabbed));
    let before = slice(input, first_offset(input)..span.start);
    let mut from = before.len();
    for (offset, _) in before.char_indices().rev().take_while(|&(_, character)| character != '\n').take(WINDOW) {
        from = offset;
    }
    let is_cut = from > 0 && !slice(before, 0..from).ends_with('\n');
    let before = format!("{}{}", if is_cut { "..." } else { "" }, shown(slice(before, from..before.len())));
    let rest = slice(input, span.start..input.len());
    let line = slice(rest, 0..rest.bytes().position(|byte| byte == b'\n').unwrap_or(rest.len()));
    let line = line.strip_suffix('\r').unwrap_or(line);
    let visible = slice(line, 0..line.char_indices().nth(2 * WINDOW).map_or(line.len(), |(cut, _)| cut));
    let marked = shown(slice(visible, 0..span.len().min(visible.len())));
    let (number, _) = line_and_column(input, span.start);
    let cut = if visible.len() < line.len() { "..." } else { "" };
    let marks = " ".repeat(width(&before)) + &mark.repeat(width(&marked).max(1));
    (format!("{number:margin$} | {before}{}{cut}", shown(visible)), format!("{:margin$} | {marks}", ""))
}

fn untabbed(mut text: String, next: char) -> String {
    text.extend(if next == '\t' { core::iter::repeat_n(' ', 4) } else { core::iter::repeat_n(next, 1) });
    text
}

/// The columns that a terminal gives the text: none for common combining marks, two for East Asian
/// scripts and emoji.
#[rustfmt::skip]
fn width(text: &str) -> usize {
    let width = |character| match u32::from(character) {
        0x300..=0x36F | 0x483..=0x489 | 0x591..=0x5BD | 0x610..=0x61A | 0x64B..=0x65F | 0xE31 | 0xE34..=0xE3A
        | 0xE47..=0xE4E | 0x1160..=0x11FF | 0x1AB0..=0x1AFF | 0x1DC0..=0x1DFF | 0x200B..=0x200F | 0x20D0..=0x20FF
        | 0x3099..=0x309A | 0xFE00..=0xFE0F | 0xFE20..=0xFE2F => 0,
        0x1100..=0x115F | 0x231A..=0x231B | 0x23E9..=0x23EC | 0x23F0 | 0x23F3 | 0x2614..=0x2615 | 0x2648..=0x2653
        | 0x26A1 | 0x26AA..=0x26AB | 0x26BD..=0x26BE | 0x26D4 | 0x2705 | 0x270A..=0x270B | 0x2728 | 0x274C
        | 0x2753..=0x2755 | 0x2757 | 0x2795..=0x2797 | 0x2B1B..=0x2B1C | 0x2B50 | 0x2B55 | 0x2E80..=0x303E
        | 0x3041..=0x3098 | 0x309B..=0xA4CF | 0xA960..=0xA97F | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF | 0xFE10..=0xFE19
        | 0xFE30..=0xFE6F | 0xFF01..=0xFF60 | 0xFFE0..=0xFFE6 | 0x1_6FE0..=0x1_B2FF | 0x1_F300..=0x1_F64F
        | 0x1_F680..=0x1_F6FF | 0x1_F7E0..=0x1_F7F0 | 0x1_F90C..=0x1_F9FF | 0x1_FA70..=0x1_FAFF
        | 0x2_0000..=0x3_FFFD => 2,
        _ => 1,
    };
    text.chars().map(width).sum()
}
