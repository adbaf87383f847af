//! Errors and warnings about a grammar, in rustc's look.

use super::files::{Sources, Span};
use super::wording::printable;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use ll1_core::lists::CollectVec;
use ll1_core::order;

/// After this many, the rest are only counted.
pub(crate) const MAX_SHOWN: usize = 50;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Diagnostic {
    pub is_error: bool,
    /// Whether it is shown however many there are.
    is_always_shown: bool,
    pub title: String,
    /// The first is where the fault is.
    pub labels: Vec<(Span, String)>,
    /// Each with whether it is help and not a note.
    pub footers: Vec<(bool, String)>,
    /// The text that would mend it, in place of the first label's.
    pub replacement: Option<String>,
}

impl Diagnostic {
    pub fn error(title: impl Into<String>) -> Self {
        Self { is_error: true, title: title.into(), ..Self::default() }
    }

    pub fn warning(title: impl Into<String>) -> Self {
        Self { is_error: false, ..Self::error(title) }
    }

    /// Fails if a file has more bytes than `limit`.
    pub fn check_size(name: &str, bytes: &[u8], limit: usize) -> Result<(), Self> {
        if bytes.len() > limit {
            return Err(Self::error(format!("`{name}` is larger than the limit of {} MiB", limit >> 20)));
        }
        Ok(())
    }

    /// For a kind of which there may be many that all need mending.
    pub fn always_shown(self) -> Self {
        Self { is_always_shown: true, ..self }
    }

    pub fn at(mut self, span: Span, label: impl Into<String>) -> Self {
        self.labels.push((span, label.into()));
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.footers.push((false, text.into()));
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.footers.push((true, text.into()));
        self
    }

    pub fn help_if(self, text: Option<impl Into<String>>) -> Self {
        text.into_iter().fold(self, Self::help)
    }

    /// Proposes a name for the first label's text, or else gives the other help.
    pub fn did_you_mean(self, name: Option<&str>, otherwise: Option<&str>) -> Self {
        let help = name.map(|name| format!("did you mean `{name}`?")).or(otherwise.map(str::to_owned));
        Self { replacement: name.map(str::to_owned), ..self.help_if(help) }
    }

    fn render(&self, sources: &Sources, renderer: &Renderer) -> String {
        let level = if self.is_error { Level::ERROR } else { Level::WARNING };
        let mut group = Group::with_title(level.primary_title(printable(&self.title)));
        let mut files: Vec<usize> = Vec::new();
        self.labels.iter().for_each(|(span, _)| files.extend((!files.contains(&span.file)).then_some(span.file)));
        for file in files {
            let labels = self.labels.iter().enumerate().filter(|(_, (span, _))| span.file == file);
            let annotations = labels.map(|(index, (span, label))| {
                let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
                kind.span(span.start..span.end).label((!label.is_empty()).then(|| printable(label)))
            });
            group = group.element(
                Snippet::source(&sources.files[file].text).path(&sources.files[file].name).annotations(annotations),
            );
        }
        for (is_help, text) in &self.footers {
            let lines = text.lines().map(printable).collect_vec();
            group = group.element(if *is_help { Level::HELP } else { Level::NOTE }.message(lines.join("\n")));
        }
        // The renderer shows C0 controls as pictures, but passes C1 controls on.
        renderer.render(&[group]).replace(|character| matches!(character, '\u{80}'..='\u{9F}'), "\u{FFFD}")
    }

    /// `file:line:column: title (help)`, for a Cargo warning.
    pub fn one_line(&self, sources: &Sources) -> String {
        let place = self.labels.first().map_or_else(String::new, |&(span, _)| {
            let file = &sources.files[span.file];
            let column = file.text[..span.start].chars().rev().take_while(|&character| character != '\n').count() + 1;
            format!("{}:{}:{column}: ", file.name, sources.line(span))
        });
        let help: String = self.footers.iter().map(|(_, text)| format!("; {text}")).collect();
        printable(&format!("{place}{}{help}", self.title))
    }
}

/// Renders each diagnostic once: errors first, then by place.
pub(crate) fn render_all(diagnostics: &[Diagnostic], sources: &Sources, colour: bool) -> String {
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    let mut sorted = diagnostics.iter().collect_vec();
    order::sort_by_key(&mut sorted, |diagnostic| {
        (!diagnostic.is_error, diagnostic.labels.first().map(|(span, _)| *span), &diagnostic.title)
    });
    sorted.dedup();
    let chosen =
        sorted.iter().enumerate().filter(|(index, diagnostic)| *index < MAX_SHOWN || diagnostic.is_always_shown);
    let mut shown = chosen.map(|(_, diagnostic)| diagnostic.render(sources, &renderer)).collect_vec();
    let left_out = sorted.len() - shown.len();
    shown.extend((left_out > 0).then(|| format!("... and {left_out} more")));
    shown.join("\n\n")
}
