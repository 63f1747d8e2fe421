//! Calibration, its stored form, and the button grid.

use crate::support::{calls::Call, modules::*, orientations, rect, reference::Reference};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use st7735_driver::{
    Orientation, Rotation,
    sim::{Module, Simulator},
    touch::{Calibration, CalibrationError, Cell, Grid, RawPoint, Resolution, Xpt2046},
};

fn view(module: Module, orientation: Orientation) -> Reference<Rgb565> {
    let mut view = Reference::new(module);
    view.apply(&Call::Orientation(orientation));
    view
}

#[test]
fn a_touch_lands_within_two_pixels_in_every_orientation_on_any_plates() {
    for (plates, calibrated_in) in
        (0..8).flat_map(|plates| orientations().map(move |each| (plates, each)))
    {
        for (mut module, resolution) in [
            (ILI9341.module, Resolution::Bits12),
            (BLACK_TAB.module, Resolution::Bits8),
        ] {
            module.plates.across = if plates & 1 == 0 {
                (250, 3850)
            } else {
                (3850, 250)
            };
            module.plates.down = if plates & 2 == 0 {
                (400, 3900)
            } else {
                (3900, 400)
            };
            (module.plates.exchanged, module.plates.noise) = (plates & 4 != 0, 8);
            let sim = Simulator::new(module).unwrap();
            let mut touch = Xpt2046::new(sim.touch_spi()).with_resolution(resolution);
            let mut read = |on_glass| {
                sim.touch(on_glass);
                (0..5).find_map(|_| touch.read().unwrap()).unwrap().position
            };
            let first = view(module, calibrated_in);
            let targets = Calibration::targets(first.size());
            let touched = targets.map(|target| read(first.on_glass(target)));
            let calibration =
                Calibration::from_points(targets, touched, first.size(), calibrated_in).unwrap();
            for orientation in orientations() {
                let view = view(module, orientation);
                let corner = view.bounding_box().bottom_right().unwrap();
                for point in [
                    Point::zero(),
                    corner,
                    corner.x_axis(),
                    corner.y_axis(),
                    corner / 3,
                ] {
                    let miss =
                        (calibration.point(read(view.on_glass(point)), orientation) - point).abs();
                    assert!(
                        miss.x.max(miss.y) <= 2,
                        "{miss} at {point} in {orientation:?} on {:?}",
                        module.plates
                    );
                }
            }
        }
    }
}

fn raw<const N: usize>(points: [(u16, u16); N]) -> [RawPoint; N] {
    points.map(|(x, y)| RawPoint::new(x, y))
}

/// 16 counts a pixel across from 200, and 8 down from 100.
fn from_corners() -> Calibration {
    let [top_left, top_right, bottom_left] = raw([(200, 100), (4040, 100), (200, 2660)]);
    Calibration::from_corners(
        top_left,
        top_right,
        bottom_left,
        Size::new(241, 321),
        Rotation::Deg0,
    )
    .unwrap()
}

#[test]
fn points_are_rounded_and_kept_on_the_screen() {
    let points = raw([(367, 263), (368, 264), (0, 0), (u16::MAX, u16::MAX)])
        .map(|raw| from_corners().point(raw, Rotation::Deg0));
    assert_eq!(
        points,
        [(10, 20), (11, 21), (0, 0), (240, 320)].map(Point::from)
    );
}

#[test]
fn skewed_plates_are_fitted() {
    let skewed = |point: Point| {
        RawPoint::new(
            (300 + 13 * point.x + point.y) as u16,
            (3900 - 2 * point.x - 10 * point.y) as u16,
        )
    };
    let (size, targets) = (
        Size::new(240, 320),
        [(30, 40), (210, 40), (120, 280)].map(Point::from),
    );
    assert_eq!(Calibration::targets(size), targets);
    let calibration =
        Calibration::from_points(targets, targets.map(skewed), size, Rotation::Deg0).unwrap();
    assert!(
        rect(0, 0, 240, 320)
            .points()
            .all(|point| calibration.point(skewed(point), Rotation::Deg0) == point)
    );
}

