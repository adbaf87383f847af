// What all adapters share: our errors as lalrpop's.

/// `$token` finds the token at a span, since our errors do not hold one.
#[allow(unused_macros)]
macro_rules! as_lalrpop {
    ($error:expr, $location:expr, $token:expr) => {{
        let (span, expected) = ($error.span(), $error.expected().iter().map(|it| it.replace('`', "\"")).collect());
        let (start, end) = ($location(span.start), $location(span.end));
        match $token(span).filter(|_| !matches!($error.kind(), ParseErrorKind::UnexpectedEnd)) {
            Some(token) => lalrpop_util::ParseError::UnrecognizedToken { token: (start, token, end), expected },
            None => lalrpop_util::ParseError::UnrecognizedEof { location: start, expected },
        }
    }};
}

/// The same, for a grammar with fallible actions.
#[allow(unused_macros)]
macro_rules! or_failure {
    ($error:expr, $location:expr, $token:expr) => {{
        let syntax = as_lalrpop!($error, $location, $token);
        match $error.into_kind() {
            ParseErrorKind::Action(Failure(lalrpop_util::ParseError::User { error })) => lalrpop_util::ParseError::User { error },
            _ => syntax,
        }
    }};
}
