use crate::documents::Example;

/// The models that the Examples menu offers.
pub const EXAMPLES: &[Example] = &[
    Example(include_str!("../../examples/models/university.eer")),
    Example(include_str!("../../examples/models/library.eer")),
    Example(include_str!("../../examples/models/airline.eer")),
    Example(include_str!("../../examples/models/bank.eer")),
    Example(include_str!("../../examples/models/clinic.eer")),
];
