//! The colours of a picture, on light and on dark.

use std::fmt::{self, Display, Formatter};

/// Red, green and blue, as in `0x0f766e`. It prints as CSS and SVG write it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(u32);

/// The colours that go with one background.
#[derive(Debug, PartialEq, Eq)]
pub struct Theme {
    /// The background.
    pub paper: Colour,
    pub(crate) ink: Colour,
    pub(crate) soft: Colour,
    pub(crate) rule: Colour,
    pub(crate) accent: Colour,
    ramp: [Colour; 3],
}

/// What a colour means, before a theme is chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tint {
    /// The category of that rank, which is below [`CATEGORIES`].
    Category(usize),
    /// A place on a scale, from 0 to 1.
    Level(f64),
    /// No value, or a category without a colour of its own.
    Neutral,
}

/// How many categories have a colour of their own.
pub const CATEGORIES: usize = PALETTE.len();

/// Of middle lightness, so that they serve on either background.
const PALETTE: [u32; 10] = [
    0x2a9d8f, 0xe9a13b, 0x5b8def, 0xe0675c, 0x9b7ad6, 0x86b84a, 0xe58ac0, 0x56c1e0, 0xb08560,
    0xd6c94a,
];

impl Theme {
    /// Dark on white.
    pub const LIGHT: Self = Self {
        paper: Colour(0xffffff),
        ink: Colour(0x1b2229),
        soft: Colour(0x57626e),
        rule: Colour(0xe0e4e9),
        accent: Colour(0x0f766e),
        ramp: [Colour(0xd5eec4), Colour(0x35a79c), Colour(0x1b3f73)],
    };

    /// Light on near black.
    pub const DARK: Self = Self {
        paper: Colour(0x16191d),
        ink: Colour(0xe3e7ec),
        soft: Colour(0x9ea9b5),
        rule: Colour(0x2e343c),
        accent: Colour(0x4fd1c0),
        ramp: [Colour(0x2a4672), Colour(0x35a79c), Colour(0xe2f5b8)],
    };

    pub(crate) fn colour(&self, tint: Tint) -> Colour {
        let [low, middle, high] = self.ramp;
        match tint {
            Tint::Category(rank) => Colour(PALETTE[rank % CATEGORIES]),
            Tint::Level(level) if level < 0.5 => low.mixed(middle, 2.0 * level),
            Tint::Level(level) => middle.mixed(high, 2.0 * level - 1.0),
            Tint::Neutral => self.soft.mixed(self.paper, 0.45),
        }
    }
}

impl Colour {
    /// The colour that lies `share` of the way to `other`.
    pub(crate) fn mixed(self, other: Self, share: f64) -> Self {
        let parts = self.parts().into_iter().zip(other.parts());
        let mix = parts.map(|(from, to)| (from + (to - from) * share).round() as u32);
        Self(mix.fold(0, |all, part| all << 8 | part))
    }

    /// The colour of text on this one.
    pub(crate) fn lettering(self) -> Self {
        let [red, green, blue] = self.parts();
        let is_light = 0.3 * red + 0.59 * green + 0.11 * blue > 135.0;
        Self(if is_light { 0x10161c } else { 0xffffff })
    }

    fn parts(self) -> [f64; 3] {
        [16, 8, 0].map(|shift| f64::from(self.0 >> shift & 0xff))
    }
}

impl Display for Colour {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "#{:06x}", self.0)
    }
}
