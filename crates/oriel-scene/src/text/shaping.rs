//! Turns characters into clusters of glyphs, in reading order.

use std::ops::Range;
use std::sync::Arc;

use parlance::{FontFeature, Tag};
use parley_engine::itemize::{Item, Segment};
use parley_engine::shape::CharCluster;
use parley_engine::{
    Analysis, AnalysisDataSources, AnalysisOptions, Analyzer, BaseDirection, CharInfo,
    FontInstanceRef, FontSelector, ShapeOptions, ShapedText,
};
use rustc_hash::FxHashMap;

use super::TextStyle;
use super::collection::{Collection, FaceIndex, Stack, Wanted};
use super::face::{Face, floor_64th};

/// Kerning off, then optional ligatures off. A style takes a slice of this.
const FEATURES_OFF: [FontFeature; 3] = [
    FontFeature::new(Tag::new(b"kern"), 0),
    FontFeature::new(Tag::new(b"liga"), 0),
    FontFeature::new(Tag::new(b"clig"), 0),
];

/// A style, with the faces that it asks for. There are none only if there are no fonts.
pub(super) struct Resolved<'a> {
    pub style: &'a TextStyle,
    pub stack: Option<Arc<Stack>>,
}

/// What a cluster means to line breaking.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Ink,
    Space,
    Tab,
    Newline,
    /// Its glyph is a hyphen, which shows only where a line is broken after it.
    SoftHyphen,
}

impl Kind {
    fn of(character: char) -> Self {
        match character {
            '\n' | '\u{2028}' => Self::Newline,
            '\t' => Self::Tab,
            '\u{ad}' => Self::SoftHyphen,
            '\u{a0}' | '\u{2007}' | '\u{202f}' => Self::Ink,
            _ if character.is_whitespace() => Self::Space,
            _ => Self::Ink,
        }
    }
}

/// The smallest piece of a line: a character with its marks, or a ligature.
#[derive(Clone, Debug)]
pub(super) struct Cluster {
    /// Where it starts in the text.
    pub byte: u32,
    pub glyphs: Range<u32>,
    pub advance: f32,
    /// How far its ink passes its advance. It counts at the end of a line.
    pub overhang: f32,
    pub style: u32,
    /// `None` for a placeholder, and when there are no fonts.
    pub face: Option<FaceIndex>,
    pub kind: Kind,
    pub bidi_level: u8,
    pub starts_word: bool,
}

/// A glyph with ink, placed from the left of its cluster on the baseline.
#[derive(Clone, Copy, Debug)]
pub(super) struct ClusterGlyph {
    pub id: u16,
    pub is_color: bool,
    pub x: f32,
    pub y: f32,
}

#[derive(Default)]
pub(super) struct Shaped {
    pub clusters: Vec<Cluster>,
    pub glyphs: Vec<ClusterGlyph>,
    pub is_right_to_left: bool,
    /// The length of the text that was shaped.
    pub text_len: usize,
}

impl Shaped {
    /// Where a cluster starts in the text. One past the last is the end of the text.
    pub fn byte(&self, cluster: usize) -> usize {
        self.clusters.get(cluster).map_or(self.text_len, |cluster| cluster.byte as usize)
    }
}

/// Fonts, with the caches and scratch space that shaping reuses.
pub(super) struct Shaper {
    pub fonts: Collection,
    analyzer: Analyzer,
    analysis: Analysis,
    engine: parley_engine::Shaper,
    output: ShapedText,
    /// For each character.
    faces: Vec<FaceIndex>,
    /// The engine wants a style for each character; ours do not fit its 16 bits.
    zeros: Vec<u16>,
    #[cfg(test)]
    pub shaped_bytes: usize,
}

impl Shaper {
    pub fn new(with_system_fonts: bool) -> Self {
        Self {
            fonts: Collection::new(with_system_fonts),
            analyzer: Analyzer::new(),
            analysis: Analysis::new(),
            engine: parley_engine::Shaper::default(),
            output: ShapedText::new(),
            faces: Vec::new(),
            zeros: Vec::new(),
            #[cfg(test)]
            shaped_bytes: 0,
        }
    }

