//! TOML to a table of owned values, against the toml crate.

#[path = "../../src/toml.rs"]
mod values;

use crate::corpus::{joined, texts};
use crate::generated;
use crate::race::{Race, entrant, is_chosen};
use std::process::Command;
pub use values::*;

const TITLE: &str = "TOML: to values";

/// Either parser's result. Ours is converted only to be compared.
#[derive(Debug)]
enum Document {
    Ours(Table),
    Theirs(::toml::Table),
}

impl PartialEq for Document {
    fn eq(&self, other: &Self) -> bool {
        let as_theirs = |document: &Self| match document {
            Self::Ours(table) => converted_table(table),
            Self::Theirs(table) => table.clone().into(),
        };
        as_theirs(self) == as_theirs(other)
    }
}

fn converted_table(table: &Table) -> ::toml::Value {
    ::toml::Value::Table(table.entries.iter().map(|(key, value)| (key.clone(), converted(value))).collect())
}

fn converted(value: &Value) -> ::toml::Value {
    match value {
        Value::String(text) => text.as_str().into(),
        Value::Integer(number) => (*number).into(),
        Value::Float(number) => (*number).into(),
        Value::Boolean(truth) => (*truth).into(),
        Value::DateTime(text) => ::toml::Value::Datetime(text.parse().unwrap()),
        Value::Array(items) => ::toml::Value::Array(items.iter().map(converted).collect()),
        Value::Table(table) => converted_table(table),
        Value::Tables(tables) => ::toml::Value::Array(tables.iter().map(converted_table).collect()),
    }
}

/// The manifests of this benchmark's dependencies, as their authors wrote them.
fn manifests() -> String {
    let mut cargo = Command::new(env!("CARGO"));
    let metadata = cargo.args(["metadata", "--format-version=1"]).current_dir(env!("CARGO_MANIFEST_DIR")).output();
    let metadata: serde_json::Value = serde_json::from_slice(&metadata.unwrap().stdout).expect("cargo metadata runs");
    let packages = metadata["packages"].as_array().unwrap().iter();
    let found =
        packages.filter_map(|it| std::fs::read_to_string(format!("{}.orig", it["manifest_path"].as_str()?)).ok());
    // The toml crate also takes TOML 1.1.
    joined(found.filter(|text| generated::toml::parse_toml(text).is_ok()))
}

pub fn races() {
    if !is_chosen(TITLE) {
        return;
    }
    let lock_file = include_str!("../Cargo.lock").to_owned();
    let files = &[("manifests".to_owned(), manifests()), ("a lock file".to_owned(), lock_file)];
    let ours = |text| document(generated::toml::parse_toml(text).ok()?).ok().map(Document::Ours);
    Race { title: TITLE, files }.run::<Vec<_>>(&[
        entrant("toml", |input| texts(input).map(|text| text.parse().ok().map(Document::Theirs)).collect()),
        entrant("ll1", |input| texts(input).map(ours).collect()),
    ]);
}
