/// What right recursion has put off, the latest first. One entry needs no allocation.
pub struct Pending<T> {
    latest: Option<T>,
    earlier: Vec<T>,
}

impl<T> Pending<T> {
    #[inline]
    pub const fn new() -> Self {
        Self { latest: None, earlier: Vec::new() }
    }

    #[inline]
    pub fn push(&mut self, entry: T) {
        if let Some(earlier) = self.latest.replace(entry) {
            self.earlier.push(earlier);
        }
    }
}

impl<T> Iterator for Pending<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.latest.take().or_else(|| self.earlier.pop())
    }
}
