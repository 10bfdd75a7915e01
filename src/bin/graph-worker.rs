//! The worker that holds the graph.

fn main() {
    kushi_worker::serve(kushi_jobs::dispatch);
}