    /// Shapes `text`, which has an index into `styles` for each character in `char_styles`.
    pub fn shape(
        &mut self,
        text: &str,
        char_styles: &[u32],
        styles: &[Resolved<'_>],
        base_direction: BaseDirection,
    ) -> Shaped {
        if text.is_empty() || styles.iter().any(|style| style.stack.is_none()) {
            let is_right_to_left = base_direction == BaseDirection::Rtl;
            return Shaped { is_right_to_left, ..without_fonts(text, char_styles) };
        }
        #[cfg(test)]
        {
            self.shaped_bytes += text.len();
        }
        let options = AnalysisOptions { base_direction, ..AnalysisOptions::default() };
        self.analyzer.analyze(text, &options, &mut self.analysis);

        let style = |index: u32| styles[index as usize].style;
        // Few styles have features of their own, so most texts allocate nothing here.
        let with_own_features = |(index, it): (u32, &Resolved<'_>)| {
            let own = it.style.details.as_ref()?.features.iter();
            let own = own.map(|(tag, &value)| FontFeature::new(Tag::new(tag), value));
            Some((index, implied_features(it.style).iter().copied().chain(own).collect()))
        };
        let features: FxHashMap<u32, Vec<_>> =
            (0..).zip(styles).filter_map(with_own_features).collect();
        let mut char_end = 0;
        let stretches = char_styles.chunk_by(|&a, &b| a == b || style(a).shapes_like(style(b)));
        let items = stretches.map(|stretch| {
            char_end += stretch.len() as u32;
            let Resolved { style, stack } = &styles[stretch[0] as usize];
            let options = ShapeOptions {
                font_size: shaping_size(style),
                language: None,
                features: features.get(&stretch[0]).map_or(implied_features(style), Vec::as_slice),
                variations: stack.as_ref().map_or(&[], |stack| &stack.variations),
            };
            Item { char_end, options }
        });
        self.faces.clear();
        self.zeros.resize(char_styles.len(), 0);
        let info = self.analysis.char_info();
        let selector =
            Selector { fonts: &mut self.fonts, info, char_styles, styles, faces: &mut self.faces };
        self.engine.shape_text(
            text,
            &self.analysis,
            &self.zeros,
            items,
            selector,
            &mut self.output,
        );

        let shaped = self.collect(text, char_styles, styles);
        if text.len() > 1 << 16 {
            // One long text must not hold its scratch space for good.
            (self.analyzer, self.analysis, self.engine, self.output) = Default::default();
            (self.faces, self.zeros) = Default::default();
        }
        shaped
    }

    /// Reads the engine's output, rounding it as Qt does and adding the styles' spacing.
    fn collect(&mut self, text: &str, char_styles: &[u32], styles: &[Resolved<'_>]) -> Shaped {
        let mut clusters: Vec<Cluster> = Vec::with_capacity(char_styles.len());
        let mut glyphs = Vec::with_capacity(char_styles.len());
        for (index, run) in self.output.runs().iter().enumerate() {
            let slice = self.output.run_slice(index as u32);
            let face = self.faces[run.range.char_range.start];
            let style = styles[char_styles[run.range.char_range.start] as usize].style;
            let [letter_spacing, word_spacing] = style.usable_spacing();
            let to_units = self.fonts.face(face).units_per_em / run.font_size;
            let scale = self.fonts.face(face).unit * style.usable_size();
            let pixels = |units: f32| (units.round() * scale * 64.0 + 0.5).floor() / 64.0;

            for atom in slice.atoms_start() {
                let first = atom.char_range().start as usize;
                let byte = self.output.characters()[first].text_byte_start;
                let mut rest = text[byte as usize..].chars();
                let character = rest.next().unwrap_or(' ');
                let is_crlf = character == '\r' && atom.char_range().len() > 1;
                let kind = if is_crlf { Kind::Newline } else { Kind::of(character) };
                let first_glyph = glyphs.len() as u32;
                let (mut advance, mut overhang) = (0.0, 0.0);

                let placeholder = styles[char_styles[first] as usize].style.usable_placeholder();
                let placeholder = placeholder.filter(|_| character == '\u{fffc}');
                if let Some([width, _]) = placeholder {
                    advance = width;
                } else if kind == Kind::SoftHyphen {
                    if let Some(id) = self.fonts.face(face).glyph('-') {
                        overhang = floor_64th(self.fonts.glyph_metrics(face, id).advance * scale);
                        glyphs.push(ClusterGlyph { id, is_color: false, x: 0.0, y: 0.0 });
                    }
                } else if !is_separator(character) {
                    let parts = atom.shaped_clusters_range();
                    let mirror = |part| parts.end - 1 - (part - parts.start);
                    let parts =
                        parts.clone().map(|p| if run.bidi_level.is_rtl() { mirror(p) } else { p });
                    for glyph in parts.flat_map(|part| slice.shaped_cluster_glyphs(part)) {
                        let id = u16::try_from(glyph.id).unwrap_or(0);
                        let metrics = self.fonts.glyph_metrics(face, id);
                        if !metrics.is_blank {
                            let (x, y) = (pixels(glyph.x * to_units), pixels(glyph.y * to_units));
                            glyphs.push(ClusterGlyph {
                                id,
                                is_color: metrics.is_color,
                                x: advance + x,
                                y,
                            });
                        }
                        if glyph.advance != 0.0 {
                            let kerning = pixels(glyph.advance * to_units - metrics.advance);
                            advance += floor_64th(metrics.advance * scale) + kerning;
                            let right = floor_64th(metrics.right * scale + 0.5 / 64.0).ceil();
                            overhang = (right - (metrics.advance * scale).round()).max(0.0);
                        }
                    }
                    if advance != 0.0 {
                        advance += letter_spacing;
                    }
                    if matches!(character, ' ' | '\u{a0}') && rest.next() != Some(character) {
                        advance += word_spacing;
                    }
                }
                let after_gap =
                    clusters.last().is_some_and(|c| matches!(c.kind, Kind::Space | Kind::Tab));
                clusters.push(Cluster {
                    byte,
                    glyphs: first_glyph..glyphs.len() as u32,
                    advance,
                    overhang,
                    style: char_styles[first],
                    face: Some(face).filter(|_| placeholder.is_none()),
                    kind,
                    bidi_level: run.bidi_level.to_u8(),
                    starts_word: after_gap || atom.is_soft_wrap_opportunity_before(),
                });
            }
        }
        let is_right_to_left = self.analysis.paragraph_level().is_rtl();
        Shaped { clusters, glyphs, is_right_to_left, text_len: text.len() }
    }
}

/// The features that a style's kerning and letter spacing turn off.
fn implied_features(style: &TextStyle) -> &'static [FontFeature] {
    let is_spaced = style.usable_spacing()[0] != 0.0;
    &FEATURES_OFF[style.kerning.into()..if is_spaced { 3 } else { 1 }]
}

/// Whether a character only parts text, and is never drawn, whatever the font has for it.
fn is_separator(character: char) -> bool {
    matches!(character, '\t'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The engine's results are divided by this again, so it must not be 0.
fn shaping_size(style: &TextStyle) -> f32 {
    style.usable_size().max(1.0)
}

/// Empty clusters, which still make lines.
fn without_fonts(text: &str, char_styles: &[u32]) -> Shaped {
    let clusters =
        text.char_indices().zip(char_styles).map(|((byte, character), &style)| Cluster {
            byte: byte as u32,
            glyphs: 0..0,
            advance: 0.0,
            overhang: 0.0,
            style,
            face: None,
            kind: Kind::of(character),
            bidi_level: 0,
            starts_word: false,
        });
    Shaped { clusters: clusters.collect(), text_len: text.len(), ..Shaped::default() }
}

/// Answers the engine, which asks for the font of each grapheme in turn.
struct Selector<'a> {
    fonts: &'a mut Collection,
    info: &'a [CharInfo],
    char_styles: &'a [u32],
    styles: &'a [Resolved<'a>],
    /// The answers so far, for each character.
    faces: &'a mut Vec<FaceIndex>,
}

impl FontSelector for Selector<'_> {
    fn select_font(
        &mut self,
        segment: &Segment,
        _: &ShapeOptions<'_>,
        cluster: &mut CharCluster,
    ) -> Option<FontInstanceRef<'_>> {
        let start = self.faces.len();
        let stack = self.styles[self.char_styles[start] as usize].stack.as_deref()?;
        let chars = cluster.chars();
        let (base, count) = (chars.first()?.ch, chars.len());
        let face = if count == 1 && stack.primary_has_ascii(base) || base.is_control() {
            stack.primary()
        } else {
            let has = |selector| chars.iter().any(|c| c.ch == selector);
            let info = &self.info[start..start + count];
            let is_emoji = info[0].is_emoji()
                && !has('\u{fe0e}')
                && (has('\u{fe0f}') || info.iter().any(|c| c.is_emoji_presentation()));
            let is_covered_by = |face: &Face| {
                let covers = |character| face.glyph(character).is_some();
                cluster.calculate_coverage(covers, &AnalysisDataSources::new()).is_complete()
            };
            let (alone, script) = ((count == 1).then_some(base), segment.script);
            self.fonts.select(stack, Wanted { alone, base, script, is_emoji, is_covered_by })
        };
        self.faces.resize(start + count, face);
        let face = self.fonts.face(face);
        Some(FontInstanceRef { data: &face.data, index: face.index, synthesis: &face.synthesis })
    }
}
