//! The argument of `--set`.

use crate::{Error, Result};

/// `system.parameter=VALUE`, or with a list of values.
#[derive(Clone, Debug)]
pub(super) struct Assignment {
    pub name: String,
    /// At least one.
    pub values: Vec<String>,
}

impl Assignment {
    pub fn parse(text: &str) -> Result<Self, String> {
        let Some((name, list)) = text.split_once('=') else {
            return Err("write system.parameter=VALUE, as in decay_gain.alpha=0.05".into());
        };
        let values: Vec<String> = split(list).into_iter().map(|value| value.trim().to_owned()).collect();
        if values.iter().any(String::is_empty) {
            return Err("a value is missing".into());
        }
        Ok(Self { name: name.trim().into(), values })
    }

    pub fn only_value(&self) -> Result<&str> {
        match self.values.as_slice() {
            [value] => Ok(value),
            _ => {
                let message = "`run` takes one value; write decimals with a point, or give the list to `compare`";
                Err(Error::input(message).at(format_args!("--set {}", self.name)))
            }
        }
    }
}

/// Splits at the commas that are outside brackets and quotes.
fn split(list: &str) -> Vec<&str> {
    let mut depth = 0;
    let mut is_quoted = false;
    let mut is_escaped = false;
    let separates = |letter| {
        match letter {
            _ if is_escaped => is_escaped = false,
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => is_escaped = letter == '\\',
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            ',' => return depth == 0,
            _ => {}
        }
        false
    };
    list.split(separates).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commas_within_a_value_do_not_split_it() {
        assert_eq!(split(r#"1,(2, [3,4]),"a\",b",None"#), ["1", "(2, [3,4])", r#""a\",b""#, "None"]);
    }
}
