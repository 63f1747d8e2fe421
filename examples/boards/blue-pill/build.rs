use st7735_driver::assets;

fn main() -> Result<(), assets::Error> {
    assets::font("body", dejavu::sans::regular(), 16, "No flicker".chars())
}
