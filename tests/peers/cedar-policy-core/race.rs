fn main() {
    race(
        vec![texts(&given_folder(), "cedar").concat().repeat(2); 100],
        |text, see| before::parser::text_to_cst::parse_policies(text).iter().for_each(|tree| see(tree)),
        |text, see| after::parser::text_to_cst::parse_policies(text).iter().for_each(|tree| see(tree)),
    );
}
