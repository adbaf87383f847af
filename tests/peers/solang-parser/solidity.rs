pub struct SourceUnitParser;

impl SourceUnitParser {
    pub fn new() -> Self {
        Self
    }

    pub fn parse<'input>(
        &self,
        input: &'input str,
        file_no: usize,
        errors: &mut Vec<ErrorRecovery<usize, Token<'input>, LexicalError>>,
        tokens: impl IntoIterator<Item = (usize, Token<'input>, usize)>,
    ) -> Result<SourceUnit, ParseError<usize, Token<'input>, LexicalError>> {
        let mut last = None;
        let tokens = tokens.into_iter().map(|(start, token, end)| (*last.insert(token), start..end));
        parse_SourceUnit(input, tokens, input, file_no, errors).map_err(|error| as_lalrpop!(error, |at| at, |_| last))
    }
}
