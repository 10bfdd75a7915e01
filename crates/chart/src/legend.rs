//! The explanation of sizes, colours and widths.

use kushi_diagram::{Point, Size, text_width};

use crate::colour::Tint;
use crate::mark::{clipped, rectangle};
use crate::number::short;
use crate::{Anchor, Mark, Shape, Svg, Text, Theme};

const FONT: f64 = 11.0;
const LINE: f64 = 26.0;
/// The radius of the largest disc that fits a line.
pub const LARGEST_SAMPLE: f64 = LINE / 2.0;
const MARGIN: f64 = 16.0;
const RAMP: f64 = 96.0;

/// Titled keys, which flow into lines.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Legend(pub(crate) Vec<(String, Key)>);

#[derive(Clone, Debug, PartialEq)]
pub enum Key {
    /// Values and their radii.
    Sizes(Vec<(f64, f64)>),
    /// Values and their widths.
    Widths(Vec<(f64, f64)>),
    Swatches(Vec<(Tint, String)>),
    /// The values at the ends of the ramp.
    Ramp(f64, f64),
    /// The arc around a group.
    Gauge,
    /// The title says it all.
    Note,
}

impl Legend {
    /// The legend alone, `width` wide and without a background.
    pub fn svg(&self, width: f64, theme: &Theme) -> Svg {
        let (marks, height) = self.marks(width, 0.0, theme);
        Svg::new(Size::new(width, height), "Legend", &marks)
    }

    /// Its marks from `top` down, and its height.
    pub(crate) fn marks(&self, width: f64, top: f64, theme: &Theme) -> (Vec<Mark>, f64) {
        let mut pen = Pen {
            marks: Vec::new(),
            at: Point::new(MARGIN, top + 4.0 + LINE / 2.0),
            width,
            theme,
        };
        for (title, key) in &self.0 {
            // A key that would not fit the rest of the line starts a new one.
            let mut trial = Pen {
                marks: Vec::new(),
                at: Point::default(),
                width: f64::INFINITY,
                theme,
            };
            trial.key(title, key);
            pen.make_room(trial.at.x);
            pen.key(title, key);
            pen.at.x += 18.0;
        }
        (pen.marks, pen.at.y + LINE / 2.0 + 6.0 - top)
    }
}

struct Pen<'a> {
    marks: Vec<Mark>,
    at: Point,
    width: f64,
    theme: &'a Theme,
}

impl Pen<'_> {
    fn key(&mut self, title: &str, key: &Key) {
        let (soft, neutral) = (self.theme.soft, self.theme.colour(Tint::Neutral));
        let title = clipped(title, FONT, (self.width - 3.0 * MARGIN).min(420.0));
        match key {
            Key::Note => return self.entry(0.0, &title, |_| None),
            Key::Gauge => {
                let arc = |centre| Shape::Arc {
                    centre,
                    radius: 6.0,
                    share: 0.7,
                    width: 2.0,
                };
                return self.entry(14.0, &title, |at| Some(arc(at).in_colour(soft)));
            }
            _ => {}
        }
        let heading = Text::new(&title, self.at, FONT)
            .anchored(Anchor::Start)
            .bold();
        self.marks.push(heading.in_colour(self.theme.ink));
        self.at.x += 1.1 * text_width(&title, FONT) + 8.0;
        match key {
            Key::Sizes(sizes) => {
                for &(value, radius) in sizes {
                    self.entry(2.0 * radius, &short(value), |at| {
                        Some(Shape::Disc(at, radius).in_colour(neutral))
                    });
                }
            }
            Key::Widths(widths) => {
                for &(value, width) in widths {
                    let line = |at| {
                        Shape::line(
                            at - Point::new(10.0, 0.0),
                            at + Point::new(10.0, 0.0),
                            width,
                        )
                    };
                    self.entry(20.0, &short(value), |at| Some(line(at).in_colour(neutral)));
                }
            }
            Key::Swatches(swatches) => {
                for (tint, name) in swatches {
                    let colour = self.theme.colour(*tint);
                    let name = clipped(name, FONT, 150.0);
                    self.entry(10.0, &name, |at| {
                        Some(Shape::Disc(at, 5.0).in_colour(colour))
                    });
                }
            }
            Key::Ramp(least, most) => self.ramp(*least, *most),
            Key::Gauge | Key::Note => {}
        }
    }

    fn ramp(&mut self, least: f64, most: f64) {
        self.entry(0.0, &short(least), |_| None);
        self.at.x -= 5.0;
        self.make_room(RAMP + 40.0);
        for step in 0..24 {
            let left = self.at.x + f64::from(step) * RAMP / 24.0;
            let colour = self.theme.colour(Tint::Level(f64::from(step) / 23.0));
            let slice = rectangle(left, self.at.y - 5.0, RAMP / 24.0 + 0.5, 10.0);
            self.marks.push(Shape::Box(slice, 0.0).in_colour(colour));
        }
        self.at.x += RAMP;
        self.entry(0.0, &short(most), |_| None);
    }

    /// A sample that is `wide`, drawn about its centre, and the words after it.
    fn entry(&mut self, wide: f64, words: &str, sample: impl Fn(Point) -> Option<Mark>) {
        let whole = wide + 4.0 + text_width(words, FONT);
        self.make_room(whole);
        self.marks
            .extend(sample(self.at + Point::new(wide / 2.0, 0.0)));
        let text = Text::new(words, self.at + Point::new(wide + 4.0, 0.0), FONT);
        self.marks
            .push(text.anchored(Anchor::Start).in_colour(self.theme.soft));
        self.at.x += whole + 10.0;
    }

    fn make_room(&mut self, wide: f64) {
        if self.at.x > MARGIN && self.at.x + wide > self.width - MARGIN {
            self.at = Point::new(MARGIN, self.at.y + LINE);
        }
    }
}
