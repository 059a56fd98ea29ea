//! Following the commands of a page, into its forms and the glyphs of its Type 3 fonts.

use std::rc::Rc;

use hayro::hayro_syntax::content::TypedIter;
use hayro::hayro_syntax::content::ops::TypedInstruction as Command;
use hayro::hayro_syntax::object::{Array, Dict, Name, ObjRef, Object, Stream};
use hayro::hayro_syntax::page::Resources;
use hayro::kurbo::{Affine, Rect, Shape};
use hayro_font::Type3Glyph;

use super::commands;
use super::font::readable;
use super::marks::Survey;
use super::path::Region;
use super::path::Rule::{EvenOdd, NonZero};
use super::recorder::{Outline, Recorder, Span};
use super::shared::Shared;
use super::showing::{Move, Showing, Splitter};
use super::state::State;
use super::text::Line;
use crate::document::annotations;
use crate::document::copy::is_form;
use crate::document::file::SourcePage;
use crate::document::layers::{is_named, text_of};
use crate::document::trim::rect_of;

/// Far deeper than forms really lie in each other.
const DEEPEST: usize = 32;
/// On one page. Forms that draw each other many times over would take for ever.
const MOST_MARKS: usize = 5_000_000;
const MOST_STREAMS: usize = 1_000_000;

/// `None` if the content goes beyond what any real page does, or if a form is damaged.
pub(in crate::document) fn survey<'a>(
    shared: &mut Shared<'a>,
    page: &SourcePage<'a>,
    commands: &[u8],
) -> Option<Survey<'a>> {
    shared.make_room();
    let resources = shared.resources.of_page(page);
    let to_piece = page.boxes.to_mm();
    let state = State::new(to_piece, to_piece.transform_rect_bbox(page.boxes.visible));

    let mut pass = Pass {
        shared,
        depth: 0,
        streams: 0,
        has_failed: false,
    };
    let mut recorder = Recorder::new(state.clone());
    pass.follow(commands, &resources, &mut recorder);

    recorder.spans.clear();
    for annotation in annotations::printing(&page.dict) {
        recorder.state = state.clone();
        pass.annotation(&annotation, &resources, &mut recorder);
    }
    (!pass.has_failed).then_some(recorder.survey)
}

struct Pass<'a, 's> {
    shared: &'s mut Shared<'a>,
    depth: usize,
    streams: usize,
    has_failed: bool,
}

