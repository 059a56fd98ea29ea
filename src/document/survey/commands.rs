//! The commands that only change the state or the path.

use hayro::hayro_syntax::content::ops::TypedInstruction as Command;
use hayro::hayro_syntax::object::Number;
use hayro::hayro_syntax::page::Resources;
use hayro::kurbo::{Affine, PathEl, Point};

use super::paint::Space::{Device, Managed};
use super::path::PathBuilder;
use super::state::State;

pub(super) fn obey(
    command: &Command<'_, '_>,
    state: &mut State<'_>,
    path: &mut PathBuilder,
    resources: &Resources<'_>,
) {
    let point = |x: Number, y: Number| Point::new(x.as_f64(), y.as_f64());
    let matrix = |numbers: [Number; 6]| Affine::new(numbers.map(|it| it.as_f64()));
    let (fill, stroke) = (&mut state.fill, &mut state.stroke);

    match command {
        Command::Transform(it) => state.to_piece *= matrix([it.0, it.1, it.2, it.3, it.4, it.5]),
        Command::LineWidth(it) => state.line_width = it.0.as_f64(),
        Command::MiterLimit(it) => state.miter_limit = it.0.as_f64(),

        Command::MoveTo(it) => path.move_to(point(it.0, it.1)),
        Command::LineTo(it) => path.add(PathEl::LineTo(point(it.0, it.1))),
        Command::CubicTo(it) => {
            let end = point(it.4, it.5);
            path.add(PathEl::CurveTo(point(it.0, it.1), point(it.2, it.3), end));
        }
        Command::CubicStartTo(it) => {
            let end = point(it.2, it.3);
            path.add(PathEl::CurveTo(path.current, point(it.0, it.1), end));
        }
        Command::CubicEndTo(it) => {
            let end = point(it.2, it.3);
            path.add(PathEl::CurveTo(point(it.0, it.1), end, end));
        }
        Command::RectPath(it) => path.rectangle([it.0, it.1, it.2, it.3].map(|it| it.as_f64())),
        Command::ClosePath(_) => path.add(PathEl::ClosePath),

        Command::NonStrokeColorDeviceGray(it) => fill.set_in(Device, &[it.0]),
        Command::NonStrokeColorDeviceRgb(it) => fill.set_in(Device, &[it.0, it.1, it.2]),
        Command::NonStrokeColorCmyk(it) => fill.set_in(Managed, &[it.0, it.1, it.2, it.3]),
        Command::ColorSpaceNonStroke(it) => fill.choose_space(it.0, resources),
        Command::NonStrokeColor(it) => fill.set(&it.0),
        Command::NonStrokeColorNamed(it) => fill.set_or_pattern(&it.0, it.1.is_some()),
        Command::StrokeColorDeviceGray(it) => stroke.set_in(Device, &[it.0]),
        Command::StrokeColorDeviceRgb(it) => stroke.set_in(Device, &[it.0, it.1, it.2]),
        Command::StrokeColorCmyk(it) => stroke.set_in(Managed, &[it.0, it.1, it.2, it.3]),
        Command::ColorSpaceStroke(it) => stroke.choose_space(it.0, resources),
        Command::StrokeColor(it) => stroke.set(&it.0),
        Command::StrokeColorNamed(it) => stroke.set_or_pattern(&it.0, it.1.is_some()),

        Command::BeginText(_) => state.start_line(Affine::IDENTITY),
        Command::SetTextMatrix(it) => {
            state.start_line(matrix([it.0, it.1, it.2, it.3, it.4, it.5]));
        }
        Command::NextLine(it) => state.move_line(it.0.as_f64(), it.1.as_f64()),
        Command::NextLineAndSetLeading(it) => {
            state.text.leading = -it.1.as_f64();
            state.move_line(it.0.as_f64(), it.1.as_f64());
        }
        Command::NextLineUsingLeading(_) => state.next_line(),
        Command::TextLeading(it) => state.text.leading = it.0.as_f64(),
        Command::CharacterSpacing(it) => state.text.letter_spacing = it.0.as_f64(),
        Command::WordSpacing(it) => state.text.word_spacing = it.0.as_f64(),
        Command::HorizontalScaling(it) => state.text.stretch = it.0.as_f64() / 100.0,
        Command::TextRise(it) => state.text.rise = it.0.as_f64(),
        Command::TextRenderingMode(it) => state.text.mode = it.0.as_i64(),
        _ => {}
    }
}
