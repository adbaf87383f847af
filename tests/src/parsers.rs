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

/// The layout tokens of any Python file.
pub mod snake_layout {
    include!(concat!(env!("OUT_DIR"), "/snake_layout.rs"));
}
