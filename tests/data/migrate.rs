//! Chinook, from every kind of source.

#[path = "../sql/servers.rs"]
mod servers;

use servers::{Migration, SqlDatabase, sqlite};

use crate::companion::{Scratch, public_data};
use crate::server::Server;

/// Each gives one column of text, in order.
const QUESTIONS: [(&str, &str); 10] = [
    (
        "SELECT sum(round(Total * 100)) FROM Invoice",
        "MATCH (i:Invoice) RETURN toString(sum(round(i.Total * 100)))",
    ),
    (
        "SELECT g.Name || count(*) FROM Track JOIN Genre g USING (GenreId) GROUP BY g.Name ORDER BY 1",
        "MATCH (t:Track) WITH t.Genre AS g, count(*) AS n RETURN g + n AS a ORDER BY a",
    ),
    (
        "SELECT Name FROM Artist WHERE ArtistId NOT IN (SELECT ArtistId FROM Album) ORDER BY 1",
        "MATCH (a:Artist) WHERE NOT (a)<--(:Album) RETURN a.Name ORDER BY a.Name",
    ),
    (
        "SELECT e.LastName || b.LastName FROM Employee e JOIN Employee b ON b.EmployeeId = e.ReportsTo ORDER BY 1",
        "MATCH (e:Employee)-->(b:Employee) RETURN e.LastName + b.LastName AS a ORDER BY a",
    ),
    (
        "SELECT PlaylistId || ' ' || count(TrackId) FROM Playlist LEFT JOIN PlaylistTrack USING (PlaylistId) GROUP BY PlaylistId ORDER BY 1",
        "MATCH (p:Playlist) RETURN p.PlaylistId + ' ' + COUNT { (p)-[:PlaylistTrack]->() } AS a ORDER BY a",
    ),
    (
        "SELECT r.Name || sum(Quantity) FROM InvoiceLine JOIN Track USING (TrackId) JOIN Album USING (AlbumId)
         JOIN Artist r USING (ArtistId) GROUP BY r.ArtistId ORDER BY 1",
        "MATCH (l:InvoiceLine)-->(:Track)-->(:Album)-->(r:Artist) WITH r, sum(l.Quantity) AS n RETURN r.Name + n AS a ORDER BY a",
    ),
    (
        "SELECT strftime('%Y', InvoiceDate) || e.LastName || count(*) FROM Invoice JOIN Customer USING (CustomerId)
         JOIN Employee e ON EmployeeId = SupportRepId GROUP BY strftime('%Y', InvoiceDate), e.LastName ORDER BY 1",
        "MATCH (i:Invoice)-->(:Customer)-->(e:Employee) WITH i.InvoiceDate.year + e.LastName AS k, count(*) AS n RETURN k + n AS a ORDER BY a",
    ),
    (
        "SELECT count(*) FROM Track WHERE Composer IS NULL",
        "MATCH (t:Track) WHERE t.Composer IS NULL RETURN toString(count(*))",
    ),
    (
        "SELECT DISTINCT FirstName || ' ' || LastName FROM Customer JOIN Invoice USING (CustomerId) JOIN InvoiceLine USING (InvoiceId)
         JOIN PlaylistTrack USING (TrackId) JOIN Playlist p USING (PlaylistId) WHERE p.Name = 'Grunge' ORDER BY 1",
        "MATCH (c:Customer)<--(:Invoice)<--(:InvoiceLine)-->(:Track)<--(:Playlist {Name: 'Grunge'})
         RETURN DISTINCT c.FirstName + ' ' + c.LastName AS a ORDER BY a",
    ),
    (
        "SELECT m.Name || sum(Bytes) FROM Track JOIN MediaType m USING (MediaTypeId)
         WHERE TrackId NOT IN (SELECT TrackId FROM InvoiceLine) GROUP BY m.Name ORDER BY 1",
        "MATCH (t:Track) WHERE NOT (t)<--(:InvoiceLine) WITH t.MediaType AS m, sum(t.Bytes) AS n RETURN m + n AS a ORDER BY a",
    ),
];

fn chinook(name: &str) -> String {
    public_data(&format!("chinook/Chinook_{name}"))
}

#[track_caller]
fn known(source: &str) -> Migration {
    let migration = Migration::of(source, &[]);
    // PostgreSQL's script has its names in snake case.
    let report = migration.reconciliation.to_lowercase().replace('_', "");
    for part in [
        "6,862 nodes and 17,523 edges",
        "25 folded values",
        " 5 folded values",
        "275 artist nodes",
        "8,715 playlisttrack edges",
    ] {
        assert!(report.contains(part), "{source}: {report}");
    }
    assert!(
        !migration.remarks.contains("warning"),
        "{}",
        migration.remarks
    );
    let totals = migration.values(if migration.graph.find_key("Total").is_some() {
        "Total"
    } else {
        "total"
    });
    assert_eq!(
        totals
            .iter()
            .map(|it| (it.parse::<f64>().unwrap() * 100.0).round() as i64)
            .sum::<i64>(),
        232_860
    );
    migration
}

#[test]
#[ignore = "needs the public data"]
fn the_file_and_the_scripts_for_sqlite_and_sql_server_agree() {
    let file = known(&chinook("Sqlite.sqlite"));
    file.assert_same(&chinook("Sqlite.sql"));
    file.assert_same(&chinook("SqlServer.sql"));
}

#[test]
#[ignore = "needs the public data and the SQL servers"]
fn each_server_its_script_and_its_dump_agree() {
    let scratch = Scratch::new();
    for (database, script) in [
        (SqlDatabase::postgres("chinook"), "PostgreSql.sql"),
        (SqlDatabase::mariadb("Chinook"), "MySql.sql"),
    ] {
        // The script makes its database anew, so its client starts in another.
        let other = if script == "MySql.sql" {
            SqlDatabase::mariadb
        } else {
            SqlDatabase::postgres
        };
        other("lobby").load(&chinook(script));
        let live = known(&database.address);
        live.assert_same(&chinook(script));
        live.assert_same(&database.dump(&scratch, &[]));
    }
}

#[test]
#[ignore = "needs the public data and Neo4j"]
fn ten_questions_have_the_same_answers_in_sql_and_in_cypher() {
    let (server, scratch) = (Server::take(), Scratch::new());
    let file = scratch.file(
        "chinook.db",
        std::fs::read(chinook("Sqlite.sqlite")).unwrap(),
    );
    server
        .kushi(&["migrate", &file, "--to", &server.uri])
        .succeeded();
    for (sql, cypher) in QUESTIONS {
        let answer = sqlite(&file, sql);
        assert!(!answer.is_empty(), "{sql}");
        assert_eq!(
            server.texts(cypher),
            answer.lines().collect::<Vec<_>>(),
            "{sql}"
        );
    }
}
