//! Users' text, made safe for the file or the terminal that it goes to.

/// `text` made safe for XML and HTML, in content or in an attribute.
pub(crate) fn markup(text: &str) -> String {
    let text = printable(text);
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;").replace('\'', "&#39;")
}

/// `text` on one line, without the control characters that a terminal would obey or XML refuse.
pub(crate) fn printable(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'), " ")
}

/// `text` in a form that a spreadsheet shows as it is, and never runs as a formula.
pub(crate) fn inert(text: &str) -> String {
    let is_formula = text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula { format!("'{text}") } else { text.to_owned() }
}
