//! Colours.

use std::fmt;

/// An sRGB colour that is not premultiplied, with 16 bits a channel as in Qt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Color([u16; 4]);

impl Default for Color {
    fn default() -> Self {
        Self::BLACK
    }
}

impl Color {
    /// Opaque black.
    pub const BLACK: Self = Self([0, 0, 0, u16::MAX]);
    /// Opaque white.
    pub const WHITE: Self = Self([u16::MAX; 4]);
    /// Transparent black.
    pub const TRANSPARENT: Self = Self([0; 4]);

    /// From red, green, blue and alpha, each clamped to 0 to 1.
    pub fn from_rgba(rgba: [f32; 4]) -> Self {
        Self(rgba.map(|channel| (channel * 65535.0 + 0.5) as u16))
    }

    /// Red, green, blue and alpha from 0 to 1.
    pub fn to_rgba(self) -> [f32; 4] {
        self.0.map(|channel| f32::from(channel) / 65535.0)
    }

    /// Red, green, blue and alpha from 0 to 255.
    pub fn to_rgba8(self) -> [u8; 4] {
        self.0.map(|channel| ((u32::from(channel) + 128) / 257) as u8)
    }

    /// Reads `#rgb`, `#rrggbb`, `#aarrggbb`, an SVG colour name or `transparent`.
    pub fn parse(text: &str) -> Option<Self> {
        let rgba = match text.strip_prefix('#') {
            Some(hex) => {
                let [a, r, g, b] = u32::from_str_radix(hex, 16)
                    .ok()
                    .filter(|_| !hex.starts_with('+'))?
                    .to_be_bytes();
                match hex.len() {
                    3 => [g * 17, (b >> 4) * 17, (b & 15) * 17, 255],
                    6 => [r, g, b, 255],
                    8 => [r, g, b, a],
                    _ => return None,
                }
            }
            None if text.bytes().all(|byte| byte.is_ascii_alphabetic()) => {
                // The crate knows only one of the two spellings that SVG has.
                ::color::parse_color(&text.to_ascii_lowercase().replace("grey", "gray"))
                    .ok()?
                    .to_alpha_color::<::color::Srgb>()
                    .to_rgba8()
                    .to_u8_array()
            }
            None => return None,
        };
        Some(Self(rgba.map(|channel| u16::from(channel) * 257)))
    }

    /// The hue (-1 for greys), and the least and greatest channels.
    fn hue_and_range(self) -> (f32, f32, f32) {
        let [r, g, b, _] = self.to_rgba();
        let (low, high) = (r.min(g).min(b), r.max(g).max(b));
        let sixths = match high - low {
            0.0 => return (-1.0, low, high),
            span if high == r => (g - b) / span,
            span if high == g => 2.0 + (b - r) / span,
            span => 4.0 + (r - g) / span,
        };
        ((sixths.rem_euclid(6.0) * 6000.0).round() / 36000.0, low, high)
    }

    pub(crate) fn to_hsva(self) -> [f32; 4] {
        let (hue, low, high) = self.hue_and_range();
        [hue, if high > 0.0 { (high - low) / high } else { 0.0 }, high, self.to_rgba()[3]]
    }

    pub(crate) fn to_hsla(self) -> [f32; 4] {
        let (hue, low, high) = self.hue_and_range();
        let saturation =
            if high > low { (high - low) / (1.0 - (high + low - 1.0).abs()) } else { 0.0 };
        [hue, saturation, (high + low) / 2.0, self.to_rgba()[3]]
    }

    pub(crate) fn from_hsva(hsva: [f32; 4]) -> Self {
        let [hue, saturation, value, alpha] = hsva.map(|part| part.clamp(0.0, 1.0));
        let channel = |offset: f32| {
            let sixths = (offset + hue * 6.0) % 6.0;
            value * (1.0 - saturation * sixths.min(4.0 - sixths).clamp(0.0, 1.0))
        };
        Self::from_rgba([channel(5.0), channel(3.0), channel(1.0), alpha])
    }

    pub(crate) fn from_hsla(hsla: [f32; 4]) -> Self {
        let [hue, saturation, lightness, alpha] = hsla.map(|part| part.clamp(0.0, 1.0));
        let value = lightness + saturation * lightness.min(1.0 - lightness);
        Self::from_hsva([
            hue,
            if value > 0.0 { 2.0 * (1.0 - lightness / value) } else { 0.0 },
            value,
            alpha,
        ])
    }

    /// Multiplies the brightness; what does not fit is taken from the saturation.
    pub(crate) fn brightened(self, factor: f32) -> Self {
        if !(factor > 0.0 && factor.is_finite()) {
            return self;
        }
        let [hue, saturation, value, alpha] = self.to_hsva();
        let value = (value * 65535.0 * factor + 0.01).floor() / 65535.0;
        Self::from_hsva([hue, saturation - (value - 1.0).max(0.0), value, alpha])
    }

    /// The channel that scripts call `name`.
    pub(crate) fn channel(self, name: &str) -> Option<f32> {
        let index = CHANNELS.iter().position(|channel| *channel == name)?;
        let channel = [Self::to_rgba, Self::to_hsva, Self::to_hsla][index / 4](self)[index % 4];
        Some(if name.ends_with("Hue") { channel } else { (channel * 65535.0).round() / 65535.0 })
    }

    pub(crate) fn with_channel(self, name: &str, value: f32) -> Option<Self> {
        let index = CHANNELS.iter().position(|channel| *channel == name)?;
        let mut channels = [Self::to_rgba, Self::to_hsva, Self::to_hsla][index / 4](self);
        channels[index % 4] = value;
        Some([Self::from_rgba, Self::from_hsva, Self::from_hsla][index / 4](channels))
    }
}

const CHANNELS: [&str; 11] = [
    "r",
    "g",
    "b",
    "a",
    "hsvHue",
    "hsvSaturation",
    "hsvValue",
    "a",
    "hslHue",
    "hslSaturation",
    "hslLightness",
];

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_rgba8() {
            [r, g, b, 255] => write!(f, "#{r:02x}{g:02x}{b:02x}"),
            [r, g, b, a] => write!(f, "#{a:02x}{r:02x}{g:02x}{b:02x}"),
        }
    }
}