impl<'a> Pass<'a, '_> {
    fn follow(&mut self, commands: &[u8], resources: &Resources<'a>, to: &mut Recorder<'a>) {
        self.streams += 1;
        self.depth += 1;
        self.has_failed |= self.depth > DEEPEST || self.streams > MOST_STREAMS;

        let (mut splitter, mut showing) = (Splitter::new(commands), Showing::default());
        while !self.has_failed
            && let Some(others) = splitter.next(&mut showing)
        {
            let mut others = TypedIter::new(others);
            while !self.has_failed
                && let Some(command) = others.next()
            {
                self.obey(command, resources, to);
                self.has_failed |= to.survey.count > MOST_MARKS;
            }
            self.show_strings(&showing, resources, to);
            self.has_failed |= to.survey.count > MOST_MARKS;
        }
        self.depth -= 1;
    }

    fn obey(&mut self, command: Command<'_, '_>, resources: &Resources<'a>, to: &mut Recorder<'a>) {
        match command {
            Command::SaveState(_) => to.saved.push(to.state.clone()),
            Command::RestoreState(_) => {
                if let Some(saved) = to.saved.pop() {
                    to.state = saved;
                }
            }
            Command::SetGraphicsState(it) => self.set_state(it.0, resources, &mut to.state),

            Command::ClipNonZero(_) => to.clip_rule = Some(NonZero),
            Command::ClipEvenOdd(_) => to.clip_rule = Some(EvenOdd),
            Command::EndPath(_) => to.paint_path(None, Outline::None),
            Command::StrokePath(_) => to.paint_path(None, Outline::Open),
            Command::CloseAndStrokePath(_) => to.paint_path(None, Outline::Closed),
            Command::FillPathNonZero(_) | Command::FillPathNonZeroCompatibility(_) => {
                to.paint_path(Some(NonZero), Outline::None);
            }
            Command::FillPathEvenOdd(_) => to.paint_path(Some(EvenOdd), Outline::None),
            Command::FillAndStrokeNonZero(_) => to.paint_path(Some(NonZero), Outline::Open),
            Command::FillAndStrokeEvenOdd(_) => to.paint_path(Some(EvenOdd), Outline::Open),
            Command::CloseFillAndStrokeNonZero(_) => to.paint_path(Some(NonZero), Outline::Closed),
            Command::CloseFillAndStrokeEvenOdd(_) => to.paint_path(Some(EvenOdd), Outline::Closed),

            Command::TextFont(it) => {
                to.state.text.font = self.shared.named_font(&resources.fonts, it.0);
                to.state.text.size = it.1.as_f64();
            }
            Command::ShowText(it) => self.show([Object::String(it.0.clone())], resources, to),
            Command::ShowTexts(it) => self.show(it.0.iter(), resources, to),
            Command::NextLineAndShowText(it) => {
                to.state.next_line();
                self.show([Object::String(it.0.clone())], resources, to);
            }
            Command::ShowTextWithParameters(it) => {
                to.state.text.word_spacing = it.0.as_f64();
                to.state.text.letter_spacing = it.1.as_f64();
                to.state.next_line();
                self.show([Object::String(it.2.clone())], resources, to);
            }

            Command::XObject(it) => self.place(it.0, resources, to),
            Command::InlineImage(it) => to.picture(it.0.dict(), None),
            Command::Shading(_) => to.shading(),

            Command::BeginMarkedContent(_) => self.begin_span(None, resources, to),
            Command::BeginMarkedContentWithProperties(it) => {
                self.begin_span(Some(it.1), resources, to);
            }
            Command::EndMarkedContent(_) => drop(to.spans.pop()),

            other => commands::obey(&other, &mut to.state, &mut to.path, resources),
        }
    }

    fn set_state(&mut self, name: &Name<'_>, resources: &Resources<'a>, state: &mut State<'a>) {
        let Some(dict) = resources.get_ext_g_state(name) else {
            return;
        };
        state.apply(&dict);

        if let Some(choice) = dict.get::<Array<'a>>("Font") {
            let mut parts = choice.flex_iter();
            if let (Some(font), Some(size)) = (parts.next(), parts.next()) {
                state.text.font = self.shared.font(&font);
                state.text.size = size;
            }
        }
    }

    fn begin_span(
        &mut self,
        properties: Option<&Object<'_>>,
        resources: &Resources<'a>,
        to: &mut Recorder<'a>,
    ) {
        let layers = &self.shared.layers;
        let actual_text = |dict: &Dict<'_>| readable(&text_of(dict, "ActualText")?);
        let (prints, text) = match properties {
            Some(Object::Name(name)) => (
                layers.let_print(&resources.properties, name),
                resources
                    .properties
                    .get(name)
                    .as_ref()
                    .and_then(actual_text),
            ),
            Some(Object::Dict(dict)) => (true, actual_text(dict)),
            _ => (true, None),
        };

        let outer = to.spans.last().cloned().unwrap_or_default();
        to.spans.push(Span {
            is_off: outer.is_off || !prints,
            actual_text: outer.actual_text.or(text),
        });
    }

    fn show<'p>(
        &mut self,
        parts: impl IntoIterator<Item = Object<'p>>,
        resources: &Resources<'a>,
        to: &mut Recorder<'a>,
    ) {
        let Some(mut line) = self.new_line(&to.state) else {
            return;
        };
        for part in parts {
            match part {
                Object::String(text) => line.set(&text, &mut |it| self.glyph(it, resources)),
                Object::Number(number) => line.move_back(number.as_f64()),
                _ => {}
            }
        }
        to.show(line);
    }

    /// Glyphs that are placed one by one along a line become one run.
    fn show_strings(
        &mut self,
        showing: &Showing,
        resources: &Resources<'a>,
        to: &mut Recorder<'a>,
    ) {
        /// In ems. What stands further apart keeps bounds of its own.
        const LONGEST_STEP: f64 = 2.0;

        let mut strings = showing.strings().peekable();
        while strings.peek().is_some()
            && let Some(mut line) = self.new_line(&to.state)
        {
            let state = &to.state;
            let em = state.text.size * state.text.stretch;
            let can_step =
                state.text_matrix == state.line_matrix && line.is_horizontal() && em > 0.0;
            let (mut stepped, mut leap) = (0.0, None);

            for (string, then) in &mut strings {
                line.set(string, &mut |it| self.glyph(it, resources));
                match then {
                    Move::Back(thousandths) => line.move_back(thousandths),
                    Move::Along(step) if can_step && step.abs() <= LONGEST_STEP * em => {
                        stepped += step;
                        line.move_to(stepped / em);
                    }
                    Move::Along(step) => {
                        leap = Some(step);
                        break;
                    }
                }
            }

            to.show(line);
            to.state.line_matrix *= Affine::translate((stepped, 0.0));
            if let Some(leap) = leap {
                to.state.move_line(leap, 0.0);
            }
        }
    }

    fn new_line(&mut self, state: &State<'a>) -> Option<Line<'a>> {
        let chosen = state.text.font.clone();
        let font = chosen.or_else(|| self.shared.font(&Dict::empty()))?;
        Some(Line::new(font, &state.text))
    }

    /// Its ink in ems, and whether it has colours of its own.
    fn glyph(&mut self, glyph: &Type3Glyph<'a>, outer: &Resources<'a>) -> (Option<Rect>, bool) {
        /// In ems; a clip's allowance for hairlines is as nothing beside it.
        const ANYWHERE: Rect = Rect::new(-1e6, -1e6, 1e6, 1e6);

        let Some(program) = glyph.program() else {
            return (None, false);
        };
        let commands = program.decoded().unwrap_or_default();
        let of_font = || glyph.font().resources().map(Resources::new);
        let own = self.shared.resources.of(program.dict()).or_else(of_font);

        let mut recorder = Recorder::new(State::new(glyph.font().matrix(), ANYWHERE));
        self.follow(&commands, own.as_ref().unwrap_or(outer), &mut recorder);

        let has_own_colour = matches!(
            TypedIter::new(&commands).next(),
            Some(Command::ColorGlyph(_))
        );
        (recorder.survey.bounds(), has_own_colour)
    }

    fn place(&mut self, name: &Name<'_>, resources: &Resources<'a>, to: &mut Recorder<'a>) {
        if to.is_off() {
            return;
        }
        let id = resources.x_objects.get_ref(name);
        if let Some(known) = id.and_then(|id| self.shared.known_form(id, &to.state.for_form())) {
            return to.form(known);
        }

        let Some(object) = resources.get_x_object(name) else {
            return;
        };
        if !self.shared.layers.let_print(object.dict(), b"OC") {
            return;
        }
        if is_form(&object) {
            self.form(&object, id, resources, to);
        } else if is_named(object.dict(), "Subtype", "Image") {
            to.picture(object.dict(), id);
        }
    }

    fn form(
        &mut self,
        form: &Stream<'a>,
        id: Option<ObjRef>,
        outer: &Resources<'a>,
        to: &mut Recorder<'a>,
    ) {
        let Ok(commands) = form.decoded() else {
            self.has_failed = true;
            return;
        };

        let mut state = to.state.for_form();
        state.to_piece *= matrix_of(form);
        if let Some(bounds) = rect_of(form.dict(), "BBox") {
            let path = state.to_piece * bounds.to_path(0.0);
            state.clip.narrow(Region {
                path,
                rule: NonZero,
            });
        }
        if form.dict().contains_key("Group") {
            if state.fill.alpha <= 0.0 {
                return;
            }
            state.enter_group();
        }

        let own = self.shared.resources.of(form.dict());
        let mut inner = Recorder::new(state);
        self.follow(&commands, own.as_ref().unwrap_or(outer), &mut inner);

        let survey = Rc::new(inner.survey);
        if let Some(id) = id.filter(|_| own.is_some() && !self.has_failed) {
            self.shared.keep_form(id, to.state.for_form(), &survey);
        }
        to.form(survey);
    }

    /// Its appearance is fitted into its rectangle (ISO 32000-1, 12.5.5).
    fn annotation(&mut self, dict: &Dict<'a>, resources: &Resources<'a>, to: &mut Recorder<'a>) {
        if self.shared.layers.let_print(dict, b"OC")
            && let Some(form) = annotations::appearance(dict)
            && self.shared.layers.let_print(form.dict(), b"OC")
            && let Some(place) = rect_of(dict, "Rect")
            && let Some(bounds) = rect_of(form.dict(), "BBox")
        {
            let own = matrix_of(&form).transform_rect_bbox(bounds);
            let (across, down) = (place.width() / own.width(), place.height() / own.height());
            to.state.to_piece *= Affine::translate(place.origin().to_vec2())
                * Affine::scale_non_uniform(across, down)
                * Affine::translate(-own.origin().to_vec2());
            self.form(&form, None, resources, to);
        }
    }
}

fn matrix_of(form: &Stream<'_>) -> Affine {
    form.dict()
        .get("Matrix")
        .map_or(Affine::IDENTITY, Affine::new)
}
