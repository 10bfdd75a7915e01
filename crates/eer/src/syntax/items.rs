//! The grammar of one item. An item is stored as soon as its name is read and filled in afterwards,
//! so that a half-typed line keeps its place in the diagram.

use kushi_schema::Bounds;
use kushi_text::{Diagnostic, Span};
use nom::Parser;
use nom::branch::{alt, permutation};
use nom::combinator::opt;
use nom::sequence::{preceded, terminated};

use super::terms::{
    Line, Parsed, bounds, expect, fail, is_number, keyword, name, sign, types, word,
};
use super::{BlockKind, BlockSyntax, Kind, Parent};
use crate::{Attribute, Participant};

const ONE_A_LINE: &str = "Put each item on a line of its own, or `;` between two.";

/// Reads the item that `line` holds, whole, into `block`.
pub fn item<'a>(line: Line<'a>, doc: Option<String>, block: &mut BlockSyntax) -> Parsed<'a, ()> {
    let after_name = line.tokens.iter().position(|token| !token.kind.is_name());
    let first_sign = after_name.map_or(Kind::End, |index| line.kind(index));
    match first_sign {
        _ if block.kind == BlockKind::Specialization => specialized(line, block),
        Kind::OpenParen if is_key(line, block.kind) => key(line, block),
        Kind::OpenParen | Kind::Arrow if block.kind.has_participants() => {
            participant(line, doc, &mut block.participants)
        }
        _ => attribute(line, doc, &mut block.attributes),
    }
}

/// `name? : type <min,max> *`
pub fn attribute<'a>(
    line: Line<'a>,
    doc: Option<String>,
    attributes: &mut Vec<Attribute>,
) -> Parsed<'a, ()> {
    let span = extent(line);
    let (line, name) = item_name(line)?;
    let attribute = push(
        attributes,
        Attribute {
            name,
            doc,
            span,
            ..Attribute::default()
        },
    );
    let (line, question) = opt(sign(Kind::Question)).parse(line)?;
    attribute.optional = question.is_some();
    let (line, types) = opt(preceded(sign(Kind::Colon), types)).parse(line)?;
    attribute.types = types.unwrap_or_default();
    let size = |line| bounds(line, Kind::CloseAngle);
    let (line, size) = opt(preceded(sign(Kind::OpenAngle), size)).parse(line)?;
    attribute.multivalued = size;
    let (line, star) = opt(sign(Kind::Star)).parse(line)?;
    attribute.key = star.is_some();
    let hint = match line.kind(0) {
        Kind::Question | Kind::Colon | Kind::OpenAngle | Kind::Star => {
            "The order on a line is name, `?`, `: type`, `<min,max>`, `*`."
        }
        Kind::OpenParen | Kind::Arrow => {
            "Only a participant of a `rel` or an `aent` has that. If it is part of the name, put the name in backticks."
        }
        _ => ONE_A_LINE,
    };
    end(line, hint)
}

/// Whether the line starts `key (`, and is not the participant `key (0,n)`.
pub fn is_key(line: Line<'_>, block: BlockKind) -> bool {
    (keyword("key"), sign(Kind::OpenParen)).parse(line).is_ok()
        && !(block.has_participants() && is_number(line.spelling(2)))
}

/// `key (a, b)`
fn key<'a>(line: Line<'a>, block: &mut BlockSyntax) -> Parsed<'a, ()> {
    const HINT: &str = "Write the attributes of the key as in `key (series, number)`.";
    let part = |line| expect(name, "an attribute", HINT)(line);
    let (mut line, first) = preceded((keyword("key"), sign(Kind::OpenParen)), part).parse(line)?;
    let mut names = vec![first];
    while let (rest, Some(next)) = opt(preceded(sign(Kind::Comma), part)).parse(line)? {
        names.push(next);
        line = rest;
    }
    let (line, _) = expect(sign(Kind::CloseParen), "`,` or `)`", HINT)(line)?;
    block.keys.push(names);
    end(line, ONE_A_LINE)
}

