//! The JSON grammar, against JSONTestSuite and serde_json.

use ll1_tests::json::Value;
use std::path::PathBuf;

fn shared(folder: &str) -> Vec<(String, Vec<u8>)> {
    let root = PathBuf::from(
        std::env::var_os("LL1_JSON_DATA").expect("LL1_JSON_DATA names the folder of JSON data; see .ci/run"),
    );
    let read =
        |entry: std::fs::DirEntry| (entry.file_name().into_string().unwrap(), std::fs::read(entry.path()).unwrap());
    std::fs::read_dir(root.join(folder)).unwrap().map(|entry| read(entry.unwrap())).collect()
}

fn is_same(ours: &Value, theirs: &serde_json::Value) -> bool {
    use serde_json::Value as Json;
    match (ours, theirs) {
        (Value::Null, Json::Null) => true,
        (Value::Bool(a), Json::Bool(b)) => a == b,
        (Value::Number(a), Json::Number(b)) => Some(*a) == b.as_f64(),
        (Value::String(a), Json::String(b)) => a == b,
        (Value::Array(a), Json::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b)),
        (Value::Object(a), Json::Object(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.0 == **b.0 && is_same(&a.1, b.1))
        }
        _ => false,
    }
}

#[test]
fn values_are_those_of_serde_json() {
    let text = r#" {"a": [1, -0.5e2, true, false, null, {}, []], "b\n": "\u00e9\ud83d\ude00 \"é\" \\ \/"} "#;
    for_each_parser!(json, g, {
        assert!(is_same(&g::parse_value(text).unwrap(), &serde_json::from_str(text).unwrap()));
    });
}

#[test]
fn errors_name_the_place_and_what_could_have_come() {
    for_each_parser!(json, g, {
        let message = |text| g::parse_value(text).unwrap_err().to_string();
        assert_eq!(message("[1 2]"), "1:4: expected `,` or `]`, found `2`");
        assert_eq!(message("{\"a\":\n}"), "2:1: expected value, found `}`");
        assert_eq!(message("[tru]"), "1:2: expected value or `]`, found invalid token `tru`");
        assert_eq!(message("[1] 01"), "1:5: expected end of input, found `0`");
        assert_eq!(message("{\"a\\q\"}"), "1:2: expected `}` or string, found invalid token `\"a\\`");
    });
}

#[test]
#[ignore = "needs JSONTestSuite"]
fn conformance() {
    let files = shared("conformance");
    for_each_parser!(json, g, {
        for (prefix, count) in [("y_", 95), ("n_", 188)] {
            let chosen: Vec<_> = files.iter().filter(|(name, _)| name.starts_with(prefix)).collect();
            assert_eq!(chosen.len(), count);
            for (name, bytes) in chosen {
                assert_eq!(
                    std::str::from_utf8(bytes).is_ok_and(|text| g::parse_value(text).is_ok()),
                    prefix == "y_",
                    "{name}"
                );
            }
        }
    });
}

#[test]
#[ignore = "needs JSONTestSuite"]
fn every_broken_file_has_an_error_and_a_lossless_tree() {
    for (name, bytes) in shared("conformance").iter().filter(|(name, _)| name.starts_with("n_")) {
        let Ok(text) = std::str::from_utf8(bytes) else { continue };
        for_each_parser!(json: [tolerant, table], g, {
            let (tree, errors) = g::parse_value_tree(text);
            assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<String>(), text, "{name}");
            assert_eq!(errors[0].message(), g::parse_value(text).unwrap_err().message(), "{name}");
            assert_eq!(g::parse_value_recovering(text).1.len(), errors.len(), "{name}");
        });
    }
}

#[test]
#[ignore = "needs the benchmark files"]
fn large_files_have_the_values_of_serde_json() {
    let files = shared("bench");
    assert_eq!(files.len(), 3);
    for (name, bytes) in files {
        let (text, expected) = (std::str::from_utf8(&bytes).unwrap(), serde_json::from_slice(&bytes).unwrap());
        for_each_parser!(json, g, { assert!(is_same(&g::parse_value(text).unwrap(), &expected), "{name}") });
    }
}
