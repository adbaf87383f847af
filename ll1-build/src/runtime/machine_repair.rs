/// What a repair is tried on.
type Checker = Machine;
type Checkpoint = State;

impl Machine {
    /// Runs until the token at `at` has been taken.
    fn check(&mut self, state: &mut State, at: usize, tokens: &impl Fn(usize) -> Token) -> Result<(), Halt> {
        self.take(state, at, tokens, &mut ())
    }

    /// The fewest tokens that finish the parse from `state`, and what could come after each start of them.
    fn shortest_ending(&mut self, mut state: State) -> (Vec<Token>, Vec<TokenSet>) {
        let (mut ending, mut ways_in, mut possible) = (Vec::new(), Vec::new(), TokenSet::EMPTY);
        loop {
            state.next += 1;
            match state.rule.code().0[state.next - 1] {
                Step::Take(token, _) => {
                    ending.push(token);
                    ways_in.push(core::mem::replace(&mut possible, TokenSet::EMPTY).union(TokenSet::of(&[token])));
                }
                Step::Call(rule, min_power, ..) => self.call(&mut state, rule, min_power, false),
                Step::Branch(branch) => {
                    possible =
                        branch.arms.iter().filter(|_| branch.distance == 0).fold(possible, |all, arm| all.union(arm.0));
                    state.next = branch.way_out;
                }
                Step::Goto(target) => state.next = target,
                Step::Return(_) => match state.caller {
                    Some(caller) => state = self.stacks[caller],
                    None => break,
                },
                _ => {}
            }
        }
        ways_in.push(possible.union(TokenSet::of(&[Token::EndOfInput])));
        (ending, ways_in)
    }
}
