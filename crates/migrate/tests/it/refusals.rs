//! Scripts that cannot be followed are refused, never misread.

use kushi_plan::Dialect;
use kushi_sql::Database;

use crate::SHOP;

#[test]
fn a_refusal_names_the_place_and_the_cause() {
    let table = "CREATE TABLE t (a serial PRIMARY KEY, b text);\nINSERT INTO t VALUES (1, 'x');\n";
    for (statement, expected) in [
        (
            "INSERT INTO t VALUES (2, 'y);",
            "line 3: a quotation starts here and never ends",
        ),
        (
            "INSERT INTO t VALUES (2, 'y'), (3",
            "line 3: expected `,`, and found the end of the dump",
        ),
        (
            "INSERT INTO t VALUES (2, 'y', 3);",
            "line 3: this row has more values than its 2 columns",
        ),
        (
            "INSERT INTO t VALUES (2, upper('y'));",
            "line 3: this value is computed",
        ),
        (
            "INSERT INTO t VALUES (1 + 1, 'y');",
            "line 3: this value is computed",
        ),
        (
            "INSERT INTO t SELECT 2, b FROM t;",
            "line 3: this INSERT has no VALUES",
        ),
        (
            "INSERT INTO u VALUES (2);",
            "line 3: the dump has not made a table `u`",
        ),
        (
            "INSERT INTO t (c) VALUES (2);",
            "line 3: the table `t` has no column `c`",
        ),
        (
            "INSERT INTO t VALUES (1, 'again');",
            "in the table `t`, two rows have the same key (a)",
        ),
        (
            "COPY t FROM stdin;\n2\ty\n",
            "line 3: a COPY starts here and never ends",
        ),
        (
            "COPY t FROM stdin;\n2\n\\.\n",
            "line 4: this row has 1 values for 2 columns",
        ),
        (
            "COPY t FROM 'rows.csv';",
            "line 3: this COPY has options or names a file",
        ),
        ("\\i more.sql\n", "line 3: this reads another file"),
        (
            "DELETE FROM t WHERE a > 0;",
            "line 3: this changes rows by more than",
        ),
        (
            "UPDATE t SET b = 'y' WHERE a = 1 OR a = 2;",
            "line 3: this changes rows by more than",
        ),
        (
            "ALTER TABLE t DROP COLUMN b;",
            "line 3: this renames or drops part of a table",
        ),
        (
            "SET client_encoding = 'SJIS';",
            "line 3: Kushi does not read the encoding `SJIS`",
        ),
        (
            &format!("INSERT INTO t VALUES ({}1", "(".repeat(99)),
            "line 3: an expression is nested over the limit of 32",
        ),
    ] {
        let error = Database::from_bytes(format!("{table}{statement}").as_bytes(), None)
            .err()
            .unwrap()
            .to_string();
        assert!(error.starts_with(expected), "{statement}: {error}");
    }
}

#[test]
fn other_files_are_named_for_what_they_are() {
    for (bytes, expected) in [
        (&b""[..], "it is empty"),
        (b"PGDMP\x01", "pg_restore"),
        (b"\x1F\x8B\x08", "unpack it first"),
        (b"name,age\nAnn,3\n", "holds no tables"),
        (
            b"SQLite format 3\0 and then something else",
            "not a database",
        ),
    ] {
        let error = Database::from_bytes(bytes, None).err().unwrap().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn no_damage_to_a_script_makes_the_reader_panic_or_hang() {
    let scripts = [
        (SHOP, Dialect::Sqlite),
        (
            include_str!("../../../../tests/sql/postgres.sql"),
            Dialect::Postgres,
        ),
        (
            include_str!("../../../../tests/sql/mariadb.sql"),
            Dialect::Mysql,
        ),
        (
            include_str!("../../../../tests/sql/sql-server.sql"),
            Dialect::SqlServer,
        ),
    ];
    let rounds = std::env::var("KUSHI_FUZZ_ROUNDS").map_or(600, |it| it.parse().unwrap());
    let mut refused = 0;
    for seed in 0..rounds {
        let mut random = fastrand::Rng::with_seed(seed);
        let (script, dialect) = scripts[random.usize(..4)];
        let mut bytes = script.as_bytes().to_vec();
        for _ in 0..random.usize(1..4) {
            let (at, from) = (
                random.usize(..=bytes.len()),
                random.usize(..script.len() - 20),
            );
            match random.u8(..8) {
                0 => bytes.truncate(at),
                1 => bytes.insert(at, random.u8(..)),
                2..5 => drop(bytes.drain(at..bytes.len().min(at + random.usize(..20)))),
                _ => drop(
                    bytes.splice(
                        at..at,
                        script.as_bytes()[from..][..random.usize(..20)]
                            .iter()
                            .copied(),
                    ),
                ),
            }
        }
        match Database::from_bytes(&bytes, Some(dialect)) {
            Ok(database) => {
                let mut survey =
                    kushi_migrate::Survey::new(database, None, &mut crate::go_on).unwrap();
                let plan = kushi_plan::Plan::propose(survey.catalogue());
                crate::follow(&mut survey, &plan);
            }
            Err(_) => refused += 1,
        }
    }
    assert!(
        refused > rounds / 10 && refused < rounds * 9 / 10,
        "{refused}"
    );
}

#[test]
fn a_skipped_statement_that_may_hold_rows_gets_a_warning() {
    for dialect in [Dialect::Sqlite, Dialect::Postgres, Dialect::Mysql] {
        for (statement, expected) in [
            (
                "INSRT INTO t VALUES (1);",
                "line 2: a statement that Kushi does not know (INSRT)",
            ),
            (
                "CREATE INDEX i ON t (a)\nINSERT INTO t VALUES (1);",
                "line 3: a statement is skipped as part of the one before",
            ),
            ("CALL fill();", "line 2: CALL is not run"),
            (
                "INSERT INTO t VALUES (1), (2)",
                "the last statement has no semicolon",
            ),
        ] {
            let dump = format!("CREATE TABLE t (a int);\n{statement}");
            let database = Database::from_bytes(dump.as_bytes(), Some(dialect)).unwrap();
            let warnings = &database.catalogue().warnings;
            assert!(
                warnings.len() == 1 && warnings[0].starts_with(expected),
                "{dialect}: {warnings:?}"
            );
        }
    }
}
