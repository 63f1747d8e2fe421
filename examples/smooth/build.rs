use st7735_driver::assets::{self, FontBuilder};

fn main() -> Result<(), assets::Error> {
    let sans = dejavu::sans::regular(); // Or a path, such as "fonts/Inter.ttf".
    assets::font("small", sans, 11, (' '..='~').chain(['°']))?;
    FontBuilder::new(sans, 30)
        .with_characters("0123456789°".chars())
        .with_tabular_digits()
        .write("digits")?;
    assets::image("logo", "logo.png")
}
