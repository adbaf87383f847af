macro_rules! adapter {
    ($name:ident, $parse:ident, $value:ty) => {
        pub struct $name;

        impl $name {
            pub fn new() -> Self {
                Self
            }

            pub fn parse<'input, 'env, 'ast, Id: Clone + AsRef<str> + std::fmt::Debug>(
                &self,
                input: &'input dyn crate::ParserSource,
                type_cache: &TypeCache<Id, ArcType<Id>>,
                arena: ast::ArenaRef<'_, 'ast, Id>,
                env: MutIdentEnv<'env, Id>,
                errors: ErrorEnv<'env, 'input>,
                temp_vecs: &mut TempVecs<'ast, Id>,
                tokens: impl Iterator<Item = Result<(BytePos, BorrowedToken<'input>, BytePos), Spanned<Error, BytePos>>>,
            ) -> Result<$value, crate::LalrpopError<'input>> {
                let mut fault = None;
                let tokens = tokens.map_while(|token| token.map_err(|error| fault = Some(error)).ok());
                let tokens = tokens.map(|(start, token, end)| (token, start.to_usize()..end.to_usize()));
                let parsed = $parse("", tokens, input, type_cache, arena, env, errors, temp_vecs);
                match fault {
                    Some(error) => Err(lalrpop_util::ParseError::User { error }),
                    None => parsed.map_err(|error| as_lalrpop!(error, |at| BytePos::from(at as u32), |_| Some(Token::EOF))),
                }
            }
        }
    };
}

adapter!(TopExprParser, parse_TopExpr, SpannedExpr<'ast, Id>);
adapter!(ReplLineParser, parse_ReplLine, Option<Box<ReplLine<'ast, Id>>>);
