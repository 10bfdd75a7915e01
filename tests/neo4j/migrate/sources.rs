//! A server, its script and its dumps give one graph.

use super::servers::{Migration, PASSWORD, SqlDatabase, sqlite};
use crate::companion::{Run, Scratch, command, kushi};

#[track_caller]
fn assert_values(migration: &Migration, expected: &[(&str, &str)]) {
    for (key, values) in expected {
        assert_eq!(migration.values(key).join(" | "), *values, "{key}");
    }
}

#[test]
#[ignore = "needs the SQL servers"]
fn postgres_its_script_and_its_dumps_agree() {
    let (database, scratch) = (SqlDatabase::postgres("agreement"), Scratch::new());
    database.load("tests/sql/postgres.sql");
    let live = Migration::of(&database.address, &[]);
    assert_values(
        &live,
        &[
            ("small", "-0.25 | 1.5 | toFloat('NaN')"),
            ("cost", "10.51"),
            ("exact", "'12345678901234567890.5000000000'"),
            ("photo", "[0, -1] | [97, 92, 98, 1] | []"),
            (
                "day",
                "'infinity' | date('0001-01-01') | date('2026-01-31')",
            ),
            ("instant", "datetime('2026-01-31T10:30:00Z')"),
            ("zoned", "time('12:00:00+05:30')"),
            ("span", "duration('P1Y2M-3DT4H5M6.5S')"),
            ("numbers", "[1, -2] | []"),
            ("names", "'{x,NULL}' | ['a,b', 'say \"hi\"', '', 'NULL']"),
            ("minute", "12 | 88"),
        ],
    );
    assert!(
        live.reconciliation
            .ends_with("13 nodes and 8 edges: every row is accounted for\n"),
        "{}",
        live.reconciliation
    );
    live.assert_same("tests/sql/postgres.sql");
    for options in [
        &[][..],
        &["--inserts"],
        &[
            "--column-inserts",
            "--rows-per-insert=2",
            "--clean",
            "--create",
        ],
        &["--encoding=LATIN1", "--quote-all-identifiers"],
    ] {
        live.assert_same(&database.dump(&scratch, options));
    }
    let archive = Migration::of(&format!("{}?schema=archive", database.address), &[]);
    assert_eq!(archive.graph.node_count(), 5);
}

#[test]
#[ignore = "needs the SQL servers"]
fn mariadb_its_script_and_its_dumps_agree() {
    let (database, scratch) = (SqlDatabase::mariadb("agreement"), Scratch::new());
    database.load("tests/sql/mariadb.sql");
    let live = Migration::of(&database.address, &[]);
    assert_values(
        &live,
        &[
            ("yes", "false | true"),
            ("flag", "false | true"),
            ("bits", "2565"),
            ("huge", "'18446744073709551615'"),
            ("cost", "10.51"),
            ("code", "'ab'"),
            ("photo", "[0, -1, 39, 92, 13, 10] | []"),
            ("day", "'0000-00-00' | date('2026-01-31')"),
            ("instant", "datetime('2026-01-31T12:30:00Z')"),
            ("back`tick", "'é' | 'é'"),
            ("team", "'AJAX' | 'KÖLN '"),
        ],
    );
    assert!(
        live.reconciliation
            .ends_with("9 nodes and 6 edges: every row is accounted for\n"),
        "{}",
        live.reconciliation
    );
    live.assert_same("tests/sql/mariadb.sql");
    for options in [
        &["--routines"][..],
        &["--hex-blob", "--complete-insert", "--skip-extended-insert"],
        &["--compact", "--databases"],
    ] {
        live.assert_same(&database.dump(&scratch, options));
    }
}

