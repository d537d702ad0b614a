//! Finds the face for a style, and another for each character that it lacks.

use std::collections::HashMap;
use std::sync::Arc;

use fontique::{
    Blob, CollectionOptions, FallbackKey, FamilyId, FontInfo, FontStyle, FontWeight, FontWidth,
    GenericFamily, Script, SourceCache, SourceId,
};

use parlance::FontVariation;

use super::face::{Face, GlyphMetrics};
use super::matching::{self, bare_name};
use super::style::{Details, TextStyle};

/// The size at which a cache starts again, so that ever-changing text keeps memory flat.
const CACHE_LIMIT: usize = 4096;

/// The most faces for settings of variable axes. A face is never freed, since shaped text names it.
const MAX_VARIANTS: usize = 4096;

/// An index into a [`Collection`]'s faces.
pub(super) type FaceIndex = u32;

/// The weight, and whether italic.
type Look = (u16, bool);

/// All of a style that decides its faces.
type StackKey = (Arc<str>, Look, Option<Arc<Details>>);

/// The faces that a style asks for.
pub(super) struct Stack {
    /// Never empty.
    faces: Vec<FaceIndex>,
    look: Look,
    /// The settings of variable axes that shaping must use.
    pub variations: Vec<FontVariation>,
    /// A bit for each ASCII character that needs no search.
    ascii: u128,
}

impl Stack {
    pub fn primary(&self) -> FaceIndex {
        self.faces[0]
    }

    pub fn primary_has_ascii(&self, character: char) -> bool {
        character.is_ascii() && self.ascii >> character as u32 & 1 == 1
    }
}

/// A character with its marks, in need of a face.
pub(super) struct Wanted<F> {
    /// The character, if it has no marks: then the answer can be kept.
    pub alone: Option<char>,
    pub base: char,
    pub script: Script,
    pub is_emoji: bool,
    /// Whether a face has all that it takes.
    pub is_covered_by: F,
}

struct OpenFace {
    face: Arc<Face>,
    /// By glyph id, filled on demand.
    glyphs: Vec<Option<GlyphMetrics>>,
}

pub(super) struct Collection {
    families: fontique::Collection,
    files: SourceCache,
    uses_system_fonts: bool,
    pub system_fonts_pending: bool,
    loaded: Vec<(Blob<u8>, FamilyId)>,
    /// The legacy names of loaded fonts, with the family that each is a part of.
    legacy_names: Vec<(String, FamilyId)>,
    slots: Vec<OpenFace>,
    /// By file, index in it, variable weight, and synthesised or variable italic and bold.
    instances: HashMap<(SourceId, u32, u16, bool, bool), FaceIndex>,
    matches: HashMap<(FamilyId, Look), Option<FaceIndex>>,
    /// By the face that they vary, the place on each axis, and whether with typographic metrics.
    variants: HashMap<(FaceIndex, Vec<i16>, bool), FaceIndex>,
    stacks: HashMap<StackKey, Option<Arc<Stack>>>,
    fallbacks: HashMap<(char, bool, Look), Option<FaceIndex>>,
}

impl Collection {
    pub fn new(with_system_fonts: bool) -> Self {
        let options = CollectionOptions { shared: false, system_fonts: false };
        Self {
            families: fontique::Collection::new(options),
            files: SourceCache::default(),
            uses_system_fonts: with_system_fonts,
            system_fonts_pending: with_system_fonts,
            loaded: Vec::new(),
            legacy_names: Vec::new(),
            variants: HashMap::new(),
            slots: Vec::new(),
            instances: HashMap::new(),
            matches: HashMap::new(),
            stacks: HashMap::new(),
            fallbacks: HashMap::new(),
        }
    }

    /// Registers a font file, once however often it is given, and names its first family.
    pub fn add(&mut self, data: Vec<u8>) -> Option<String> {
        let family = match self.loaded.iter().find(|(known, _)| known.as_ref() == data) {
            Some(&(_, family)) => family,
            None => {
                let data = Blob::from(data);
                let added = self.families.register_fonts(data.clone(), None);
                for (family, fonts) in &added {
                    let fonts = fonts
                        .iter()
                        .flat_map(|it| skrifa::FontRef::from_index(data.as_ref(), it.index()));
                    self.legacy_names
                        .extend(fonts.map(|font| (matching::legacy_family(&font), *family)));
                }
                let added = added.into_iter();
                let (family, _) =
                    added.min_by_key(|(_, fonts)| fonts.iter().map(|font| font.index()).min())?;
                self.loaded.push((data, family));
                self.matches.clear();
                self.stacks.clear();
                self.fallbacks.clear();
                family
            }
        };
        self.families.family_name(family).map(str::to_owned)
    }

    pub fn family_names(&mut self) -> Vec<String> {
        self.need_system_fonts();
        let mut names: Vec<_> = self.families.family_names().map(str::to_owned).collect();
        names.extend(self.legacy_names.iter().map(|it| it.0.clone()).filter(|it| !it.is_empty()));
        names.sort_unstable();
        names.dedup();
        names
    }

