/// An LR automaton that reads ahead, runs no action, and notes the answers that the rules will ask
/// for. It reads no token twice.
#[derive(Default)]
struct Scout {
    stack: Vec<Symbol>,
    /// A chain in the order in which the rules will ask: an outer choice before those inside it. The first is its head.
    notes: Vec<Note>,
    /// The note that is asked for next, or 0.
    next: usize,
    /// How many tokens the parser will have taken when it has caught up.
    reached: usize,
}

#[derive(Clone, Copy)]
struct Note {
    answer: Cell,
    next: u32,
}

/// Where a token or phrase on the scout's stack starts.
#[derive(Clone, Copy)]
struct Symbol {
    row: Cell,
    first: Token,
    /// The last note before it.
    note: u32,
}

/// Where the scout is in the input.
#[derive(Clone, Copy)]
struct Cursor {
    token: Token,
    /// What comes of a split token after its current piece.
    #[cfg(ll1_split)]
    pieces: &'static [(Token, usize)],
    end: usize,
    /// How many tokens it has read after the one that it started at.
    read: usize,
}

impl Cursor {
    #[inline]
    fn new(token: Token, end: usize) -> Self {
        Self {
            token,
            #[cfg(ll1_split)]
            pieces: &[],
            end,
            read: 0,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self, read: &mut impl FnMut(usize, usize) -> Lexeme) {
        #[cfg(ll1_split)]
        if let [(token, _), rest @ ..] = self.pieces {
            (self.token, self.pieces) = (*token, rest);
            return;
        }
        let next = read(self.end, self.read);
        (self.token, self.end, self.read) = (next.token, next.end, self.read + 1);
    }
}

impl Scout {
    /// Reads one phrase, and returns how many tokens it has. Stops at a fault, or once `limit` more have been read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(
        &mut self,
        start: Cell,
        at: &mut Cursor,
        limit: usize,
        mut read: impl FnMut(usize, usize) -> Lexeme,
    ) -> Option<usize> {
        let mut run = Run { stack: Pile::over(&mut self.stack), notes: Pile::over(&mut self.notes), last: 0 };
        run.notes.push(Note { answer: NONE, next: 0 });
        let (mut cursor, mut row, mut taken, mut length) = (*at, start, 0, None);
        while cursor.read < limit {
            let here = Symbol { row, first: cursor.token, note: run.last };
            let step = Move::of(row, cursor.token);
            #[cfg(ll1_split)]
            let (step, pieces) = Move::or_split(step, row, cursor.token);
            #[cfg(ll1_tries)]
            let step = step.map(|step| run.choose(step, here, cursor, &mut read));
            match step {
                Some(Move::Shift(next)) => {
                    row = next;
                    run.stack.push(here);
                    #[cfg(ll1_split)]
                    if let [_, rest @ ..] = pieces {
                        cursor.pieces = rest;
                    }
                    cursor.advance(&mut read);
                    taken += 1;
                }
                Some(Move::Reduce(number)) => {
                    #[cfg(ll1_small_scout)]
                    let next = reduce_by_constants(&mut run, number, here);
                    #[cfg(not(ll1_small_scout))]
                    let next = run.reduce(number, here);
                    let Some(next) = next else {
                        length = Some(taken);
                        break;
                    };
                    row = next;
                }
                _ => break,
            }
        }
        if length.is_none() {
            run.stack.push(Symbol { row, first: cursor.token, note: run.last });
            run.stack.items.truncate(run.stack.len);
            *at = cursor;
        }
        let first = core::mem::take(&mut run.notes.items[0].next);
        self.next = length.map_or(0, |_| first as usize);
        (self.stack, self.notes) = (run.stack.items, run.notes.items);
        length
    }

    /// After the last, that is the head's: `NONE`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_answer(&mut self) -> Option<Cell> {
        let note = self.notes.get(self.next)?;
        self.next = note.next as usize;
        Some(note.answer)
    }
}

/// The scout while it reads.
struct Run {
    stack: Pile<Symbol>,
    notes: Pile<Note>,
    /// The end of their chain.
    last: u32,
}

/// A stack that grows without lending itself out, so that its length can stay in a register.
struct Pile<T> {
    items: Vec<T>,
    len: usize,
}

impl<T: Copy> Pile<T> {
    #[inline]
    fn over(room: &mut Vec<T>) -> Self {
        Self { items: core::mem::take(room), len: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, item: T) {
        match self.items.get_mut(self.len) {
            Some(slot) => *slot = item,
            None => self.items = Self::doubled(core::mem::take(&mut self.items), item),
        }
        self.len += 1;
    }

    #[cold]
    #[inline(never)]
    fn doubled(mut items: Vec<T>, filler: T) -> Vec<T> {
        let size = u32::try_from(2 * items.len() + 16).expect("the scout's memory is exhausted");
        items.resize(size as usize, filler);
        items
    }
}

impl Run {
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::cast_possible_truncation)]
    fn reduce(&mut self, number: usize, here: Symbol) -> Option<Cell> {
        let [length, phrase, first_note, last_note] = REDUCTIONS[number];
        let bottom = self.stack.len - length as usize;
        if length == 0 {
            self.stack.push(here);
        }
        let below = self.stack.items[bottom].row;
        for &[offset, tokens, answer] in &NOTES[first_note as usize..last_note as usize] {
            let asked_at = if offset == length { here } else { self.stack.items[bottom + offset as usize] };
            if SETS[tokens as usize].contains(asked_at.first) {
                let own = self.notes.len as u32;
                let next = core::mem::replace(&mut self.notes.items[asked_at.note as usize].next, own);
                self.notes.push(Note { answer, next });
                self.last = if next == 0 { own } else { self.last };
            }
        }
        self.stack.len = bottom + 1;
        row_after(below, phrase)
    }

    #[cfg(ll1_tries)]
    #[inline]
    fn choose(
        &mut self,
        step: Move,
        here: Symbol,
        mut cursor: Cursor,
        read: &mut impl FnMut(usize, usize) -> Lexeme,
    ) -> Move {
        let Move::Try(steps) = step else { return step };
        let mut window = [cursor.token; LOOKAHEAD];
        for token in &mut window[1..] {
            cursor.advance(read);
            *token = cursor.token;
        }
        self.stack.push(here);
        let (mut probe, point) = Probe::over(&self.stack.items[..self.stack.len]);
        let best = probe.best(steps, point, 0, &|at| window[at]);
        self.stack.len -= 1;
        best
    }
}
