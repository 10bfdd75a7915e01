//! Cypher scripts of literal data, as tutorials and dumps have them. They are run, not just read.

mod evaluate;
mod lexer;
mod parser;
mod run;
mod store;
mod syntax;
mod terms;

use self::evaluate::Item;
use self::lexer::{Lexer, Token};
use self::parser::Parser;
use self::run::Run;
use self::store::Store;
use self::syntax::{Clause, Refusal};
use super::Result;
use super::assembly::{Assembly, Place};
use super::lines::Lines;

/// The scripts that wait for each other, as one may `MATCH` what another creates.
#[derive(Default)]
pub struct Scripts(Vec<(String, Place, String)>);

impl Scripts {
    pub fn add(&mut self, text: String, assembly: &Assembly<'_>) -> Result {
        self.0
            .push((assembly.file().to_owned(), assembly.place(), text));
        Ok(())
    }

    /// Runs those that only create, then those that merge, then those that match; each kind by name.
    pub fn finish(mut self, assembly: &mut Assembly<'_>) -> Result {
        self.0
            .sort_by_cached_key(|(name, _, text)| (dependence(text), name.clone()));
        let mut store = Store::default();
        for (_, place, text) in self.0 {
            assembly.return_to(place);
            run(&text, &mut store, assembly)?;
        }
        store.move_into(&mut assembly.builder);
        Ok(())
    }
}

/// Whether a text that has no telling extension starts as a script does.
pub fn is_script(text: &str) -> bool {
    let mut lexer = Lexer::new(text);
    ["create", "merge", "unwind"]
        .iter()
        .any(|it| lexer.eat_word(it))
        && !lexer.eat(',')
        && !lexer.at_end()
        || lexer.eat(':') && lexer.is_word("begin")
}

fn dependence(text: &str) -> u8 {
    let (mut lexer, mut merges) = (Lexer::new(text), false);
    while lexer.token != Token::End {
        if lexer.eat_word("match") && lexer.eat('(') {
            return 2;
        }
        merges |= lexer.is_word("merge");
        lexer.advance();
    }
    merges.into()
}

fn run(text: &str, store: &mut Store, assembly: &mut Assembly<'_>) -> Result {
    let (mut parser, mut lines) = (Parser::new(text), Lines::new(text));
    loop {
        let statement = match parser.statement() {
            Ok(Some(statement)) => statement,
            Ok(None) => return Ok(()),
            Err(Refusal(offset, cause)) => {
                return Err(assembly.on_line(lines.at(offset)).error(cause));
            }
        };
        let unwinds = statement
            .clauses
            .iter()
            .any(|it| matches!(it.1, Clause::Unwind(..)));
        let ids = if unwinds {
            &[]
        } else {
            &statement.variables[..]
        };
        let mut run = Run { store, ids };
        let mut rows = vec![vec![Item::Null; statement.variables.len()]];
        for (offset, clause) in &statement.clauses {
            let line = lines.at(*offset);
            for row in std::mem::take(&mut rows) {
                assembly.advance(line, *offset)?;
                run.clause(clause, row, &mut rows)
                    .map_err(|cause| assembly.error(cause))?;
            }
            if let Clause::Create(path) = clause
                && let Some(name) = bare_end(path).map(|it| &statement.variables[it])
            {
                let name = crate::message::quoted(name);
                assembly.warn(format_args!(
                    "{name} is new in this statement, so it is a node with no label"
                ));
            }
        }
        if let Some(offset) = statement.query {
            assembly
                .on_line(lines.at(offset))
                .warn("a query that changes nothing is skipped");
        }
    }
}

/// A variable at an edge's end that says nothing of its node, which is most often a slip.
fn bare_end(path: &syntax::Path<'_>) -> Option<usize> {
    let nodes = path.nodes.iter().filter(|_| !path.edges.is_empty());
    let mut bare = nodes.filter(|it| !it.bound && it.labels.is_empty() && it.properties.is_empty());
    bare.find_map(|it| it.variable)
}
