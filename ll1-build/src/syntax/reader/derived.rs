// @generated from ll1.pest by tests.rs. Do not edit.
#[allow(dead_code, non_camel_case_types, clippy::upper_case_acronyms)]
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub enum Rule {
    r#item,
    r#use_item,
    r#directive,
    r#code,
    r#token,
    r#skip,
    r#fragment,
    r#level,
    r#error,
    r#param,
    r#greedy,
    r#lookahead,
    r#max_depth,
    r#max_stack,
    r#recovery,
    r#tree,
    r#ast,
    r#boxed,
    r#partial,
    r#input,
    r#location,
    r#generics,
    r#backend,
    r#soft,
    r#split,
    r#mode,
    r#indent,
    r#import,
    r#contextual,
    r#external,
    r#associativity,
    r#word,
    r#lexeme,
    r#until,
    r#nested,
    r#scan,
    r#push,
    r#pop,
    r#pattern,
    r#sequence,
    r#condition,
    r#in_context,
    r#tight,
    r#before,
    r#after,
    r#when,
    r#skip_start,
    r#definition,
    r#parameters,
    r#shown,
    r#value_type,
    r#type_name,
    r#node_name,
    r#named_start,
    r#alternatives,
    r#alternative,
    r#prec,
    r#recover,
    r#element,
    r#edge,
    r#edge_start,
    r#label,
    r#guard,
    r#atom,
    r#never,
    r#reference,
    r#group,
    r#separated,
    r#count,
    r#range,
    r#suffix,
    r#label_start,
    r#name,
    r#identifier,
    r#word_chars,
    r#path,
    r#number,
    r#literal,
    r#any_case,
    r#string,
    r#regex,
    r#use_keyword,
    r#pub_keyword,
    r#mut_keyword,
    r#as_keyword,
    r#semicolon,
    r#equals,
    r#colon,
    r#comma,
    r#bar,
    r#close_angle,
    r#close_paren,
    r#open_brace,
    r#close_brace,
    r#block,
    r#use_tree,
    r#rust_generics,
    r#rust_pattern,
    r#rust_type,
    r#type_piece,
    r#rust_piece,
    r#opaque,
    r#character,
    r#bracket,
    r#line_comment,
    r#block_comment,
    r#gap,
    r#WHITESPACE,
    r#COMMENT,
    r#pieces,
    r#word_piece,
    r#unclosed,
    r#other,
}
impl Rule {
    pub fn all_rules() -> &'static [Rule] {
        &[
            Rule::r#item,
            Rule::r#use_item,
            Rule::r#directive,
            Rule::r#code,
            Rule::r#token,
            Rule::r#skip,
            Rule::r#fragment,
            Rule::r#level,
            Rule::r#error,
            Rule::r#param,
            Rule::r#greedy,
            Rule::r#lookahead,
            Rule::r#max_depth,
            Rule::r#max_stack,
            Rule::r#recovery,
            Rule::r#tree,
            Rule::r#ast,
            Rule::r#boxed,
            Rule::r#partial,
            Rule::r#input,
            Rule::r#location,
            Rule::r#generics,
            Rule::r#backend,
            Rule::r#soft,
            Rule::r#split,
            Rule::r#mode,
            Rule::r#indent,
            Rule::r#import,
            Rule::r#contextual,
            Rule::r#external,
            Rule::r#associativity,
            Rule::r#word,
            Rule::r#lexeme,
            Rule::r#until,
            Rule::r#nested,
            Rule::r#scan,
            Rule::r#push,
            Rule::r#pop,
            Rule::r#pattern,
            Rule::r#sequence,
            Rule::r#condition,
            Rule::r#in_context,
            Rule::r#tight,
            Rule::r#before,
            Rule::r#after,
            Rule::r#when,
            Rule::r#skip_start,
            Rule::r#definition,
            Rule::r#parameters,
            Rule::r#shown,
            Rule::r#value_type,
            Rule::r#type_name,
            Rule::r#node_name,
            Rule::r#named_start,
            Rule::r#alternatives,
            Rule::r#alternative,
            Rule::r#prec,
            Rule::r#recover,
            Rule::r#element,
            Rule::r#edge,
            Rule::r#edge_start,
            Rule::r#label,
            Rule::r#guard,
            Rule::r#atom,
            Rule::r#never,
            Rule::r#reference,
            Rule::r#group,
            Rule::r#separated,
            Rule::r#count,
            Rule::r#range,
            Rule::r#suffix,
            Rule::r#label_start,
            Rule::r#name,
            Rule::r#identifier,
            Rule::r#word_chars,
            Rule::r#path,
            Rule::r#number,
            Rule::r#literal,
            Rule::r#any_case,
            Rule::r#string,
            Rule::r#regex,
            Rule::r#use_keyword,
            Rule::r#pub_keyword,
            Rule::r#mut_keyword,
            Rule::r#as_keyword,
            Rule::r#semicolon,
            Rule::r#equals,
            Rule::r#colon,
            Rule::r#comma,
            Rule::r#bar,
            Rule::r#close_angle,
            Rule::r#close_paren,
            Rule::r#open_brace,
            Rule::r#close_brace,
            Rule::r#block,
            Rule::r#use_tree,
            Rule::r#rust_generics,
            Rule::r#rust_pattern,
            Rule::r#rust_type,
            Rule::r#type_piece,
            Rule::r#rust_piece,
            Rule::r#opaque,
            Rule::r#character,
            Rule::r#bracket,
            Rule::r#line_comment,
            Rule::r#block_comment,
            Rule::r#gap,
            Rule::r#WHITESPACE,
            Rule::r#COMMENT,
            Rule::r#pieces,
            Rule::r#word_piece,
            Rule::r#unclosed,
            Rule::r#other,
        ]
    }
}
#[allow(clippy::all)]
impl ::pest::Parser<Rule> for Reader {
    fn parse<'i>(
        rule: Rule,
        input: &'i str,
    ) -> ::std::result::Result<
        ::pest::iterators::Pairs<'i, Rule>,
        ::pest::error::Error<Rule>,
    > {
        mod rules {
            #![allow(clippy::upper_case_acronyms)]
            use super::step;
            pub mod hidden {
                use super::step;
                use super::super::Rule;
                #[inline]
                #[allow(dead_code, non_snake_case, unused_variables)]
                pub fn skip(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    if state.atomicity() == ::pest::Atomicity::NonAtomic {
                        state
                            .sequence(
                                step(|state| {
                                    state
                                        .repeat(step(super::visible::WHITESPACE))
                                        .and_then(
                                            step(|state| {
                                                state
                                                    .repeat(
                                                        step(|state| {
                                                            state
                                                                .sequence(
                                                                    step(|state| {
                                                                        super::visible::COMMENT(state)
                                                                            .and_then(
                                                                                step(|state| {
                                                                                    state.repeat(step(super::visible::WHITESPACE))
                                                                                }),
                                                                            )
                                                                    }),
                                                                )
                                                        }),
                                                    )
                                            }),
                                        )
                                }),
                            )
                    } else {
                        Ok(state)
                    }
                }
            }
            pub mod visible {
                use super::step;
                use super::super::Rule;
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#item(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .sequence(
                            step(|state| {
                                self::r#SOI(state)
                                    .and_then(step(super::hidden::skip))
                                    .and_then(
                                        step(|state| {
                                            state
                                                .restore_on_err(step(self::r#use_item))
                                                .or_else(
                                                    step(|state| {
                                                        state
                                                            .restore_on_err(
                                                                step(|state| {
                                                                    state
                                                                        .sequence(
                                                                            step(|state| {
                                                                                state
                                                                                    .lookahead(true, step(self::r#word))
                                                                                    .and_then(step(super::hidden::skip))
                                                                                    .and_then(step(self::r#directive))
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .or_else(
                                                    step(|state| {
                                                        state.restore_on_err(step(self::r#definition))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#use_item(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#use_item,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            self::r#use_keyword(state)
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#use_tree))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#directive(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    let state = state.check_stack_limit()?;
                    state
                        .restore_on_err(step(self::r#code))
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#token)) }),
                        )
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#skip)) }),
                        )
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#level)) }),
                        )
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#error)) }),
                        )
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#param)) }),
                        )
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#greedy)) }),
                        )
                        .or_else(step(self::r#lookahead))
                        .or_else(step(self::r#max_depth))
                        .or_else(step(self::r#max_stack))
                        .or_else(step(self::r#recovery))
                        .or_else(step(self::r#tree))
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#backend)) }),
                        )
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#soft)) }),
                        )
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#split)) }),
                        )
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#mode)) }),
                        )
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#indent)) }),
                        )
                        .or_else(step(self::r#import))
                        .or_else(
                            step(|state| {
                                state.restore_on_err(step(self::r#external))
                            }),
                        )
                        .or_else(
                            step(|state| {
                                state.restore_on_err(step(self::r#fragment))
                            }),
                        )
                        .or_else(step(self::r#contextual))
                        .or_else(step(self::r#ast))
                        .or_else(step(self::r#boxed))
                        .or_else(step(self::r#partial))
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#input)) }),
                        )
                        .or_else(
                            step(|state| {
                                state.restore_on_err(step(self::r#generics))
                            }),
                        )
                        .or_else(
                            step(|state| {
                                state.restore_on_err(step(self::r#location))
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#code(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#code,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%code")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#block))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state.optional(step(|state| { state.match_string(";") }))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#token(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#token,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%token")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        self::r#identifier(state).or_else(step(self::r#literal))
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| { state.optional(step(self::r#shown)) }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .optional(
                                                                step(|state| {
                                                                    state.restore_on_err(step(self::r#value_type))
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#equals))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .restore_on_err(
                                                                step(|state| {
                                                                    state
                                                                        .sequence(
                                                                            step(|state| {
                                                                                self::r#lexeme(state)
                                                                                    .and_then(step(super::hidden::skip))
                                                                                    .and_then(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .optional(
                                                                                                    step(|state| { state.restore_on_err(step(self::r#block)) }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                                    .and_then(step(super::hidden::skip))
                                                                                    .and_then(step(self::r#semicolon))
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                            .or_else(
                                                                step(|state| {
                                                                    state
                                                                        .restore_on_err(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            self::r#rust_pattern(state)
                                                                                                .and_then(step(super::hidden::skip))
                                                                                                .and_then(step(self::r#semicolon))
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#skip(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#skip,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%skip")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .optional(
                                                                step(|state| {
                                                                    state
                                                                        .restore_on_err(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .lookahead(true, step(self::r#skip_start))
                                                                                                .and_then(step(super::hidden::skip))
                                                                                                .and_then(step(self::r#identifier))
                                                                                                .and_then(step(super::hidden::skip))
                                                                                                .and_then(step(self::r#equals))
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#lexeme))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .optional(
                                                                step(|state| { state.restore_on_err(step(self::r#block)) }),
                                                            )
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#fragment(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#fragment,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%fragment")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#identifier))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#equals))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#pattern))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#level(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#level,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            self::r#associativity(state)
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .restore_on_err(step(self::r#name))
                                                                        .or_else(step(self::r#literal))
                                                                        .and_then(step(super::hidden::skip))
                                                                        .and_then(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .optional(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .restore_on_err(step(self::r#name))
                                                                                                            .or_else(step(self::r#literal))
                                                                                                            .and_then(
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .repeat(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .sequence(
                                                                                                                                        step(|state| {
                                                                                                                                            super::hidden::skip(state)
                                                                                                                                                .and_then(
                                                                                                                                                    step(|state| {
                                                                                                                                                        state
                                                                                                                                                            .restore_on_err(step(self::r#name))
                                                                                                                                                            .or_else(step(self::r#literal))
                                                                                                                                                    }),
                                                                                                                                                )
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#error(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#error,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%error")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#rust_type))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#param(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#param,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%param")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#name))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#colon))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#rust_type))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#greedy(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#greedy,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%greedy")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .restore_on_err(step(self::r#name))
                                                                        .or_else(step(self::r#literal))
                                                                        .and_then(step(super::hidden::skip))
                                                                        .and_then(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .optional(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .restore_on_err(step(self::r#name))
                                                                                                            .or_else(step(self::r#literal))
                                                                                                            .and_then(
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .repeat(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .sequence(
                                                                                                                                        step(|state| {
                                                                                                                                            super::hidden::skip(state)
                                                                                                                                                .and_then(
                                                                                                                                                    step(|state| {
                                                                                                                                                        state
                                                                                                                                                            .restore_on_err(step(self::r#name))
                                                                                                                                                            .or_else(step(self::r#literal))
                                                                                                                                                    }),
                                                                                                                                                )
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#lookahead(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#lookahead,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%lookahead")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#number))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#max_depth(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#max_depth,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%max_depth")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#number))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#max_stack(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#max_stack,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%max_stack")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#number))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#recovery(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#recovery,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%recovery")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#tree(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#tree,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%tree")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#ast(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#ast,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%ast")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .optional(
                                                                step(|state| {
                                                                    state
                                                                        .sequence(
                                                                            step(|state| {
                                                                                state
                                                                                    .match_string("(")
                                                                                    .and_then(step(super::hidden::skip))
                                                                                    .and_then(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .optional(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .sequence(
                                                                                                                step(|state| {
                                                                                                                    self::r#path(state)
                                                                                                                        .and_then(step(super::hidden::skip))
                                                                                                                        .and_then(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .sequence(
                                                                                                                                        step(|state| {
                                                                                                                                            state
                                                                                                                                                .optional(
                                                                                                                                                    step(|state| {
                                                                                                                                                        state
                                                                                                                                                            .sequence(
                                                                                                                                                                step(|state| {
                                                                                                                                                                    self::r#comma(state)
                                                                                                                                                                        .and_then(step(super::hidden::skip))
                                                                                                                                                                        .and_then(step(self::r#path))
                                                                                                                                                                }),
                                                                                                                                                            )
                                                                                                                                                            .and_then(
                                                                                                                                                                step(|state| {
                                                                                                                                                                    state
                                                                                                                                                                        .repeat(
                                                                                                                                                                            step(|state| {
                                                                                                                                                                                state
                                                                                                                                                                                    .sequence(
                                                                                                                                                                                        step(|state| {
                                                                                                                                                                                            super::hidden::skip(state)
                                                                                                                                                                                                .and_then(
                                                                                                                                                                                                    step(|state| {
                                                                                                                                                                                                        state
                                                                                                                                                                                                            .sequence(
                                                                                                                                                                                                                step(|state| {
                                                                                                                                                                                                                    self::r#comma(state)
                                                                                                                                                                                                                        .and_then(step(super::hidden::skip))
                                                                                                                                                                                                                        .and_then(step(self::r#path))
                                                                                                                                                                                                                }),
                                                                                                                                                                                                            )
                                                                                                                                                                                                    }),
                                                                                                                                                                                                )
                                                                                                                                                                                        }),
                                                                                                                                                                                    )
                                                                                                                                                                            }),
                                                                                                                                                                        )
                                                                                                                                                                }),
                                                                                                                                                            )
                                                                                                                                                    }),
                                                                                                                                                )
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                            }),
                                                                                                                        )
                                                                                                                        .and_then(step(super::hidden::skip))
                                                                                                                        .and_then(
                                                                                                                            step(|state| {
                                                                                                                                state.optional(step(|state| { state.match_string(",") }))
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                                    .and_then(step(super::hidden::skip))
                                                                                    .and_then(step(self::r#close_paren))
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#boxed(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#boxed,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%box")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    self::r#identifier(state)
                                                                        .and_then(step(super::hidden::skip))
                                                                        .and_then(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .optional(
                                                                                                    step(|state| {
                                                                                                        self::r#identifier(state)
                                                                                                            .and_then(
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .repeat(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .sequence(
                                                                                                                                        step(|state| {
                                                                                                                                            super::hidden::skip(state)
                                                                                                                                                .and_then(step(self::r#identifier))
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#partial(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#partial,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%partial")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#input(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#input,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%input")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#name))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#location(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#location,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%location")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#rust_type))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#generics(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#generics,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%generics")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#rust_generics))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#backend(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#backend,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%backend")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#name))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#soft(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#soft,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%soft")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#identifier))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .optional(
                                                                step(|state| {
                                                                    state
                                                                        .sequence(
                                                                            step(|state| {
                                                                                self::r#equals(state)
                                                                                    .and_then(step(super::hidden::skip))
                                                                                    .and_then(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .restore_on_err(step(self::r#name))
                                                                                                .or_else(step(self::r#literal))
                                                                                        }),
                                                                                    )
                                                                                    .and_then(step(super::hidden::skip))
                                                                                    .and_then(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .sequence(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .optional(
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .restore_on_err(step(self::r#name))
                                                                                                                        .or_else(step(self::r#literal))
                                                                                                                        .and_then(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .repeat(
                                                                                                                                        step(|state| {
                                                                                                                                            state
                                                                                                                                                .sequence(
                                                                                                                                                    step(|state| {
                                                                                                                                                        super::hidden::skip(state)
                                                                                                                                                            .and_then(
                                                                                                                                                                step(|state| {
                                                                                                                                                                    state
                                                                                                                                                                        .restore_on_err(step(self::r#name))
                                                                                                                                                                        .or_else(step(self::r#literal))
                                                                                                                                                                }),
                                                                                                                                                            )
                                                                                                                                                    }),
                                                                                                                                                )
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#split(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#split,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%split")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        self::r#identifier(state).or_else(step(self::r#literal))
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#equals))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .restore_on_err(step(self::r#name))
                                                                        .or_else(step(self::r#literal))
                                                                        .and_then(step(super::hidden::skip))
                                                                        .and_then(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .optional(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .restore_on_err(step(self::r#name))
                                                                                                            .or_else(step(self::r#literal))
                                                                                                            .and_then(
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .repeat(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .sequence(
                                                                                                                                        step(|state| {
                                                                                                                                            super::hidden::skip(state)
                                                                                                                                                .and_then(
                                                                                                                                                    step(|state| {
                                                                                                                                                        state
                                                                                                                                                            .restore_on_err(step(self::r#name))
                                                                                                                                                            .or_else(step(self::r#literal))
                                                                                                                                                    }),
                                                                                                                                                )
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#mode(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#mode,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%mode")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#name))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#open_brace))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .optional(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .lookahead(true, step(self::r#word))
                                                                                                .and_then(step(super::hidden::skip))
                                                                                                .and_then(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .restore_on_err(step(self::r#token))
                                                                                                            .or_else(
                                                                                                                step(|state| { state.restore_on_err(step(self::r#skip)) }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                                    .and_then(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .repeat(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .sequence(
                                                                                                                step(|state| {
                                                                                                                    super::hidden::skip(state)
                                                                                                                        .and_then(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .sequence(
                                                                                                                                        step(|state| {
                                                                                                                                            state
                                                                                                                                                .lookahead(true, step(self::r#word))
                                                                                                                                                .and_then(step(super::hidden::skip))
                                                                                                                                                .and_then(
                                                                                                                                                    step(|state| {
                                                                                                                                                        state
                                                                                                                                                            .restore_on_err(step(self::r#token))
                                                                                                                                                            .or_else(
                                                                                                                                                                step(|state| { state.restore_on_err(step(self::r#skip)) }),
                                                                                                                                                            )
                                                                                                                                                    }),
                                                                                                                                                )
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#close_brace))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state.optional(step(|state| { state.match_string(";") }))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#indent(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#indent,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%indent")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#name))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#name))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#name))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#import(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#import,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%import")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#string))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#contextual(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#contextual,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%contextual")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#external(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#external,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%extern")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#rust_type))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#associativity(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#associativity,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .match_string("%left")
                                                .or_else(step(|state| { state.match_string("%right") }))
                                                .or_else(step(|state| { state.match_string("%nonassoc") }))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#word(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#word,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .match_string("%")
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .match_string("code")
                                                                        .or_else(step(|state| { state.match_string("token") }))
                                                                        .or_else(step(|state| { state.match_string("skip") }))
                                                                        .or_else(step(|state| { state.match_string("left") }))
                                                                        .or_else(step(|state| { state.match_string("right") }))
                                                                        .or_else(step(|state| { state.match_string("nonassoc") }))
                                                                        .or_else(step(|state| { state.match_string("error") }))
                                                                        .or_else(step(|state| { state.match_string("param") }))
                                                                        .or_else(step(|state| { state.match_string("greedy") }))
                                                                        .or_else(step(|state| { state.match_string("lookahead") }))
                                                                        .or_else(step(|state| { state.match_string("max_depth") }))
                                                                        .or_else(step(|state| { state.match_string("max_stack") }))
                                                                        .or_else(step(|state| { state.match_string("recovery") }))
                                                                        .or_else(step(|state| { state.match_string("tree") }))
                                                                        .or_else(step(|state| { state.match_string("backend") }))
                                                                        .or_else(step(|state| { state.match_string("soft") }))
                                                                        .or_else(step(|state| { state.match_string("split") }))
                                                                        .or_else(step(|state| { state.match_string("mode") }))
                                                                        .or_else(step(|state| { state.match_string("indent") }))
                                                                        .or_else(step(|state| { state.match_string("import") }))
                                                                        .or_else(step(|state| { state.match_string("extern") }))
                                                                        .or_else(step(|state| { state.match_string("until") }))
                                                                        .or_else(step(|state| { state.match_string("nested") }))
                                                                        .or_else(step(|state| { state.match_string("scan") }))
                                                                        .or_else(step(|state| { state.match_string("push") }))
                                                                        .or_else(step(|state| { state.match_string("pop") }))
                                                                        .or_else(step(|state| { state.match_string("prec") }))
                                                                        .or_else(step(|state| { state.match_string("recover") }))
                                                                        .or_else(step(|state| { state.match_string("fragment") }))
                                                                        .or_else(step(|state| { state.match_string("contextual") }))
                                                                        .or_else(step(|state| { state.match_string("before") }))
                                                                        .or_else(step(|state| { state.match_string("not_before") }))
                                                                        .or_else(step(|state| { state.match_string("after") }))
                                                                        .or_else(step(|state| { state.match_string("not_after") }))
                                                                        .or_else(step(|state| { state.match_string("tight") }))
                                                                        .or_else(step(|state| { state.match_string("when") }))
                                                                        .or_else(step(|state| { state.match_string("never") }))
                                                                        .or_else(step(|state| { state.match_string("ast") }))
                                                                        .or_else(step(|state| { state.match_string("box") }))
                                                                        .or_else(step(|state| { state.match_string("partial") }))
                                                                        .or_else(step(|state| { state.match_string("input") }))
                                                                        .or_else(step(|state| { state.match_string("generics") }))
                                                                        .or_else(step(|state| { state.match_string("location") }))
                                                                }),
                                                            )
                                                            .and_then(
                                                                step(|state| {
                                                                    state.lookahead(false, step(self::r#XID_CONTINUE))
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#lexeme(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#lexeme,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            self::r#pattern(state)
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .optional(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .lookahead(true, step(self::r#word))
                                                                                                .and_then(step(super::hidden::skip))
                                                                                                .and_then(
                                                                                                    step(|state| {
                                                                                                        self::r#until(state)
                                                                                                            .or_else(step(self::r#nested))
                                                                                                            .or_else(step(self::r#scan))
                                                                                                            .or_else(
                                                                                                                step(|state| { state.restore_on_err(step(self::r#push)) }),
                                                                                                            )
                                                                                                            .or_else(step(self::r#pop))
                                                                                                            .or_else(
                                                                                                                step(|state| {
                                                                                                                    state.restore_on_err(step(self::r#condition))
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                                    .and_then(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .repeat(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .sequence(
                                                                                                                step(|state| {
                                                                                                                    super::hidden::skip(state)
                                                                                                                        .and_then(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .sequence(
                                                                                                                                        step(|state| {
                                                                                                                                            state
                                                                                                                                                .lookahead(true, step(self::r#word))
                                                                                                                                                .and_then(step(super::hidden::skip))
                                                                                                                                                .and_then(
                                                                                                                                                    step(|state| {
                                                                                                                                                        self::r#until(state)
                                                                                                                                                            .or_else(step(self::r#nested))
                                                                                                                                                            .or_else(step(self::r#scan))
                                                                                                                                                            .or_else(
                                                                                                                                                                step(|state| { state.restore_on_err(step(self::r#push)) }),
                                                                                                                                                            )
                                                                                                                                                            .or_else(step(self::r#pop))
                                                                                                                                                            .or_else(
                                                                                                                                                                step(|state| {
                                                                                                                                                                    state.restore_on_err(step(self::r#condition))
                                                                                                                                                                }),
                                                                                                                                                            )
                                                                                                                                                    }),
                                                                                                                                                )
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#until(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#until,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%until")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#string))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#nested(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#nested,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%nested")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#string))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#scan(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#scan,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%scan")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#path))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#push(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#push,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%push")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#name))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#pop(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state.rule(Rule::r#pop, step(|state| { state.match_string("%pop") }))
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#pattern(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#pattern,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            self::r#sequence(state)
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .optional(
                                                                            step(|state| {
                                                                                state
                                                                                    .restore_on_err(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .sequence(
                                                                                                    step(|state| {
                                                                                                        self::r#bar(state)
                                                                                                            .and_then(step(super::hidden::skip))
                                                                                                            .and_then(step(self::r#sequence))
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                                    .and_then(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .repeat(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .sequence(
                                                                                                                step(|state| {
                                                                                                                    super::hidden::skip(state)
                                                                                                                        .and_then(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .restore_on_err(
                                                                                                                                        step(|state| {
                                                                                                                                            state
                                                                                                                                                .sequence(
                                                                                                                                                    step(|state| {
                                                                                                                                                        self::r#bar(state)
                                                                                                                                                            .and_then(step(super::hidden::skip))
                                                                                                                                                            .and_then(step(self::r#sequence))
                                                                                                                                                    }),
                                                                                                                                                )
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#sequence(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#sequence,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            self::r#element(state)
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .optional(
                                                                            step(|state| {
                                                                                state
                                                                                    .restore_on_err(step(self::r#element))
                                                                                    .and_then(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .repeat(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .sequence(
                                                                                                                step(|state| {
                                                                                                                    super::hidden::skip(state)
                                                                                                                        .and_then(
                                                                                                                            step(|state| {
                                                                                                                                state.restore_on_err(step(self::r#element))
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#condition(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    let state = state.check_stack_limit()?;
                    self::r#in_context(state)
                        .or_else(step(self::r#tight))
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#before)) }),
                        )
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#after)) }),
                        )
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#when)) }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#in_context(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#in_context,
                            step(|state| { state.match_string("%contextual") }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#tight(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#tight,
                            step(|state| { state.match_string("%tight") }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#before(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#before,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%before")
                                                .or_else(
                                                    step(|state| { state.match_string("%not_before") }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#pattern))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#after(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#after,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%after")
                                                .or_else(step(|state| { state.match_string("%not_after") }))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .restore_on_err(step(self::r#name))
                                                            .or_else(step(self::r#literal))
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .optional(
                                                                            step(|state| {
                                                                                state
                                                                                    .restore_on_err(step(self::r#name))
                                                                                    .or_else(step(self::r#literal))
                                                                                    .and_then(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .repeat(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .sequence(
                                                                                                                step(|state| {
                                                                                                                    super::hidden::skip(state)
                                                                                                                        .and_then(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .restore_on_err(step(self::r#name))
                                                                                                                                    .or_else(step(self::r#literal))
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#when(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#when,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%when")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#block))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#skip_start(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#skip_start,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        self::r#word_chars(state)
                                                            .and_then(step(self::r#gap))
                                                            .and_then(step(|state| { state.match_string("=") }))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#definition(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#definition,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .optional(step(self::r#pub_keyword))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#identifier))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .optional(
                                                                step(|state| {
                                                                    state.restore_on_err(step(self::r#parameters))
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| { state.optional(step(self::r#shown)) }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .optional(
                                                                step(|state| {
                                                                    state
                                                                        .restore_on_err(step(self::r#type_name))
                                                                        .or_else(
                                                                            step(|state| {
                                                                                state.restore_on_err(step(self::r#value_type))
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| { state.optional(step(self::r#shown)) }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#equals))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#alternatives))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#semicolon))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#parameters(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#parameters,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("<")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#name))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .optional(
                                                                            step(|state| {
                                                                                state
                                                                                    .restore_on_err(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .sequence(
                                                                                                    step(|state| {
                                                                                                        self::r#comma(state)
                                                                                                            .and_then(step(super::hidden::skip))
                                                                                                            .and_then(step(self::r#name))
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                                    .and_then(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .repeat(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .sequence(
                                                                                                                step(|state| {
                                                                                                                    super::hidden::skip(state)
                                                                                                                        .and_then(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .restore_on_err(
                                                                                                                                        step(|state| {
                                                                                                                                            state
                                                                                                                                                .sequence(
                                                                                                                                                    step(|state| {
                                                                                                                                                        self::r#comma(state)
                                                                                                                                                            .and_then(step(super::hidden::skip))
                                                                                                                                                            .and_then(step(self::r#name))
                                                                                                                                                    }),
                                                                                                                                                )
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#close_angle))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#shown(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#shown,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            self::r#as_keyword(state)
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#string))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#value_type(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#value_type,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("->")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#rust_type))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#type_name(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#type_name,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .lookahead(true, step(self::r#named_start))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(|state| { state.match_string("->") }))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#node_name))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#node_name(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .atomic(
                            ::pest::Atomicity::CompoundAtomic,
                            step(|state| {
                                state
                                    .rule(
                                        Rule::r#node_name,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state.match_string("@").and_then(step(self::r#identifier))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#named_start(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#named_start,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .match_string("->")
                                                            .and_then(step(self::r#gap))
                                                            .and_then(step(|state| { state.match_string("@") }))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#alternatives(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .sequence(
                            step(|state| {
                                self::r#alternative(state)
                                    .and_then(step(super::hidden::skip))
                                    .and_then(
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .optional(
                                                                step(|state| {
                                                                    state
                                                                        .restore_on_err(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            self::r#bar(state)
                                                                                                .and_then(step(super::hidden::skip))
                                                                                                .and_then(step(self::r#alternative))
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                        .and_then(
                                                                            step(|state| {
                                                                                state
                                                                                    .repeat(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .sequence(
                                                                                                    step(|state| {
                                                                                                        super::hidden::skip(state)
                                                                                                            .and_then(
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .restore_on_err(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .sequence(
                                                                                                                                        step(|state| {
                                                                                                                                            self::r#bar(state)
                                                                                                                                                .and_then(step(super::hidden::skip))
                                                                                                                                                .and_then(step(self::r#alternative))
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#alternative(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#alternative,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .optional(
                                                    step(|state| {
                                                        state
                                                            .restore_on_err(step(self::r#element))
                                                            .or_else(
                                                                step(|state| { state.restore_on_err(step(self::r#block)) }),
                                                            )
                                                            .or_else(step(self::r#node_name))
                                                            .or_else(
                                                                step(|state| {
                                                                    state
                                                                        .sequence(
                                                                            step(|state| {
                                                                                state
                                                                                    .lookahead(true, step(self::r#word))
                                                                                    .and_then(step(super::hidden::skip))
                                                                                    .and_then(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .restore_on_err(step(self::r#prec))
                                                                                                .or_else(step(self::r#recover))
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .repeat(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            super::hidden::skip(state)
                                                                                                .and_then(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .restore_on_err(step(self::r#element))
                                                                                                            .or_else(
                                                                                                                step(|state| { state.restore_on_err(step(self::r#block)) }),
                                                                                                            )
                                                                                                            .or_else(step(self::r#node_name))
                                                                                                            .or_else(
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .sequence(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .lookahead(true, step(self::r#word))
                                                                                                                                    .and_then(step(super::hidden::skip))
                                                                                                                                    .and_then(
                                                                                                                                        step(|state| {
                                                                                                                                            state
                                                                                                                                                .restore_on_err(step(self::r#prec))
                                                                                                                                                .or_else(step(self::r#recover))
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#prec(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#prec,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%prec")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .restore_on_err(step(self::r#name))
                                                            .or_else(step(self::r#literal))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#recover(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#recover,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("%recover")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .lookahead(false, step(|state| { state.match_string("y") }))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#element(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#element,
                            step(|state| {
                                state
                                    .restore_on_err(
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .lookahead(true, step(self::r#edge_start))
                                                            .and_then(step(super::hidden::skip))
                                                            .and_then(step(self::r#label))
                                                            .and_then(step(super::hidden::skip))
                                                            .and_then(step(self::r#edge))
                                                    }),
                                                )
                                        }),
                                    )
                                    .or_else(
                                        step(|state| {
                                            state
                                                .restore_on_err(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .optional(
                                                                            step(|state| { state.restore_on_err(step(self::r#label)) }),
                                                                        )
                                                                        .and_then(step(super::hidden::skip))
                                                                        .and_then(
                                                                            step(|state| { state.optional(step(self::r#guard)) }),
                                                                        )
                                                                        .and_then(step(super::hidden::skip))
                                                                        .and_then(step(self::r#atom))
                                                                        .and_then(step(super::hidden::skip))
                                                                        .and_then(
                                                                            step(|state| {
                                                                                state
                                                                                    .optional(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .restore_on_err(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .sequence(
                                                                                                                step(|state| {
                                                                                                                    self::r#separated(state)
                                                                                                                        .and_then(step(super::hidden::skip))
                                                                                                                        .and_then(step(self::r#atom))
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                                .or_else(step(self::r#count))
                                                                                                .or_else(step(self::r#suffix))
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#edge(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#edge,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .match_string("@L")
                                                            .or_else(step(|state| { state.match_string("@R") }))
                                                            .and_then(
                                                                step(|state| {
                                                                    state.lookahead(false, step(self::r#XID_CONTINUE))
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#edge_start(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#edge_start,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .optional(
                                                                step(|state| {
                                                                    state
                                                                        .restore_on_err(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            self::r#mut_keyword(state).and_then(step(self::r#gap))
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                            .and_then(step(self::r#label_start))
                                                            .and_then(step(self::r#gap))
                                                            .and_then(step(self::r#edge))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#label(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#label,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            self::r#mut_keyword(state)
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#identifier))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#colon))
                                        }),
                                    )
                                    .or_else(
                                        step(|state| {
                                            state
                                                .restore_on_err(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .lookahead(true, step(self::r#label_start))
                                                                        .and_then(step(super::hidden::skip))
                                                                        .and_then(step(self::r#identifier))
                                                                        .and_then(step(super::hidden::skip))
                                                                        .and_then(step(self::r#colon))
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#guard(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#guard,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .match_string("&")
                                                .or_else(step(|state| { state.match_string("!") }))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#atom(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    let state = state.check_stack_limit()?;
                    self::r#literal(state)
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#regex)) }),
                        )
                        .or_else(
                            step(|state| {
                                state.restore_on_err(step(self::r#reference))
                            }),
                        )
                        .or_else(
                            step(|state| { state.restore_on_err(step(self::r#group)) }),
                        )
                        .or_else(
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .lookahead(true, step(self::r#word))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#never))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#never(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#never,
                            step(|state| { state.match_string("%never") }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#reference(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#reference,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            self::r#name(state)
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .optional(
                                                                step(|state| {
                                                                    state
                                                                        .restore_on_err(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .match_string("<")
                                                                                                .and_then(step(super::hidden::skip))
                                                                                                .and_then(step(self::r#element))
                                                                                                .and_then(step(super::hidden::skip))
                                                                                                .and_then(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .sequence(
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .optional(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .restore_on_err(
                                                                                                                                        step(|state| {
                                                                                                                                            state
                                                                                                                                                .sequence(
                                                                                                                                                    step(|state| {
                                                                                                                                                        self::r#comma(state)
                                                                                                                                                            .and_then(step(super::hidden::skip))
                                                                                                                                                            .and_then(step(self::r#element))
                                                                                                                                                    }),
                                                                                                                                                )
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                                    .and_then(
                                                                                                                                        step(|state| {
                                                                                                                                            state
                                                                                                                                                .repeat(
                                                                                                                                                    step(|state| {
                                                                                                                                                        state
                                                                                                                                                            .sequence(
                                                                                                                                                                step(|state| {
                                                                                                                                                                    super::hidden::skip(state)
                                                                                                                                                                        .and_then(
                                                                                                                                                                            step(|state| {
                                                                                                                                                                                state
                                                                                                                                                                                    .restore_on_err(
                                                                                                                                                                                        step(|state| {
                                                                                                                                                                                            state
                                                                                                                                                                                                .sequence(
                                                                                                                                                                                                    step(|state| {
                                                                                                                                                                                                        self::r#comma(state)
                                                                                                                                                                                                            .and_then(step(super::hidden::skip))
                                                                                                                                                                                                            .and_then(step(self::r#element))
                                                                                                                                                                                                    }),
                                                                                                                                                                                                )
                                                                                                                                                                                        }),
                                                                                                                                                                                    )
                                                                                                                                                                            }),
                                                                                                                                                                        )
                                                                                                                                                                }),
                                                                                                                                                            )
                                                                                                                                                    }),
                                                                                                                                                )
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                                .and_then(step(super::hidden::skip))
                                                                                                .and_then(step(self::r#close_angle))
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#group(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#group,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("(")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#alternatives))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#close_paren))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#separated(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#separated,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .match_string("**")
                                                .or_else(step(|state| { state.match_string("++") }))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#count(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#count,
                            step(|state| {
                                state
                                    .sequence(
                                        step(|state| {
                                            state
                                                .match_string("*<")
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#number))
                                                .and_then(step(super::hidden::skip))
                                                .and_then(
                                                    step(|state| {
                                                        state
                                                            .optional(
                                                                step(|state| {
                                                                    state
                                                                        .sequence(
                                                                            step(|state| {
                                                                                self::r#range(state)
                                                                                    .and_then(step(super::hidden::skip))
                                                                                    .and_then(
                                                                                        step(|state| { state.optional(step(self::r#number)) }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .and_then(step(super::hidden::skip))
                                                .and_then(step(self::r#close_angle))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#range(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#range,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| { state.match_string(",") }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#suffix(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#suffix,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .match_string("?")
                                                .or_else(step(|state| { state.match_string("*") }))
                                                .or_else(step(|state| { state.match_string("+") }))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#label_start(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#label_start,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        self::r#word_chars(state)
                                                            .and_then(step(self::r#gap))
                                                            .and_then(step(|state| { state.match_string(":") }))
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .lookahead(
                                                                            false,
                                                                            step(|state| {
                                                                                state
                                                                                    .match_string(":")
                                                                                    .or_else(step(|state| { state.match_string("=") }))
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#name(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#name,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .lookahead(
                                                                false,
                                                                step(|state| {
                                                                    state
                                                                        .sequence(
                                                                            step(|state| {
                                                                                self::r#word_chars(state)
                                                                                    .and_then(step(self::r#gap))
                                                                                    .and_then(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .sequence(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .match_string("=")
                                                                                                            .and_then(
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .lookahead(false, step(|state| { state.match_string(">") }))
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                                .or_else(step(|state| { state.match_string("->") }))
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                            .and_then(step(self::r#identifier))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#identifier(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#identifier,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .lookahead(
                                                                false,
                                                                step(|state| {
                                                                    state
                                                                        .sequence(
                                                                            step(|state| {
                                                                                state
                                                                                    .match_string("pub")
                                                                                    .or_else(step(|state| { state.match_string("use") }))
                                                                                    .or_else(step(|state| { state.match_string("mut") }))
                                                                                    .and_then(
                                                                                        step(|state| {
                                                                                            state.lookahead(false, step(self::r#XID_CONTINUE))
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .lookahead(
                                                                            false,
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .match_string("r")
                                                                                                .and_then(
                                                                                                    step(|state| {
                                                                                                        state.repeat(step(|state| { state.match_string("#") }))
                                                                                                    }),
                                                                                                )
                                                                                                .and_then(step(|state| { state.match_string("\"") }))
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                            .and_then(step(self::r#word_chars))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#word_chars(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#word_chars,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        self::r#XID_START(state)
                                                            .or_else(step(|state| { state.match_string("_") }))
                                                            .and_then(
                                                                step(|state| { state.repeat(step(self::r#XID_CONTINUE)) }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#path(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#path,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .optional(step(|state| { state.match_string("::") }))
                                                            .and_then(step(self::r#word_chars))
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .repeat(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            state.match_string("::").and_then(step(self::r#word_chars))
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#number(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#number,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        self::r#ASCII_DIGIT(state)
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .repeat(
                                                                            step(|state| {
                                                                                self::r#ASCII_DIGIT(state)
                                                                                    .or_else(step(|state| { state.match_string("_") }))
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#literal(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .atomic(
                            ::pest::Atomicity::CompoundAtomic,
                            step(|state| {
                                state
                                    .rule(
                                        Rule::r#literal,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        self::r#string(state)
                                                            .and_then(
                                                                step(|state| { state.optional(step(self::r#any_case)) }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#any_case(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#any_case,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .match_string("i")
                                                            .and_then(
                                                                step(|state| {
                                                                    state.lookahead(false, step(self::r#XID_CONTINUE))
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#string(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#string,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .match_string("\"")
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .repeat(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            state.match_string("\\").and_then(step(self::r#ANY))
                                                                                        }),
                                                                                    )
                                                                                    .or_else(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .sequence(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .lookahead(
                                                                                                                false,
                                                                                                                step(|state| { state.match_string("\"") }),
                                                                                                            )
                                                                                                            .and_then(step(self::r#ANY))
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                            .and_then(step(|state| { state.match_string("\"") }))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#regex(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#regex,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .match_string("r")
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .stack_push(
                                                                            step(|state| {
                                                                                state.repeat(step(|state| { state.match_string("#") }))
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                            .and_then(step(|state| { state.match_string("\"") }))
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .repeat(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .lookahead(
                                                                                                    false,
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .sequence(
                                                                                                                step(|state| {
                                                                                                                    state.match_string("\"").and_then(step(self::r#PEEK))
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                                .and_then(step(self::r#ANY))
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                            .and_then(step(|state| { state.match_string("\"") }))
                                                            .and_then(step(self::r#POP))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#use_keyword(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#use_keyword,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .match_string("use")
                                                            .and_then(
                                                                step(|state| {
                                                                    state.lookahead(false, step(self::r#XID_CONTINUE))
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#pub_keyword(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#pub_keyword,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .match_string("pub")
                                                            .and_then(
                                                                step(|state| {
                                                                    state.lookahead(false, step(self::r#XID_CONTINUE))
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#mut_keyword(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#mut_keyword,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .match_string("mut")
                                                            .and_then(
                                                                step(|state| {
                                                                    state.lookahead(false, step(self::r#XID_CONTINUE))
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#as_keyword(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#as_keyword,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .match_string("as")
                                                            .and_then(
                                                                step(|state| {
                                                                    state.lookahead(false, step(self::r#XID_CONTINUE))
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#semicolon(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#semicolon,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| { state.match_string(";") }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#equals(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#equals,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| { state.match_string("=") }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#colon(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#colon,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| { state.match_string(":") }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#comma(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#comma,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| { state.match_string(",") }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#bar(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#bar,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| { state.match_string("|") }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#close_angle(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#close_angle,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| { state.match_string(">") }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#close_paren(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#close_paren,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| { state.match_string(")") }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#open_brace(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#open_brace,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| { state.match_string("{") }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#close_brace(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#close_brace,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| { state.match_string("}") }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#block(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#block,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .match_string("{")
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .repeat(
                                                                            step(|state| {
                                                                                state.restore_on_err(step(self::r#rust_piece))
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                            .and_then(step(|state| { state.match_string("}") }))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#use_tree(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#use_tree,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .lookahead(
                                                                            false,
                                                                            step(|state| {
                                                                                state
                                                                                    .match_string(";")
                                                                                    .or_else(step(|state| { state.match_string("%") }))
                                                                                    .or_else(step(|state| { state.match_string("=") }))
                                                                            }),
                                                                        )
                                                                        .and_then(step(self::r#rust_piece))
                                                                }),
                                                            )
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .repeat(
                                                                            step(|state| {
                                                                                state
                                                                                    .restore_on_err(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .sequence(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .lookahead(
                                                                                                                false,
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .match_string(";")
                                                                                                                        .or_else(step(|state| { state.match_string("%") }))
                                                                                                                        .or_else(step(|state| { state.match_string("=") }))
                                                                                                                }),
                                                                                                            )
                                                                                                            .and_then(step(self::r#rust_piece))
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#rust_generics(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#rust_generics,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .lookahead(
                                                                            false,
                                                                            step(|state| {
                                                                                state
                                                                                    .match_string(";")
                                                                                    .or_else(step(|state| { state.match_string("%") }))
                                                                            }),
                                                                        )
                                                                        .and_then(step(self::r#rust_piece))
                                                                }),
                                                            )
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .repeat(
                                                                            step(|state| {
                                                                                state
                                                                                    .restore_on_err(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .sequence(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .lookahead(
                                                                                                                false,
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .match_string(";")
                                                                                                                        .or_else(step(|state| { state.match_string("%") }))
                                                                                                                }),
                                                                                                            )
                                                                                                            .and_then(step(self::r#rust_piece))
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#rust_pattern(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#rust_pattern,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .lookahead(
                                                                false,
                                                                step(|state| {
                                                                    state
                                                                        .match_string("\"")
                                                                        .or_else(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .lookahead(false, step(self::r#character))
                                                                                                .and_then(step(|state| { state.match_string("'") }))
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                        .or_else(
                                                                            step(|state| { state.restore_on_err(step(self::r#regex)) }),
                                                                        )
                                                                }),
                                                            )
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .sequence(
                                                                            step(|state| {
                                                                                state
                                                                                    .lookahead(
                                                                                        false,
                                                                                        step(|state| {
                                                                                            state
                                                                                                .match_string(";")
                                                                                                .or_else(step(|state| { state.match_string("%") }))
                                                                                        }),
                                                                                    )
                                                                                    .and_then(step(self::r#rust_piece))
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .repeat(
                                                                            step(|state| {
                                                                                state
                                                                                    .restore_on_err(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .sequence(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .lookahead(
                                                                                                                false,
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .match_string(";")
                                                                                                                        .or_else(step(|state| { state.match_string("%") }))
                                                                                                                }),
                                                                                                            )
                                                                                                            .and_then(step(self::r#rust_piece))
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#rust_type(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#rust_type,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .lookahead(
                                                                            false,
                                                                            step(|state| {
                                                                                state
                                                                                    .match_string(";")
                                                                                    .or_else(step(|state| { state.match_string("%") }))
                                                                                    .or_else(step(|state| { state.match_string("=") }))
                                                                                    .or_else(step(|state| { state.match_string("::=") }))
                                                                                    .or_else(step(|state| { state.match_string("{") }))
                                                                                    .or_else(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .restore_on_err(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .sequence(
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .match_string("as")
                                                                                                                        .and_then(step(self::r#gap))
                                                                                                                        .and_then(step(|state| { state.match_string("\"") }))
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                        .and_then(
                                                                            step(|state| {
                                                                                state
                                                                                    .restore_on_err(step(self::r#type_piece))
                                                                                    .or_else(step(|state| { state.match_string("<") }))
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .repeat(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .lookahead(
                                                                                                    false,
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .match_string(";")
                                                                                                            .or_else(step(|state| { state.match_string("%") }))
                                                                                                            .or_else(step(|state| { state.match_string("=") }))
                                                                                                            .or_else(step(|state| { state.match_string("::=") }))
                                                                                                            .or_else(step(|state| { state.match_string("{") }))
                                                                                                            .or_else(
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .restore_on_err(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .sequence(
                                                                                                                                        step(|state| {
                                                                                                                                            state
                                                                                                                                                .match_string("as")
                                                                                                                                                .and_then(step(self::r#gap))
                                                                                                                                                .and_then(step(|state| { state.match_string("\"") }))
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                                .and_then(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .restore_on_err(step(self::r#type_piece))
                                                                                                            .or_else(step(|state| { state.match_string("<") }))
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#type_piece(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#type_piece,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .match_string("->")
                                                .or_else(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .match_string("<")
                                                                        .and_then(
                                                                            step(|state| {
                                                                                state
                                                                                    .repeat(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .restore_on_err(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .sequence(
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .lookahead(
                                                                                                                            false,
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .match_string(">")
                                                                                                                                    .or_else(step(|state| { state.match_string(";") }))
                                                                                                                            }),
                                                                                                                        )
                                                                                                                        .and_then(step(self::r#type_piece))
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                        .and_then(step(|state| { state.match_string(">") }))
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .or_else(
                                                    step(|state| {
                                                        state
                                                            .restore_on_err(
                                                                step(|state| {
                                                                    state
                                                                        .sequence(
                                                                            step(|state| {
                                                                                state
                                                                                    .lookahead(false, step(|state| { state.match_string("<") }))
                                                                                    .and_then(step(self::r#rust_piece))
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#rust_piece(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#rust_piece,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .restore_on_err(step(self::r#block))
                                                .or_else(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .match_string("(")
                                                                        .and_then(
                                                                            step(|state| {
                                                                                state
                                                                                    .repeat(
                                                                                        step(|state| {
                                                                                            state.restore_on_err(step(self::r#rust_piece))
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                        .and_then(step(|state| { state.match_string(")") }))
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .or_else(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .match_string("[")
                                                                        .and_then(
                                                                            step(|state| {
                                                                                state
                                                                                    .repeat(
                                                                                        step(|state| {
                                                                                            state.restore_on_err(step(self::r#rust_piece))
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                        .and_then(step(|state| { state.match_string("]") }))
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .or_else(
                                                    step(|state| { state.restore_on_err(step(self::r#opaque)) }),
                                                )
                                                .or_else(step(self::r#word_chars))
                                                .or_else(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .lookahead(false, step(self::r#bracket))
                                                                        .and_then(step(self::r#ANY))
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#opaque(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#opaque,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            self::r#line_comment(state)
                                                .or_else(
                                                    step(|state| {
                                                        state.restore_on_err(step(self::r#block_comment))
                                                    }),
                                                )
                                                .or_else(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .optional(
                                                                            step(|state| {
                                                                                state
                                                                                    .match_string("b")
                                                                                    .or_else(step(|state| { state.match_string("c") }))
                                                                            }),
                                                                        )
                                                                        .and_then(
                                                                            step(|state| {
                                                                                state
                                                                                    .restore_on_err(step(self::r#regex))
                                                                                    .or_else(step(self::r#string))
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .or_else(step(self::r#character))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#character(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#character,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .match_string("'")
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .sequence(
                                                                            step(|state| {
                                                                                state
                                                                                    .match_string("\\")
                                                                                    .and_then(step(self::r#ANY))
                                                                                    .and_then(
                                                                                        step(|state| {
                                                                                            let strings = ["'", "\n"];
                                                                                            state.skip_until(&strings)
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                        .or_else(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .lookahead(false, step(|state| { state.match_string("'") }))
                                                                                                .and_then(step(self::r#ANY))
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                            .and_then(step(|state| { state.match_string("'") }))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#bracket(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#bracket,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .match_string("(")
                                                .or_else(step(|state| { state.match_string(")") }))
                                                .or_else(step(|state| { state.match_string("[") }))
                                                .or_else(step(|state| { state.match_string("]") }))
                                                .or_else(step(|state| { state.match_string("{") }))
                                                .or_else(step(|state| { state.match_string("}") }))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#line_comment(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#line_comment,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .match_string("//")
                                                            .and_then(
                                                                step(|state| {
                                                                    let strings = ["\n"];
                                                                    state.skip_until(&strings)
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#block_comment(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#block_comment,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .match_string("/*")
                                                            .and_then(
                                                                step(|state| {
                                                                    state.stack_push(step(|state| state.match_string("")))
                                                                }),
                                                            )
                                                            .and_then(
                                                                step(|state| {
                                                                    state
                                                                        .repeat(
                                                                            step(|state| {
                                                                                state
                                                                                    .restore_on_err(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .sequence(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .lookahead(true, step(self::r#DROP))
                                                                                                            .and_then(
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .restore_on_err(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .sequence(
                                                                                                                                        step(|state| {
                                                                                                                                            state
                                                                                                                                                .match_string("/*")
                                                                                                                                                .and_then(
                                                                                                                                                    step(|state| {
                                                                                                                                                        state.stack_push(step(|state| state.match_string("")))
                                                                                                                                                    }),
                                                                                                                                                )
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                            }),
                                                                                                                        )
                                                                                                                        .or_else(
                                                                                                                            step(|state| {
                                                                                                                                state
                                                                                                                                    .restore_on_err(
                                                                                                                                        step(|state| {
                                                                                                                                            state
                                                                                                                                                .sequence(
                                                                                                                                                    step(|state| {
                                                                                                                                                        state.match_string("*/").and_then(step(self::r#DROP))
                                                                                                                                                    }),
                                                                                                                                                )
                                                                                                                                        }),
                                                                                                                                    )
                                                                                                                            }),
                                                                                                                        )
                                                                                                                        .or_else(step(self::r#ANY))
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                            .and_then(
                                                                step(|state| { state.lookahead(false, step(self::r#DROP)) }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#gap(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#gap,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .repeat(
                                                    step(|state| {
                                                        self::r#WHITESPACE(state)
                                                            .or_else(step(self::r#line_comment))
                                                            .or_else(
                                                                step(|state| {
                                                                    state.restore_on_err(step(self::r#block_comment))
                                                                }),
                                                            )
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#WHITESPACE(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .atomic(
                            ::pest::Atomicity::Atomic,
                            step(|state| {
                                state
                                    .match_string(" ")
                                    .or_else(step(|state| { state.match_string("\t") }))
                                    .or_else(step(|state| { state.match_string("\n") }))
                                    .or_else(step(|state| { state.match_string("\r") }))
                                    .or_else(step(|state| { state.match_string("\u{b}") }))
                                    .or_else(step(|state| { state.match_string("\u{c}") }))
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#COMMENT(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .atomic(
                            ::pest::Atomicity::Atomic,
                            step(|state| {
                                self::r#line_comment(state)
                                    .or_else(
                                        step(|state| {
                                            state.restore_on_err(step(self::r#block_comment))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#pieces(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .atomic(
                            ::pest::Atomicity::CompoundAtomic,
                            step(|state| {
                                state
                                    .rule(
                                        Rule::r#pieces,
                                        step(|state| {
                                            state
                                                .repeat(
                                                    step(|state| {
                                                        self::r#WHITESPACE(state)
                                                            .or_else(
                                                                step(|state| { state.restore_on_err(step(self::r#opaque)) }),
                                                            )
                                                            .or_else(step(self::r#word_piece))
                                                            .or_else(step(self::r#unclosed))
                                                            .or_else(step(self::r#other))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#word_piece(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#word_piece,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .lookahead(
                                                                false,
                                                                step(|state| {
                                                                    state
                                                                        .sequence(
                                                                            step(|state| {
                                                                                state
                                                                                    .optional(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .match_string("b")
                                                                                                .or_else(step(|state| { state.match_string("c") }))
                                                                                        }),
                                                                                    )
                                                                                    .and_then(step(|state| { state.match_string("r") }))
                                                                                    .and_then(
                                                                                        step(|state| {
                                                                                            state.repeat(step(|state| { state.match_string("#") }))
                                                                                        }),
                                                                                    )
                                                                                    .and_then(step(|state| { state.match_string("\"") }))
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                            .and_then(
                                                                step(|state| {
                                                                    state.optional(step(|state| { state.match_string("%") }))
                                                                }),
                                                            )
                                                            .and_then(step(self::r#word_chars))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#unclosed(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#unclosed,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .sequence(
                                                    step(|state| {
                                                        state
                                                            .match_string("/*")
                                                            .or_else(
                                                                step(|state| {
                                                                    state
                                                                        .sequence(
                                                                            step(|state| {
                                                                                state
                                                                                    .optional(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .match_string("b")
                                                                                                .or_else(step(|state| { state.match_string("c") }))
                                                                                        }),
                                                                                    )
                                                                                    .and_then(
                                                                                        step(|state| {
                                                                                            state
                                                                                                .optional(
                                                                                                    step(|state| {
                                                                                                        state
                                                                                                            .sequence(
                                                                                                                step(|state| {
                                                                                                                    state
                                                                                                                        .match_string("r")
                                                                                                                        .and_then(
                                                                                                                            step(|state| {
                                                                                                                                state.repeat(step(|state| { state.match_string("#") }))
                                                                                                                            }),
                                                                                                                        )
                                                                                                                }),
                                                                                                            )
                                                                                                    }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                                    .and_then(step(|state| { state.match_string("\"") }))
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                            .and_then(step(|state| { state.repeat(step(self::r#ANY)) }))
                                                    }),
                                                )
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(non_snake_case, unused_variables)]
                pub fn r#other(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state
                        .rule(
                            Rule::r#other,
                            step(|state| {
                                state
                                    .atomic(
                                        ::pest::Atomicity::Atomic,
                                        step(|state| {
                                            state
                                                .match_string("->")
                                                .or_else(step(|state| { state.match_string("::=") }))
                                                .or_else(step(|state| { state.match_string(":=") }))
                                                .or_else(step(|state| { state.match_string("=>") }))
                                                .or_else(step(|state| { state.match_string("<-") }))
                                                .or_else(step(|state| { state.match_string("**") }))
                                                .or_else(step(|state| { state.match_string("++") }))
                                                .or_else(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    state
                                                                        .match_string("$")
                                                                        .and_then(
                                                                            step(|state| {
                                                                                state
                                                                                    .sequence(
                                                                                        step(|state| {
                                                                                            self::r#ASCII_DIGIT(state)
                                                                                                .and_then(
                                                                                                    step(|state| { state.repeat(step(self::r#ASCII_DIGIT)) }),
                                                                                                )
                                                                                        }),
                                                                                    )
                                                                                    .or_else(step(|state| { state.match_string("$") }))
                                                                            }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .or_else(
                                                    step(|state| {
                                                        state
                                                            .sequence(
                                                                step(|state| {
                                                                    self::r#ASCII_DIGIT(state)
                                                                        .and_then(
                                                                            step(|state| { state.repeat(step(self::r#ASCII_DIGIT)) }),
                                                                        )
                                                                }),
                                                            )
                                                    }),
                                                )
                                                .or_else(step(self::r#ANY))
                                        }),
                                    )
                            }),
                        )
                }
                #[inline]
                #[allow(dead_code, non_snake_case, unused_variables)]
                pub fn ANY(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state.skip(1)
                }
                #[inline]
                #[allow(dead_code, non_snake_case, unused_variables)]
                pub fn SOI(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state.start_of_input()
                }
                #[inline]
                #[allow(dead_code, non_snake_case, unused_variables)]
                pub fn PEEK(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state.stack_peek()
                }
                #[inline]
                #[allow(dead_code, non_snake_case, unused_variables)]
                pub fn POP(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state.stack_pop()
                }
                #[inline]
                #[allow(dead_code, non_snake_case, unused_variables)]
                pub fn DROP(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state.stack_drop()
                }
                #[inline]
                #[allow(dead_code, non_snake_case, unused_variables)]
                pub fn ASCII_DIGIT(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state.match_range('0'..'9')
                }
                #[inline]
                #[allow(dead_code, non_snake_case, unused_variables)]
                fn XID_CONTINUE(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state.match_char_by(::pest::unicode::XID_CONTINUE)
                }
                #[inline]
                #[allow(dead_code, non_snake_case, unused_variables)]
                fn XID_START(
                    state: ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                ) -> ::pest::ParseResult<
                    ::std::boxed::Box<::pest::ParserState<'_, Rule>>,
                > {
                    state.match_char_by(::pest::unicode::XID_START)
                }
            }
            pub use self::visible::*;
        }
        ::pest::state(
            input,
            |state| {
                match rule {
                    Rule::r#item => rules::r#item(state),
                    Rule::r#use_item => rules::r#use_item(state),
                    Rule::r#directive => rules::r#directive(state),
                    Rule::r#code => rules::r#code(state),
                    Rule::r#token => rules::r#token(state),
                    Rule::r#skip => rules::r#skip(state),
                    Rule::r#fragment => rules::r#fragment(state),
                    Rule::r#level => rules::r#level(state),
                    Rule::r#error => rules::r#error(state),
                    Rule::r#param => rules::r#param(state),
                    Rule::r#greedy => rules::r#greedy(state),
                    Rule::r#lookahead => rules::r#lookahead(state),
                    Rule::r#max_depth => rules::r#max_depth(state),
                    Rule::r#max_stack => rules::r#max_stack(state),
                    Rule::r#recovery => rules::r#recovery(state),
                    Rule::r#tree => rules::r#tree(state),
                    Rule::r#ast => rules::r#ast(state),
                    Rule::r#boxed => rules::r#boxed(state),
                    Rule::r#partial => rules::r#partial(state),
                    Rule::r#input => rules::r#input(state),
                    Rule::r#location => rules::r#location(state),
                    Rule::r#generics => rules::r#generics(state),
                    Rule::r#backend => rules::r#backend(state),
                    Rule::r#soft => rules::r#soft(state),
                    Rule::r#split => rules::r#split(state),
                    Rule::r#mode => rules::r#mode(state),
                    Rule::r#indent => rules::r#indent(state),
                    Rule::r#import => rules::r#import(state),
                    Rule::r#contextual => rules::r#contextual(state),
                    Rule::r#external => rules::r#external(state),
                    Rule::r#associativity => rules::r#associativity(state),
                    Rule::r#word => rules::r#word(state),
                    Rule::r#lexeme => rules::r#lexeme(state),
                    Rule::r#until => rules::r#until(state),
                    Rule::r#nested => rules::r#nested(state),
                    Rule::r#scan => rules::r#scan(state),
                    Rule::r#push => rules::r#push(state),
                    Rule::r#pop => rules::r#pop(state),
                    Rule::r#pattern => rules::r#pattern(state),
                    Rule::r#sequence => rules::r#sequence(state),
                    Rule::r#condition => rules::r#condition(state),
                    Rule::r#in_context => rules::r#in_context(state),
                    Rule::r#tight => rules::r#tight(state),
                    Rule::r#before => rules::r#before(state),
                    Rule::r#after => rules::r#after(state),
                    Rule::r#when => rules::r#when(state),
                    Rule::r#skip_start => rules::r#skip_start(state),
                    Rule::r#definition => rules::r#definition(state),
                    Rule::r#parameters => rules::r#parameters(state),
                    Rule::r#shown => rules::r#shown(state),
                    Rule::r#value_type => rules::r#value_type(state),
                    Rule::r#type_name => rules::r#type_name(state),
                    Rule::r#node_name => rules::r#node_name(state),
                    Rule::r#named_start => rules::r#named_start(state),
                    Rule::r#alternatives => rules::r#alternatives(state),
                    Rule::r#alternative => rules::r#alternative(state),
                    Rule::r#prec => rules::r#prec(state),
                    Rule::r#recover => rules::r#recover(state),
                    Rule::r#element => rules::r#element(state),
                    Rule::r#edge => rules::r#edge(state),
                    Rule::r#edge_start => rules::r#edge_start(state),
                    Rule::r#label => rules::r#label(state),
                    Rule::r#guard => rules::r#guard(state),
                    Rule::r#atom => rules::r#atom(state),
                    Rule::r#never => rules::r#never(state),
                    Rule::r#reference => rules::r#reference(state),
                    Rule::r#group => rules::r#group(state),
                    Rule::r#separated => rules::r#separated(state),
                    Rule::r#count => rules::r#count(state),
                    Rule::r#range => rules::r#range(state),
                    Rule::r#suffix => rules::r#suffix(state),
                    Rule::r#label_start => rules::r#label_start(state),
                    Rule::r#name => rules::r#name(state),
                    Rule::r#identifier => rules::r#identifier(state),
                    Rule::r#word_chars => rules::r#word_chars(state),
                    Rule::r#path => rules::r#path(state),
                    Rule::r#number => rules::r#number(state),
                    Rule::r#literal => rules::r#literal(state),
                    Rule::r#any_case => rules::r#any_case(state),
                    Rule::r#string => rules::r#string(state),
                    Rule::r#regex => rules::r#regex(state),
                    Rule::r#use_keyword => rules::r#use_keyword(state),
                    Rule::r#pub_keyword => rules::r#pub_keyword(state),
                    Rule::r#mut_keyword => rules::r#mut_keyword(state),
                    Rule::r#as_keyword => rules::r#as_keyword(state),
                    Rule::r#semicolon => rules::r#semicolon(state),
                    Rule::r#equals => rules::r#equals(state),
                    Rule::r#colon => rules::r#colon(state),
                    Rule::r#comma => rules::r#comma(state),
                    Rule::r#bar => rules::r#bar(state),
                    Rule::r#close_angle => rules::r#close_angle(state),
                    Rule::r#close_paren => rules::r#close_paren(state),
                    Rule::r#open_brace => rules::r#open_brace(state),
                    Rule::r#close_brace => rules::r#close_brace(state),
                    Rule::r#block => rules::r#block(state),
                    Rule::r#use_tree => rules::r#use_tree(state),
                    Rule::r#rust_generics => rules::r#rust_generics(state),
                    Rule::r#rust_pattern => rules::r#rust_pattern(state),
                    Rule::r#rust_type => rules::r#rust_type(state),
                    Rule::r#type_piece => rules::r#type_piece(state),
                    Rule::r#rust_piece => rules::r#rust_piece(state),
                    Rule::r#opaque => rules::r#opaque(state),
                    Rule::r#character => rules::r#character(state),
                    Rule::r#bracket => rules::r#bracket(state),
                    Rule::r#line_comment => rules::r#line_comment(state),
                    Rule::r#block_comment => rules::r#block_comment(state),
                    Rule::r#gap => rules::r#gap(state),
                    Rule::r#WHITESPACE => rules::r#WHITESPACE(state),
                    Rule::r#COMMENT => rules::r#COMMENT(state),
                    Rule::r#pieces => rules::r#pieces(state),
                    Rule::r#word_piece => rules::r#word_piece(state),
                    Rule::r#unclosed => rules::r#unclosed(state),
                    Rule::r#other => rules::r#other(state),
                }
            },
        )
    }
}
