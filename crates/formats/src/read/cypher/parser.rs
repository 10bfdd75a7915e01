//! Parsing statements and their clauses.

use rustc_hash::FxHashMap;

use super::lexer::{Lexer, Token};
use super::syntax::{
    Action, Change, Clause, Element, Expression, Name, Parsed, Refusal, Statement,
};
use crate::message::quoted;

const CLAUSES: &str = "CREATE, MERGE, MATCH, UNWIND, SET or REMOVE (a script of literal data)";
const CHANGING: [&str; 8] = [
    "create", "merge", "set", "remove", "delete", "foreach", "call", "insert",
];

pub struct Parser<'t> {
    pub lexer: Lexer<'t>,
    pub scope: FxHashMap<Name<'t>, usize>,
    statement: Statement<'t>,
}

impl<'t> Parser<'t> {
    pub fn new(text: &'t str) -> Self {
        Self {
            lexer: Lexer::new(text),
            scope: FxHashMap::default(),
            statement: Statement::default(),
        }
    }

    /// The next statement that is about data.
    pub fn statement(&mut self) -> Parsed<Option<Statement<'t>>> {
        while self.lexer.eat(';') || self.skip_command()? {}
        if self.lexer.token == Token::End {
            return Ok(None);
        }
        self.scope = FxHashMap::default();
        let mut changed = false;
        while !matches!(self.lexer.token, Token::Mark(';') | Token::End) {
            if changed && self.skip_query() {
                break;
            }
            changed |= CHANGING.iter().any(|word| self.lexer.is_word(word));
            self.clause()?;
        }
        Ok(Some(std::mem::take(&mut self.statement)))
    }

    /// Skips a schema statement, or a command of cypher-shell that changes no data.
    fn skip_command(&mut self) -> Parsed<bool> {
        let mut ahead = self.lexer.clone();
        let any = |lexer: &mut Lexer<'_>, words: &[&str]| words.iter().any(|it| lexer.eat_word(it));
        let colon = ahead.eat(':');
        if any(&mut ahead, &["begin", "commit"])
            || ahead.eat_word("schema") && ahead.eat_word("await")
        {
            self.lexer = ahead;
            return Ok(true);
        }
        let is_schema = if any(&mut ahead, &["create", "drop"]) {
            any(
                &mut ahead,
                &[
                    "range", "text", "point", "lookup", "fulltext", "vector", "btree",
                ],
            );
            any(&mut ahead, &["index", "constraint"])
        } else {
            ahead.eat_word("call")
                && ahead.eat_word("db")
                && ahead.eat('.')
                && any(&mut ahead, &["awaitIndexes", "awaitIndex"])
        };
        if colon || !is_schema {
            return Ok(false);
        }
        while !ahead.at_end() {
            let dotted = ahead.advance() == Token::Mark('.');
            if !dotted && (ahead.is_word("create") || ahead.is_word("merge")) {
                self.lexer = ahead;
                return Err(self.unexpected("a semicolon after the schema statement"));
            }
        }
        self.lexer = ahead;
        Ok(true)
    }

    /// Skips the rest of the statement if it only shows what was made, as in tutorials.
    fn skip_query(&mut self) -> bool {
        if !["with", "match", "return"]
            .iter()
            .any(|it| self.lexer.is_word(it))
        {
            return false;
        }
        let (mut ahead, mut returns) = (self.lexer.clone(), false);
        while !ahead.at_end() {
            if CHANGING.iter().any(|word| ahead.is_word(word)) {
                return false;
            }
            returns |= ahead.is_word("return");
            ahead.advance();
        }
        if !returns || matches!(ahead.token, Token::Bad(_)) {
            return false;
        }
        self.statement.query = Some(std::mem::replace(&mut self.lexer, ahead).offset);
        true
    }

    fn clause(&mut self) -> Parsed<()> {
        let offset = self.lexer.offset;
        let clause = if self.lexer.eat_word("create") {
            let paths =
                self.separated(|it| Ok((it.lexer.offset, Clause::Create(it.new_path()?))))?;
            self.statement.clauses.extend(paths);
            return Ok(());
        } else if self.lexer.eat_word("match") {
            return self.match_nodes();
        } else if self.lexer.eat_word("merge") {
            self.merge()?
        } else if self.lexer.eat_word("unwind") {
            let list = self.expression(0)?;
            self.expect_word("AS")?;
            let name = self.name()?;
            Clause::Unwind(list, self.declare(name))
        } else if self.lexer.eat_word("set") {
            Clause::Change(self.separated(Self::setting)?)
        } else if self.lexer.eat_word("remove") {
            Clause::Change(self.separated(Self::removal)?)
        } else if self.lexer.eat_word("with") {
            self.with()?
        } else {
            return Err(self.unexpected(CLAUSES));
        };
        self.statement.clauses.push((offset, clause));
        Ok(())
    }

    fn new_path(&mut self) -> Parsed<super::syntax::Path<'t>> {
        let (offset, path) = (self.lexer.offset, self.path()?);
        let described = |it: &Element| !it.labels.is_empty() || !it.properties.is_empty();
        let again = path
            .nodes
            .iter()
            .find(|it| it.bound && (described(it) || path.edges.is_empty()));
        match again.and_then(|node| node.variable) {
            None => Ok(path),
            Some(variable) => {
                let name = quoted(&self.statement.variables[variable]);
                Err(Refusal(
                    offset,
                    format!("{name} is declared twice; is a semicolon missing?"),
                ))
            }
        }
    }

    fn merge(&mut self) -> Parsed<Clause<'t>> {
        let (path, mut on_create, mut on_match) = (self.new_path()?, Vec::new(), Vec::new());
        while self.lexer.eat_word("on") {
            let changes = match self.lexer.eat_word("create") {
                true => &mut on_create,
                false => self.expect_word("MATCH").map(|()| &mut on_match)?,
            };
            self.expect_word("SET")?;
            changes.extend(self.separated(Self::setting)?);
        }
        Ok(Clause::Merge {
            path,
            on_create,
            on_match,
        })
    }

    fn match_nodes(&mut self) -> Parsed<()> {
        let mut nodes = self.separated(|it| Ok((it.lexer.offset, it.node()?)))?;
        if matches!(self.lexer.token, Token::Mark('-' | '<')) {
            return Err(
                self.refusal("in a script, MATCH finds only nodes, by labels and properties")
            );
        }
        let mut joiner = "where";
        while self.lexer.eat_word(joiner) {
            joiner = "and";
            let variable = Some(self.variable()?);
            self.expect('.')?;
            let key = self.name()?;
            self.expect('=')?;
            let value = self.expression(0)?;
            let (_, node) = (nodes.iter_mut().find(|(_, it)| it.variable == variable))
                .ok_or_else(|| self.refusal("the condition is not about a node of this MATCH"))?;
            node.properties.push((key, value));
        }
        (self.statement.clauses).extend(nodes.into_iter().map(|(at, it)| (at, Clause::Match(it))));
        Ok(())
    }

    fn with(&mut self) -> Parsed<Clause<'t>> {
        if !self.lexer.eat('*') {
            let kept = self.separated(|parser| {
                let variable = parser.variable()?;
                Ok(match parser.lexer.eat_word("as") {
                    true => (parser.name()?, variable),
                    false => (parser.statement.variables[variable].clone(), variable),
                })
            })?;
            self.scope = kept.into_iter().collect();
        }
        if !self.lexer.eat_word("limit") {
            return Ok(Clause::Limit(usize::MAX));
        }
        match self.expression(0)? {
            Expression::Value(kushi_value::Value::Int(count @ 0..)) => {
                Ok(Clause::Limit(count.try_into().unwrap_or(usize::MAX)))
            }
            _ => Err(self.refusal("LIMIT takes a whole number")),
        }
    }

    fn setting(&mut self) -> Parsed<Change<'t>> {
        let variable = self.variable()?;
        if self.lexer.token == Token::Mark(':') {
            return Ok(Change(variable, Action::AddLabels(self.labels()?)));
        }
        let key = self.lexer.eat('.').then(|| self.name()).transpose()?;
        let adds = key.is_none() && self.lexer.eat('+');
        self.expect('=')?;
        let action = match (key, self.expression(0)?) {
            (Some(key), value) => Action::Update(Expression::Map(vec![(key, value)])),
            (None, map) if adds => Action::Update(map),
            (None, map) => Action::Replace(map),
        };
        Ok(Change(variable, action))
    }

    fn removal(&mut self) -> Parsed<Change<'t>> {
        let variable = self.variable()?;
        if self.lexer.token == Token::Mark(':') {
            return Ok(Change(variable, Action::RemoveLabels(self.labels()?)));
        }
        self.expect('.')?;
        let absent = Expression::Map(vec![(self.name()?, Expression::Null)]);
        Ok(Change(variable, Action::Update(absent)))
    }
}

