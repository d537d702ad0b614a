//! The colours of a palette, as plain data.

use oriel_qml::Color;

/// The colours for one state of an item.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Group {
    #[default]
    Active,
    Inactive,
    Disabled,
}

impl Group {
    pub const ALL: [Self; 3] = [Self::Active, Self::Inactive, Self::Disabled];
}

/// Declares the members of `ColorGroup`, and lists each with its default as `0xAARRGGBB`: first
/// for an enabled item, then for a disabled one. They are what Qt reports with no desktop theme.
macro_rules! roles {
    ($($constant:ident $name:literal $enabled:literal $disabled:literal)+) => {
        oriel_qml::members! {
            pub(in super::super) mod color_group extends oriel_qml::qt_object {
                $($constant: Color = $name;)+
                CHANGED: oriel_qml::Signal = "changed";
            }
        }
        pub(super) const ROLES: [oriel_qml::Property<Color>; ROLE_COUNT] = [$(color_group::$constant),+];
        const DEFAULTS: [[u32; 2]; ROLE_COUNT] = [$([$enabled, $disabled]),+];
    };
}

const ROLE_COUNT: usize = 21;

roles! {
    ALTERNATE_BASE "alternateBase" 0xfff7f7f7 0xfff7f7f7
    BASE "base" 0xffffffff 0xffefefef
    BRIGHT_TEXT "brightText" 0xffffffff 0xffffffff
    BUTTON "button" 0xffefefef 0xffefefef
    BUTTON_TEXT "buttonText" 0xff000000 0xffbebebe
    DARK "dark" 0xff9f9f9f 0xffbebebe
    HIGHLIGHT "highlight" 0xff308cc6 0xff919191
    HIGHLIGHTED_TEXT "highlightedText" 0xffffffff 0xffffffff
    LIGHT "light" 0xffffffff 0xffffffff
    LINK "link" 0xff0000ff 0xff0000ff
    LINK_VISITED "linkVisited" 0xffff00ff 0xffff00ff
    MID "mid" 0xffb8b8b8 0xffb8b8b8
    MIDLIGHT "midlight" 0xffcacaca 0xffcacaca
    SHADOW "shadow" 0xff767676 0xffb1b1b1
    TEXT "text" 0xff000000 0xffbebebe
    TOOL_TIP_BASE "toolTipBase" 0xffffffdc 0xffffffdc
    TOOL_TIP_TEXT "toolTipText" 0xff000000 0xff000000
    WINDOW "window" 0xffefefef 0xffefefef
    WINDOW_TEXT "windowText" 0xff000000 0xffbebebe
    PLACEHOLDER_TEXT "placeholderText" 0x80000000 0x80000000
    ACCENT "accent" 0xff308cc6 0xff919191
}

/// The colours that have been set, by group and by the role's index in [`ROLES`].
#[derive(Clone, Default, PartialEq)]
pub(super) struct Colors([[Option<Color>; ROLE_COUNT]; 3]);

impl Colors {
    pub fn get(&self, group: Group, role: usize) -> Option<Color> {
        self.0[group as usize][role]
    }

    pub fn set(&mut self, group: Group, role: usize, color: Option<Color>) {
        self.0[group as usize][role] = color;
    }

    /// These colours, with those of `parent` where none is set.
    pub fn over(&self, parent: &Self) -> Self {
        let group = |group: usize| {
            std::array::from_fn(|role| self.0[group][role].or(parent.0[group][role]))
        };
        Self(std::array::from_fn(group))
    }
}

pub(super) fn default_color(group: Group, role: usize) -> Color {
    let [alpha, red, green, blue] =
        DEFAULTS[role][usize::from(group == Group::Disabled)].to_be_bytes();
    Color::from_rgba([red, green, blue, alpha].map(|channel| f32::from(channel) / 255.0))
}
