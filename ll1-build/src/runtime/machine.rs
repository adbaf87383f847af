/// Runs the rules' steps without their actions. A stack is never changed, only extended, so any
/// earlier state can be taken up again at no cost.
#[derive(Default)]
struct Machine {
    stacks: Vec<State>,
    /// What the scout has found, the next last.
    #[cfg(ll1_scout)]
    answers: Vec<Cell>,
}

/// Why the machine did not take a token.
#[derive(Clone, Copy)]
enum Halt {
    Accepted,
    Rejected(TokenSet),
    TooDeep,
}

/// A point in a parse.
#[derive(Clone, Copy)]
struct State {
    rule: Rule,
    next: usize,
    min_power: u8,
    /// Its position in `Machine::stacks`.
    caller: Option<usize>,
    depth: usize,
    /// A hash of all the callers.
    context: u64,
    /// What is left of a split token.
    #[cfg(ll1_split)]
    pieces: &'static [(Token, usize)],
}

/// Sees each step before the machine runs it.
trait Watcher {
    /// May return where to jump instead.
    fn before(&mut self, _step: &Step, _state: &State, _at: usize) -> Option<usize> {
        None
    }

    fn took(&mut self, _slot: Slot, _token: Token, _at: usize) {}
}

impl Watcher for () {}

impl State {
    fn start(rule: Rule) -> Self {
        Self {
            rule,
            next: 0,
            min_power: 0,
            caller: None,
            depth: 0,
            context: 0,
            #[cfg(ll1_split)]
            pieces: &[],
        }
    }

    /// Equal for states that will treat all further input alike.
    fn fingerprint(&self) -> u64 {
        let own = (self.rule as u64) << 40 | (self.next as u64) << 8 | u64::from(self.min_power);
        (self.context.rotate_left(23) ^ own).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    }

    fn peek(&self, distance: usize, at: usize, tokens: &impl Fn(usize) -> Token) -> Token {
        #[cfg(ll1_split)]
        if !self.pieces.is_empty() {
            return self
                .pieces
                .get(distance)
                .map_or_else(|| tokens(at + 1 + distance - self.pieces.len()), |piece| piece.0);
        }
        tokens(at + distance)
    }

    /// The part of `lexeme` that is next.
    fn unread(&self, lexeme: Lexeme) -> Lexeme {
        #[cfg(ll1_split)]
        let lexeme = lexeme.first_of(self.pieces);
        lexeme
    }
}

impl Machine {
    fn call(&mut self, state: &mut State, rule: Rule, min_power: u8, is_nested: bool) {
        let (caller, depth) = (Some(self.stacks.len()), state.depth + usize::from(is_nested));
        self.stacks.push(*state);
        *state = State { rule, next: 0, min_power, caller, depth, context: state.fingerprint(), ..*state };
    }

    /// Runs until the token at `at` has been taken.
    fn take(
        &mut self,
        state: &mut State,
        at: usize,
        tokens: &impl Fn(usize) -> Token,
        watcher: &mut impl Watcher,
    ) -> Result<(), Halt> {
        let (mut expected, mut forbidden) = (TokenSet::EMPTY, TokenSet::EMPTY);
        loop {
            let step = &state.rule.code().0[state.next];
            state.next += 1;
            if let Some(target) = watcher.before(step, state, at) {
                state.next = target;
                continue;
            }
            let found =
                Some(state.peek(0, at, tokens)).filter(|&token| !forbidden.contains(token)).unwrap_or(Token::Invalid);
            let also = |tokens: TokenSet| expected.union(tokens.without(forbidden));
            match *step {
                Step::Take(wanted, slot) => {
                    #[cfg(ll1_split)]
                    let found = match found.pieces() {
                        pieces @ [(first, _), ..] if *first == wanted => {
                            state.pieces = pieces;
                            wanted
                        }
                        _ => found,
                    };
                    let fits = found == wanted;
                    #[cfg(ll1_soft)]
                    let fits = fits || found.soft_for() == Some(wanted);
                    if !fits {
                        return Err(Halt::Rejected(also(TokenSet::of(&[wanted]))));
                    }
                    watcher.took(slot, found, at);
                    #[cfg(ll1_split)]
                    if let [_, rest @ ..] = state.pieces {
                        (state.pieces, expected, forbidden) = (rest, TokenSet::EMPTY, TokenSet::EMPTY);
                        if !rest.is_empty() {
                            continue;
                        }
                    }
                    return Ok(());
                }
                Step::Call(_, _, _, true) if state.depth >= MAX_DEPTH => return Err(Halt::TooDeep),
                Step::Call(rule, min_power, _, is_nested) => self.call(state, rule, min_power, is_nested),
                #[cfg(ll1_forbid)]
                Step::Forbid(operators) => forbidden = forbidden.union(operators),
                Step::Branch(branch) => {
                    expected = also(branch.expected(state.min_power));
                    let token = if branch.distance == 0 { found } else { state.peek(branch.distance, at, tokens) };
                    let arm = branch.arm(token, state.min_power);
                    state.next = arm.or(branch.default).ok_or(Halt::Rejected(expected))?;
                }
                #[cfg(ll1_scout)]
                Step::Ask(question) => {
                    let target = question.answer(found, || self.answers.pop());
                    state.next = target.ok_or(Halt::Rejected(expected))?;
                }
                Step::Goto(target) => state.next = target,
                Step::Return(_) => match state.caller {
                    #[cfg(ll1_split)]
                    Some(caller) => *state = State { pieces: state.pieces, ..self.stacks[caller] },
                    #[cfg(not(ll1_split))]
                    Some(caller) => *state = self.stacks[caller],
                    None if found == Token::EndOfInput => return Err(Halt::Accepted),
                    None => return Err(Halt::Rejected(also(TokenSet::of(&[Token::EndOfInput])))),
                },
                _ => {}
            }
        }
    }

