//! How the trigger and the audit name an offender, and how a refusal is read back.

use kushi_schema::Schema;

const OPENING: &str = "Kushi refused this write. It breaks the rule [";
const AFTER_NAME: &str = "]: ";
const AFTER_MEANING: &str = ". Offender: ";
const CLOSING: &str = ". Nothing was written.";

/// Why the trigger refused a transaction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    /// The name of a rule that it broke.
    pub rule: String,
    /// What must hold, as a clause.
    pub meaning: String,
    /// The node or edge that broke it, with its element id.
    pub offender: String,
}

/// The refusal in a server's error message, if it holds one. The schema tells where a name ends
/// that looks like the words around it; it need not be the one that is installed.
pub fn read_refusal(message: &str, schema: &Schema) -> Option<Refusal> {
    let (_, rest) = message.split_once(OPENING)?;
    let (rest, _) = rest.rsplit_once(CLOSING)?;
    let known = schema.rules.iter().find_map(|rule| {
        let pieces = [&rule.name, AFTER_NAME, &rule.meaning, AFTER_MEANING];
        let offender = pieces.into_iter().try_fold(rest, str::strip_prefix)?;
        Some((rule.name.as_str(), (rule.meaning.as_str(), offender)))
    });
    let (rule, (meaning, offender)) = known.or_else(|| {
        let (rule, rest) = rest.split_once(AFTER_NAME)?;
        Some((rule, rest.split_once(AFTER_MEANING)?))
    })?;
    Some(Refusal {
        rule: rule.to_owned(),
        meaning: meaning.to_owned(),
        offender: offender.to_owned(),
    })
}

/// A refusal's message, before and after the offender.
pub(crate) fn around_offender(rule: &str, meaning: &str) -> (String, &'static str) {
    (
        [OPENING, rule, AFTER_NAME, meaning, AFTER_MEANING].concat(),
        CLOSING,
    )
}

/// An expression for `(:Book {isbn: A})` or `[:wrote {position: 1}]`.
pub(crate) fn description(variable: &str, is_edge: bool) -> String {
    let (opening, names, closing) = match is_edge {
        true => ('[', format!("[type({variable})]"), ']'),
        false => ('(', format!("labels({variable})"), ')'),
    };
    format!(
        "'{opening}' + {} + '{closing}'",
        summary(variable, &names, " ")
    )
}

/// An expression for `:Book {isbn: A}`, with the first few properties. `gap` is where it may wrap.
pub(crate) fn summary(variable: &str, names: &str, gap: &str) -> String {
    format!(
        "reduce(text = '', name IN {names} | text + ':' + name) + ' {{' +{gap}\
         substring(reduce(text = '', name IN keys({variable})[..4] |{gap}\
         text + ', ' + name + ': ' + coalesce(left(toStringOrNull({variable}[name]), 40), '[...]')), 2) + '}}'"
    )
}
