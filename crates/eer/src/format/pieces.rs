//! A text as the pieces that the formatter arranges: items, comments and the signs between items.

use std::borrow::Cow;

use kushi_text::Span;
use kushi_text::lexical::{is_line_break, is_space};

use crate::spelling::Spelling;
use crate::syntax::{BlockSyntax, Kind, Syntax, with_parts};

/// Something that is written as a whole.
pub struct Piece<'a> {
    pub role: Role,
    pub span: Span,
    pub text: Cow<'a, str>,
    /// How many groups it is in.
    pub level: usize,
    /// Whether the innermost of them, or the one that it closes, is written on one line.
    pub inline: bool,
    /// Whether its block has no fault, so that its line breaks can move and change no meaning.
    pub sound: bool,
}

/// What a piece does in the layout.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// An item, or a block's keyword and name.
    Item,
    Open,
    Close,
    Semicolon,
    Comment,
}

/// Every piece of the text in order, less the semicolons that the standard layout has no use for.
pub fn pieces<'a>(text: &'a str, syntax: &Syntax) -> Vec<Piece<'a>> {
    let mut pieces = code(text, syntax);
    place(text, syntax, &mut pieces);
    let mut pieces = without_spare_semicolons(pieces);
    // A comment within an item is a part of that item's text.
    let is_free = |comment: &&Span| {
        let earlier = &pieces[..pieces.partition_point(|piece| piece.span.start <= comment.start)];
        earlier
            .last()
            .is_none_or(|piece| piece.span.end <= comment.start)
    };
    let comment = |&span: &Span| {
        piece(
            Role::Comment,
            span,
            text[span.range()].trim_end_matches(is_space),
        )
    };
    let mut comments: Vec<_> = syntax
        .comments
        .iter()
        .filter(is_free)
        .map(comment)
        .collect();
    place(text, syntax, &mut comments);
    pieces.append(&mut comments);
    pieces.sort_by_key(|piece| piece.span);
    pieces
}

fn code<'a>(text: &'a str, syntax: &Syntax) -> Vec<Piece<'a>> {
    let mut standard = syntax
        .blocks
        .iter()
        .flat_map(|block| standard_lines(text, block))
        .peekable();
    let mut pieces = Vec::new();
    for run in syntax
        .tokens
        .chunk_by(|one, next| !one.kind.ends_item() && !next.kind.ends_item())
    {
        let span = run[0].span.join(run[run.len() - 1].span);
        let role = match run[0].kind {
            Kind::LineBreak | Kind::End => continue,
            Kind::Semicolon => Role::Semicolon,
            kind if kind.opens_group() => Role::Open,
            kind if kind.closes_group() => Role::Close,
            _ => Role::Item,
        };
        let mut piece = piece(role, span, &text[span.range()]);
        let comment = syntax
            .comments
            .get(syntax.comments.partition_point(|it| it.start < span.start));
        let as_written = syntax.is_faulty(span) || comment.is_some_and(|it| it.start < span.end);
        if let Some((_, line)) = standard.next_if(|&(offset, _)| offset < span.end)
            && !as_written
        {
            piece.text = line.into();
        }
        pieces.push(piece);
    }
    pieces
}

/// The standard spelling of each line of a block, by an offset within that line, in order.
fn standard_lines(text: &str, block: &BlockSyntax) -> Vec<(usize, String)> {
    let spell = Spelling::AsIn(text);
    let mut lines = vec![(
        block.keyword.start,
        spell.header(block.kind, block.name.as_ref()),
    )];
    lines.extend(
        with_parts(&block.attributes)
            .into_iter()
            .map(|it| (it.span.start, spell.attribute(it))),
    );
    lines.extend(
        block
            .keys
            .iter()
            .filter_map(|key| Some((key.first()?.span.start, spell.key(key)))),
    );
    lines.extend(
        block
            .participants
            .iter()
            .map(|it| (it.span.start, spell.participant(it))),
    );
    lines.extend(
        block
            .parent
            .iter()
            .map(|it| (it.span.start, spell.parent(&it.name, it.total, it.disjoint))),
    );
    lines.extend(
        block
            .children
            .iter()
            .map(|it| (it.span.start, spell.name(it).into_owned())),
    );
    lines.sort_by_key(|&(offset, _)| offset);
    lines
}

/// Finds the groups and the block around each of the pieces, which are in order.
fn place(text: &str, syntax: &Syntax, pieces: &mut [Piece<'_>]) {
    let mut groups = syntax.groups.iter().peekable();
    let mut open: Vec<(usize, bool)> = Vec::new();
    for piece in pieces {
        let start = piece.span.start;
        while let Some(group) = groups.next_if(|group| group.inside.start <= start) {
            let end = if group.closed {
                group.inside.end
            } else {
                end_of_code(syntax, group.inside.end)
            };
            while open
                .pop_if(|&mut (end, _)| end < group.inside.start)
                .is_some()
            {}
            open.push((end, !text[group.inside.range()].contains(is_line_break)));
        }
        let mut closes = None;
        while let Some((_, inline)) = open.pop_if(|&mut (end, _)| end <= start) {
            closes = Some(inline).filter(|_| piece.role == Role::Close);
        }
        piece.level = open.len();
        piece.inline = closes
            .or(open.last().map(|&(_, inline)| inline))
            .unwrap_or(false);
        let earlier = &syntax.blocks[..syntax
            .blocks
            .partition_point(|block| block.span.start <= start)];
        piece.sound = match earlier.last().filter(|block| start < block.span.end) {
            Some(block) => !syntax.is_faulty(block.span),
            None => syntax.faults.is_empty(),
        };
    }
}

/// Where the last item before `offset` ends. What follows it belongs to the next block.
fn end_of_code(syntax: &Syntax, offset: usize) -> usize {
    let earlier = &syntax.tokens[..syntax
        .tokens
        .partition_point(|token| token.span.start < offset)];
    earlier
        .iter()
        .rfind(|token| !token.kind.is_separator())
        .map_or(0, |token| token.span.end)
}

/// A semicolon is needed only between two items of a group that is written on one line.
fn without_spare_semicolons(pieces: Vec<Piece<'_>>) -> Vec<Piece<'_>> {
    let mut kept: Vec<Piece<'_>> = Vec::with_capacity(pieces.len());
    let mut pieces = pieces.into_iter().peekable();
    while let Some(piece) = pieces.next() {
        let separates = piece.inline
            && kept.last().is_some_and(|last| last.role != Role::Open)
            && pieces.peek().is_some_and(|next| next.role == Role::Item);
        if piece.role != Role::Semicolon || !piece.sound || separates {
            kept.push(piece);
        }
    }
    kept
}

fn piece(role: Role, span: Span, text: &str) -> Piece<'_> {
    Piece {
        role,
        span,
        text: text.into(),
        level: 0,
        inline: false,
        sound: false,
    }
}
