use st7735_driver::assets::{self, FontBuilder};

fn main() -> Result<(), assets::Error> {
    // A path such as "fonts/Inter.ttf" works too.
    let sans = dejavu::sans::regular();
    let font = |size| FontBuilder::new(sans, size).with_tabular_digits();
    font(16)
        .with_characters((' '..='~').chain(['°']))
        .write("body")?;
    font(36)
        .with_characters("0123456789.°".chars())
        .write("digits")
}
