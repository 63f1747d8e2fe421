use st7735_driver::assets;

fn main() -> Result<(), assets::Error> {
    // A path such as "fonts/Inter.ttf" works too.
    let sans = dejavu::sans::regular();
    assets::font("body", sans, 16, (' '..='~').chain(['°']))?;
    assets::font("digits", sans, 36, "0123456789.°".chars())
}
