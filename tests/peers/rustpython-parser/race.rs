fn main() {
    race(
        texts(&given_folder(), "py"),
        |text, see| before::parse(text, before::Mode::Module, "").iter().for_each(|tree| see(tree)),
        |text, see| after::parse(text, after::Mode::Module, "").iter().for_each(|tree| see(tree)),
    );
}
