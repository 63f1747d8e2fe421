//! What happens when one of the crate's own invariants is broken.

/// For a lookup that only a bug in this crate can make miss. That panics in debug builds and tests.
/// Release builds link no panic, and go on as if there were nothing to do.
pub(crate) trait OrBug<T>: Sized {
    fn expected(self) -> Option<T>;

    #[inline(always)]
    #[cfg_attr(debug_assertions, track_caller)]
    fn or_bug(self) -> T
    where
        T: Default,
    {
        self.expected().unwrap_or_default()
    }
}

impl<T> OrBug<T> for Option<T> {
    #[inline(always)]
    #[cfg_attr(debug_assertions, track_caller)]
    fn expected(self) -> Self {
        debug_assert!(self.is_some(), "a bug in st7735-driver: please report it");
        self
    }
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::OrBug;

    #[test]
    #[should_panic = "a bug in st7735-driver"]
    fn a_miss_fails_the_tests() {
        [1u8].get(..2).or_bug();
    }
}
