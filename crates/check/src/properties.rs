//! The rules about one property: presence, type and size.

use kushi_graph::ValueRef;
use kushi_schema::{Bounds, Holder, ValueType};

use crate::findings::Findings;
use crate::{scope, sketch};

pub fn required(holder: &Holder, property: &str, findings: &mut Findings<'_>) {
    each_fault(holder, property, findings, |value| {
        value.is_none().then_some(Fault::Absent)
    });
}

pub fn typed(holder: &Holder, property: &str, types: &[ValueType], findings: &mut Findings<'_>) {
    each_fault(holder, property, findings, |value| {
        value
            .filter(|&value| !has_type(value, types))
            .map(Fault::Type)
    });
}

pub fn list(
    holder: &Holder,
    property: &str,
    size: Bounds,
    optional: bool,
    types: &[ValueType],
    findings: &mut Findings<'_>,
) {
    each_fault(holder, property, findings, |value| match value {
        None => (!optional && !size.admit(0)).then_some(Fault::Absent),
        Some(ValueRef::List(items)) if !size.admit(items.len()) => Some(Fault::Size(items.len())),
        Some(ValueRef::List(_)) if types.is_empty() => None,
        Some(ValueRef::List(items)) => {
            let mut items = items.iter().map(|item| item.view());
            items.find(|&item| !has_type(item, types)).map(Fault::Item)
        }
        Some(single) => Some(Fault::NoList(single)),
    });
}

enum Fault<'g> {
    Absent,
    Type(ValueRef<'g>),
    NoList(ValueRef<'g>),
    Size(usize),
    Item(ValueRef<'g>),
}

fn each_fault<'g>(
    holder: &Holder,
    property: &str,
    findings: &mut Findings<'g>,
    fault: impl Fn(Option<ValueRef<'g>>) -> Option<Fault<'g>>,
) {
    let graph = findings.graph;
    let key = graph.find_key(property);
    for element in scope::holders(graph, holder) {
        if let Some(fault) = fault(scope::value(graph, element, key)) {
            findings.add(element, || fault.worded(&sketch::name(property)));
        }
    }
}

impl Fault<'_> {
    fn worded(self, property: &str) -> String {
        let typed = |value: ValueRef<'_>| {
            let kind = value.value_type().map_or("list", ValueType::keyword);
            format!("the {kind} {}", sketch::value(value))
        };
        match self {
            Self::Absent => format!("has no {property}"),
            Self::Type(value) => format!("has {} as its {property}", typed(value)),
            Self::NoList(value) => format!("has {} as its {property}, not a list", typed(value)),
            Self::Size(size) => {
                format!("has {} in {property}", sketch::counted(size as u64, "item"))
            }
            Self::Item(item) => format!("has {} in {property}", typed(item)),
        }
    }
}

fn has_type(value: ValueRef<'_>, types: &[ValueType]) -> bool {
    value.value_type().is_some_and(|it| types.contains(&it))
}
