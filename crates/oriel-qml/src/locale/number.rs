//! Numbers as the text of a locale, and back.

use super::{Field, Locale};

/// The bits of a locale's `numberOptions`.
pub(crate) const OMIT_GROUP_SEPARATOR: i32 = 1;
pub(crate) const REJECT_GROUP_SEPARATOR: i32 = 2;
pub(crate) const OMIT_LEADING_ZERO_IN_EXPONENT: i32 = 4;
pub(crate) const REJECT_LEADING_ZERO_IN_EXPONENT: i32 = 8;
pub(crate) const INCLUDE_TRAILING_ZEROES: i32 = 16;
pub(crate) const REJECT_TRAILING_ZEROES: i32 = 32;

/// The precision that asks for as many digits as the number needs.
const SHORTEST: i32 = -128;
/// No `f64` has more digits after its point.
const MOST_DIGITS: i32 = 1100;

/// Writes a number that is not negative with Rust's `write`, but rounds an exact half up, as Qt does.
fn rounded(number: f64, precision: usize, write: fn(f64, usize) -> String) -> String {
    const HALF: &str = "5000000000000000000000000000000000000000";
    let longer = write(number, precision + HALF.len());
    let is_half = longer.split('e').next().is_some_and(|digits| digits.ends_with(HALF));
    write(if is_half { number.next_up() } else { number }, precision)
}

fn fixed(number: f64, decimals: Option<usize>) -> String {
    let write = |number: f64, decimals| format!("{number:.decimals$}");
    decimals.map_or_else(|| number.to_string(), |decimals| rounded(number, decimals, write))
}

/// The digits, and the power of ten.
fn scientific(number: f64, decimals: Option<usize>) -> (String, i32) {
    let write = |number: f64, decimals| format!("{number:.decimals$e}");
    let text = decimals.map_or_else(|| format!("{number:e}"), |it| rounded(number, it, write));
    let (digits, power) = text.split_once('e').unwrap_or((&text, "0"));
    (digits.into(), power.parse().unwrap_or(0))
}

/// The format `g`: significant digits, with a power of ten for what is very large or small.
fn general(number: f64, precision: Option<usize>, keeps_zeros: bool) -> (String, Option<i32>) {
    let precision = precision.map(|it| it.max(1));
    let (digits, power) = scientific(number, precision.map(|it| it - 1));
    let (mut digits, power) = if (-4..precision.unwrap_or(21) as i32).contains(&power) {
        (fixed(number, precision.map(|it| (it as i32 - 1 - power) as usize)), None)
    } else {
        (digits, Some(power))
    };
    if digits.contains('.') && !keeps_zeros {
        digits.truncate(digits.trim_end_matches('0').trim_end_matches('.').len());
    }
    (digits, power)
}

impl Locale {
    /// As `Number.toLocaleString`. `style` is `f`, `e` or `g`, or one of them in upper case.
    pub fn format(&self, number: f64, style: char, precision: i32, options: i32) -> String {
        let precision = match precision {
            SHORTEST => None,
            ..0 => Some(6),
            _ => Some(precision.min(MOST_DIGITS) as usize),
        };
        let mut text = String::from(if number < 0.0 { self.get(Field::NegativeSign) } else { "" });
        let (digits, power) = match style.to_ascii_lowercase() {
            _ if number.is_nan() => ("nan".into(), None),
            _ if number.is_infinite() => ("inf".into(), None),
            'e' => {
                let (digits, power) = scientific(number.abs(), precision);
                (digits, Some(power))
            }
            'g' => general(number.abs(), precision, options & INCLUDE_TRAILING_ZEROES != 0),
            _ => (fixed(number.abs(), precision), None),
        };
        let is_grouped = options & OMIT_GROUP_SEPARATOR == 0 && number.is_finite();
        self.push_digits(&mut text, &digits, is_grouped);
        if let Some(power) = power {
            let width = if options & OMIT_LEADING_ZERO_IN_EXPONENT == 0 { 2 } else { 1 };
            text += &self.get(Field::Exponential).to_lowercase();
            text += self.get(if power < 0 { Field::NegativeSign } else { Field::PositiveSign });
            self.push_digits(&mut text, &format!("{:0width$}", power.abs()), false);
        }
        if style.is_ascii_uppercase() { text.to_uppercase() } else { text }
    }

