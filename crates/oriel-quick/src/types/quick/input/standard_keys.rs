//! `StandardKey`: the usual keys for common commands.

use oriel_qml::Engine;

use crate::MODULE;
use crate::input::{Key, Modifiers};

/// Each command, with its value and its keys. `Command` is the Control key, but for macOS.
/// As in Qt, some commands have keys only on certain desktops, and none here.
const COMMANDS: [(&str, i32, &str); 71] = [
    ("UnknownKey", 0, ""),
    ("HelpContents", 1, "F1"),
    ("WhatsThis", 2, "Shift+F1"),
    ("Open", 3, "Command+O"),
    ("Close", 4, "Command+W Command+F4"),
    ("Save", 5, "Command+S"),
    ("New", 6, "Command+N"),
    ("Delete", 7, "Delete"),
    ("Cut", 8, "Command+X Shift+Delete"),
    ("Copy", 9, "Command+C Command+Insert"),
    ("Paste", 10, "Command+V Shift+Insert"),
    ("Undo", 11, "Command+Z"),
    ("Redo", 12, "Command+Shift+Z Command+Y"),
    ("Back", 13, "Alt+Left"),
    ("Forward", 14, "Alt+Right"),
    ("Refresh", 15, "F5"),
    ("ZoomIn", 16, "Command+Plus"),
    ("ZoomOut", 17, "Command+Minus"),
    ("Print", 18, "Command+P"),
    ("AddTab", 19, "Command+T"),
    ("NextChild", 20, "Command+Tab Command+F6"),
    ("PreviousChild", 21, "Command+Shift+Backtab Command+Shift+F6"),
    ("Find", 22, "Command+F"),
    ("FindNext", 23, "F3 Command+G"),
    ("FindPrevious", 24, "Shift+F3 Command+Shift+G"),
    ("Replace", 25, "Command+H"),
    ("SelectAll", 26, "Command+A"),
    ("Bold", 27, "Command+B"),
    ("Italic", 28, "Command+I"),
    ("Underline", 29, "Command+U"),
    ("MoveToNextChar", 30, "Right"),
    ("MoveToPreviousChar", 31, "Left"),
    ("MoveToNextWord", 32, "Command+Right"),
    ("MoveToPreviousWord", 33, "Command+Left"),
    ("MoveToNextLine", 34, "Down"),
    ("MoveToPreviousLine", 35, "Up"),
    ("MoveToNextPage", 36, "PageDown"),
    ("MoveToPreviousPage", 37, "PageUp"),
    ("MoveToStartOfLine", 38, "Home"),
    ("MoveToEndOfLine", 39, "End"),
    ("MoveToStartOfBlock", 40, ""),
    ("MoveToEndOfBlock", 41, ""),
    ("MoveToStartOfDocument", 42, "Command+Home"),
    ("MoveToEndOfDocument", 43, "Command+End"),
    ("SelectNextChar", 44, "Shift+Right"),
    ("SelectPreviousChar", 45, "Shift+Left"),
    ("SelectNextWord", 46, "Command+Shift+Right"),
    ("SelectPreviousWord", 47, "Command+Shift+Left"),
    ("SelectNextLine", 48, "Shift+Down"),
    ("SelectPreviousLine", 49, "Shift+Up"),
    ("SelectNextPage", 50, "Shift+PageDown"),
    ("SelectPreviousPage", 51, "Shift+PageUp"),
    ("SelectStartOfLine", 52, "Shift+Home"),
    ("SelectEndOfLine", 53, "Shift+End"),
    ("SelectStartOfBlock", 54, ""),
    ("SelectEndOfBlock", 55, ""),
    ("SelectStartOfDocument", 56, "Command+Shift+Home"),
    ("SelectEndOfDocument", 57, "Command+Shift+End"),
    ("DeleteStartOfWord", 58, "Command+Backspace"),
    ("DeleteEndOfWord", 59, "Command+Delete"),
    ("DeleteEndOfLine", 60, ""),
    ("InsertParagraphSeparator", 61, "Return Enter"),
    ("InsertLineSeparator", 62, "Shift+Return Shift+Enter"),
    ("SaveAs", 63, "Command+Shift+S"),
    ("Preferences", 64, ""),
    ("Quit", 65, "Command+Q"),
    ("FullScreen", 66, "F11"),
    ("Deselect", 67, ""),
    ("DeleteCompleteLine", 68, ""),
    ("Backspace", 69, ""),
    ("Cancel", 70, "Escape"),
];

pub(super) fn register(engine: &Engine) {
    engine
        .define("StandardKey", &engine.qt_object(), |it| it)
        .enumerators(COMMANDS.map(|(name, value, _)| (name, value)))
        .uncreatable()
        .register(MODULE);
}

/// The keys of a command, each as its code and the modifiers to hold. The usual one is first.
pub(crate) fn chords(command: i32) -> impl Iterator<Item = (i32, Modifiers)> {
    let texts =
        COMMANDS.iter().filter(move |it| it.1 == command).flat_map(|it| it.2.split_whitespace());
    texts.map(|chord| {
        let (modifiers, key) = chord.rsplit_once('+').unwrap_or(("", chord));
        let held = modifiers.split_terminator('+').map(|name| match name {
            "Shift" => Modifiers::SHIFT,
            "Alt" => Modifiers::ALT,
            _ if cfg!(target_os = "macos") => Modifiers::META,
            _ => Modifiers::CONTROL,
        });
        (Key::named(key).code(), held.collect())
    })
}

pub(super) fn matches(command: i32, code: i32, held: Modifiers) -> bool {
    chords(command).any(|chord| chord == (code, held - Modifiers::KEYPAD))
}