    pub fn face(&self, index: FaceIndex) -> &Arc<Face> {
        &self.slots[index as usize].face
    }

    pub fn glyph_metrics(&mut self, face: FaceIndex, id: u16) -> GlyphMetrics {
        let OpenFace { face, glyphs } = &mut self.slots[face as usize];
        if glyphs.len() <= id.into() {
            glyphs.resize(usize::from(id) + 1, None);
        }
        *glyphs[usize::from(id)].get_or_insert_with(|| face.measure(id))
    }

    /// The faces of `style`, or `None` if there are no fonts at all.
    pub fn stack(&mut self, style: &TextStyle) -> Option<Arc<Stack>> {
        let look = (style.weight.clamp(1, 1000), style.italic);
        let key = (style.family.clone(), look, style.details.clone());
        if let Some(stack) = self.stacks.get(&key) {
            return stack.clone();
        }
        let no_details = Details::default();
        let details = style.details.as_deref().unwrap_or(&no_details);
        let find = |this: &mut Self, name: &str| this.named_face(name, look, &details.style_name);
        let mut found: Vec<_> =
            style.family.split(',').filter_map(|name| find(self, name)).collect();
        if found.is_empty() && self.uses_system_fonts {
            let first = style.family.split(',').next().map(bare_name);
            let name = first.filter(|name| !name.is_empty()).and_then(matching::substitute);
            found.extend(name.and_then(|name| find(self, &name)));
        }
        if found.is_empty() {
            found.extend(self.search(None, false, look, |_| true).map(|face| (face, Vec::new())));
        }
        // The style's own settings come last, and so win over those of a named instance.
        let mut variations = found.first().map(|it| it.1.clone()).unwrap_or_default();
        variations.extend(details.variations());
        let faces: Vec<_> = found
            .iter()
            .map(|it| self.variant(it.0, &variations, details.typographic_metrics))
            .collect();
        let stack = faces.first().copied().map(|primary| {
            let face = self.face(primary);
            let found =
                (0..128u8).filter(|&c| c.is_ascii_control() || face.glyph(c.into()).is_some());
            Arc::new(Stack {
                ascii: found.fold(0, |bits, c| bits | 1 << c),
                faces,
                look,
                variations,
            })
        });
        if self.stacks.len() >= CACHE_LIMIT {
            self.stacks.clear();
        }
        self.stacks.insert(key, stack.clone());
        stack
    }

    /// The best face for a character. With no better one, the primary face shows its "missing" box.
    pub fn select(
        &mut self,
        stack: &Stack,
        wanted: Wanted<impl FnMut(&Face) -> bool>,
    ) -> FaceIndex {
        let Wanted { alone, base, script, is_emoji, mut is_covered_by } = wanted;
        // An emoji takes any colour font before a plain one, even one that the style names.
        let passes: &[bool] = if is_emoji { &[true, false] } else { &[false] };
        for &color in passes {
            let mut suits = |face: &Face| (face.has_color || !color) && is_covered_by(face);
            if let Some(&face) = stack.faces.iter().find(|&&face| suits(self.face(face))) {
                return face;
            }
            let key = alone.map(|character| (character, color, stack.look));
            let known = key.and_then(|key| self.fallbacks.get(&key).copied());
            let found =
                known.unwrap_or_else(|| self.search(Some(script), color, stack.look, suits));
            if let (Some(key), None) = (key, known) {
                if self.fallbacks.len() >= CACHE_LIMIT {
                    self.fallbacks.clear();
                }
                self.fallbacks.insert(key, found);
            }
            if let Some(face) = found {
                return face;
            }
        }
        if alone.is_some() {
            return stack.primary();
        }
        // No face has the marks too, so settle for the character under them.
        let is_covered_by: &mut dyn FnMut(&Face) -> bool = &mut |face| face.glyph(base).is_some();
        self.select(stack, Wanted { alone: Some(base), base, script, is_emoji, is_covered_by })
    }

    fn need_system_fonts(&mut self) {
        if std::mem::take(&mut self.system_fonts_pending) {
            self.families.load_system_fonts();
        }
    }

    /// The face of the family `name`, with the settings of its axes if it is a named instance.
    fn named_face(
        &mut self,
        name: &str,
        look: Look,
        style_name: &str,
    ) -> Option<(FaceIndex, Vec<FontVariation>)> {
        let name = bare_name(name);
        let legacy =
            self.legacy_names.iter().find(|it| it.0.eq_ignore_ascii_case(name)).map(|it| it.1);
        if legacy.is_none() && self.families.family_id(name).is_none() {
            self.need_system_fonts();
        }
        if let Some(family) = legacy.or_else(|| self.families.family_id(name)) {
            return self.face_by_names(family, Some(name), look, style_name);
        }
        // Qt spells it "Sans Serif".
        let generic = GenericFamily::parse(&name.to_lowercase().replace(' ', "-"))?;
        let families: Vec<_> = self.families.generic_families(generic).collect();
        families.into_iter().find_map(|family| self.face_by_names(family, None, look, style_name))
    }

