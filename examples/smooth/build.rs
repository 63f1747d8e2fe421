use st7735_driver::assets;

fn main() -> Result<(), assets::Error> {
    let sans = dejavu::sans::regular(); // Or a path, such as "fonts/Inter.ttf".
    assets::font("small", sans, 11, (' '..='~').chain(['°']))?;
    assets::font("digits", sans, 30, "0123456789°".chars())?;
    assets::image("logo", "logo.png")
}
