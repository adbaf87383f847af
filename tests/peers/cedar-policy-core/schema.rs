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
            ) -> Result<$value, ParseError<usize, lalrpop_util::lexer::Token<'input>, UserError>> {
                let token = |span| input.get(span).map(|text| lalrpop_util::lexer::Token(0, text));
                $parse(input, errors, src, keep_src).map_err(|error| match error.kind() {
                    ParseErrorKind::InvalidToken => ParseError::InvalidToken { location: error.span().start },
                    _ => as_lalrpop!(error, |at: usize| at.min(input.trim_end().len()), token),
                })
            }
        }
    };
}

adapter!(SchemaParser, parse_Schema, ASchema);
