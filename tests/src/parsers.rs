//! The generated parsers. They are held to pedantic clippy, and with them all the support code.
#![warn(clippy::pedantic)]

macro_rules! languages {
    ($($name:ident)*) => {$(
        #[doc = concat!("The parsers of `grammars/", stringify!($name), ".ll1`.")]
        pub mod $name {
            /// The grammar as it is.
            pub mod plain {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
            }
            /// With `%recovery` and `%tree`.
            pub mod tolerant {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_tolerant.rs"));
            }
            /// With those and `%backend table`.
            pub mod table {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_table.rs"));
            }
        }
    )*};
}

languages!(arena_calc json lua snake sql);

macro_rules! single_parsers {
    ($($name:ident)*) => {$(
        #[doc = concat!("The parser of `grammars/", stringify!($name), ".ll1`.")]
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}

single_parsers!(c go javascript lua_ast python snake_layout toml);

/// Asserts what holds of a language's parsers on any input: the plain, recovering and tree entry
/// points of both back ends agree, the tree loses no text and nests its spans, and errors render.
#[macro_export]
macro_rules! assert_parsers_agree {
    ($language:ident, $plain:ident, $recovering:ident, $tree:ident, $input:expr) => {{
        use $crate::parsers::$language as parsers;
        $crate::assert_parsers_agree!(in parsers, $plain, $recovering, $tree, $input);
    }};
    (in $parsers:ident, $plain:ident, $recovering:ident, $tree:ident, $input:expr) => {
        $crate::assert_parsers_agree!(repairs if true, in $parsers, $plain, $recovering, $tree, $input)
    };
    (any layout, in $parsers:ident, $plain:ident, $recovering:ident, $tree:ident, $input:expr) => {{
        // Descent passes over the indentation inside a sound phrase, so an odd one can part the back ends' repairs.
        for text in [$input, &$input.replace(['\n', '\r'], " ")] {
            let is_one_line = !text.contains(['\n', '\r']);
            $crate::assert_parsers_agree!(repairs if is_one_line, in $parsers, $plain, $recovering, $tree, text);
        }
    }};
    (repairs if $alike:expr, in $parsers:ident, $plain:ident, $recovering:ident, $tree:ident, $input:expr) => {{
        use $parsers::{plain, table, tolerant};
        let input: &str = $input;
        let (parsed, recovered, (tree, errors)) =
            (plain::$plain(input), tolerant::$recovering(input), tolerant::$tree(input));
        // Under the table back end, even a sound input goes through the repair.
        let are_alike = $alike || parsed.is_ok();
        if input.len() <= 50_000 {
            let by_table = table::$tree(input).0;
            assert!(!are_alike || tree.dump() == by_table.dump(), "{input:?}");
            assert_eq!(by_table.leaves().map(|leaf| leaf.text()).collect::<String>(), input);
        }
        assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<String>(), input);
        for (node, parent) in tree.root().descendants().filter_map(|node| Some((node.span(), node.parent()?.span()))) {
            assert!(parent.start <= node.start && node.end <= parent.end, "{input:?}");
        }
        assert!(
            errors.iter().all(|error| input.get(error.span()).is_some() && !error.render("f", input).contains('\x1b'))
        );
        // Where nesting ends depends on the size of the frames.
        if !matches!(parsed.as_ref().map_err(|error| error.kind()), Err(plain::ParseErrorKind::TooDeep)) {
            let first = errors.first().map(|error| (error.to_string(), error.expected()));
            assert_eq!(first, parsed.as_ref().err().map(|error| (error.to_string(), error.expected())), "{input:?}");
            assert!(parsed.is_err() || parsed.as_ref().ok() == recovered.0.as_ref(), "{input:?}");
            assert_eq!(format!("{parsed:?}"), format!("{:?}", table::$plain(input)));
            let by_table = table::$recovering(input);
            assert_eq!(format!("{:?}", recovered.1.first()), format!("{:?}", by_table.1.first()));
            if are_alike {
                assert_eq!(format!("{recovered:?}"), format!("{by_table:?}"));
            }
        }
    }};
}
