//! Reflectance along a line.

use super::statistics::{greatest, least, mean};

/// Reflectance in percent at even steps along a line. It has at least two samples.
#[derive(Clone, PartialEq)]
pub(crate) struct ScanProfile {
    /// The position of the first sample, in mm.
    pub start: f64,
    /// In mm.
    pub step: f64,
    pub levels: Vec<f64>,
}

impl ScanProfile {
    pub fn position(&self, index: usize) -> f64 {
        self.start + index as f64 * self.step
    }

    /// The sample nearest to `position`.
    pub fn index(&self, position: f64) -> usize {
        let nearest = ((position - self.start) / self.step).round() as usize;
        nearest.min(self.last_index())
    }

    pub fn last_index(&self) -> usize {
        self.levels.len() - 1
    }

    pub fn darkest(&self) -> f64 {
        least(self.levels.iter().copied())
    }

    pub fn lightest(&self) -> f64 {
        greatest(self.levels.iter().copied())
    }

    /// The mean level from one position to a later one.
    pub fn mean(&self, from: f64, to: f64) -> f64 {
        let samples = self.index(from)..=self.index(to);
        mean(samples.map(|index| self.levels[index]))
    }

    /// Where the profile first crosses `threshold`, going from one sample to another either way.
    pub fn crossing(&self, from: usize, to: usize, threshold: f64) -> Option<f64> {
        let crossing_after = |index: usize| {
            let here = self.levels[index];
            let next = self.levels[index + 1];
            if (here < threshold) == (next < threshold) {
                return None;
            }
            Some(self.position(index) + self.step * (threshold - here) / (next - here))
        };

        if from < to {
            (from..to).find_map(crossing_after)
        } else {
            (to..from).rev().find_map(crossing_after)
        }
    }

    /// The profile as seen through a slit that is `width` mm wide.
    pub fn through_slit(&self, width: f64) -> Self {
        // In samples. The outermost two may lie only partly in the slit.
        let half_width = (width / self.step / 2.0).max(0.5);
        let reach = (half_width - 0.5).ceil() as usize;
        let last = self.last_index();

        let level_at = |index: usize| {
            let weighted = (0..=2 * reach).map(|tap| {
                let cover = (half_width + 0.5 - tap.abs_diff(reach) as f64).min(1.0);
                cover * self.levels[(index + tap).saturating_sub(reach).min(last)]
            });
            weighted.sum::<f64>() / (2.0 * half_width)
        };
        Self {
            start: self.start,
            step: self.step,
            levels: (0..=last).map(level_at).collect(),
        }
    }
}
