//! Reflectance, and an estimate of the scan reflectance profile grade of ISO/IEC 15416:2000.

use std::iter::repeat_n;

use super::outline::{Stripe, SymbolOutline};
use super::picture::GreyPicture;
use super::profile::ScanProfile;
use super::statistics::{greatest, least, mean, median};
use crate::code128::decode::Characters;

const SCANS: u32 = 10;
/// The side of a square with the area of the standard's 0.15 mm aperture, in mm.
const APERTURE: f64 = 0.133;
/// The quiet zone that belongs to a scan, in modules (ISO/IEC 15417).
const QUIET_MODULES: f64 = 10.0;
/// How far to either side of its middle a stripe's reflectance is taken, in modules.
const CORE_MODULES: f64 = 0.4;

/// In percent.
const LEAST_EDGE_CONTRAST: f64 = 15.0;
// The values that earn grade 1, 2, 3 and 4.
const CONTRAST_GRADES: [f64; 4] = [20.0, 40.0, 55.0, 70.0];
const MODULATION_GRADES: [f64; 4] = [0.40, 0.50, 0.60, 0.70];
const DEFECT_GRADES: [f64; 4] = [0.30, 0.25, 0.20, 0.15];
const DECODABILITY_GRADES: [f64; 4] = [0.25, 0.37, 0.50, 0.62];

/// Reflectance in percent, of bars and spaces that are three modules or wider. In narrower ones a
/// scanner shows its own blur, not the ink.
pub(crate) struct Reflectance {
    pub lightest_bar: f64,
    pub darkest_space: f64,
    pub paper: f64,
}

/// The parameters of a scan, or their means over a symbol's scans.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Quality {
    pub contrast: f64,
    pub modulation: f64,
    pub defects: f64,
    pub decodability: f64,
    /// From 0 to 4, the best.
    pub grade: f64,
}

/// What ten scans over the middle 80 % of a symbol's height show.
pub(crate) struct Grading {
    pub reflectance: Reflectance,
    pub quality: Quality,
    /// The scan with the lowest grade.
    pub worst_scan: ScanProfile,
}

impl Grading {
    pub fn of(picture: &GreyPicture, outline: &SymbolOutline) -> Self {
        let sharp: Vec<ScanProfile> = (0..SCANS)
            .map(|index| take_scan(picture, outline, index))
            .collect();
        // The pixels are an aperture themselves; only the rest of it is added.
        let rest_squared = APERTURE.powi(2) - picture.pixel_size().powi(2);

        // Over drawn bars, most scans are the same.
        let (mut scans, mut qualities) = (Vec::new(), Vec::new());
        for same in sharp.chunk_by(PartialEq::eq) {
            let scan = same[0].through_slit(rest_squared.max(0.0).sqrt());
            let quality = Quality::of_scan(&scan, &outline.characters);
            qualities.extend(repeat_n(quality, same.len()));
            scans.extend(repeat_n(scan, same.len()));
        }

        let worst =
            (0..scans.len()).min_by(|&a, &b| qualities[a].grade.total_cmp(&qualities[b].grade));
        Self {
            reflectance: Reflectance::of(&scans, outline),
            quality: Quality::mean_of(&qualities),
            worst_scan: scans.swap_remove(worst.unwrap_or(0)),
        }
    }
}

/// The scan with this index from the top.
fn take_scan(picture: &GreyPicture, outline: &SymbolOutline, index: u32) -> ScanProfile {
    let y = outline.bars.y1 * (0.1 + 0.8 * f64::from(index) / f64::from(SCANS - 1));
    let rows = [y - APERTURE / 3.0, y, y + APERTURE / 3.0];
    let quiet = QUIET_MODULES * outline.module;
    picture.profile(outline.frame, -quiet..outline.bars.x1 + quiet, &rows)
}

impl Reflectance {
    fn of(scans: &[ScanProfile], outline: &SymbolOutline) -> Self {
        let core = CORE_MODULES * outline.module;
        let level_of = |Stripe { centre, .. }: Stripe| {
            let in_each_scan = scans.iter();
            median(in_each_scan.map(|scan| scan.mean(centre - core, centre + core)))
        };

        let bars = outline.wide_bars().filter_map(level_of);
        let spaces: Vec<f64> = outline.wide_spaces().filter_map(level_of).collect();
        Self {
            lightest_bar: greatest(bars),
            darkest_space: least(spaces.iter().copied()),
            paper: median(spaces).unwrap_or(100.0),
        }
    }
}

