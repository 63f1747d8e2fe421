//! The manual. Start with the [`readme`], and go on with [`wiring`] and [`drawing`].
//!
//! These modules hold no code, and exist only in the docs.

/// Of two definitions of a link the first one counts, so those for rustdoc come before the page.
macro_rules! pages {
    ($folder:literal: $($page:ident),*) => {$(
        pages!($page, concat!($folder, stringify!($page), ".md"));
    )*};
    ($page:ident, $file:expr) => {
        #[cfg_attr(not(doctest), doc = include_str!("../docs/rustdoc-links.txt"))]
        #[doc = include_str!($file)]
        pub mod $page {}
    };
}

pages!(readme, "../README.md");
pages!("../docs/":
    architecture, assets, boards, captures, drawing, migrating, panels, performance, reading, recipes,
    smooth, testing, toolkits, touch, troubleshooting, wiring
);

/// Where the whole programs are.
///
/// Each is a crate in the repository's `examples/` folder, which the package cannot hold.
///
/// | Folder | Holds |
/// |---|---|
/// | `examples/boards/` | Firmware for [each board](wiring#board-examples) |
/// | `examples/thermostat/` | A whole [touch] product: firmware, and its screens with their tests and their window |
/// | `examples/toolkits/` | [ratatui and Slint](toolkits) |
/// | `examples/smooth/` | [A font and a PNG in flash](smooth) |
/// | `examples/support/` | `flush_on_drop.rs`, for [a shared async bus](wiring#dropped-async-calls) |
pub mod examples {}
