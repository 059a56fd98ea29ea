//! Reflectance, and an estimate of the scan reflectance profile grade of ISO/IEC 15416:2000.

use super::outline::Outline;
use super::picture::{Picture, Profile};
use super::{greatest, least, mean, median};
use crate::code128::decode::Characters;

const SCANS: u32 = 10;
/// The side of a square with the area of the standard's 0.15 mm aperture, in mm.
const APERTURE: f64 = 0.133;
/// The quiet zone that belongs to a scan, in modules (ISO/IEC 15417).
const QUIET_MODULES: f64 = 10.0;
const LEAST_EDGE_CONTRAST: f64 = 15.0;
// The values that earn grade 1, 2, 3 and 4.
const CONTRAST_GRADES: [f64; 4] = [20.0, 40.0, 55.0, 70.0];
const MODULATION_GRADES: [f64; 4] = [0.40, 0.50, 0.60, 0.70];
const DEFECT_GRADES: [f64; 4] = [0.30, 0.25, 0.20, 0.15];
const DECODABILITY_GRADES: [f64; 4] = [0.25, 0.37, 0.50, 0.62];

/// Ten scans spread over the middle 80 % of a symbol's height.
pub(crate) struct Scans(Vec<Profile>);

/// Reflectance in percent, of elements that are three modules or wider. In narrower ones a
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
    pub grade: f64,
}

impl Scans {
    pub fn take(picture: &Picture, outline: &Outline) -> Self {
        let quiet = QUIET_MODULES * outline.module;
        let scan = |index: u32| {
            let y = outline.bars.y1 * (0.1 + 0.8 * f64::from(index) / f64::from(SCANS - 1));
            let rows = [y - APERTURE / 3.0, y, y + APERTURE / 3.0];
            let sharp = picture.profile(outline.frame, -quiet..outline.bars.x1 + quiet, &rows);
            // The pixels are an aperture themselves; only the rest of it is added.
            let rest = (APERTURE.powi(2) - picture.pixel().powi(2)).max(0.0).sqrt();
            widened(sharp, rest)
        };
        Self((0..SCANS).map(scan).collect())
    }

    pub fn reflectance(&self, outline: &Outline) -> Reflectance {
        let core = 0.4 * outline.module;
        let [bars, spaces] = [0, 1].map(|first| {
            let wide = outline
                .elements
                .iter()
                .skip(first)
                .step_by(2)
                .filter(|it| it.modules > 2);
            let levels = wide.filter_map(|it| {
                median(
                    self.0
                        .iter()
                        .map(|scan| scan.mean(it.centre - core, it.centre + core)),
                )
            });
            levels.collect::<Vec<_>>()
        });
        Reflectance {
            lightest_bar: greatest(bars),
            darkest_space: least(spaces.iter().copied()),
            paper: median(spaces).unwrap_or(100.0),
        }
    }

    /// The mean of each parameter, and the scan with the lowest grade.
    pub fn quality(&self, outline: &Outline) -> (Quality, &Profile) {
        let each: Vec<_> = self
            .0
            .iter()
            .map(|scan| grade(scan, &outline.characters))
            .collect();
        let over_all = |parameter: fn(&Quality) -> f64| mean(each.iter().map(parameter));
        let quality = Quality {
            contrast: over_all(|scan| scan.contrast),
            modulation: over_all(|scan| scan.modulation),
            defects: over_all(|scan| scan.defects),
            decodability: over_all(|scan| scan.decodability),
            grade: over_all(|scan| scan.grade),
        };
        let worst = (0..each.len()).min_by(|&a, &b| each[a].grade.total_cmp(&each[b].grade));
        (quality, &self.0[worst.unwrap_or(0)])
    }
}

/// The profile as seen through a slit of `width`.
fn widened(sharp: Profile, width: f64) -> Profile {
    let half = (width / sharp.step / 2.0).max(0.5);
    let (reach, last) = ((half - 0.5).ceil() as usize, sharp.levels.len() - 1);
    let level = |index: usize| {
        let weighted = (0..=2 * reach).map(|tap| {
            let cover = (half + 0.5 - tap.abs_diff(reach) as f64).min(1.0);
            cover * sharp.levels[(index + tap).saturating_sub(reach).min(last)]
        });
        weighted.sum::<f64>() / (2.0 * half)
    };
    Profile {
        levels: (0..=last).map(level).collect(),
        ..sharp
    }
}

/// A stretch of a scan on one side of the global threshold.
struct Stretch {
    /// The sample of a bar's lowest or a space's highest reflectance.
    extreme: usize,
    non_uniformity: f64,
}

fn stretches(levels: &[f64], threshold: f64) -> Vec<Stretch> {
    let mut start = 0;
    let stretch = |run: &[f64]| {
        let sign = if run[0] < threshold { -1.0 } else { 1.0 };
        let height = |index: usize| sign * run[index];
        let extreme = (0..run.len())
            .max_by(|&a, &b| height(a).total_cmp(&height(b)))
            .unwrap_or(0);
        let dips = (1..run.len() - 1)
            .filter(|&at| height(at) <= height(at - 1) && height(at) <= height(at + 1));
        let non_uniformity = (height(extreme) - least(dips.map(height))).max(0.0);
        start += run.len();
        Stretch {
            extreme: start - run.len() + extreme,
            non_uniformity,
        }
    };
    levels
        .chunk_by(|a, b| (*a < threshold) == (*b < threshold))
        .map(stretch)
        .collect()
}

fn grade(scan: &Profile, expected: &Characters) -> Quality {
    let levels = &scan.levels;
    let (dark, light) = (
        least(levels.iter().copied()),
        greatest(levels.iter().copied()),
    );
    let (contrast, threshold) = (light - dark, dark.midpoint(light));
    let stretches = stretches(levels, threshold);
    if stretches.len() < 2 {
        return Quality::default();
    }
    let pairs = || {
        stretches
            .windows(2)
            .map(|pair| (pair[0].extreme, pair[1].extreme))
    };
    let edge_contrast = least(pairs().map(|(a, b)| (levels[a] - levels[b]).abs()));
    let edge = |(a, b): (usize, usize)| scan.crossing(a, b, levels[a].midpoint(levels[b]));
    let edges: Vec<_> = pairs().filter_map(edge).collect();
    // Any further bar stands in the quiet zone, which fails the scan.
    let read = Characters::read(&edges)
        .filter(|read| read.values == expected.values && read.edge_count() == edges.len());
    let mut quality = Quality {
        contrast,
        modulation: edge_contrast / contrast,
        defects: greatest(stretches.iter().map(|it| it.non_uniformity)) / contrast,
        decodability: read.as_ref().map_or(0.0, |read| read.decodability),
        grade: 0.0,
    };
    if read.is_some() && dark <= light / 2.0 && edge_contrast >= LEAST_EDGE_CONTRAST {
        let reached = |value: f64, steps: [f64; 4]| steps.partition_point(|&step| value >= step);
        let grades = [
            reached(contrast, CONTRAST_GRADES),
            reached(quality.modulation, MODULATION_GRADES),
            reached(-quality.defects, DEFECT_GRADES.map(|step| -step)),
            reached(quality.decodability, DECODABILITY_GRADES),
        ];
        quality.grade = least(grades.map(|grade| grade as f64));
    }
    quality
}
