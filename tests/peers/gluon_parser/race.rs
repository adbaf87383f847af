use gluon_base::symbol::{SymbolModule, Symbols};

macro_rules! entrant {
    ($parser:ident) => {
        |text, see| {
            let mut symbols = Symbols::new();
            let mut module = SymbolModule::new("".into(), &mut symbols);
            gluon_base::mk_ast_arena!(arena);
            $parser::parse_expr(arena.borrow(), &mut module, &Default::default(), text)
                .iter()
                .for_each(|tree| see(tree));
        }
    };
}

fn main() {
    race(texts(&given_folder(), "glu"), entrant!(before), entrant!(after));
}
