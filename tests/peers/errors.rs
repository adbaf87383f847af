// What all adapters share: our errors as lalrpop's.

/// `$token` finds the token at a span, since our errors do not hold one.
macro_rules! as_lalrpop {
    ($error:expr, $location:expr, $token:expr) => {{
        let (span, expected) = ($error.span(), $error.expected().iter().map(|it| it.replace('`', "\"")).collect());
        let (start, end) = ($location(span.start), $location(span.end));
        match ($error.into_kind(), $token(span)) {
            (ParseErrorKind::Action(Failure(lalrpop_util::ParseError::User { error })), _) => {
                lalrpop_util::ParseError::User { error }
            }
            (ParseErrorKind::UnexpectedEnd, _) | (_, None) => {
                lalrpop_util::ParseError::UnrecognizedEof { location: start, expected }
            }
            (_, Some(token)) => lalrpop_util::ParseError::UnrecognizedToken { token: (start, token, end), expected },
        }
    }};
}