/// `w -> Entity (min,max) role`, with `w` and `->` in either order.
fn participant<'a>(
    line: Line<'a>,
    doc: Option<String>,
    participants: &mut Vec<Participant>,
) -> Parsed<'a, ()> {
    const HINT: &str = "A participant is an entity and its cardinality, as in `Book (0,n)`.";
    let span = extent(line);
    let (line, early_arrow) = opt(sign(Kind::Arrow)).parse(line)?;
    // Before a parenthesis, `w` is the entity's name.
    let weak = keyword("w")(line)
        .ok()
        .filter(|(rest, ())| rest.kind(0) != Kind::OpenParen);
    let line = weak.map_or(line, |(rest, ())| rest);
    let (line, arrow) = match early_arrow {
        None => opt(sign(Kind::Arrow)).parse(line)?,
        arrow => (line, arrow),
    };
    let (line, entity) = expect(name, "an entity", HINT)(line)?;
    let (weak, target, cardinality) = (weak.is_some(), arrow.is_some(), Bounds::ANY);
    let read = Participant {
        entity,
        doc,
        span,
        cardinality,
        weak,
        target,
        role: None,
    };
    let participant = push(participants, read);
    let (line, _) = expect(sign(Kind::OpenParen), "a cardinality", HINT)(line)?;
    let (line, cardinality) = bounds(line, Kind::CloseParen)?;
    participant.cardinality = cardinality;
    let (line, role) = opt(name).parse(line)?;
    participant.role = role;
    end(line, ONE_A_LINE)
}

/// `Parent (t,d)` as the first line of a specialization, and `Child` as any other.
fn specialized<'a>(line: Line<'a>, block: &mut BlockSyntax) -> Parsed<'a, ()> {
    const HINT: &str = "The first line is the parent, then (t)otal or (p)artial and (d)isjoint or (o)verlapping, as in `Staff (t,d)`.";
    let span = extent(line);
    let (line, name) = item_name(line)?;
    if block.parent.is_some() {
        block.children.push(name);
        return end(
            line,
            "After the parent, each line is the name of one child.",
        );
    }
    let parent = block.parent.insert(Parent {
        name,
        span,
        total: false,
        disjoint: false,
    });
    let (line, _) = expect(sign(Kind::OpenParen), "`(`", HINT)(line)?;
    let separator = || alt((sign(Kind::Comma), sign(Kind::CloseParen)));
    let choices = permutation((
        terminated(choice("total", "partial"), separator()),
        terminated(choice("disjoint", "overlapping"), separator()),
    ));
    match opt(choices).parse(line)? {
        (rest, Some(chosen)) if (line.kind(1), line.kind(3)) == (Kind::Comma, Kind::CloseParen) => {
            (parent.total, parent.disjoint) = chosen;
            end(rest, ONE_A_LINE)
        }
        _ => {
            let message = "expected `(t,d)`, `(t,o)`, `(p,d)` or `(p,o)`";
            fail(Diagnostic::error(
                line.last.join(extent(line)),
                message,
                HINT,
            ))
        }
    }
}

/// One of two words or its initial, as whether it is the first.
fn choice<'a>(yes: &'static str, no: &'static str) -> impl Fn(Line<'a>) -> Parsed<'a, bool> {
    word(move |spelling| {
        let is = |full: &str| {
            [full, &full[..1]]
                .iter()
                .any(|form| form.eq_ignore_ascii_case(spelling))
        };
        (is(yes) || is(no)).then(|| is(yes))
    })
}

fn item_name(line: Line<'_>) -> Parsed<'_, crate::Name> {
    match name(line) {
        Err(nom::Err::Error(_)) => fail(line.stray("An item starts with a name.")),
        result => result,
    }
}

fn end<'a>(line: Line<'a>, hint: &str) -> Parsed<'a, ()> {
    if line.tokens.is_empty() {
        Ok((line, ()))
    } else {
        fail(line.stray(hint))
    }
}

/// The span of all that is left of the line.
pub fn extent(line: Line<'_>) -> Span {
    match (line.tokens.first(), line.tokens.last()) {
        (Some(first), Some(last)) => first.span.join(last.span),
        _ => line.last,
    }
}

fn push<T>(items: &mut Vec<T>, item: T) -> &mut T {
    let index = items.len();
    items.push(item);
    &mut items[index]
}
