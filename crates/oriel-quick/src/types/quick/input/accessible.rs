//! `Accessible`. It keeps what a scene says of its items; no screen reader is told.

use std::rc::Rc;

use oriel_qml::{Engine, Signal, members, qt_object};

use crate::MODULE;

members! {
    mod attached extends qt_object {
        ROLE: i32 = "role";
        NAME: Rc<str> = "name";
        DESCRIPTION: Rc<str> = "description";
        ID: Rc<str> = "id";
        IGNORED: bool = "ignored";
        CHECKABLE: bool = "checkable";
        CHECKED: bool = "checked";
        CHECK_STATE_MIXED: bool = "checkStateMixed";
        DEFAULT_BUTTON: bool = "defaultButton";
        EDITABLE: bool = "editable";
        FOCUSABLE: bool = "focusable";
        FOCUSED: bool = "focused";
        MULTI_LINE: bool = "multiLine";
        PASSWORD_EDIT: bool = "passwordEdit";
        PRESSED: bool = "pressed";
        READ_ONLY: bool = "readOnly";
        SEARCH_EDIT: bool = "searchEdit";
        SELECTABLE: bool = "selectable";
        SELECTABLE_TEXT: bool = "selectableText";
        SELECTED: bool = "selected";
        PRESS: Signal = "pressAction";
        TOGGLE: Signal = "toggleAction";
        INCREASE: Signal = "increaseAction";
        DECREASE: Signal = "decreaseAction";
        SCROLL_UP: Signal = "scrollUpAction";
        SCROLL_DOWN: Signal = "scrollDownAction";
        SCROLL_LEFT: Signal = "scrollLeftAction";
        SCROLL_RIGHT: Signal = "scrollRightAction";
        PREVIOUS_PAGE: Signal = "previousPageAction";
        NEXT_PAGE: Signal = "nextPageAction";
    }
}

/// Names with consecutive values, by the first value.
const ROLES: &[(i32, &str)] = &[
    (
        0,
        "NoRole TitleBar MenuBar ScrollBar Grip Sound Cursor Caret AlertMessage Window Client \
         PopupMenu MenuItem ToolTip Application Document Pane Chart Dialog Border Grouping \
         Separator ToolBar StatusBar Table ColumnHeader RowHeader Column Row Cell Link HelpBalloon \
         Assistant List ListItem Tree TreeItem PageTab PropertyPage Indicator Graphic StaticText \
         EditableText Button CheckBox RadioButton ComboBox",
    ),
    (
        48,
        "ProgressBar Dial HotkeyField Slider SpinBox Canvas Animation Equation ButtonDropDown \
         ButtonMenu ButtonDropGrid Whitespace PageTabList Clock Splitter",
    ),
    (128, "LayeredPane Terminal Desktop Paragraph WebDocument Section Notification"),
    (43, "PushButton"),
    (1028, "ColorChooser"),
    (1068, "ComplementaryContent"),
    (1073, "BlockQuote"),
    (0xffff, "UserRole"),
    (1038, "Footer"),
    (1040, "Form"),
    (1044, "Heading"),
    (1051, "Note"),
];

pub(super) fn register(engine: &Engine) {
    let attached = engine.define("Accessible", &engine.qt_object(), attached::declare).build();
    engine
        .define("Accessible", &engine.qt_object(), |it| it)
        .enumerators(ROLES.iter().flat_map(|&(first, names)| names.split(' ').zip(first..)))
        .attached(&attached)
        .uncreatable()
        .register(MODULE);
}
