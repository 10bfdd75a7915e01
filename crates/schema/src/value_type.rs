/// The type of one value that Neo4j can store. An integer is not a float, and bytes are not a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ValueType {
    /// Text.
    String,
    /// A 64-bit integer.
    Int,
    /// A 64-bit float.
    Float,
    /// True or false.
    Bool,
    /// A day.
    Date,
    /// A time of day with an offset.
    Time,
    /// An instant with an offset or a named zone.
    DateTime,
    /// A time of day without an offset.
    LocalTime,
    /// A day and time without an offset.
    LocalDateTime,
    /// Months, days and seconds.
    Duration,
    /// A point in a coordinate system.
    Point,
    /// A byte array.
    Bytes,
}

impl ValueType {
    /// Every type.
    pub const ALL: [Self; 12] = [
        Self::String,
        Self::Int,
        Self::Float,
        Self::Bool,
        Self::Date,
        Self::Time,
        Self::DateTime,
        Self::LocalTime,
        Self::LocalDateTime,
        Self::Duration,
        Self::Point,
        Self::Bytes,
    ];

    /// The type's name in Cypher and GQL. Only GQL knows `BYTES`.
    pub fn cypher_name(self) -> &'static str {
        match self {
            Self::String => "STRING",
            Self::Int => "INTEGER",
            Self::Float => "FLOAT",
            Self::Bool => "BOOLEAN",
            Self::Date => "DATE",
            Self::Time => "ZONED TIME",
            Self::DateTime => "ZONED DATETIME",
            Self::LocalTime => "LOCAL TIME",
            Self::LocalDateTime => "LOCAL DATETIME",
            Self::Duration => "DURATION",
            Self::Point => "POINT",
            Self::Bytes => "BYTES",
        }
    }

    /// The word for the type in a model.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::String => "string",
            Self::Int => "int",
            Self::Float => "float",
            Self::Bool => "bool",
            Self::Date => "date",
            Self::Time => "time",
            Self::DateTime => "datetime",
            Self::LocalTime => "localtime",
            Self::LocalDateTime => "localdatetime",
            Self::Duration => "duration",
            Self::Point => "point",
            Self::Bytes => "bytes",
        }
    }

    /// The type that `word` names, in any case.
    pub fn from_keyword(word: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|value_type| value_type.keyword().eq_ignore_ascii_case(word))
    }
}