    /// `name` is what the family was called. If that is a legacy name, it means only some faces.
    fn face_by_names(
        &mut self,
        id: FamilyId,
        name: Option<&str>,
        look: Look,
        style_name: &str,
    ) -> Option<(FaceIndex, Vec<FontVariation>)> {
        let family = self.families.family(id)?;
        let legacy = name.filter(|name| !name.eq_ignore_ascii_case(family.name()));
        let part = legacy
            .map(|name| matching::in_legacy_family(family.fonts(), name, &mut self.files))
            .unwrap_or_default();
        let fonts = if part.is_empty() { family.fonts() } else { &part };
        if !style_name.is_empty()
            && let Some((info, variations)) =
                matching::by_style_name(fonts, style_name, &mut self.files)
        {
            let own_look = (info.weight().value() as u16, info.style() != FontStyle::Normal);
            return Some((self.open(info, own_look)?, variations));
        }
        let face = match matching::nearest(&part, look.0, look.1) {
            Some(info) => self.open(info, look),
            None => self.face_in(id, look),
        };
        Some((face?, Vec::new()))
    }

    /// A face with other settings of its axes, or other metrics. Past the limit it is the face
    /// itself.
    fn variant(
        &mut self,
        base: FaceIndex,
        variations: &[FontVariation],
        typographic_metrics: bool,
    ) -> FaceIndex {
        if variations.is_empty() && !typographic_metrics {
            return base;
        }
        let location = self.face(base).varied_location(variations);
        let key =
            (base, location.coords().iter().map(|it| it.to_bits()).collect(), typographic_metrics);
        if let Some(&face) = self.variants.get(&key) {
            return face;
        }
        if self.variants.len() >= MAX_VARIANTS {
            return base;
        }
        let face = self.push(self.face(base).variant(location, typographic_metrics));
        self.variants.insert(key, face);
        face
    }

    fn push(&mut self, face: Face) -> FaceIndex {
        self.slots.push(OpenFace { face: Arc::new(face), glyphs: Vec::new() });
        self.slots.len() as FaceIndex - 1
    }

    /// The first face that suits, looking in the likeliest families first.
    fn search(
        &mut self,
        script: Option<Script>,
        color: bool,
        look: Look,
        mut suits: impl FnMut(&Face) -> bool,
    ) -> Option<FaceIndex> {
        self.need_system_fonts();
        let mut families = Vec::new();
        let loaded: Vec<_> = self.loaded.iter().map(|&(_, family)| family).collect();
        // A loaded font fills gaps before the system's do, but does not become the default.
        if let Some(script) = script {
            families.extend(&loaded);
            if color {
                families.extend(self.families.generic_families(GenericFamily::Emoji));
            }
            families.extend(self.families.fallback_families(FallbackKey::new(script, None)));
        }
        for generic in [GenericFamily::SansSerif, GenericFamily::SystemUi, GenericFamily::Emoji] {
            families.extend(self.families.generic_families(generic));
        }
        let mut try_family =
            |this: &mut Self, family| this.face_in(family, look).filter(|&f| suits(this.face(f)));
        let found = families.into_iter().find_map(|family| try_family(self, family));
        if found.is_some() {
            return found;
        }
        let mut rest = Vec::new();
        // Fontconfig's list for a generic family already covers every character that it can.
        if !cfg!(any(target_os = "linux", target_os = "freebsd")) {
            rest.extend(self.families.family_ids().filter(|family| !loaded.contains(family)));
            rest.sort_unstable_by_key(|family| family.to_u64());
        }
        rest.into_iter().chain(loaded).find_map(|family| try_family(self, family))
    }

    fn face_in(&mut self, family: FamilyId, look: Look) -> Option<FaceIndex> {
        if let Some(&face) = self.matches.get(&(family, look)) {
            return face;
        }
        let style = if look.1 { FontStyle::Italic } else { FontStyle::Normal };
        let face = self.families.family(family).and_then(|family| {
            let weight = FontWeight::new(look.0.into());
            self.open(family.match_font(FontWidth::NORMAL, style, weight, true)?, look)
        });
        self.matches.insert((family, look), face);
        face
    }

    fn open(&mut self, info: &FontInfo, (weight, italic): Look) -> Option<FaceIndex> {
        let thicken = weight >= 600 && !info.has_weight_axis() && info.weight().value() < 600.0;
        let variable_weight = if info.has_weight_axis() { weight } else { 0 };
        let key = (info.source().id(), info.index(), variable_weight, italic, thicken);
        if let Some(&face) = self.instances.get(&key) {
            return Some(face);
        }
        let data = info.load(Some(&mut self.files))?;
        // As in Qt, an italic is synthesised even if the font has a `slnt` axis.
        let slants = italic && info.style() == FontStyle::Normal && !info.has_italic_axis();
        let style = if italic && !slants { FontStyle::Italic } else { FontStyle::Normal };
        let synthesis = info.synthesis(FontWidth::NORMAL, style, FontWeight::new(weight.into()));
        let index = self.push(Face::new(info, data, synthesis, thicken, slants)?);
        self.instances.insert(key, index);
        Some(index)
    }
}
