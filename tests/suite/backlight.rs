//! The backlight.

use crate::support::{modules::TINY, seen, started};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use embedded_hal_mock::eh1::{digital, pwm};
use st7735_driver::Backlight;

#[test]
fn a_pin_switches_with_either_polarity() {
    use digital::State::{High, Low};
    let mut pin = digital::Mock::new(&[High, Low, Low, High].map(digital::Transaction::set));
    for mut backlight in [
        Backlight::active_high(pin.clone()),
        Backlight::active_low(pin.clone()),
    ] {
        backlight.set_on(true).unwrap();
        backlight.set_on(false).unwrap();
    }
    pin.done();
}

#[test]
fn a_pwm_channel_dims_with_either_polarity() {
    for (percent, high, low) in [
        (0, 0, 65_535),
        (20, 13_107, 52_428),
        (100, 65_535, 0),
        (255, 65_535, 0),
    ] {
        let expected = [high, low].map(|duty| {
            [
                pwm::Transaction::max_duty_cycle(65_535),
                pwm::Transaction::set_duty_cycle(duty),
            ]
        });
        let mut backlight = Backlight::active_high(pwm::Mock::new(expected.as_flattened()));
        backlight.set_brightness(percent).unwrap();
        let mut backlight = Backlight::active_low(backlight.release());
        backlight.set_brightness(percent).unwrap();
        backlight.release().done();
    }
}

#[test]
fn the_picture_is_as_bright_as_the_backlight() {
    let (sim, mut display) = started(TINY);
    display.clear(Rgb565::WHITE).unwrap();
    let mut backlight = Backlight::active_high(sim.backlight());
    backlight.set_on(false).unwrap();
    assert_eq!(seen(&sim, 0, 0), Rgb888::BLACK);
    backlight.set_brightness(40).unwrap();
    assert_eq!(seen(&sim, 0, 0), Rgb888::new(102, 102, 102));
}
