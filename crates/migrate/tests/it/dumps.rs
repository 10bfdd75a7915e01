//! What each dialect's scripts mean. The tests on real servers compare many more values.

use kushi_plan::Dialect;

use crate::{SHOP, edges, migrated, nodes, survey};

const SQL_SERVER: &str = include_str!("../../../../tests/sql/sql-server.sql");

#[track_caller]
fn check(dump: impl AsRef<[u8]>, expected: &[&str]) {
    assert_eq!(nodes(&migrated(dump)), expected);
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{FEFF}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect()
}

#[test]
fn a_script_from_management_studio_is_read() {
    let script = utf16(&SQL_SERVER.replace('\n', "\r\n"));
    let graph = migrated(&script);
    assert_eq!(
        nodes(&graph),
        [
            "Customer {Active: true, Code: 'AB  ', Credit: '1200.5000', Guid: '6f9619ff-8b86-d011-b42d-00c04fc964ff', Id: 10, Name: 'Zoë O\\'Hara', Photo: [0, -1]}",
            "Customer {Active: false, Code: 'cd  ', Credit: '0.0000', Id: 15, Name: 'two\\nlines'}",
            "Order] {Id: 1, Placed: localdatetime('2026-01-31T12:30:00'), Sent: datetime('2026-02-01T08:00:00+02:00'), Total: 10.5}",
            "Order] {Id: 2, Placed: localdatetime('2000-01-01T00:00:01'), Total: 0.13}",
        ]
    );
    assert_eq!(edges(&graph, "Order]_Customer").len(), 2);
    let survey = survey(&script);
    let catalogue = survey.catalogue();
    assert_eq!(
        (catalogue.dialect, &catalogue.warnings),
        (Dialect::SqlServer, &vec![])
    );
    assert_eq!(
        [
            catalogue.skipped["CREATE PROCEDURE"],
            catalogue.skipped["CREATE TRIGGER"],
            catalogue.skipped["GRANT"]
        ],
        [1, 1, 1]
    );
}

#[test]
fn the_way_that_a_script_is_saved_changes_nothing() {
    let shop = migrated(SHOP);
    let latin: Vec<u8> = SHOP.chars().map(|it| it as u8).collect();
    let endings = ["\r\n", "\r"].map(|it| SHOP.replace('\n', it).into_bytes());
    for saved in [
        latin,
        utf16(SHOP),
        utf16(SHOP)[2..].into(),
        format!("\u{FEFF}{SHOP}\u{1A}").into(),
    ]
    .into_iter()
    .chain(endings)
    {
        assert_eq!(migrated(saved).difference(&shop), None);
    }
}

#[test]
fn code_in_a_dump_is_skipped_and_counted() {
    let sqlite = "PRAGMA foreign_keys=OFF; CREATE TABLE t (a INT); INSERT INTO t VALUES (1);
        CREATE TRIGGER x AFTER INSERT ON t BEGIN SELECT CASE 1 WHEN 1 THEN 2 END; DELETE FROM t; END; VACUUM;";
    let postgres = "CREATE TABLE t (a serial); INSERT INTO t VALUES (1);
        CREATE FUNCTION f() RETURNS int AS $b$ DELETE FROM t; $$ ' $b$ LANGUAGE sql;
        CREATE PROCEDURE p() BEGIN ATOMIC SELECT CASE WHEN true THEN 1 END; DELETE FROM t; END;
        CREATE RULE r AS ON UPDATE TO t DO (DELETE FROM t; DELETE FROM t); GRANT UPDATE ON t TO ann;";
    let mysql = "CREATE TABLE `t` (a int); INSERT INTO t VALUES (1); # it's done\nDELIMITER $$
        CREATE DEFINER=`a`@`%` PROCEDURE p() BEGIN DROP TABLE t; DELETE FROM t; END$$\nDELIMITER ;\nUNLOCK TABLES;";
    for (dump, kinds) in [
        (sqlite, &["CREATE TRIGGER", "PRAGMA", "VACUUM"][..]),
        (
            postgres,
            &[
                "CREATE FUNCTION",
                "CREATE PROCEDURE",
                "CREATE RULE",
                "GRANT",
            ],
        ),
        (mysql, &["CREATE PROCEDURE", "UNLOCK"]),
    ] {
        check(dump, &["t {a: 1}"]);
        assert_eq!(
            survey(dump).catalogue().skipped.keys().collect::<Vec<_>>(),
            kinds
        );
    }
}

