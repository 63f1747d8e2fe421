//! The seam between items and targets.
//!
//! An item tests inline whether it misses the target's rows. The rest of it draws on a *sink*,
//! which is the target as a trait object, and so is compiled once for all types of target. Each
//! sink has few calls, because a program links all of them as soon as it uses one.

#[cfg(feature = "smooth")]
use super::{BlendTarget, Key, Shader};
use super::{Outside, PaintTarget, Pen, Private, Stencil};
use crate::common::hash::Series;
use core::ops::Range;
use embedded_graphics_core::primitives::Rectangle;

/// What every routine of `paint` needs. The calls are those of [`PaintTarget`].
pub(crate) trait FillSink<C, E> {
    fn clip_area(&self) -> Option<Rectangle>;
    fn rows_to_paint(&self, area: &Rectangle) -> Range<i32>;
    fn fill(&mut self, area: &Rectangle, color: C) -> Result<(), E>;
}

impl<D: PaintTarget> FillSink<D::Color, D::Error> for D {
    fn clip_area(&self) -> Option<Rectangle> {
        <D as PaintTarget>::clip_area(self, Private)
    }

    fn rows_to_paint(&self, area: &Rectangle) -> Range<i32> {
        PaintTarget::rows_to_paint(self, area, Private)
    }

    fn fill(&mut self, area: &Rectangle, color: D::Color) -> Result<(), D::Error> {
        self.fill_solid(area, color)
    }
}

/// Gives the spans of a shape in some rows to a pen.
pub(crate) type Spans<'a, E> = &'a mut dyn FnMut(Range<i32>, Pen<'_, E>) -> Result<(), E>;

/// For the shapes of `paint`.
pub(crate) trait ShapeSink<C, E>: FillSink<C, E> {
    fn spans(&mut self, bounds: &Rectangle, color: C, draw: Spans<'_, E>) -> Result<(), E>;
}

impl<D: PaintTarget> ShapeSink<D::Color, D::Error> for D {
    fn spans(
        &mut self,
        bounds: &Rectangle,
        color: D::Color,
        draw: Spans<'_, D::Error>,
    ) -> Result<(), D::Error> {
        PaintTarget::spans(self, bounds, color, draw, Private)
    }
}

/// For the shapes of `paint` that make parts.
pub(crate) trait PartSink<C, E>: ShapeSink<C, E> {
    fn enter_part(&mut self, area: &Rectangle, key: Series) -> Option<Outside>;
    fn leave_part(&mut self, outside: Outside);
}

impl<D: PaintTarget> PartSink<D::Color, D::Error> for D {
    fn enter_part(&mut self, area: &Rectangle, key: Series) -> Option<Outside> {
        PaintTarget::enter_part(self, area, key, Private)
    }

    fn leave_part(&mut self, outside: Outside) {
        PaintTarget::leave_part(self, outside);
    }
}

impl<C, E> dyn PartSink<C, E> + '_ {
    pub(crate) fn part(
        &mut self,
        area: &Rectangle,
        key: Series,
        draw: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        let Some(outside) = self.enter_part(area, key) else {
            return Ok(());
        };
        let result = draw(self);
        self.leave_part(outside);
        result
    }
}

/// For the text of `paint`.
pub(crate) trait GlyphSink<C, E>: FillSink<C, E> {
    fn stencil(&mut self, stencil: &Stencil<'_, C>) -> Result<(), E>;
}

impl<D: PaintTarget> GlyphSink<D::Color, D::Error> for D {
    fn stencil(&mut self, stencil: &Stencil<'_, D::Color>) -> Result<(), D::Error> {
        PaintTarget::stencil(self, stencil)
    }
}

/// For smooth items. It has no errors, since no [`BlendTarget`] can fail.
#[cfg(feature = "smooth")]
pub(crate) trait PieceSink<C> {
    fn columns(&self) -> Range<i32>;
    fn needed_rows(&self) -> Range<i32>;
    fn rows_to_paint(&self, area: &Rectangle) -> Range<i32>;
    fn fill(&mut self, area: &Rectangle, color: C);
    fn blend(&mut self, area: &Rectangle, key: Key, draw: Shader<'_, C>);
}

#[cfg(feature = "smooth")]
impl<D: BlendTarget> PieceSink<D::Color> for D {
    fn columns(&self) -> Range<i32> {
        self.bounding_box().columns()
    }

    fn needed_rows(&self) -> Range<i32> {
        PaintTarget::needed_rows(self, Private)
    }

    fn rows_to_paint(&self, area: &Rectangle) -> Range<i32> {
        PaintTarget::rows_to_paint(self, area, Private)
    }

    fn fill(&mut self, area: &Rectangle, color: D::Color) {
        let _ = self.fill_solid(area, color);
    }

    fn blend(&mut self, area: &Rectangle, key: Key, draw: Shader<'_, D::Color>) {
        BlendTarget::blend(self, area, key, draw, Private);
    }
}
