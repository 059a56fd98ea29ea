//! The areas that paths enclose, in mm on the piece.

use std::rc::Rc;

use hayro::kurbo::{BezPath, PathEl, Point, Rect, Shape};

/// Within this many mm, two edges are one.
const SAME_PLACE: f64 = 1e-4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rule {
    NonZero,
    EvenOdd,
}

#[derive(Clone, PartialEq)]
pub(super) struct Region {
    pub path: BezPath,
    pub rule: Rule,
}

impl Region {
    pub fn contains(&self, point: Point) -> bool {
        // Filling closes every part of a path.
        let mut closed = BezPath::new();
        for &element in self.path.elements() {
            if matches!(element, PathEl::MoveTo(_)) && !closed.elements().is_empty() {
                closed.close_path();
            }
            closed.push(element);
        }
        closed.close_path();

        match self.rule {
            Rule::NonZero => closed.winding(point) != 0,
            Rule::EvenOdd => closed.winding(point) % 2 != 0,
        }
    }

    pub fn is_upright_rectangle(&self) -> bool {
        use PathEl::{ClosePath, LineTo, MoveTo};

        let [MoveTo(a), LineTo(b), LineTo(c), LineTo(d), ref rest @ ..] = *self.path.elements()
        else {
            return false;
        };
        let same = |one: f64, other: f64| (one - other).abs() < SAME_PLACE;
        let only_closes = rest.iter().all(|&it| it == ClosePath || it == LineTo(a));

        let starts_across = same(a.y, b.y) && same(b.x, c.x) && same(c.y, d.y) && same(d.x, a.x);
        let starts_down = same(a.x, b.x) && same(b.y, c.y) && same(c.x, d.x) && same(d.y, a.y);
        only_closes && (starts_across || starts_down)
    }
}

/// Where marks can show.
#[derive(Clone, PartialEq)]
pub(super) struct Clip {
    /// `None` if nowhere.
    bounds: Option<Rect>,
    /// Those that are no upright rectangles.
    regions: Option<Rc<Vec<Region>>>,
    /// It may be smaller than it says.
    pub is_rough: bool,
}

impl Clip {
    /// More than real content nests.
    const MOST_REGIONS: usize = 8;

    pub fn to(bounds: Rect) -> Self {
        Self {
            bounds: Some(bounds),
            regions: None,
            is_rough: false,
        }
    }

    pub fn narrow(&mut self, region: Region) {
        self.bounds = self.leaves(region.path.control_box());
        if region.is_upright_rectangle() {
            return;
        }

        let regions = Rc::make_mut(self.regions.get_or_insert_default());
        if regions.len() < Self::MOST_REGIONS {
            regions.push(region);
        } else {
            self.is_rough = true;
        }
    }

    /// The part of `area` that may show. An area without width or height still shows, as a line.
    pub fn leaves(&self, area: Rect) -> Option<Rect> {
        let bounds = self.bounds?;
        if !area.is_finite() {
            return Some(bounds);
        }

        // The renderer widens a hairline, which may take it across the edge.
        const HAIRLINE: f64 = 0.15;
        let near = area.inflate(HAIRLINE, HAIRLINE).overlaps(bounds);
        near.then(|| area.intersect(bounds))
    }

    pub fn bounds(&self) -> Option<Rect> {
        self.bounds
    }

    pub fn is_rectangle(&self) -> bool {
        self.regions.is_none() && !self.is_rough
    }

    pub fn contains(&self, point: Point) -> bool {
        let mut regions = self.regions.iter().flat_map(|it| it.iter());
        self.bounds.is_some_and(|it| it.contains(point)) && regions.all(|it| it.contains(point))
    }
}

/// The path that content is building.
#[derive(Default)]
pub(super) struct PathBuilder {
    path: BezPath,
    start: Point,
    pub current: Point,
}

impl PathBuilder {
    pub fn move_to(&mut self, point: Point) {
        self.path.move_to(point);
        (self.start, self.current) = (point, point);
    }

    /// Without a start there is no path to add to.
    pub fn add(&mut self, element: PathEl) {
        if !self.path.elements().is_empty() {
            self.path.push(element);
            self.current = element.end_point().unwrap_or(self.start);
        }
    }

    pub fn rectangle(&mut self, [x, y, width, height]: [f64; 4]) {
        self.move_to(Point::new(x, y));
        self.path.line_to((x + width, y));
        self.path.line_to((x + width, y + height));
        self.path.line_to((x, y + height));
        self.path.close_path();
    }

    pub fn take(&mut self) -> Option<BezPath> {
        let path = std::mem::take(&mut self.path);
        (!path.elements().is_empty()).then_some(path)
    }
}
