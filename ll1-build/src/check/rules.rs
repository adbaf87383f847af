//! Rules, and the instances of parameterised ones.

use super::checker::{Checker, Meaning};
use super::edges::outer_edge;
use super::model::{ActionInfo, BlockFacts, RuleInfo, RustType, TokenInfo};
use crate::source::{Diagnostic, Span, limits, printable};
use crate::syntax::tree::{self, Item, ItemKind, Label, Text};
use ll1_core::lists::{CollectVec, PushAll};
use ll1_core::{Action, Alternative, Element, ElementKind, RuleId};
use std::collections::HashMap;

/// The rule being resolved.
struct Scope<'s> {
    rule: RuleId,
    parameters: &'s [Text],
    arguments: &'s [Element],
}

/// A label such as `self` is a variable with `_` after its name.
fn is_read_by(code: &BlockFacts, label: &Label) -> bool {
    code.mentions.contains(&label.name.text) || code.mentions.contains(&format!("{}_", label.name.text))
}

/// The labels, with `_` for those that the action does not name and need not, so that rustc does not warn.
fn seen_by(code: &BlockFacts, labels: &[Label], may_ignore: impl Fn(&Label) -> bool) -> Vec<Label> {
    let unnamed = || Label { name: Text { text: "_".into(), ..Text::default() }, is_mut: false };
    labels
        .iter()
        .map(|label| if !is_read_by(code, label) && may_ignore(label) { unnamed() } else { label.clone() })
        .collect_vec()
}

impl<'a> Checker<'a> {
    pub(super) fn declare_rules(&mut self, items: &'a [Item]) {
        let rules =
            || items.iter().filter_map(|item| if let ItemKind::Rule(rule) = &item.kind { Some(rule) } else { None });
        for rule in rules() {
            if rule.parameters.is_empty() {
                let id = self.add_rule(rule.name.text.clone(), rule, Vec::new());
                self.define(&rule.name, Meaning::Rule(id));
                continue;
            }
            self.define(&rule.name, Meaning::Parameterised(rule));
            self.check_distinct(rule.parameters.iter(), "parameter");
            if rule.is_public {
                let help = format!("name an instance: `pub start = {}<...>;`", rule.name.text);
                self.report(
                    Diagnostic::error("a parameterised rule cannot be an entry point")
                        .at(rule.name.span, "")
                        .help(help),
                );
            }
        }
        if !self.is_partial && !rules().any(|rule| rule.is_public) {
            let error = Diagnostic::error("the grammar has no entry point");
            self.report(match rules().next() {
                Some(first) => error
                    .at(first.name.span, "")
                    .help(format!("mark the rule to start from: `pub {} ...`", first.name.text)),
                None => error.at(Span::default(), "").help("add a rule: `pub start = \"hello\";`"),
            });
        }
        for rule in rules().filter(|rule| rule.is_public) {
            let added = [
                ("_recovering", self.model.has_recovery),
                ("_tree", self.model.has_tree),
                ("_at", self.model.has_partial),
            ];
            let base =
                added.into_iter().find_map(|(suffix, is_on)| rule.name.text.strip_suffix(suffix).filter(|_| is_on));
            if let Some(other) = rules().find(|other| other.is_public && Some(other.name.text.as_str()) == base) {
                let title = format!("two entry points would be named `parse_{}`", rule.name.text);
                self.report(
                    Diagnostic::error(title)
                        .at(rule.name.span, "")
                        .at(other.name.span, "this rule has one too")
                        .help("rename one of the rules"),
                );
            }
        }
    }

