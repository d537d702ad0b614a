//! The keys that a test names: by code, by character or as a sequence such as `Ctrl+S`.

use oriel_qml::{Error, Result, Value, qt_constant};

use crate::input::{Key, Modifiers};
use crate::types::quick::input::standard_keys;

/// The modifier keys, in the order in which they go down.
pub(super) const MODIFIER_KEYS: [(Modifiers, &str); 4] = [
    (Modifiers::SHIFT, "Shift"),
    (Modifiers::CONTROL, "Control"),
    (Modifiers::ALT, "Alt"),
    (Modifiers::META, "Meta"),
];

/// The names in a sequence that differ from those of `Qt.Key_*`.
const SHORT_NAMES: [(&str, &str); 8] = [
    ("ctrl", "Control"),
    ("esc", "Escape"),
    ("del", "Delete"),
    ("ins", "Insert"),
    ("pgup", "PageUp"),
    ("pgdown", "PageDown"),
    ("page up", "PageUp"),
    ("page down", "PageDown"),
];

/// A key with the text that Qt's tests give it: a letter is in lower case, with Shift too.
fn with_code(code: i32) -> Key {
    let is = |name: &str| Key::named(name).code() == code;
    let text: String = match u8::try_from(code) {
        Ok(latin) => char::from(latin).to_lowercase().collect(),
        _ if is("Backtab") => "\u{b}".into(),
        _ => {
            let typing =
                ["Tab", "Return", "Enter", "Backspace", "Escape"].into_iter().find(|it| is(it));
            typing.map(|name| Key::named(name).text().into()).unwrap_or_default()
        }
    };
    Key::with_code(code, &text)
}

/// The argument of `keyClick` and its kin.
pub(super) fn single(value: &Value) -> Result<Key> {
    match (value.as_number(), value.as_str()) {
        (Some(code), _) => Ok(with_code(code as i32)),
        (_, Some("\n" | "\r")) => Ok(Key::named("Return")),
        (_, Some("\t")) => Ok(Key::named("Tab")),
        (_, Some("\u{8}")) => Ok(Key::named("Backspace")),
        (_, Some("\u{1b}")) => Ok(Key::named("Escape")),
        (_, Some(text)) if text.chars().count() == 1 => Ok(Key::typing(text)),
        _ => Err(Error::new("a key must be one character, or a code such as Qt.Key_Left")),
    }
}

/// The argument of `keySequence`: a `StandardKey`, or chords with commas between them.
pub(super) fn sequence(value: &Value) -> Result<Vec<(Key, Modifiers)>> {
    if let Some(command) = value.as_number() {
        let chord = standard_keys::chords(command as i32).next();
        return Ok(chord.map(|(code, held)| (with_code(code), held)).into_iter().collect());
    }
    let text =
        value.as_str().ok_or(Error::new("a key sequence must be a text or a StandardKey"))?;
    let (mut chords, mut held, mut rest) = (Vec::new(), Modifiers::empty(), text.trim());
    while !rest.is_empty() {
        // The first character is part of the name, as the keys `+` and `,` show.
        let end = rest.char_indices().skip(1).find(|(_, it)| matches!(it, '+' | ','));
        let (name, tail) = rest.split_at(end.map_or(rest.len(), |end| end.0));
        let unknown = || Error::new(format!("unknown key \"{name}\" in the sequence \"{text}\""));
        let code = code_of(name.trim()).ok_or_else(unknown)?;
        if tail.starts_with('+') {
            let modifier = MODIFIER_KEYS.iter().find(|it| Key::named(it.1).code() == code);
            held |= modifier.ok_or_else(unknown)?.0;
        } else {
            chords.push((with_code(code), std::mem::take(&mut held)));
        }
        rest = tail.get(1..).unwrap_or_default().trim_start();
    }
    Ok(chords)
}

fn code_of(name: &str) -> Option<i32> {
    if name.chars().count() == 1 {
        return Some(Key::typing(name).code());
    }
    let lower = name.to_lowercase();
    let long = SHORT_NAMES.iter().find(|it| it.0 == lower).map_or(name, |it| it.1);
    let capitalized = lower.get(..1)?.to_uppercase() + &lower[1..];
    [long, &capitalized].into_iter().find_map(|name| qt_constant(&format!("Key_{name}")))
}