    /// As `String.arg`: an `int` in full, and any other number with six digits.
    pub fn format_briefly(&self, number: f64, options: i32) -> String {
        let (style, precision) =
            if number == f64::from(number as i32) { ('f', 0) } else { ('g', 6) };
        self.format(number, style, precision, options)
    }

    /// The size of the last group, that of the others, and the fewest digits that are grouped.
    fn grouping(&self) -> [usize; 3] {
        [0, 1, 2].map(|index| self.part(Field::Grouping, index).parse().unwrap_or(3))
    }

    /// Whether a separator goes where this many digits are left before the point.
    fn separates(&self, left: usize) -> bool {
        let [last, others, _] = self.grouping();
        left >= last && (left - last).is_multiple_of(others)
    }

    fn push_digits(&self, text: &mut String, digits: &str, is_grouped: bool) {
        let whole = digits.find('.').unwrap_or(digits.len());
        let is_grouped = is_grouped && whole >= self.grouping()[2];
        for (at, digit) in digits.char_indices() {
            if is_grouped && (1..whole).contains(&at) && self.separates(whole - at) {
                *text += self.get(Field::GroupSeparator);
            }
            match digit.to_digit(10) {
                Some(value) => *text += self.part(Field::Digits, value as usize),
                None if digit == '.' => *text += self.get(Field::DecimalPoint),
                None => text.push(digit),
            }
        }
    }

    /// As `Number.fromLocaleString`. Group separators may be left out, but not misplaced.
    pub fn parse(&self, text: &str, options: i32) -> Option<f64> {
        let plain = self.to_ascii(text.trim())?;
        let unsigned = plain.strip_prefix(['-', '+']).unwrap_or(&plain);
        let (digits, power) = unsigned.split_once('e').unwrap_or((unsigned, ""));
        let (whole, decimals) = digits.split_once('.').unwrap_or((digits, ""));
        let is_refused = |option, applies: bool| options & option != 0 && applies;
        let power = power.trim_start_matches(['-', '+']);
        if is_refused(REJECT_GROUP_SEPARATOR, whole.contains(','))
            || is_refused(REJECT_TRAILING_ZEROES, decimals.ends_with('0'))
            || is_refused(
                REJECT_LEADING_ZERO_IN_EXPONENT,
                power.len() > 1 && power.starts_with('0'),
            )
            || unsigned[whole.len()..].contains(',')
            || whole.contains(',') && !self.is_well_grouped(whole)
        {
            return None;
        }
        plain.replace(',', "").parse().ok()
    }

    fn is_well_grouped(&self, whole: &str) -> bool {
        let [last, others, _] = self.grouping();
        let sizes: Vec<_> = whole.split(',').map(str::len).collect();
        matches!(&sizes[..], [first, middle @ .., end]
            if (1..=others).contains(first) && middle.iter().all(|&it| it == others) && *end == last)
    }

    /// The same number with Rust's signs and digits, and commas between its groups.
    fn to_ascii(&self, mut text: &str) -> Option<String> {
        let (separator, exponential) =
            (self.get(Field::GroupSeparator), self.get(Field::Exponential));
        let lower_exponential = exponential.to_lowercase();
        let mut symbols = vec![
            (self.get(Field::DecimalPoint), '.'),
            (separator, ','),
            (self.get(Field::NegativeSign), '-'),
            (self.get(Field::PositiveSign), '+'),
            (exponential, 'e'),
            (&lower_exponential, 'e'),
            ("\u{2212}", '-'),
        ];
        symbols.extend(self.get(Field::Digits).split('|').zip('0'..='9'));
        // People type a plain space for one that does not break.
        symbols.extend(separator.trim().is_empty().then_some((" ", ',')));
        let mut plain = String::new();
        while let Some(first) = text.chars().next() {
            let known = symbols.iter().find(|it| !it.0.is_empty() && text.starts_with(it.0));
            let is_plain = first.is_ascii_alphanumeric() || matches!(first, '-' | '+');
            let (length, ascii) =
                known.map(|it| (it.0.len(), it.1)).or(is_plain.then_some((1, first)))?;
            plain.push(ascii.to_ascii_lowercase());
            text = &text[length..];
        }
        Some(plain)
    }
}