    fn add_rule(&mut self, name: String, written: &'a tree::Rule, arguments: Vec<Element>) -> RuleId {
        let argument_types = written
            .parameters
            .iter()
            .zip(&arguments)
            .map(|(name, argument)| (name.text.clone(), self.model.element_type(argument)))
            .collect_vec();
        let tokens = written.value_type.as_ref().map(|value_type| self.value_type(value_type).unwrap_or_default());
        let value_type = match tokens.map(|tokens| (tokens.to_string(), tokens)) {
            Some((text, tokens)) if text != "()" => {
                let argument =
                    argument_types.iter().find(|(name, _)| *name == text).map(|(_, argument)| argument.clone());
                argument.unwrap_or(RustType::Written(tokens, argument_types))
            }
            Some(_) => RustType::Unit,
            None => self.generated_type(written, &arguments).unwrap_or(RustType::Unit),
        };
        if let (Some(text), false) = (&written.value_type, arguments.is_empty()) {
            self.check_instance_type(&name, &value_type, text.span);
        }
        let id = self.model.grammar.add_rule(name);
        if written.value_type.is_none() && matches!(value_type, RustType::Generated(..)) {
            self.naming.rules.insert(id, written);
        }
        let rule = &mut self.model.grammar.rules[id];
        rule.is_entry = written.is_public && arguments.is_empty();
        rule.has_value = !matches!(value_type, RustType::Unit);
        rule.place = self.model.places.push(written.name.span);
        self.model.rules.push(RuleInfo {
            docs: written.docs.clone(),
            shown: written.shown.as_ref().map(|shown| printable(&shown.text)),
            value_type,
            is_anonymous: false,
        });
        self.instances.undefined.push_back((id, written, arguments));
        id
    }

    fn check_instance_type(&mut self, name: &str, value_type: &RustType, span: Span) {
        let tokens = value_type.plain_tokens();
        if tokens.to_string().len() > limits::INSTANCE_TYPE {
            self.instances.are_exhausted = true;
            self.report(
                Diagnostic::error(format!("this type grows past the limit of {} bytes", limits::INSTANCE_TYPE))
                    .at(span, ""),
            );
        } else if !tokens.is_empty() && syn::parse2::<syn::Type>(tokens).is_err() {
            let title = format!("this is no Rust type in `{name}`");
            self.report(
                Diagnostic::error(title)
                    .at(span, "")
                    .help("a parameter stands for a whole type, and not for a trait or a generic name"),
            );
        }
    }

    pub(super) fn define_rules(&mut self) {
        while let Some((rule, written, arguments)) = self.instances.undefined.pop_front() {
            let scope = Scope { rule, parameters: &written.parameters, arguments: &arguments };
            let last = written.alternatives.len() - 1;
            let alternative = |(index, alternative): (usize, &tree::Alternative)| {
                self.check_recover(alternative, index == last && last > 0);
                self.alternative(alternative, &scope, Some(index))
            };
            self.model.grammar.rules[rule].alternatives =
                written.alternatives.iter().enumerate().map(alternative).collect_vec();
        }
    }

    fn check_recover(&mut self, alternative: &tree::Alternative, may_recover: bool) {
        let Some(recover) =
            alternative.elements.iter().find(|element| matches!(element.kind, tree::ElementKind::Recover))
        else {
            return;
        };
        let solid = (0..alternative.elements.len()).filter(|&position| outer_edge(alternative, position).is_none());
        let is_alone = matches!(
            solid.map(|position| &alternative.elements[position]).collect_vec()[..],
            [_] | [_, tree::Element { kind: tree::ElementKind::Action(_), .. }]
        );
        if !may_recover || !is_alone {
            self.report(
                Diagnostic::error("`%recover` must be a rule's last alternative, on its own")
                    .at(recover.span, "")
                    .help("write `... | %recover { value };`"),
            );
        } else if !self.model.has_recovery {
            self.report(
                Diagnostic::error("`%recover` needs recovery")
                    .at(recover.span, "")
                    .help("add `%recovery;` to the grammar"),
            );
        }
    }

