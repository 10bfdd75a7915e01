//! Splits tokens into blocks and items, and finds its footing again after a fault.

use kushi_text::lexical::{doc_line, excerpt};
use kushi_text::{DecodeError, Diagnostic, MAX_TEXT_BYTES, Span, nearest};
use nom::Parser;
use nom::combinator::opt;

use super::terms::{Line, Miss, Parsed, fail, name};
use super::{BlockKind, BlockSyntax, Group, Kind, MAX_DEPTH, Syntax, Token, items, lexer};
use crate::Attribute;

/// Reads all of `text`, or none of it if it is over the limit.
pub fn parse(text: &str) -> Syntax {
    let mut faults = Vec::new();
    if text.len() > MAX_TEXT_BYTES {
        let message = DecodeError::TooLarge.to_string();
        faults.push(Diagnostic::error(
            Span::default(),
            message,
            "Split it into several models.",
        ));
        return Syntax {
            faults,
            ..Syntax::default()
        };
    }
    let (tokens, comments) = lexer::lex(text, &mut faults);
    let groups = Vec::new();
    let mut reader = Reader {
        text,
        tokens: &tokens,
        comments: &comments,
        at: 0,
        groups,
        faults,
    };
    let mut blocks = Vec::new();
    while reader.skip_separators() != Kind::End {
        match reader.keyword() {
            Some(kind) => blocks.push(reader.block(kind)),
            None => reader.skip_stray_text(),
        }
    }
    let Reader {
        groups, mut faults, ..
    } = reader;
    faults.sort_by_key(|fault| fault.span);
    Syntax {
        tokens,
        comments,
        blocks,
        groups,
        faults,
    }
}

