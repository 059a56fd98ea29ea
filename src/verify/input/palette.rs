//! The greys that the colours of a TIFF palette stand for.

use image::{GrayImage, Pixel, Rgb};

const BLACK: u8 = 0;
const WHITE: u8 = 255;

/// The luma of each colour, in the palette's order. There are at least two.
pub(super) struct Palette(Vec<u8>);

impl Palette {
    /// `map` is a `ColorMap`: all reds, then all greens, then all blues.
    pub fn of(map: &[u16], bits: u16) -> Option<Self> {
        if !matches!(bits, 1 | 2 | 4 | 8) || map.len() != 3 << bits {
            return None;
        }

        // Some programs write 8 bits where 16 are due.
        let is_shallow = map.iter().all(|&value| value <= WHITE.into());
        let shift = if is_shallow { 0 } else { 8 };

        let colours = 1 << bits;
        let luma = |index: usize| {
            let channels = [0, 1, 2].map(|part| (map[part * colours + index] >> shift) as u8);
            Rgb(channels).to_luma().0[0]
        };
        Some(Self((0..colours).map(luma).collect()))
    }

    /// Colours a picture whose indices were read as greys, from black for the first to white for
    /// the last.
    pub fn apply(&self, picture: &mut GrayImage) {
        let step = usize::from(WHITE) / (self.0.len() - 1);
        let mut is_used = [false; 256];
        for level in picture.iter_mut() {
            *level = self.0[usize::from(*level) / step];
            is_used[usize::from(*level)] = true;
        }

        // Two colours only say which is ink and which is paper, and must not be taken for tones.
        let used: Vec<u8> = (BLACK..=WHITE)
            .filter(|&level| is_used[usize::from(level)])
            .collect();
        if let [ink, _] = used[..] {
            for level in picture.iter_mut() {
                *level = if *level == ink { BLACK } else { WHITE };
            }
        }
    }
}
