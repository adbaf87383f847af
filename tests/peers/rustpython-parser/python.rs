pub struct TopParser;

impl TopParser {
    pub fn new() -> Self {
        Self
    }

    pub fn parse(
        &self,
        tokens: impl Iterator<Item = Result<(TextSize, token::Tok, TextSize), LexicalError>>,
    ) -> Result<ast::Mod, lalrpop_util::ParseError<TextSize, token::Tok, LexicalError>> {
        let mut fault = None;
        let tokens = tokens.map_while(|token| token.map_err(|error| fault = Some(error)).ok());
        let parsed = parse_Top("", tokens.map(|(start, token, end)| (token, start.into()..end.into())));
        match fault {
            Some(error) => Err(lalrpop_util::ParseError::User { error }),
            None => parsed
                .map_err(|error| as_lalrpop!(error, |at| TextSize::new(at as u32), |_| Some(token::Tok::EndOfFile))),
        }
    }
}
