//! The worker that holds a SQL database.

fn main() {
    kushi_sql_worker::serve();
}
