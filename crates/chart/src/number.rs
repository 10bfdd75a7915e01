//! Numbers as people read them.

use kushi_value::Value;

/// With commas between its thousands.
pub fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// `1 group`, or `1,200 groups`.
pub fn counted(count: u64, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(count),
        if count == 1 { "" } else { "s" }
    )
}

/// In a few characters: `0.0123`, `1,234`, `12.3k`, `1.23M`.
pub fn short(number: f64) -> String {
    match number.abs() {
        ..9_999.5 => rounded(number, 3, 0),
        ..999_500.0 => rounded(number / 1e3, 3, 0) + "k",
        ..999.5e6 => rounded(number / 1e6, 3, 0) + "M",
        ..999.5e9 => rounded(number / 1e9, 3, 0) + "B",
        _ => format!("{number:.2e}"),
    }
}

/// A measure in a table or a tooltip. A long list is cut, and says so.
pub fn measure(value: &Option<Value>) -> String {
    const MOST_ITEMS: usize = 12;
    match value {
        None => "–".to_owned(),
        Some(Value::Int(int)) if int.unsigned_abs() >= 10_000 => {
            format!(
                "{}{}",
                if *int < 0 { "-" } else { "" },
                grouped(int.unsigned_abs())
            )
        }
        Some(Value::Float(float)) => rounded(*float, 4, 2),
        Some(Value::List(items)) => {
            let shown = Vec::from_iter(items.iter().take(MOST_ITEMS).map(Value::to_string));
            match items.len() - shown.len() {
                0 => shown.join(", "),
                more => format!("{} and {} more", shown.join(", "), grouped(more as u64)),
            }
        }
        Some(value) => value.to_string(),
    }
}

/// The largest of 1, 2, 5, 10, 20 and so on that is at most `number`, which is positive.
pub fn round_below(number: f64) -> f64 {
    let power = 10f64.powi(number.log10().floor() as i32);
    [5.0, 2.0]
        .map(|step| step * power)
        .into_iter()
        .find(|&it| it <= number)
        .unwrap_or(power)
}

/// To so many significant digits, but to at least so many decimals, without trailing zeros.
fn rounded(number: f64, digits: i32, decimals: i32) -> String {
    let size = number.abs();
    if size == 0.0 {
        return "0".to_owned();
    }
    if !(1e-5..1e15).contains(&size) {
        return format!("{number:.2e}");
    }
    let decimals = (digits - 1 - size.log10().floor() as i32).max(decimals) as usize;
    let text = format!("{size:.decimals$}");
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let sign = if number < 0.0 { "-" } else { "" };
    let whole = grouped(whole.parse().unwrap_or_default());
    match fraction.trim_end_matches('0') {
        "" => format!("{sign}{whole}"),
        fraction => format!("{sign}{whole}.{fraction}"),
    }
}
