//! Mutated files, fed to each parser. None may panic.
//!
//! The inputs are the same in every run. `KUSHI_FUZZ_SECONDS` tries new ones for that long instead.

use std::env;
use std::io::Cursor;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, catch_unwind};
use std::time::Instant;

use fastrand::Rng;
use kushi_eer::Strictness;
use kushi_formats::Format;
use kushi_migrate::Survey;
use kushi_pattern::Vocabulary;
use kushi_plan::{Layout, Plan};
use kushi_sql::Database;
use kushi_text::{Analysis, Span};

use crate::companion::case;

const ROUNDS: u64 = 300;
const ODDITIES: [&str; 20] = [
    "\"",
    "'",
    "`",
    "\\",
    "{",
    "(",
    "[",
    "<",
    "\n",
    "\r",
    "\0",
    "é",
    "𝄞",
    "\u{feff}",
    "-",
    "1e999",
    "99999999999999999999",
    "/*",
    ",",
    ";",
];

#[test]
fn models() {
    fuzz_text(&["library.eer", "extended.eer", "awkward.eer"], |text| {
        let document = kushi_eer::analyze(text);
        edit(&document);
        let schema = kushi_eer::lower(document.model(), Strictness::Strict);
        kushi_enforce::script(&schema, &Default::default());
    });
}

#[test]
fn models_as_json() {
    fuzz_text(&["library.dango.json"], |text| {
        drop(kushi_eer::from_json(text))
    });
}

#[test]
fn rules() {
    fuzz_text(&["town.ged"], |text| {
        edit(&kushi_ged::analyze(text, &Vocabulary::default()))
    });
}

#[test]
fn queries() {
    fuzz_text(&["papers.agg"], |text| {
        edit(&kushi_query::analyze(text, &Vocabulary::default()))
    });
}

#[test]
fn dumps() {
    fuzz(&[read("shop.sql")], |bytes| {
        drop(Database::from_bytes(bytes, None))
    });
}

#[test]
fn plans() {
    let database = Database::from_bytes(&read("shop.sql"), None).unwrap();
    let survey = Survey::new(database, None, &mut |_| ControlFlow::Continue(())).unwrap();
    let catalogue = survey.catalogue();
    let seed = Layout::new(catalogue, &Plan::propose(catalogue))
        .unwrap()
        .plan_file();
    fuzz(&[seed.into_bytes()], |bytes| {
        if let Ok(plan) = Plan::from_file(&String::from_utf8_lossy(bytes)) {
            drop(Layout::new(catalogue, &plan).map(|layout| layout.model()));
        }
    });
}

#[test]
fn graphs_as_csv() {
    let seeds = [
        "id:ID(a),:LABEL,n:int,tags:string[],at:datetime,p:point\n1,A;B,7,\"x;y\",2020-01-02T03:04:05Z,\"{x:1,y:2}\"\n",
        "~id,~label,d:double,s:String\n1,a,1.5,\"q\"\"\"\n2,b,,\n",
        "Title\nsource;target;weight\na;b;1,5\nb;007;2\n",
    ];
    fuzz(&seeds.map(Vec::from), |bytes| {
        drop(kushi_formats::load([("a.csv", bytes)]))
    });
}

#[test]
fn graphs_as_json() {
    fuzz_graph(Format::JsonLines);
}

#[test]
fn graphs_as_graphml() {
    fuzz_graph(Format::GraphMl);
}

#[test]
fn graphs_as_cypher() {
    fuzz_graph(Format::Cypher);
}

fn read(name: &str) -> Vec<u8> {
    case(name).into_bytes()
}

/// Asks what the editor asks.
fn edit(analysis: &dyn Analysis) {
    let length = analysis.text().len();
    analysis.highlights(Span::new(0, length));
    analysis.formatted();
    for offset in [length / 3, length / 2, length] {
        analysis.completions(offset);
        analysis.hover(offset);
        drop(analysis.rename(offset, "x"));
    }
}

fn fuzz_text(cases: &[&str], parse: fn(&str)) {
    let seeds: Vec<_> = cases.iter().map(|name| read(name)).collect();
    fuzz(&seeds, |bytes| {
        kushi_text::decode(bytes)
            .iter()
            .for_each(|it| parse(&it.text))
    });
}

fn fuzz_graph(format: Format) {
    let graph = kushi_formats::load([("a.cypher", read("library.cypher"))])
        .unwrap()
        .graph;
    let mut seeds = vec![Vec::new()];
    let sink = format.sink(&mut seeds[0], Box::new(Cursor::new(Vec::new())));
    kushi_formats::write_graph(&graph, sink, |_, _| ControlFlow::Continue(())).unwrap();
    seeds.extend((format == Format::Cypher).then(|| read("town.cypher")));
    let name = format!("a.{}", format.extension());
    fuzz(&seeds, |bytes| {
        drop(kushi_formats::load([(name.as_str(), bytes)]))
    });
}

fn fuzz(seeds: &[Vec<u8>], parse: impl Fn(&[u8]) + RefUnwindSafe) {
    let seconds = env::var("KUSHI_FUZZ_SECONDS")
        .ok()
        .map(|it| it.parse::<u64>().unwrap());
    let mut random = seconds.map_or(Rng::with_seed(1), |_| Rng::new());
    let start = Instant::now();
    let goes_on =
        |round: &u64| seconds.map_or(*round < ROUNDS, |it| start.elapsed().as_secs() < it);
    let mut rounds = 0;
    while goes_on(&rounds) {
        let mut input = seeds[random.usize(..seeds.len())].clone();
        (0..random.usize(1..5)).for_each(|_| mutate(&mut input, &mut random));
        let survived = catch_unwind(|| parse(&input)).is_ok();
        assert!(survived, "on the input b\"{}\"", input.escape_ascii());
        rounds += 1;
    }
    println!("{rounds} inputs");
}

fn mutate(input: &mut Vec<u8>, random: &mut Rng) {
    let mut range = || {
        let start = random.usize(..=input.len());
        start..input.len().min(start + random.usize(..24))
    };
    let (here, there) = (range(), range());
    let (replaced, with) = match random.u8(..12) {
        0 => (here.start..input.len(), Vec::new()),
        1 => (here, vec![random.u8(..)]),
        2 => (here.clone(), input[here].repeat(random.usize(2..60))),
        3 | 4 => (here, Vec::new()),
        5..8 => (here, input[there].to_vec()),
        _ => (
            here.start..here.start,
            ODDITIES[random.usize(..ODDITIES.len())].into(),
        ),
    };
    input.splice(replaced, with);
}