#[test]
fn points_in_a_line_or_out_of_range_are_refused() {
    let size = Size::new(240, 320);
    let (targets, touched) = (
        Calibration::targets(size),
        raw([(700, 700), (3400, 700), (2000, 3400)]),
    );
    let error = |targets, touched, size| {
        Calibration::from_points(targets, touched, size, Rotation::Deg0).err()
    };
    for in_line in [
        [(500, 500), (1500, 1500), (3500, 3500)],
        [(500, 500), (1530, 1480), (3500, 3500)],
        [(900, 900), (930, 900), (900, 930)],
        [(9, 9); 3],
    ] {
        assert_eq!(
            error(targets, raw(in_line), size),
            Some(CalibrationError::PointsInLine)
        );
    }
    assert_eq!(
        error([0, 50, 100].map(Point::new_equal), touched, size),
        Some(CalibrationError::PointsInLine)
    );
    let out_of_range = [
        error(targets, raw([(700, 700), (4096, 700), (2000, 3400)]), size),
        error(targets, touched, Size::new(210, 320)),
        error(targets, touched, Size::new(240, 280)),
        error(targets, touched, Size::new(240, 4097)),
        error([Point::new(-1, 0), targets[1], targets[2]], touched, size),
        Calibration::from_corners(
            touched[0],
            touched[1],
            touched[2],
            Size::zero(),
            Rotation::Deg0,
        )
        .err(),
    ];
    assert_eq!(out_of_range, [Some(CalibrationError::OutOfRange); 6]);
}

/// `from_corners()` in version 1, packed by Python's `struct` and `binascii.crc_hqx` from the
/// documented format. Every release must go on reading these bytes.
const VERSION_1: [u8; 32] = [
    0x01, 0x00, 0xF1, 0x00, 0x41, 0x01, 0x00, 0x10, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x80,
    0xF3, 0xFF, 0x00, 0x00, 0x00, 0x00, 0x00, 0x20, 0x00, 0x00, 0x00, 0x80, 0xF3, 0xFF, 0x00, 0xC2,
];

#[test]
fn the_stored_form_is_the_documented_one() {
    assert_eq!(from_corners().to_bytes(), VERSION_1);
    assert_eq!(
        Calibration::from_bytes(&[&VERSION_1[..], &[0xFF; 224]].concat()),
        Ok(from_corners())
    );
}

#[test]
fn erased_damaged_and_later_bytes_are_errors() {
    for erased in [[0xFF; 32], [0; 32]] {
        assert_eq!(
            Calibration::from_bytes(&erased),
            Err(CalibrationError::Erased)
        );
    }
    for bit in 0..256 {
        let mut bytes = VERSION_1;
        bytes[bit / 8] ^= 1 << (bit % 8);
        assert_eq!(
            Calibration::from_bytes(&bytes),
            Err(CalibrationError::Damaged)
        );
        assert_eq!(
            Calibration::from_bytes(&VERSION_1[..bit / 8]),
            Err(CalibrationError::Damaged)
        );
    }
    // Both of these pass their check.
    let version_2 = [&[2], &VERSION_1[1..30], &[0x21, 0xD9]].concat();
    assert_eq!(
        Calibration::from_bytes(&version_2),
        Err(CalibrationError::UnknownVersion)
    );
    let no_width = [&[1, 0, 0, 0], &VERSION_1[4..30], &[0xC8, 0x91]].concat();
    assert_eq!(
        Calibration::from_bytes(&no_width),
        Err(CalibrationError::Damaged)
    );
}

#[test]
fn the_cells_of_a_grid_cover_its_area_exactly() {
    let area = rect(-3, 5, 23, 10);
    let grid = Grid::new(area, 3, 4);
    let cells: Vec<Cell> = (0..12)
        .map(|index| Cell {
            row: index / 4,
            column: index % 4,
        })
        .collect();
    for point in area.offset(2).points() {
        let holders: Vec<Cell> = cells
            .iter()
            .copied()
            .filter(|&cell| grid.rectangle(cell).unwrap().contains(point))
            .collect();
        assert_eq!(holders.len(), usize::from(area.contains(point)));
        assert_eq!(grid.cell_at(point), holders.first().copied());
    }
    assert_eq!(
        grid.rectangle(Cell { row: 2, column: 1 }),
        Some(rect(3, 12, 6, 3))
    );
    assert_eq!(
        [Cell { row: 3, column: 0 }, Cell { row: 0, column: 4 }].map(|cell| grid.rectangle(cell)),
        [None; 2]
    );
}

#[test]
fn empty_and_extreme_grids_do_not_panic() {
    for grid in [
        Grid::new(rect(0, 0, 9, 9), 0, 0),
        Grid::new(rect(0, 0, 0, 0), 2, 2),
    ] {
        assert_eq!(grid.cell_at(Point::zero()), None);
    }
    let huge = Grid::new(rect(i32::MIN, 0, u32::MAX, u32::MAX), u16::MAX, u16::MAX);
    assert_eq!(
        huge.cell_at(Point::new(i32::MAX - 1, 0)),
        Some(Cell {
            row: 0,
            column: 65_534
        })
    );
    assert_eq!(
        huge.rectangle(Cell {
            row: 65_534,
            column: 0
        }),
        None
    );
}