impl Quality {
    fn mean_of(scans: &[Self]) -> Self {
        let over_all = |parameter: fn(&Self) -> f64| mean(scans.iter().map(parameter));
        Self {
            contrast: over_all(|scan| scan.contrast),
            modulation: over_all(|scan| scan.modulation),
            defects: over_all(|scan| scan.defects),
            decodability: over_all(|scan| scan.decodability),
            grade: over_all(|scan| scan.grade),
        }
    }

    fn of_scan(scan: &ScanProfile, expected: &Characters) -> Self {
        let dark = scan.darkest();
        let light = scan.lightest();
        let stretches = stretches(&scan.levels, dark.midpoint(light));
        if stretches.len() < 2 {
            return Self::default();
        }

        let contrast = light - dark;
        let neighbours = stretches.array_windows();
        let edge_contrast = least(neighbours.map(|[a, b]| (a.level - b.level).abs()));
        let worst_defect = greatest(stretches.iter().map(|stretch| stretch.non_uniformity));
        let decodability = decodability(scan, &stretches, expected);
        let mut quality = Self {
            contrast,
            modulation: edge_contrast / contrast,
            defects: worst_defect / contrast,
            decodability: decodability.unwrap_or(0.0),
            grade: 0.0,
        };

        // These three have no grades: a scan that fails one gets 0.
        if decodability.is_some() && dark <= light / 2.0 && edge_contrast >= LEAST_EDGE_CONTRAST {
            quality.grade = quality.lowest_grade();
        }
        quality
    }

    fn lowest_grade(&self) -> f64 {
        let grades = [
            CONTRAST_GRADES.partition_point(|&step| self.contrast >= step),
            MODULATION_GRADES.partition_point(|&step| self.modulation >= step),
            DEFECT_GRADES.partition_point(|&step| self.defects <= step),
            DECODABILITY_GRADES.partition_point(|&step| self.decodability >= step),
        ];
        least(grades.map(|grade| grade as f64))
    }
}

/// `None` unless the scan reads as `expected`.
fn decodability(scan: &ScanProfile, stretches: &[Stretch], expected: &Characters) -> Option<f64> {
    let edges: Vec<f64> = stretches
        .array_windows()
        .filter_map(|[a, b]| scan.crossing(a.extreme, b.extreme, a.level.midpoint(b.level)))
        .collect();
    let read = Characters::read(&edges)?;

    // Any further bar stands in the quiet zone, which fails the scan.
    let is_whole_scan = read.edge_count() == edges.len();
    (read.values == expected.values && is_whole_scan).then_some(read.decodability)
}

/// A stretch of a scan on one side of the global threshold.
struct Stretch {
    /// The sample of a bar's lowest or a space's highest reflectance.
    extreme: usize,
    /// That reflectance.
    level: f64,
    /// How far its worst void or spot falls back from that.
    non_uniformity: f64,
}

fn stretches(levels: &[f64], threshold: f64) -> Vec<Stretch> {
    let mut stretches = Vec::new();
    let mut start = 0;

    for samples in levels.chunk_by(|a, b| (*a < threshold) == (*b < threshold)) {
        // A bar is turned over, so that it can be treated like a space.
        let sign = if samples[0] < threshold { -1.0 } else { 1.0 };
        let height = |index: usize| sign * samples[index];

        let peak = (0..samples.len())
            .max_by(|&a, &b| height(a).total_cmp(&height(b)))
            .unwrap_or(0);
        let dips = (1..samples.len() - 1)
            .filter(|&at| height(at) <= height(at - 1) && height(at) <= height(at + 1));

        stretches.push(Stretch {
            extreme: start + peak,
            level: samples[peak],
            non_uniformity: (height(peak) - least(dips.map(height))).max(0.0),
        });
        start += samples.len();
    }
    stretches
}
