//! An address reads the same however it is laid out and drawn.

use super::pages::*;

const ADDRESSES: [&str; 6] = [
    AN,
    LUC,
    TOM,
    "Hélène Müller|Acme SA|Allée des Érables 110|1300 Wavre",
    "Will Gillis|Rue du 1er Mai 5|6000 Charleroi",
    "Jo De Wit|Lange Leemstraat 4|9100 Sint-Niklaas",
];
const SEEDS: u64 = 24;

struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn between(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low) * self.below(1000) as f32 / 1000.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Align {
    Left,
    Right,
    Justified,
    CityAtTab,
}

#[derive(Debug)]
struct Style {
    x: f32,
    y: f32,
    size: f32,
    pitch: f32,
    align: Align,
    is_overprinted: bool,
    is_turned: bool,
}

impl Style {
    fn of(dice: &mut Dice) -> Self {
        let size = dice.between(9.0, 11.0);
        Self {
            x: [24.0, 102.0][dice.below(2)] + dice.between(0.0, 4.0),
            y: dice.between(48.0, 58.0),
            size,
            pitch: size * dice.between(0.39, 0.55),
            align: [
                Align::Left,
                Align::Right,
                Align::Justified,
                Align::CityAtTab,
            ][dice.below(4)],
            is_overprinted: dice.below(3) == 0,
            is_turned: dice.below(4) == 0,
        }
    }

    fn page(&self, address: &str, dice: &mut Dice) -> Page {
        const BLOCK_WIDTH: f32 = 62.0;

        let mut page = Page::default();
        let lines: Vec<&str> = address.split('|').collect();
        for (at, line) in lines.iter().enumerate() {
            let spare = BLOCK_WIDTH - width(line, self.size);
            let (indent, stretch) = match self.align {
                Align::Right => (spare, 0.0),
                Align::Justified => (0.0, spare / line.matches(' ').count() as f32),
                Align::CityAtTab if at + 1 == lines.len() => (0.0, 14.0),
                Align::Left | Align::CityAtTab => (0.0, 0.0),
            };

            let (mut x, y) = (self.x + indent, self.y + self.pitch * at as f32);
            for word in line.split(' ') {
                page = self.word(page, x, y, word, dice);
                x += width(word, self.size) + width(" ", self.size) + stretch;
            }
        }

        if self.is_overprinted {
            let shifted = |text: &Text| Text {
                x: text.x + 0.1,
                y: text.y - 0.05,
                ..text.clone()
            };
            let copies: Vec<Text> = page.texts.iter().map(shifted).collect();
            page.texts.extend(copies);
        }

        page = page
            .text(
                self.x,
                self.y - self.pitch,
                6.0,
                "De Bron - Industrielaan 12 - 9300 Aalst",
            )
            .text(self.x + BLOCK_WIDTH + 8.0, self.y, self.size, "Ref 4711");
        page.texts.extend(Page::invoice().texts);
        for at in 1..page.texts.len() {
            page.texts.swap(at, dice.below(at + 1));
        }
        page.is_turned = self.is_turned;
        page
    }

    /// Whole, or glyph by glyph with kerning and loose accents.
    fn word(&self, mut page: Page, mut x: f32, y: f32, word: &str, dice: &mut Dice) -> Page {
        let size = self.size;
        if word == "1er" {
            let page = page.text(x, y, size, "1");
            return page.text(x + width("1", size), y - 0.12 * size, 0.65 * size, "er");
        }
        if dice.below(2) == 0 {
            return page.text(x, y, size, word);
        }

        for letter in word.chars() {
            let (base, accent, raise) = match letter {
                'é' => ('e', "´", 0.0),
                'è' => ('e', "`", 0.0),
                'ü' => ('u', "¨", 0.0),
                'É' => ('E', "´", 0.08 * size),
                other => (other, "", 0.0),
            };
            let kerned = x + dice.between(-0.1, 0.1);
            page = page.text(kerned, y, size, &base.to_string());
            page = page.text(kerned, y - raise, size, accent);
            x += width(" ", size);
        }
        page
    }
}

#[test]
fn layout_and_drawing_order_do_not_change_what_is_read() {
    for seed in 0..SEEDS {
        let mut dice = Dice(seed);
        let style = Style::of(&mut dice);
        println!("seed {seed}: {style:?}");

        let mut pages = Vec::new();
        for address in ADDRESSES {
            pages.push(style.page(address, &mut dice));
            pages.extend(vec![Page::later(); dice.below(2)]);
        }
        reads(&pages, &[], &ADDRESSES);
    }
}