/// Small steps.
impl<'t> Parser<'t> {
    pub fn declare(&mut self, name: Name<'t>) -> usize {
        self.scope
            .insert(name.clone(), self.statement.variables.len());
        self.statement.variables.push(name);
        self.statement.variables.len() - 1
    }

    pub fn variable(&mut self) -> Parsed<usize> {
        let (offset, name) = (self.lexer.offset, self.name()?);
        let unknown = || {
            Refusal(
                offset,
                format!(
                    "{} is no literal and no variable of this statement",
                    quoted(&name)
                ),
            )
        };
        self.scope.get(&name).copied().ok_or_else(unknown)
    }

    pub fn separated<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.lexer.eat(',') {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub fn expect(&mut self, mark: char) -> Parsed<()> {
        self.lexer
            .eat(mark)
            .then_some(())
            .ok_or_else(|| self.unexpected(&format!("\"{mark}\"")))
    }

    fn expect_word(&mut self, word: &str) -> Parsed<()> {
        self.lexer
            .eat_word(word)
            .then_some(())
            .ok_or_else(|| self.unexpected(word))
    }

    pub fn unexpected(&self, expected: &str) -> Refusal {
        let found = match &self.lexer.token {
            Token::Bad(cause) => return self.refusal(*cause),
            Token::End => "the end of the file".to_owned(),
            Token::Mark(mark) => quoted(&mark.to_string()),
            Token::Word(text) | Token::Number(text) => quoted(text),
            Token::Name(text) | Token::Text(text) => quoted(text),
        };
        self.refusal(format!("expected {expected}, but found {found}"))
    }

    pub fn refusal(&self, cause: impl Into<String>) -> Refusal {
        Refusal(self.lexer.offset, cause.into())
    }
}
