//! Sizes given in environment variables.

use std::env;

/// The size in `variable`, such as `256M`, if it is set.
pub fn size_setting(variable: &str) -> Result<Option<usize>, String> {
    let Some(text) = env::var_os(variable).filter(|text| !text.is_empty()) else {
        return Ok(None);
    };
    let size = text.to_str().and_then(parse_size);
    size.map(Some).ok_or_else(|| format!("{variable} is {text:?}, not a size such as 256M or 4G"))
}

fn parse_size(text: &str) -> Option<usize> {
    let text = text.trim().to_ascii_uppercase();
    let (digits, unit) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    let shift = match unit.trim_start() {
        "" | "B" => 0,
        "K" | "KB" | "KIB" => 10,
        "M" | "MB" | "MIB" => 20,
        "G" | "GB" | "GIB" => 30,
        "T" | "TB" | "TIB" => 40,
        _ => return None,
    };
    let size = digits.parse::<u64>().ok()?.checked_mul(1 << shift)?;
    usize::try_from(size).ok().filter(|&size| size > 0)
}

#[cfg(test)]
mod tests {
    use super::parse_size;

    #[test]
    fn sizes_take_binary_units() {
        assert_eq!(parse_size("4096"), Some(4096));
        assert_eq!(parse_size("256M"), Some(256 << 20));
        assert_eq!(parse_size(" 2 GiB"), Some(2 << 30));
        assert_eq!(parse_size("64kb"), Some(64 << 10));
    }

    #[test]
    fn anything_else_is_refused() {
        for text in ["M", "0", "-1M", "1.5G", "12Q", "99999999999T", "é"] {
            assert_eq!(parse_size(text), None, "{text}");
        }
    }
}