    /// In a pattern, a variant from Rust's prelude would be matched, and not defined.
    pub(super) fn check_variable(&mut self, name: &Text) {
        if matches!(name.text.as_str(), "Some" | "None" | "Ok" | "Err") {
            self.report(
                Diagnostic::error(format!("Rust does not let a variable be named `{}`", name.text))
                    .at(name.span, "")
                    .help(format!("write `{}`", name.text.to_lowercase())),
            );
        }
    }

    fn check_distinct<'n>(&mut self, names: impl Iterator<Item = &'n Text>, what: &str) {
        let mut seen = HashMap::new();
        for name in names.filter(|name| name.text != "_") {
            if let Some(first) = seen.insert(&name.text, name.span) {
                let title = format!("the {what} `{}` is used twice", name.text);
                self.report(
                    Diagnostic::error(title)
                        .at(name.span, "again here")
                        .at(first, "first here")
                        .help("rename one of them"),
                );
            }
        }
    }

    /// `index` is its position in its rule, or `None` in a group.
    fn alternative(&mut self, written: &tree::Alternative, scope: &Scope, index: Option<usize>) -> Alternative {
        let mut alternative = Alternative::default();
        alternative.place = self.model.places.push(written.span);
        alternative.level = written.precs.first().and_then(|named| self.prec_level(named));
        if let [first, second, ..] = written.precs.as_slice() {
            self.twice("this alternative has two `%prec`", second.text().span, first.text().span);
        }
        self.note_name(written, alternative.place, scope.rule);
        if let Some(extra) = written.elements.get(limits::ELEMENTS) {
            let title = format!("an alternative has more than the limit of {} elements", limits::ELEMENTS);
            self.report(Diagnostic::error(title).at(extra.span, "").help("move some of them to a rule of their own"));
        }
        let (mut labels, mut edges) = (Vec::new(), Vec::new());
        for (position, element) in written.elements.iter().enumerate().take(limits::ELEMENTS) {
            if let Some(outer) = element.label.clone().zip(outer_edge(written, position)) {
                edges.push(outer);
                continue;
            }
            match &element.kind {
                tree::ElementKind::Action(_) | tree::ElementKind::Recover if index.is_none() => {
                    self.report(
                        Diagnostic::error("a group cannot hold an action")
                            .at(element.span, "")
                            .help("move the group's alternatives to a rule of their own"),
                    );
                }
                tree::ElementKind::Action(code) if position + 1 == written.elements.len() => {
                    let facts = self.action_facts(code, &labels);
                    let is_read_earlier = |label: &Label| {
                        alternative
                            .actions()
                            .iter()
                            .any(|earlier| is_read_by(&self.model.actions[earlier.id].code, label))
                    };
                    let labels = seen_by(&facts, &labels, is_read_earlier);
                    let owner = index.map(|index| (scope.rule, index));
                    let edges = edges.iter().filter(|(label, _)| is_read_by(&facts, label)).cloned().collect_vec();
                    let info =
                        ActionInfo { span: code.span, labels, code: facts, owner, edges, ..ActionInfo::default() };
                    alternative.action = Some(self.action(info));
                    self.check_hidden_labels(written, alternative.action);
                }
                tree::ElementKind::Action(code) => {
                    let facts = self.action_facts(code, &labels);
                    let labels = seen_by(&facts, &labels, |_| true);
                    let action =
                        self.action(ActionInfo { span: code.span, labels, code: facts, ..ActionInfo::default() });
                    alternative.elements.push(self.placed(ElementKind::Action(action), element.span));
                }
                _ => {
                    labels.extend(element.label.clone());
                    alternative.elements.push(self.element(element, scope));
                }
            }
        }
        labels.push_all(edges.into_iter().map(|(label, _)| label));
        self.check_distinct(labels.iter().map(|label| &label.name), "label");
        labels.iter().for_each(|label| self.check_variable(&label.name));
        alternative
    }

    /// A label inside a group only picks the group's value, which is easy to forget.
    fn check_hidden_labels(&mut self, written: &tree::Alternative, action: Option<Action>) {
        for element in &written.elements {
            let inner = match &element.kind {
                tree::ElementKind::Optional(inner)
                | tree::ElementKind::Repeat { item: inner, .. }
                | tree::ElementKind::Counted(inner, ..) => inner,
                _ => element,
            };
            let tree::ElementKind::Group(alternatives) = &inner.kind else { continue };
            let mut labels = alternatives
                .iter()
                .flat_map(|alternative| &alternative.elements)
                .filter_map(|inner| inner.label.as_ref());
            let is_missed = |label: &&Label| {
                action.map(|action| &self.model.actions[action.id]).is_some_and(|info| {
                    info.uses_free(&label.name.text) && !info.code.doubtful.contains(&label.name.text)
                })
            };
            if let Some(Label { name, .. }) = labels.find(is_missed) {
                let title = format!("the action cannot see the label `{}`, which is inside a group", name.text);
                self.report(
                    Diagnostic::warning(title)
                        .at(name.span, "")
                        .help("such a label only picks the group's value; put one before the `(` for the action"),
                );
            }
        }
    }

    fn action_facts(&mut self, code: &Text, labels: &[Label]) -> BlockFacts {
        let errors = self.diagnostics.len();
        let facts = self.block(code);
        let is_keyword = |label: &&Label| {
            label.name.text != "_"
                && code.text.contains(&label.name.text)
                && syn::parse_str::<syn::Ident>(&label.name.text).is_err()
        };
        if let Some(Label { name, .. }) = labels.iter().filter(is_keyword).find(|_| self.diagnostics.len() > errors) {
            let error = self.diagnostics.remove(errors);
            self.report(
                error.help(format!("the label `{0}` is a Rust keyword: write `r#{0}` in the action", name.text)),
            );
        }
        facts
    }

    pub(super) fn action(&mut self, info: ActionInfo) -> Action {
        Action { needs_span: info.needs_span(), id: self.model.actions.push(info) }
    }

    fn placed(&mut self, kind: ElementKind, span: Span) -> Element {
        let mut element = Element::new(kind);
        element.place = self.model.places.push(span);
        element
    }

    fn element(&mut self, written: &tree::Element, scope: &Scope) -> Element {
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

    fn instance(&mut self, name: &Text, written: &'a tree::Rule, arguments: Vec<Element>) -> Option<RuleId> {
        self.used_names.insert(name.text.clone());
        let shown = arguments.iter().map(|argument| self.model.written_element(argument)).collect_vec();
        // Arguments that read alike can still differ in which of their parts are labelled.
        let mut labelling = String::new();
        arguments.iter().for_each(|argument| {
            argument.walk(&mut |inner| {
                labelling.push(if inner.labelled {
                    'l'
                } else if inner.quoted {
                    'q'
                } else {
                    '-'
                })
            })
        });
        let key = (format!("{}<{}>", name.text, shown.join(", ")), labelling);
        if let Some(&rule) = self.instances.by_name.get(&key) {
            return Some(rule);
        }
        if self.instances.are_exhausted
            || key.0.len() > limits::INSTANCE_NAME
            || self.instances.by_name.len() == limits::INSTANCES
        {
            if !std::mem::replace(&mut self.instances.are_exhausted, true) {
                let note = format!(
                    "the limits are {} instances, and {} bytes for the name of one",
                    limits::INSTANCES,
                    limits::INSTANCE_NAME
                );
                let error = Diagnostic::error(format!("`{}` expands for ever, or past the limit", name.text))
                    .at(name.span, "each instance asks for another here");
                self.report(
                    error
                        .note(note)
                        .help("a parameterised rule may use itself only with its own parameters, unchanged"),
                );
            }
            return None;
        }
        let rule = self.add_rule(key.0.clone(), written, arguments);
        self.instances.by_name.insert(key, rule);
        Some(rule)
    }
}
