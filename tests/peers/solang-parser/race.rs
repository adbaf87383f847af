fn main() {
    race(
        vec![texts(&given_folder(), "sol").concat().repeat(20); 10],
        |text, see| before::parse(text, 0).iter().for_each(|tree| see(tree)),
        |text, see| after::parse(text, 0).iter().for_each(|tree| see(tree)),
    );
}
