//! The manual. Start with [`wiring`] and [`drawing`], or with one of the [`examples`].
//!
//! These modules hold no code, and exist only in the docs.

/// Of two definitions of a link the first one counts, so those for rustdoc come before the page.
macro_rules! pages {
    ($($page:ident),*) => {$(
        #[cfg_attr(not(doctest), doc = include_str!("../docs/rustdoc/links.md"))]
        #[doc = include_str!(concat!("../docs/", stringify!($page), ".md"))]
        pub mod $page {}
    )*};
}

pages!(
    architecture,
    captures,
    drawing,
    migrating,
    panels,
    performance,
    reading,
    recipes,
    testing,
    toolkits,
    touch,
    troubleshooting,
    wiring
);

/// Whole programs to copy, file by file. Each is a crate in the repository's `examples/`.
#[cfg(not(doctest))]
pub mod examples {
    /// `docs/rustdoc/` has a link to each file, since a package cannot hold other crates.
    macro_rules! listing {
        ($folder:literal, $file:literal, $language:literal) => {
            concat!(
                "# `",
                $file,
                "`\n\n```",
                $language,
                "\n",
                include_str!(concat!("../docs/rustdoc/", $folder, "/", $file, ".txt")),
                "\n```"
            )
        };
    }

    macro_rules! crates {
        ($($(#[$doc:meta])* $name:ident in $folder:literal: [$($rust:literal),*], [$($other:literal),*];)*) => {$(
            $(#[$doc])*
            ///
            $(#[doc = listing!($folder, $rust, "ignore")])*
            $(#[doc = listing!($folder, $other, "text")])*
            pub mod $name {}
        )*};
    }

    crates! {
        /// The README's firmware, on a Raspberry Pi Pico.
        first_picture in "first-picture": ["src/main.rs"],
            ["Cargo.toml", ".cargo/config.toml", "memory.x"];
        /// A Raspberry Pi Pico with rp2040-hal and defmt.
        pico in "pico": ["src/main.rs"],
            ["Cargo.toml", ".cargo/config.toml", "memory.x"];
        /// A Raspberry Pi Pico with embassy-rp and DMA.
        pico_async in "pico-async": ["src/main.rs"],
            ["Cargo.toml", ".cargo/config.toml", "memory.x"];
        /// An STM32F103, without flicker in 20 KB of RAM.
        blue_pill in "blue-pill": ["src/main.rs"],
            ["Cargo.toml", ".cargo/config.toml", "memory.x"];
        /// An Arduino Uno.
        uno in "uno": ["src/main.rs", "src/board.rs"],
            ["Cargo.toml", ".cargo/config.toml", "Ravedude.toml"];
        /// An ESP32-C3, with a display and touch on one bus.
        esp32_c3 in "esp32-c3": ["src/main.rs", "src/shared_bus.rs"],
            ["Cargo.toml", ".cargo/config.toml"];
        /// A Raspberry Pi that shows picture files.
        linux in "linux": ["src/main.rs", "src/picture.rs"],
            ["Cargo.toml"];
        /// ratatui, through mousefood.
        ratatui in "ratatui": ["src/main.rs"],
            ["Cargo.toml"];
        /// Slint's software renderer.
        slint in "slint": ["src/main.rs", "build.rs", "src/adapters.rs"],
            ["Cargo.toml", "src/greenhouse.slint"];
        /// A PNG that becomes bytes while compiling.
        embed_png in "embed-png": ["src/main.rs", "build.rs"],
            ["Cargo.toml"];
    }

    /// A wrapper that makes dropped calls safe on a shared embassy bus.
    ///
    #[doc = concat!("```ignore\n", include_str!("../examples/support/flush_on_drop.rs"), "```")]
    pub mod flush_on_drop {}
}
