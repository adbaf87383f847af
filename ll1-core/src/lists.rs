//! Ways to fill a `Vec` that are cheap to compile.
//!
//! `collect` and `extend` specialise, so rustc compiles a dozen functions for each call. Every user's clean build pays
//! for that, and a plain loop is one function.

/// Gives iterators `collect_vec`.
pub trait CollectVec: Iterator + Sized {
    /// As `collect::<Vec<_>>()`.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut list = Vec::new();
        for item in self {
            list.push(item);
        }
        list
    }
}

impl<Items: Iterator> CollectVec for Items {}

/// Gives lists `push_all`.
pub trait PushAll<T> {
    /// As `extend`.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}
