/// The same grammar by the table back end, which needs no stack.
mod deep {
    use super::*;
    include!(concat!(env!("OUT_DIR"), "/ll1_policy_deep.rs"));
}

macro_rules! converted {
    ($error:ident, $input:ident) => {{
        let token = |span| $input.get(span).map(|text| lalrpop_util::lexer::Token(0, text));
        match $error.kind() {
            ParseErrorKind::InvalidToken => ParseError::InvalidToken { location: $error.span().start },
            _ => as_lalrpop!($error, |at: usize| at.min($input.trim_end().len()), token),
        }
    }};
}

macro_rules! adapter {
    ($name:ident, $parse:ident, $value:ty) => {
        pub struct $name;

        impl $name {
            pub fn new() -> Self {
                Self
            }

            pub fn parse<'input>(
                &self,
                errors: &mut Vec<RawErrorRecovery<'input>>,
                src: &SourceText,
                keep_src: bool,
                input: &'input str,
            ) -> Result<$value, ParseError<usize, lalrpop_util::lexer::Token<'input>, RawUserError>> {
                let earlier = errors.len();
                match $parse(input, errors, src, keep_src) {
                    Err(error) if matches!(error.kind(), ParseErrorKind::TooDeep) => {
                        use deep::{Failure, ParseErrorKind};
                        errors.truncate(earlier);
                        deep::$parse(input, errors, src, keep_src).map_err(|error| converted!(error, input))
                    }
                    result => result.map_err(|error| converted!(error, input)),
                }
            }
        }
    };
}

adapter!(PoliciesParser, parse_Policies, Node<Option<cst::Policies>>);
adapter!(PolicyParser, parse_Policy, Node<Option<cst::Policy>>);
adapter!(ExprParser, parse_Expr, Node<Option<cst::Expr>>);
adapter!(RefParser, parse_Ref, Node<Option<cst::Ref>>);
adapter!(PrimaryParser, parse_Primary, Node<Option<cst::Primary>>);
adapter!(NameParser, parse_Name, Node<Option<cst::Name>>);
adapter!(IdentParser, parse_Ident, Node<Option<cst::Ident>>);
