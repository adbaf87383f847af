//! The elements of an alternative, and what their names refer to.

use super::checker::{Checker, Meaning};
use super::model::TokenInfo;
use crate::source::{Diagnostic, Span, limits};
use crate::syntax::tree::{self, Text};
use ll1_core::lists::CollectVec;
use ll1_core::{Alternative, Element, ElementKind, RuleId};

/// The rule being resolved.
pub(super) struct Scope<'s> {
    pub rule: RuleId,
    pub parameters: &'s [Text],
    pub arguments: &'s [Element],
}

impl Checker<'_> {
    pub(super) fn placed(&mut self, kind: ElementKind, span: Span) -> Element {
        let mut element = Element::new(kind);
        element.place = self.model.places.push(span);
        element
    }

    pub(super) fn element(&mut self, written: &tree::Element, scope: &Scope) -> Element {
        let nothing = ElementKind::Group(vec![Alternative::default()]);
        let kind = match &written.kind {
            tree::ElementKind::Literal(literal) => match self.literal_tokens(literal).as_slice() {
                [token] => ElementKind::Token(*token),
                tokens => ElementKind::Group(
                    tokens
                        .iter()
                        .map(|&token| Alternative::new([self.placed(ElementKind::Token(token), written.span)]))
                        .collect_vec(),
                ),
            },
            tree::ElementKind::Reference(name, arguments) => self.reference(name, arguments, scope).unwrap_or(nothing),
            tree::ElementKind::Group(alternatives) => ElementKind::Group(
                alternatives.iter().map(|alternative| self.alternative(alternative, scope, None)).collect_vec(),
            ),
            tree::ElementKind::Optional(inner) => ElementKind::Optional(Box::new(self.element(inner, scope))),
            tree::ElementKind::Repeat { item, separator, at_least_one } => ElementKind::Repeat {
                item: Box::new(self.element(item, scope)),
                separator: separator.as_ref().map(|separator| Box::new(self.element(separator, scope))),
                at_least_one: *at_least_one,
            },
            tree::ElementKind::Counted(item, least, most) => {
                let item = self.element(item, scope);
                self.counted(item, least, most.as_ref()).unwrap_or(nothing)
            }
            tree::ElementKind::Recover => {
                let token = self.add_token(TokenInfo { recovers: Some(scope.rule), ..TokenInfo::default() });
                self.model.grammar.tokens[token].placeholder = true;
                ElementKind::Token(token)
            }
            &tree::ElementKind::Guard { ref subject, is_negated } => {
                if let Some(label) = &written.label {
                    let help = "it takes no token; label the element that does";
                    self.report(Diagnostic::error("a guard has no value to label").at(label.name.span, "").help(help));
                }
                let subject = self.element(subject, scope);
                self.guard(subject, is_negated, written.span)
            }
            &tree::ElementKind::Edge(edge) => self.edge(edge, written.span, scope.rule),
            tree::ElementKind::Never => ElementKind::Group(Vec::new()),
            tree::ElementKind::Regex(_) | tree::ElementKind::Action(_) => {
                let help =
                    format!("declare a token and use its name: `%token NAME = {};`", self.sources.text(written.span));
                self.report(Diagnostic::error("a regex cannot stand in a rule").at(written.span, "").help(help));
                nothing
            }
        };
        let mut element = self.placed(kind, written.span);
        element.labelled = written.label.is_some();
        self.naming.labels.extend(written.label.as_ref().map(|label| (element.place, label.name.clone())));
        element.quoted = matches!(written.kind, tree::ElementKind::Literal(_));
        element
    }

    fn counted(&mut self, item: Element, least: &Text, most: Option<&Text>) -> Option<ElementKind> {
        let value = |number: &Text| number.text.replace('_', "").parse().unwrap_or(usize::MAX);
        let (span, least, most) = (most.unwrap_or(least).span, value(least), most.map(value));
        let mut size = 0_usize;
        item.walk(&mut |_| size += 1);
        let (title, help) = if most.is_some_and(|most| most < least.max(1)) {
            ("this count allows no item".into(), "write the least and then the most, as in `x*<2,4>`")
        } else if most.unwrap_or(least) > limits::COUNT || size * most.unwrap_or(least + 1) > limits::ELEMENTS {
            let title = format!(
                "a count is past the limit of {} items, or {} elements in all",
                limits::COUNT,
                limits::ELEMENTS
            );
            (title, "use `*`, and check the length in an action")
        } else {
            return Some(item.counted(least, most).kind);
        };
        self.report(Diagnostic::error(title).at(span, "").help(help));
        None
    }

    fn reference(&mut self, name: &Text, arguments: &[tree::Element], scope: &Scope) -> Option<ElementKind> {
        let parameter = scope.parameters.iter().position(|parameter| parameter.text == name.text);
        let meaning = self.names.get(&name.text).copied().filter(|_| parameter.is_none());
        let wanted = if let Some((Meaning::Parameterised(rule), _)) = meaning { rule.parameters.len() } else { 0 };
        if wanted != arguments.len() && (meaning.is_some() || parameter.is_some()) {
            let title = format!(
                "`{}` takes {wanted} argument{}, but is given {}",
                name.text,
                if wanted == 1 { "" } else { "s" },
                arguments.len()
            );
            let error = Diagnostic::error(title).at(name.span, "");
            self.report(meaning.into_iter().fold(error, |error, (_, span)| error.at(span, "defined here")));
            return None;
        }
        match (parameter, meaning) {
            // A parameter may have a label, which a guard may not.
            (Some(index), _) if !scope.arguments[index].takes_input() => {
                return Some(ElementKind::Group(vec![Alternative::new([scope.arguments[index].clone()])]));
            }
            (Some(index), _) => return Some(scope.arguments[index].kind.clone()),
            (_, Some((Meaning::Token(token), span))) if self.model.tokens[token].is_skipped => {
                let error = Diagnostic::error(format!("`{}` is skipped, so no rule can take it", name.text));
                self.report(error.at(name.span, "").at(span, "declared here").help("declare it with `%token`"));
            }
            (_, Some((Meaning::Fragment(_), span))) => {
                let help = format!("declare a token for it: `%token NAME = {};`", name.text);
                let error = Diagnostic::error(format!("`{}` is only a part of patterns", name.text));
                self.report(error.at(name.span, "").at(span, "declared here").help(help));
            }
            (_, Some((Meaning::Token(token), _))) => return Some(ElementKind::Token(token)),
            (_, Some((Meaning::Rule(rule), _))) => return Some(ElementKind::Rule(rule)),
            (_, Some((Meaning::Parameterised(rule), _))) => {
                let arguments = arguments.iter().map(|argument| self.element(argument, scope)).collect_vec();
                return self.instance(name, rule, arguments).map(ElementKind::Rule);
            }
            (_, Some((Meaning::Level(_), span))) => {
                let help = format!(
                    "write `%prec {0}` to give the alternative that level, or declare `%token {0} = ...;`",
                    name.text
                );
                self.report(
                    Diagnostic::error(format!("`{}` is only a precedence level", name.text))
                        .at(name.span, "")
                        .at(span, "named here")
                        .help(help),
                );
            }
            (_, None) => self.undefined(
                name,
                "rule or token",
                &format!("define a rule or a `%token`, or write the literal {:?}", name.text),
                scope.parameters,
            ),
        }
        None
    }
}
