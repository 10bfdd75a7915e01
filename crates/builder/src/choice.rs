//! What a menu offers.

use crate::Edit;

/// One item of a menu.
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    /// What the item says.
    pub text: String,
    /// What choosing it does.
    pub edit: Edit,
    /// Whether the rule is so already.
    pub current: bool,
}

/// Items under one heading.
#[derive(Clone, Debug, PartialEq)]
pub struct Group {
    /// The heading, which may be empty.
    pub title: String,
    /// Never empty.
    pub choices: Vec<Choice>,
}

impl Choice {
    pub(crate) fn new(text: impl Into<String>, edit: Edit) -> Self {
        Self {
            text: text.into(),
            edit,
            current: false,
        }
    }
}

/// A menu of the groups that have items.
pub(crate) fn menu<T: Into<String>>(
    groups: impl IntoIterator<Item = (T, Vec<Choice>)>,
) -> Vec<Group> {
    let filled = groups.into_iter().filter(|(_, items)| !items.is_empty());
    filled
        .map(|(title, choices)| Group {
            title: title.into(),
            choices,
        })
        .collect()
}

/// Marks the item that does what `current` does, or puts `current` first if there is none.
pub(crate) fn marked(mut groups: Vec<Group>, mut current: Choice) -> Vec<Group> {
    let mut choices = groups.iter_mut().flat_map(|group| &mut group.choices);
    match choices.find(|choice| choice.edit == current.edit) {
        Some(choice) => choice.current = true,
        None => {
            current.current = true;
            groups.splice(0..0, menu([("", vec![current])]));
        }
    }
    groups
}