#[test]
#[ignore = "needs SQLite's shell"]
fn the_shop_is_the_same_as_a_script_a_file_and_a_dump() {
    let scratch = Scratch::new();
    let (script, file) = (
        Migration::of("tests/cases/shop.sql", &[]),
        scratch.path("shop.db"),
    );
    sqlite(&file, ".read tests/cases/shop.sql");
    sqlite(
        &file,
        "CREATE INDEX backwards ON customer (id DESC); ANALYZE; PRAGMA journal_mode = WAL",
    );
    let before = std::fs::read(&file).unwrap();
    script.assert_same(&file);
    assert_eq!(std::fs::read(&file).unwrap(), before);
    assert_eq!(
        kushi_sql::Database::from_bytes(&before, None)
            .unwrap()
            .catalogue()
            .tables
            .len(),
        8
    );
    script.assert_same(&scratch.file("dump.sql", sqlite(&file, ".dump")));
}

#[test]
#[ignore = "needs the SQL servers"]
fn a_servers_view_is_read_if_the_plan_includes_it() {
    for database in [
        SqlDatabase::postgres("viewed"),
        SqlDatabase::mariadb("viewed"),
    ] {
        database.execute("CREATE TABLE t (a int); INSERT INTO t VALUES (1), (2); CREATE VIEW v AS SELECT a * 10 AS b FROM t");
        let (plan, scratch) = (
            kushi(&["migrate", &database.address, "--dry-run"]).succeeded(),
            Scratch::new(),
        );
        let swapped = plan
            .replace("\"nodes\"", "\"was\"")
            .replace("\"omitted\"", "\"nodes\"")
            .replace("\"was\"", "\"omitted\"");
        let migration = Migration::of(
            &database.address,
            &["--plan", &scratch.file("plan.json", swapped)],
        );
        assert_eq!(
            (
                migration.values("b").join(" "),
                migration.graph.node_count()
            ),
            ("10 20".into(), 2)
        );
    }
}

#[test]
#[ignore = "needs the SQL servers"]
fn a_write_during_the_copy_is_not_seen() {
    for database in [SqlDatabase::postgres("busy"), SqlDatabase::mariadb("busy")] {
        database.execute("CREATE TABLE a (n int); CREATE TABLE b (n int); INSERT INTO a VALUES (1); INSERT INTO b VALUES (1)");
        let (address, mut writes) = (kushi_servers::Address::parse(&database.address).unwrap(), 0);
        let copy = kushi_servers::copy(&address, None, &mut |_| {
            database.execute("INSERT INTO a VALUES (2); INSERT INTO b VALUES (2)");
            writes += 1;
            Ok(())
        });
        let survey = kushi_migrate::Survey::new(copy.unwrap(), None, &mut |_| {
            std::ops::ControlFlow::Continue(())
        })
        .unwrap();
        let rows: Vec<_> = survey
            .catalogue()
            .tables
            .iter()
            .map(|it| it.facts.as_ref().unwrap().rows)
            .collect();
        assert_eq!((writes, rows), (1, vec![1, 1]));
    }
}

#[test]
#[ignore = "needs the SQL servers"]
fn logins_and_certificates_are_checked_and_no_password_is_printed() {
    let certificate = std::env::var("KUSHI_TEST_SQL_CERTIFICATE").unwrap();
    for database in [
        SqlDatabase::postgres("guarded"),
        SqlDatabase::mariadb("guarded"),
    ] {
        database.execute("CREATE TABLE t (a int)");
        let plan = |address: &str| kushi(&["migrate", address, "--dry-run"]);
        let refusal = plan(&database.address.replace(PASSWORD, "wrong-secret")).failed(2);
        assert!(
            refusal.contains("cannot connect") && !refusal.contains("wrong-secret"),
            "{refusal}"
        );
        let bare = database.address.replace(&format!(":{PASSWORD}"), "");
        let refusal = plan(&bare).failed(2);
        assert!(refusal.contains("KUSHI_SQL_PASSWORD"), "{refusal}");
        Run::of(command(&["migrate", &bare, "--dry-run"]).env("KUSHI_SQL_PASSWORD", PASSWORD))
            .succeeded();
        let refusal = plan(&format!("{}?sslmode=verify-full", database.address)).failed(2);
        assert!(
            refusal.contains("sslrootcert") && !refusal.contains(PASSWORD),
            "{refusal}"
        );
        plan(&format!("{}?sslmode=require", database.address)).succeeded();
        plan(&format!("{}?sslrootcert={certificate}", database.address)).succeeded();
    }
}
