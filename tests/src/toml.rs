//! The values of `grammars/toml.ll1`, and what the standard leaves to prose.

use std::collections::BTreeMap;

/// The parts of a dotted key.
pub type Key = Vec<String>;

/// One line of a document.
#[derive(Debug, PartialEq)]
pub enum Expression {
    /// `key = value`
    Pair(Key, Value),
    /// `[key]`
    Table(Key),
    /// `[[key]]`
    ArrayTable(Key),
}

/// A value.
#[derive(Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Value {
    String(String),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    /// A date, a time or both, as written.
    DateTime(String),
    Array(Vec<Value>),
    Table(Table),
    /// An array that headers have made, and that another may extend.
    Tables(Vec<Table>),
}

/// A table, and how it came to be.
#[derive(Debug, Default, PartialEq)]
pub struct Table {
    /// Its keys and values.
    pub entries: BTreeMap<String, Value>,
    origin: Origin,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Origin {
    /// On the way to a header's table.
    #[default]
    Implied,
    Header,
    Dotted,
    Inline,
}

impl Table {
    /// The table under `name` through which a key of this kind may pass.
    fn enter(&mut self, name: &str, origin: Origin) -> Result<&mut Self, String> {
        let new = || Value::Table(Self { origin, ..Self::default() });
        match (self.entries.entry(name.into()).or_insert_with(new), origin) {
            (Value::Table(table), _) => Some(table).filter(|table| {
                table.origin == origin || (origin == Origin::Implied && table.origin != Origin::Inline)
            }),
            (Value::Tables(tables), Origin::Implied) => tables.last_mut(),
            _ => None,
        }
        .ok_or_else(|| format!("`{name}` is already defined"))
    }

    fn follow(&mut self, path: &[String], origin: Origin) -> Result<&mut Self, String> {
        path.iter().try_fold(self, |table, name| table.enter(name, origin))
    }

    fn insert(&mut self, mut key: Key, value: Value) -> Result<(), String> {
        let name = key.pop().unwrap_or_default();
        let earlier = self.follow(&key, Origin::Dotted)?.entries.insert(name.clone(), value);
        earlier.map_or(Ok(()), |_| Err(format!("`{name}` is already defined")))
    }

    fn open(&mut self, key: &[String], is_array: bool) -> Result<(), String> {
        let (name, path) = key.split_last().expect("a key has a part");
        let new = || if is_array { Value::Tables(Vec::new()) } else { Value::Table(Self::default()) };
        match self.follow(path, Origin::Implied)?.entries.entry(name.clone()).or_insert_with(new) {
            Value::Tables(tables) if is_array => tables.push(Self { origin: Origin::Header, ..Self::default() }),
            Value::Table(table) if !is_array && table.origin == Origin::Implied => table.origin = Origin::Header,
            _ => return Err(format!("`{name}` is already defined")),
        }
        Ok(())
    }
}

/// The table that the lines describe. Fails if they define something twice.
pub fn document(lines: Vec<Expression>) -> Result<Table, String> {
    let (mut root, mut header) = (Table::default(), Key::new());
    for line in lines {
        let is_array = matches!(line, Expression::ArrayTable(_));
        match line {
            Expression::Pair(key, value) => root.follow(&header, Origin::Implied)?.insert(key, value)?,
            Expression::Table(key) | Expression::ArrayTable(key) => {
                root.open(&key, is_array)?;
                header = key;
            }
        }
    }
    Ok(root)
}

pub(crate) fn inline_table(pairs: Vec<(Key, Value)>) -> Result<Value, String> {
    let mut table = Table { origin: Origin::Inline, ..Table::default() };
    pairs.into_iter().try_for_each(|(key, value)| table.insert(key, value))?;
    Ok(Value::Table(table))
}

/// Without so many quotes at each end, and without a line end that comes first.
pub(crate) fn inside(text: &str, quotes: usize) -> &str {
    let text = &text[quotes..text.len() - quotes];
    text.strip_prefix('\n').or(text.strip_prefix("\r\n")).unwrap_or(text)
}

pub(crate) fn unescape(text: &str, quotes: usize) -> Result<String, String> {
    let (mut plain, mut rest) = (String::new(), inside(text, quotes));
    while let Some((before, escape)) = rest.split_once('\\') {
        let (character, length) = match escape.as_bytes()[0] {
            mark @ (b'u' | b'U') => {
                let digits = &escape[1..if mark == b'u' { 5 } else { 9 }];
                let character = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
                (Some(character.ok_or(format!("{digits} is no Unicode scalar value"))?), 1 + digits.len())
            }
            mark => match b"\"\\bfnrt".iter().position(|&known| known == mark) {
                Some(which) => (Some(char::from(b"\"\\\x08\x0C\n\r\t"[which])), 1),
                None => (None, escape.len() - escape.trim_start_matches([' ', '\t', '\r', '\n']).len()),
            },
        };
        plain.extend(before.chars().chain(character));
        rest = &escape[length..];
    }
    Ok(plain + rest)
}

pub(crate) fn integer(text: &str) -> Result<i64, std::num::ParseIntError> {
    let digits = text.replace('_', "");
    let based = [("0x", 16), ("0o", 8), ("0b", 2)].into_iter().find(|(prefix, _)| digits.starts_with(prefix));
    based.map_or_else(|| digits.parse(), |(_, radix)| i64::from_str_radix(&digits[2..], radix))
}

pub(crate) fn date_time(text: &str) -> Result<Value, String> {
    let number = |part: &str| part.parse::<u32>().unwrap_or(u32::MAX);
    let (date, time) = if &text[2..3] == ":" { ("", text) } else { (&text[..10], text.get(11..).unwrap_or("")) };
    let is_date = date.is_empty() || {
        let [year, month, day] = [&date[..4], &date[5..7], &date[8..]].map(number);
        let february = 28 + u32::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
        let days = [0, 31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
        days.get(month as usize).is_some_and(|&last| (1..=last).contains(&day))
    };
    let is_clock = |clock: &str| number(&clock[..2]) < 24 && number(&clock[3..5]) < 60;
    let is_offset = time.split_once(['+', '-']).is_none_or(|(_, offset)| is_clock(offset));
    let is_time = time.is_empty() || (is_clock(time) && number(&time[6..8]) <= 60 && is_offset);
    if is_date && is_time { Ok(Value::DateTime(text.into())) } else { Err(format!("{text} is out of range")) }
}
