//! What a declared type means for the values of a column.

mod array;
mod decimal;
mod read;
mod store;
mod temporal;

use kushi_plan::{Dialect, Holds};
use kushi_value::ValueType;

pub(crate) use array::array_text;
pub use store::Literal;
pub(crate) use store::hex;

/// The most digits that a 64-bit float keeps, whatever they are.
const FLOAT_DIGITS: u32 = 15;
/// The most digits that a 64-bit integer keeps, whatever they are.
const INTEGER_DIGITS: u32 = 18;
/// No server pads a value further than this.
const WIDEST: u32 = 16_383;

/// A column's type, as far as it decides what its values become.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Type {
    kind: Kind,
    is_array: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    /// A SQLite column that declares nothing.
    Any,
    Int,
    /// MySQL's `bit(n)`, an integer that is written as bytes.
    Bits,
    /// A float, or a decimal with few digits and so many places.
    Float(Option<u32>),
    /// A decimal that is kept as text, with so many places.
    Exact(Option<u32>),
    Text,
    /// Text of a fixed width.
    Padded(u32),
    Uuid,
    Bool,
    Bytes,
    Date,
    LocalTime,
    Time,
    LocalDateTime,
    /// An instant whose offset is stored.
    DateTime,
    /// An instant that the server keeps in UTC.
    Instant,
    Duration,
}

impl Type {
    /// A type that Kushi does not know is text, as every server can write any value as text.
    pub fn of(dialect: Dialect, declared: &str) -> Self {
        let declared = declared.to_lowercase();
        let is_array = dialect == Dialect::Postgres
            && (declared.ends_with(']') || declared.ends_with(" array"));
        let inside = declared.split(['(', ')']).nth(1).unwrap_or("");
        let sizes: Vec<u32> = inside
            .split(',')
            .map_while(|it| it.trim().parse().ok())
            .collect();
        let unqualified = declared.trim_start_matches("pg_catalog.");
        let name = unqualified.split([' ', '(', '[']).next().unwrap_or("");
        let kind = own_kind(dialect, name, &sizes, &declared)
            .or_else(|| shared_kind(name, &sizes, &declared));
        let unknown = if dialect == Dialect::Sqlite {
            affinity(&declared)
        } else {
            Kind::Text
        };
        Self {
            kind: kind.unwrap_or(unknown),
            is_array,
        }
    }

    /// The kind of value that the type is declared for.
    pub fn holds(self) -> Option<Holds> {
        let item = match self.kind {
            Kind::Any => return None,
            Kind::Int | Kind::Bits => ValueType::Int,
            Kind::Float(_) => ValueType::Float,
            Kind::Exact(_) | Kind::Text | Kind::Padded(_) | Kind::Uuid => ValueType::String,
            Kind::Bool => ValueType::Bool,
            Kind::Bytes => ValueType::Bytes,
            Kind::Date => ValueType::Date,
            Kind::LocalTime => ValueType::LocalTime,
            Kind::Time => ValueType::Time,
            Kind::LocalDateTime => ValueType::LocalDateTime,
            Kind::DateTime | Kind::Instant => ValueType::DateTime,
            Kind::Duration => ValueType::Duration,
        };
        Some(Holds {
            item,
            list: self.is_array,
        })
    }

    pub fn is_number(self) -> bool {
        matches!(self.kind, Kind::Int | Kind::Float(_) | Kind::Exact(_))
    }

    pub fn is_padded(self) -> bool {
        matches!(self.kind, Kind::Padded(_))
    }

    pub fn is_binary(self) -> bool {
        matches!(self.kind, Kind::Bytes | Kind::Bits)
    }
}

/// The names that mean something else in another dialect.
fn own_kind(dialect: Dialect, name: &str, sizes: &[u32], declared: &str) -> Option<Kind> {
    use Dialect::{Mysql, Postgres, SqlServer, Sqlite};
    Some(match (dialect, name, sizes) {
        (Sqlite, "char" | "nchar" | "character", _) | (Postgres, "bpchar", []) => Kind::Text,
        (Sqlite, "timestamptz", _) | (SqlServer, "datetimeoffset", _) => Kind::DateTime,
        (Mysql, "tinyint", [1]) if !declared.contains("unsigned") => Kind::Bool,
        (Mysql, "bit", [] | [1]) | (SqlServer, "bit", _) => Kind::Bool,
        (Mysql, "bit", _) => Kind::Bits,
        (Mysql, "year", _) => Kind::Int,
        (Mysql, "timestamp", _) => Kind::Instant,
        (Mysql, "decimal" | "numeric" | "dec" | "fixed", [])
        | (SqlServer, "decimal" | "numeric" | "dec", []) => Kind::Int,
        (
            Mysql,
            "geometry" | "point" | "linestring" | "polygon" | "multipoint" | "multilinestring",
            _,
        )
        | (Mysql, "multipolygon" | "geometrycollection" | "geomcollection" | "vector", _)
        | (SqlServer, "timestamp" | "rowversion" | "image", _) => Kind::Bytes,
        (Postgres, "money", _) => Kind::Exact(Some(2)),
        (Postgres, "interval", _) => Kind::Duration,
        (Postgres | Mysql, "uuid", _) | (SqlServer, "uniqueidentifier", _) => Kind::Uuid,
        (SqlServer, "money", _) => Kind::Exact(Some(4)),
        (SqlServer, "smallmoney", _) => Kind::Float(Some(4)),
        _ => return None,
    })
}

fn shared_kind(name: &str, sizes: &[u32], declared: &str) -> Option<Kind> {
    let is_zoned = declared.contains("with time zone") || name.ends_with("tz");
    Some(match name {
        "int" | "integer" | "tinyint" | "smallint" | "mediumint" | "bigint" | "int2" | "int4"
        | "int8" | "oid" | "serial" | "smallserial" | "bigserial" | "serial2" | "serial4"
        | "serial8" => Kind::Int,
        "real" | "float" | "float4" | "float8" | "double" => Kind::Float(None),
        "decimal" | "numeric" | "dec" | "fixed" => match *sizes {
            [digits] | [digits, 0] if digits <= INTEGER_DIGITS && !declared.contains('-') => {
                Kind::Int
            }
            [digits, places] if digits <= FLOAT_DIGITS => Kind::Float(Some(places.min(WIDEST))),
            [_, places] => Kind::Exact(Some(places.min(WIDEST))),
            [_] => Kind::Exact(Some(0)),
            _ => Kind::Exact(None),
        },
        "char" | "nchar" | "character" | "bpchar" if !declared.contains("varying") => {
            Kind::Padded(sizes.first().map_or(1, |&width| width.min(WIDEST)))
        }
        "bool" | "boolean" => Kind::Bool,
        "bytea" | "blob" | "tinyblob" | "mediumblob" | "longblob" | "binary" | "varbinary" => {
            Kind::Bytes
        }
        "date" => Kind::Date,
        "time" | "timetz" if is_zoned => Kind::Time,
        "time" => Kind::LocalTime,
        "timestamp" | "timestamptz" if is_zoned => Kind::Instant,
        "timestamp" | "datetime" | "datetime2" | "smalldatetime" => Kind::LocalDateTime,
        _ => return None,
    })
}

fn affinity(declared: &str) -> Kind {
    let has = |parts: &[&str]| parts.iter().any(|part| declared.contains(part));
    if has(&["int"]) {
        Kind::Int
    } else if has(&["char", "clob", "text"]) {
        Kind::Text
    } else {
        Kind::Any
    }
}
