//! Lets the hand-written parser build either kind of tree.

macro_rules! build {
    ($tree:ident, $key:ty, $string:expr, $number:expr) => {
        impl<'a> Build<'a> for $tree<'a> {
            type Key = $key;
            fn key(text: &'a str) -> $key {
                $string(text)
            }
            #[inline(always)]
            fn scalar(token: Token, text: &'a str) -> Option<Self> {
                Some(match token {
                    Token::Null => Self::Null,
                    Token::True => Self::Bool(true),
                    Token::False => Self::Bool(false),
                    Token::String => Self::String($string(text)),
                    Token::Number => Self::Number($number(text)?),
                    _ => return None,
                })
            }
            fn array(items: Vec<Self>) -> Self {
                Self::Array(items)
            }
            fn object(members: Vec<($key, Self)>) -> Self {
                Self::Object(members)
            }
        }
    };
}