    /// Runs from the token at `at` until it halts, and returns where and why.
    fn run(
        &mut self,
        state: &mut State,
        mut at: usize,
        tokens: &impl Fn(usize) -> Token,
        watcher: &mut impl Watcher,
    ) -> (usize, Halt) {
        loop {
            match self.take(state, at, tokens, watcher) {
                Ok(()) => at += 1,
                Err(halt) => return (at, halt),
            }
        }
    }

    /// The true error of a parse that was rejected at `rejected`: the furthest of all the ways that
    /// a choice which looked that far could have gone. `from` must lie before any such choice.
    #[cfg(all(ll1_lookahead, not(ll1_scout)))]
    fn furthest(
        &mut self,
        from: (State, usize),
        rejected: usize,
        tokens: &impl Fn(usize) -> Token,
    ) -> (usize, State, TokenSet) {
        let mut doubt = Doubt { rejected, ways: Vec::from([from]) };
        let mut furthest = (0, from.0, TokenSet::EMPTY);
        while let Some((mut state, at)) = doubt.ways.pop() {
            match self.run(&mut state, at, tokens, &mut doubt) {
                (at, Halt::Rejected(expected)) if at > furthest.0 => furthest = (at, state, expected),
                (at, Halt::Rejected(expected)) if at == furthest.0 => furthest.2 = furthest.2.union(expected),
                _ => {}
            }
        }
        furthest
    }
}

/// Collects the ways of each choice that looks as far as the rejected token.
#[cfg(all(ll1_lookahead, not(ll1_scout)))]
struct Doubt {
    rejected: usize,
    ways: Vec<(State, usize)>,
}

#[cfg(all(ll1_lookahead, not(ll1_scout)))]
impl Watcher for Doubt {
    fn before(&mut self, step: &Step, state: &State, at: usize) -> Option<usize> {
        let Step::Branch(branch) = step else { return None };
        (branch.distance > 0 && at + branch.distance >= self.rejected).then(|| {
            self.ways.extend(branch.arms.iter().map(|arm| (State { next: arm.2, ..*state }, at)));
            branch.default
        })?
    }
}

/// The syntax error of an input whose parse stopped at the offset `stopped`.
#[cfg(all(ll1_lookahead, not(ll1_scout)))]
fn first_error(input: &str, source: &mut impl Source, entry: Rule, stopped: usize) -> Option<ParseError> {
    let mut beyond = 0;
    let is_near = |lexeme: &Lexeme| {
        beyond += usize::from(lexeme.start > stopped);
        beyond <= 2 * LOOKAHEAD
    };
    let all: Vec<_> = lexemes(source, input).take_while(is_near).collect();
    let tokens = |at: usize| all.get(at).map_or(Token::EndOfInput, |lexeme| lexeme.token);
    let (rejected, _) = Machine::default().run(&mut State::start(entry), 0, &tokens, &mut ());
    let (at, state, expected) = Machine::default().furthest((State::start(entry), 0), rejected, &tokens);
    let found = state.unread(*all.get(at)?);
    let error = ParseError::unexpected(input, found, expected);
    #[cfg(ll1_extern)]
    let error = error.with_complaint(source.complaint(found.index));
    #[cfg(ll1_brackets)]
    let error = error.with_opener(input, all.iter().copied());
    (expected != TokenSet::EMPTY).then_some(error)
}