#[test]
fn a_decimal_is_a_float_only_if_a_float_keeps_it() {
    check(
        "CREATE TABLE t (a numeric(15,2), b numeric(16,2), c numeric, d numeric(18), e bytea);
         INSERT INTO t VALUES (1234567890123.455, 99999999999999.99, 1.50e1, 999999999999999999);",
        &["t {a: 1234567890123.46, b: '99999999999999.99', c: '15.0', d: 999999999999999999}"],
    );
}

#[test]
fn a_value_that_is_not_of_its_type_is_kept_and_reported() {
    let dump = "CREATE TABLE t (d DATE, n INTEGER); INSERT INTO t VALUES ('2026-02-30', 'many'), ('2026-02', 1), ('2026-02-28', 2);";
    check(
        dump,
        &[
            "t {d: '2026-02-30', n: 'many'}",
            "t {d: '2026-02', n: 1}",
            "t {d: date('2026-02-28'), n: 2}",
        ],
    );
    assert_eq!(survey(dump).catalogue().warnings.len(), 2);
}

#[test]
fn a_key_matches_as_its_server_would_match_it() {
    let links = |parent: &str, value: &str, child: &str| {
        let dump = format!("CREATE TABLE p (k {parent} PRIMARY KEY, a int, b int); CREATE TABLE c (p_k varchar(9) REFERENCES p (k));
            INSERT INTO p VALUES ({value}, NULL, NULL); INSERT INTO c VALUES ({child});");
        edges(&migrated(dump), "c_p_k")
    };
    assert_eq!(
        links("text COLLATE NOCASE", "'ab'", "'AB'"),
        ["c {p_k: 'AB'} -> p {k: 'ab'}"]
    );
    assert_eq!(
        links("integer", "7", "'007'"),
        ["c {p_k: '007'} -> p {k: 7}"]
    );
    assert_eq!(
        links("varchar(9) COLLATE `utf8mb4_general_ci`", "'é'", "'E '").len(),
        1
    );
    for unmatched in [
        links("text", "'ab'", "'AB'"),
        links("text", "'7'", "'007'"),
        links("varchar(9) COLLATE `utf8mb4_bin`", "'a'", "'A'"),
    ] {
        assert_eq!(unmatched, [""; 0]);
    }
}

#[test]
fn tables_of_one_name_keep_their_schemas() {
    check(
        "CREATE TABLE a.t (x serial); CREATE TABLE b.t (y int); CREATE TABLE b.u (z int);
         INSERT INTO a.t VALUES (1); SET search_path = b, pg_catalog; INSERT INTO t VALUES (2); INSERT INTO u VALUES (3);",
        &["a.t {x: 1}", "b.t {y: 2}", "u {z: 3}"],
    );
}

#[test]
fn what_only_the_server_knows_is_null_and_reported() {
    let dump = "CREATE TABLE t (a serial, at timestamptz NOT NULL DEFAULT now(), b text DEFAULT 'x'::text); INSERT INTO t (b) VALUES (DEFAULT);";
    check(dump, &["t {a: 1, b: 'x'}"]);
    assert!(
        survey(dump).catalogue().warnings[0]
            .contains("`at` of `t` has values that the dump leaves to the server")
    );
}

#[test]
fn a_guess_that_may_be_wrong_is_reported() {
    for (dump, expected) in [
        (
            "SET DATEFORMAT dmy\nGO\nCREATE TABLE t (a date)",
            "the dump puts days before months",
        ),
        (
            "CREATE TABLE t (a int); ALTER TABLE t ADD PRIMARY KEY (a);",
            "the script names no dialect, and is read as PostgreSQL",
        ),
        (
            "-- MySQL dump 10.13\nCREATE TABLE t (a int);",
            "the dump lacks the comment that its tool ends with",
        ),
    ] {
        let survey = survey(dump);
        let warnings = &survey.catalogue().warnings;
        assert!(
            warnings.len() == 1 && warnings[0].starts_with(expected),
            "{warnings:?}"
        );
    }
}
