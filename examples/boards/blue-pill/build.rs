use st7735_driver::assets::{self, FontBuilder, ImageBuilder};

fn main() -> Result<(), assets::Error> {
    let kana = FontBuilder::new("art/kana.otf", 14);
    FontBuilder::new(ttf_inter::REGULAR, 14)
        .with_characters_in("art/title.txt")
        .merged_with(kana)
        .write("title")?;
    FontBuilder::new(ttf_inter::REGULAR, 26)
        .with_characters("0123456789:".chars())
        .with_tabular_digits()
        .with_bits(2)
        .write("clock")?;
    for (name, side) in [("cover", 60), ("previous", 20), ("pause", 28), ("next", 20)] {
        let picture = ImageBuilder::new(format!("art/{name}.svg"));
        picture.fitted(side, side).write_packed(name)?;
    }
    Ok(())
}
