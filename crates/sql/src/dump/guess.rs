//! Which server a dump is for.

use kushi_plan::Dialect::{self, Mysql, Postgres, SqlServer, Sqlite};

use crate::SqlError;

/// What the tools write in their opening comments.
const BANNERS: [(Dialect, &str); 6] = [
    (Postgres, "-- postgresql database"),
    (Mysql, "-- mysql dump"),
    (Mysql, "-- mariadb dump"),
    (Mysql, "-- phpmyadmin"),
    (Mysql, "/*!40"),
    (Mysql, "/*m!"),
];

/// What only one dialect has, or else has far more often. The earlier ones are the surer.
const MARKS: [(Dialect, &[&str]); 8] = [
    (Postgres, &[" from stdin", " as identity"]),
    (
        Sqlite,
        &[
            "\npragma ",
            " autoincrement",
            " without rowid",
            "sqlite_sequence",
        ],
    ),
    (
        Mysql,
        &[
            " auto_increment",
            " engine=",
            " engine =",
            "\ndelimiter ",
            "\nlock tables ",
        ],
    ),
    (
        SqlServer,
        &[
            "\ngo\n",
            "[dbo]",
            " dbo.",
            " identity(",
            " identity (",
            " identity_insert ",
            "(max)",
            " clustered ",
        ],
    ),
    (
        Postgres,
        &[
            "\n\\c",
            "::",
            " serial ",
            " serial,",
            " bigserial",
            " bytea",
            " timestamptz",
            " time zone",
            " jsonb",
            "[]",
            "\ncreate extension ",
            "\ncreate type ",
            "\ncreate domain ",
            " search_path",
            "$$",
            " public.",
        ],
    ),
    (Sqlite, &["\nbegin transaction;"]),
    (Mysql, &["`", " enum(", "\nuse ", " unsigned"]),
    (Sqlite, &["["]),
];

/// The dialect that the start of a dump shows, if it shows any.
pub(super) fn dialect(start: &[u8]) -> Option<Dialect> {
    let start = String::from_utf8_lossy(start)
        .to_ascii_lowercase()
        .replace('\r', "\n");
    let opening = start
        .lines()
        .take_while(|line| !line.starts_with("insert") && !line.starts_with("copy"));
    let banner = |line: &str| BANNERS.iter().find(|(_, banner)| line.starts_with(banner));
    if let Some((dialect, _)) = opening.filter_map(banner).next() {
        return Some(*dialect);
    }
    let code = code(&start);
    // The rows that follow `COPY` may hold anything.
    let code = code.split_inclusive(" from stdin").next().unwrap_or("");
    MARKS
        .iter()
        .find(|(_, marks)| marks.iter().any(|mark| code.contains(mark)))
        .map(|it| it.0)
}

/// Refuses the files that are often taken for a dump.
pub(super) fn refuse_others(start: &[u8]) -> Result<(), SqlError> {
    Err(SqlError::Foreign(match start {
        [] => "it is empty",
        [b'P', b'G', b'D', b'M', b'P', ..] => {
            "it is an archive of pg_dump's; turn it into SQL with `pg_restore -f dump.sql`"
        }
        [0x1F, 0x8B, ..]
        | [b'P', b'K', 3, 4, ..]
        | [b'B', b'Z', b'h', ..]
        | [0xFD, b'7', b'z', ..]
        | [0x28, 0xB5, 0x2F, ..] => "it is compressed; unpack it first",
        [b'T', b'A', b'P', b'E', ..] => {
            "it is a backup of SQL Server's; restore it, and generate a script with its data"
        }
        _ if start.iter().take(32).any(|&byte| byte == 0) => "it is binary, and may be encrypted",
        _ => return Ok(()),
    }))
}

/// The text without its comments, strings and names in double quotes.
fn code(mut rest: &str) -> String {
    let mut code = String::from("\n");
    while let Some(first) = rest.chars().next() {
        let hidden = [("--", "\n"), ("/*", "*/"), ("'", "'"), ("\"", "\"")];
        rest = match hidden.iter().find(|(open, _)| rest.starts_with(open)) {
            Some((open, close)) => {
                code.push(if *close == "\n" { '\n' } else { ' ' });
                rest[open.len()..]
                    .split_once(close)
                    .map_or("", |(_, after)| after)
            }
            None => {
                code.push(if first == '\t' { ' ' } else { first });
                &rest[first.len_utf8()..]
            }
        };
    }
    code + "\n"
}
