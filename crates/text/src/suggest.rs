//! The name that a mistyped one probably stands for.

/// Comparing two names costs the product of their lengths, and nobody types longer ones by hand.
const MAX_COMPARED_BYTES: usize = 120;

/// The candidate most like `name`, if it differs only by case and a few slips. The first wins a tie.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if name.len() > MAX_COMPARED_BYTES {
        return None;
    }
    let name = name.to_lowercase();
    let length = name.chars().count();
    let slips = ((length + 1) / 3).min(3);
    candidates
        .into_iter()
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= slips)
        .map(|candidate| {
            (
                strsim::osa_distance(&name, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|&(distance, _)| distance <= slips)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}