struct Reader<'a> {
    text: &'a str,
    tokens: &'a [Token],
    comments: &'a [Span],
    /// The next token. It never passes [`Kind::End`].
    at: usize,
    groups: Vec<Group>,
    faults: Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    fn block(&mut self, kind: BlockKind) -> BlockSyntax {
        let keyword = self.next().span;
        let mut block = BlockSyntax {
            kind,
            keyword,
            doc: self.doc(),
            ..BlockSyntax::default()
        };
        self.at += 1;
        let line = self.line();
        let header = keyword.join(items::extent(line));
        let sound = self.note(header_name(line, &mut block));
        let opened = self.open(Kind::OpenBrace);
        if opened.is_none() && sound {
            self.error(
                header,
                "expected `{` after this",
                "A block's items go between `{` and `}`.",
            );
        }
        while !matches!(self.skip_separators(), Kind::CloseBrace | Kind::End) && !self.at_header() {
            // Without its `{`, a block ends at any keyword, since the next may be half typed too.
            if opened.is_none() && self.keyword().is_some() {
                break;
            }
            self.item(&mut block);
        }
        let closed = self.close(opened, Kind::CloseBrace);
        if opened.is_some() && !closed {
            self.error(
                header,
                format!("this {} is never closed", kind.noun()),
                "End it with `}`.",
            );
        }
        if opened.is_none() || !closed {
            block.broken.insert(0, header);
        }
        block.span = keyword.join(self.last_span());
        block
    }

    fn item(&mut self, block: &mut BlockSyntax) {
        let (start, count, doc) = (self.next().span, block.attributes.len(), self.doc());
        let line = self.line();
        let sound = line.tokens.is_empty() || self.note(items::item(line, doc, block));
        if !(self.finish_item(line, block.attributes.get_mut(count), 0) && sound) {
            block.broken.push(start.join(self.last_span()));
        }
    }

    /// Reads the parts of a composite, if they follow. Says whether the item ends as it should.
    fn finish_item(
        &mut self,
        line: Line<'a>,
        attribute: Option<&mut Attribute>,
        depth: usize,
    ) -> bool {
        if let Some(attribute) = attribute
            && self.after_line_breaks().kind == Kind::OpenBracket
        {
            return self.composite(attribute, depth + 1);
        }
        let hint = match self.next().kind {
            Kind::OpenBrace => "Blocks do not nest. A composite's parts go between `[` and `]`.",
            Kind::OpenBracket => "Only an attribute has parts, as in `address [ street; city ]`.",
            Kind::CloseBracket if line.tokens.is_empty() || depth == 0 => "No `[` is open here.",
            _ => return true,
        };
        self.faults.push(self.rest().stray(hint));
        self.skip_group();
        false
    }

    fn composite(&mut self, attribute: &mut Attribute, depth: usize) -> bool {
        if depth > MAX_DEPTH {
            let message = format!("parts are nested beyond the limit of {MAX_DEPTH} levels");
            self.error(
                attribute.name.span,
                message,
                "Make an entity of some of them.",
            );
            self.skip_separators();
            self.skip_group();
            return false;
        }
        let opened = self.open(Kind::OpenBracket);
        let mut parts = Vec::new();
        while !matches!(
            self.skip_separators(),
            Kind::CloseBracket | Kind::CloseBrace | Kind::End
        ) && !self.at_header()
        {
            let (count, doc) = (parts.len(), self.doc());
            let line = self.line();
            if items::is_key(line, BlockKind::Entity) {
                let hint = "Move the attributes out of the composite, or mark one part with `*`.";
                self.error(
                    items::extent(line),
                    "a composite cannot have a `key` line",
                    hint,
                );
            } else if !line.tokens.is_empty() {
                self.note(items::attribute(line, doc, &mut parts));
            }
            self.finish_item(line, parts.get_mut(count), depth);
        }
        let closed = self.close(opened, Kind::CloseBracket);
        attribute.parts = Some(parts);
        attribute.span = attribute.span.join(self.last_span());
        if !closed {
            self.error(
                attribute.name.span,
                "this composite is never closed",
                "End it with `]`.",
            );
        } else if !self.next().kind.ends_item() {
            let line = self.line();
            self.faults
                .push(line.stray("Nothing follows a composite's `]` on its line."));
        }
        closed
    }

    /// Reports a line outside any block, and passes it with the braces that it opens.
    fn skip_stray_text(&mut self) {
        let keywords = BlockKind::ALL.map(BlockKind::keyword);
        let word = self.rest().spelling(0).to_ascii_lowercase();
        let begun = keywords
            .into_iter()
            .find(|keyword| word.starts_with(keyword));
        let hint = match (self.next().kind, begun.or_else(|| nearest(&word, keywords))) {
            (Kind::CloseBrace, _) => "No `{` is open here.".to_owned(),
            (_, Some(keyword)) => format!("Did you mean `{keyword}`?"),
            _ => "A block starts with `ent`, `rel`, `aent`, `spe` or `union`.".to_owned(),
        };
        self.faults.push(self.rest().stray(&hint));
        let line = self.line();
        if self.after_line_breaks().kind.opens_group() || line.tokens.is_empty() {
            self.skip_separators();
            self.skip_group();
        }
    }

    /// Passes the next token and, if it opens a group, all up to the group's end or the next block.
    fn skip_group(&mut self) {
        let mut depth = 0_usize;
        loop {
            match self.next().kind {
                Kind::End => return,
                kind if kind.opens_group() => depth += 1,
                kind if kind.closes_group() => depth = depth.saturating_sub(1),
                _ => {}
            }
            let starts_item = self.next().kind.ends_item();
            self.at += 1;
            if depth == 0 || (starts_item && self.at_header()) {
                return;
            }
        }
    }

    /// Takes the opening sign, which may stand on a later line, and gives its group's index.
    fn open(&mut self, kind: Kind) -> Option<usize> {
        let sign = Some(self.after_line_breaks()).filter(|token| token.kind == kind)?;
        self.skip_separators();
        self.at += 1;
        self.groups.push(Group {
            inside: Span::new(sign.span.end, sign.span.end),
            closed: false,
        });
        Some(self.groups.len() - 1)
    }

    fn close(&mut self, group: Option<usize>, kind: Kind) -> bool {
        let next = self.next();
        let closed = next.kind == kind;
        if let Some(group) = group.and_then(|index| self.groups.get_mut(index)) {
            (group.inside.end, group.closed) = (next.span.start, closed);
        }
        self.at += usize::from(closed);
        closed
    }

    /// Whether a block starts here. An attribute may be named `rel`, but no `{` follows one.
    fn at_header(&self) -> bool {
        self.keyword().is_some() && {
            let after = self.tokens[self.at..]
                .iter()
                .skip_while(|token| !token.kind.ends_item());
            let mut signs = after.map(|token| token.kind);
            signs.find(|&kind| kind != Kind::LineBreak) == Some(Kind::OpenBrace)
        }
    }

    fn keyword(&self) -> Option<BlockKind> {
        BlockKind::from_keyword(&self.text[self.next().span.range()])
    }

    /// Takes the tokens up to the end of the item.
    fn line(&mut self) -> Line<'a> {
        let rest = self.rest();
        let length = rest
            .tokens
            .iter()
            .take_while(|token| !token.kind.ends_item())
            .count();
        self.at += length;
        Line {
            tokens: &rest.tokens[..length],
            ..rest
        }
    }

    fn rest(&self) -> Line<'a> {
        let last = self.tokens[self.at.saturating_sub(1)].span;
        Line {
            text: self.text,
            tokens: &self.tokens[self.at..],
            last,
        }
    }

    /// The `///` comments between the last item and the next token.
    fn doc(&self) -> Option<String> {
        let end = self
            .comments
            .partition_point(|comment| comment.start < self.next().span.start);
        let earlier = self
            .comments
            .get(..end)
            .filter(|earlier| !earlier.is_empty())?;
        let after = self.last_span().end;
        let between = &earlier[earlier.partition_point(|comment| comment.start < after)..];
        let lines: Vec<_> = between
            .iter()
            .filter_map(|span| doc_line(&self.text[span.range()]))
            .collect();
        (!lines.is_empty()).then(|| lines.join("\n"))
    }

    fn next(&self) -> Token {
        self.tokens[self.at]
    }

    /// The last token taken that is not a separator.
    fn last_span(&self) -> Span {
        let last = self.tokens[..self.at]
            .iter()
            .rfind(|token| !token.kind.is_separator());
        last.map_or(Span::default(), |token| token.span)
    }

    fn after_line_breaks(&self) -> Token {
        let found = self.tokens[self.at..]
            .iter()
            .find(|token| token.kind != Kind::LineBreak);
        found.copied().unwrap_or(self.next())
    }

    fn skip_separators(&mut self) -> Kind {
        while self.next().kind.is_separator() {
            self.at += 1;
        }
        self.next().kind
    }

    /// Records an item's fault, and says whether it had none.
    fn note(&mut self, result: Parsed<'a, ()>) -> bool {
        let sound = result.is_ok();
        if let Err(nom::Err::Failure(Miss(Some(fault)))) = result {
            self.faults.push(*fault);
        }
        sound
    }

    fn error(&mut self, span: Span, message: impl Into<String>, hint: &str) {
        self.faults.push(Diagnostic::error(span, message, hint));
    }
}

/// What stands between a block's keyword and its brace.
fn header_name<'a>(line: Line<'a>, block: &mut BlockSyntax) -> Parsed<'a, ()> {
    let (rest, name) = opt(name).parse(line)?;
    let named = block.kind != BlockKind::Specialization;
    let (span, message, hint) = match name {
        Some(name) if !named => (
            name.span,
            "a specialization has no name".to_owned(),
            format!(
                "Name the parent inside the braces: `spe {{ {} (t,d)`.",
                excerpt(&name.text)
            ),
        ),
        None if named && rest.tokens.is_empty() => (
            block.keyword,
            format!("this {} has no name", block.kind.noun()),
            format!("Write its name after `{}`.", block.kind.keyword()),
        ),
        name => {
            block.name = name;
            return match rest.tokens {
                [] => Ok((rest, ())),
                _ => fail(rest.stray("If it is part of the name, put the name in backticks.")),
            };
        }
    };
    fail(Diagnostic::error(span, message, hint))
}
