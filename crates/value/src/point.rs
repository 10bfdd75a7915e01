//! Points in Neo4j's four coordinate systems.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

/// A coordinate reference system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Crs {
    /// Longitude and latitude.
    Wgs84 = 4326,
    /// Longitude, latitude and height.
    Wgs84Height = 4979,
    /// The plane.
    Cartesian = 7203,
    /// Space.
    Cartesian3d = 9157,
}

/// Two or three finite coordinates. Longitude is `x` and latitude `y`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    crs: Crs,
    coordinates: [f64; 3],
}

impl Crs {
    const ALL: [Self; 4] = [
        Self::Wgs84,
        Self::Wgs84Height,
        Self::Cartesian,
        Self::Cartesian3d,
    ];

    /// The system with this number.
    pub fn from_srid(srid: i64) -> Option<Self> {
        Self::ALL.into_iter().find(|crs| crs.srid() == srid)
    }

    /// The system with this name, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|crs| crs.name().eq_ignore_ascii_case(name))
    }

    /// The system's number.
    pub fn srid(self) -> i64 {
        self as i64
    }

    /// The system's name in Cypher.
    pub fn name(self) -> &'static str {
        match self {
            Self::Wgs84 => "wgs-84",
            Self::Wgs84Height => "wgs-84-3d",
            Self::Cartesian => "cartesian",
            Self::Cartesian3d => "cartesian-3d",
        }
    }

    /// Whether its points lie on the globe.
    pub fn is_geographic(self) -> bool {
        matches!(self, Self::Wgs84 | Self::Wgs84Height)
    }

    fn dimensions(self) -> usize {
        2 + usize::from(matches!(self, Self::Wgs84Height | Self::Cartesian3d))
    }
}

impl Point {
    /// The point, if the coordinates are finite and as many as the system has.
    pub fn new(crs: Crs, given: &[f64]) -> Option<Self> {
        if given.len() != crs.dimensions() || !given.iter().all(|number| number.is_finite()) {
            return None;
        }
        let mut coordinates = [0.0; 3];
        for (coordinate, number) in coordinates.iter_mut().zip(given) {
            // Adding zero turns -0.0 into 0.0, so that equal points have equal bits.
            *coordinate = number + 0.0;
        }
        Some(Self { crs, coordinates })
    }

    /// The coordinate system.
    pub fn crs(&self) -> Crs {
        self.crs
    }

    /// `x`, `y` and perhaps `z`.
    pub fn coordinates(&self) -> &[f64] {
        &self.coordinates[..self.crs.dimensions()]
    }

    /// Reads the map that Cypher's `point()` takes, with or without the call, or the same as JSON.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        let call = text
            .strip_prefix("point(")
            .and_then(|rest| rest.strip_suffix(')'));
        let fields = call
            .unwrap_or(text)
            .trim()
            .strip_prefix('{')?
            .strip_suffix('}')?;
        let (mut crs, mut geographic, mut axes) = (None, false, [None; 3]);
        for field in fields.split(',') {
            let (key, value) = field.split_once(':')?;
            let (key, value) = (unquoted(key).to_ascii_lowercase(), unquoted(value));
            let axis = AXES.iter().position(|axis| *axis == key);
            match (key.as_str(), axis) {
                ("crs" | "srid" | "z" | "height", _) if value == "null" => {}
                ("crs", _) => crs = Some(Crs::from_name(value)?),
                ("srid", _) => crs = Some(Crs::from_srid(value.parse().ok()?)?),
                (_, Some(axis)) if axes[axis % 3].is_none() => {
                    geographic |= matches!(axis, 3 | 4);
                    axes[axis % 3] = Some(value.parse::<f64>().ok()?);
                }
                _ => return None,
            }
        }
        let given: Vec<f64> = [axes[0]?, axes[1]?].into_iter().chain(axes[2]).collect();
        let fits = |crs: &Crs| crs.is_geographic() == geographic && crs.dimensions() == given.len();
        Self::new(crs.or_else(|| Crs::ALL.into_iter().find(fits))?, &given)
    }

    pub(crate) fn sort_order(&self, other: &Self) -> Ordering {
        let by_coordinates = self.coordinates.partial_cmp(&other.coordinates);
        (self.crs.cmp(&other.crs)).then(by_coordinates.unwrap_or(Ordering::Equal))
    }
}

const AXES: [&str; 6] = ["x", "y", "z", "longitude", "latitude", "height"];

impl Eq for Point {}

impl Hash for Point {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.crs, self.coordinates.map(f64::to_bits)).hash(state);
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("point({")?;
        for (axis, coordinate) in AXES.iter().zip(self.coordinates()) {
            write!(f, "{axis}: {coordinate:?}, ")?;
        }
        write!(f, "crs: '{}'}})", self.crs.name())
    }
}

fn unquoted(text: &str) -> &str {
    text.trim().trim_matches(['"', '\'', '`'])
}
