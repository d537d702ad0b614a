//! Chooses among the fonts of a family by the names in their files, and asks the system for
//! aliases.

use fontique::{FontInfo, FontStyle, SourceCache};
use parlance::{FontVariation, Tag};
use skrifa::string::StringId;
use skrifa::{FontRef, MetadataProvider};

/// A family's name without quotes, and without the foundry that Qt allows after it in brackets.
pub(super) fn bare_name(name: &str) -> &str {
    let name = name.trim().trim_matches(['"', '\'']);
    name.strip_suffix(']').and_then(|it| it.rsplit_once('[')).map_or(name, |it| it.0.trim_end())
}

/// The first of these names that a font has, in English if it can be.
pub(super) fn name_of(font: &FontRef<'_>, ids: &[StringId]) -> String {
    let found = ids.iter().find_map(|&id| font.localized_strings(id).english_or_first());
    found.map(|name| name.to_string()).unwrap_or_default()
}

/// The name of the legacy family: at most four faces of a larger family, such as "Roboto Medium".
pub(super) fn legacy_family(font: &FontRef<'_>) -> String {
    name_of(font, &[StringId::FAMILY_NAME])
}

pub(super) fn style_name(font: &FontRef<'_>) -> String {
    name_of(font, &[StringId::TYPOGRAPHIC_SUBFAMILY_NAME, StringId::SUBFAMILY_NAME])
}

fn inspect<R>(
    info: &FontInfo,
    files: &mut SourceCache,
    read: impl FnOnce(&FontRef<'_>) -> Option<R>,
) -> Option<R> {
    let data = info.load(Some(files))?;
    read(&FontRef::from_index(data.as_ref(), info.index()).ok()?)
}

/// The fonts whose legacy family is `name`.
pub(super) fn in_legacy_family(
    fonts: &[FontInfo],
    name: &str,
    files: &mut SourceCache,
) -> Vec<FontInfo> {
    let has_name =
        |font: &FontRef<'_>| legacy_family(font).eq_ignore_ascii_case(name).then_some(());
    fonts.iter().filter(|info| inspect(info, files, has_name).is_some()).cloned().collect()
}

/// The font that has this style name. For a named instance of a variable font, also its axes.
pub(super) fn by_style_name<'a>(
    fonts: &'a [FontInfo],
    name: &str,
    files: &mut SourceCache,
) -> Option<(&'a FontInfo, Vec<FontVariation>)> {
    let axes_for = |font: &FontRef<'_>| {
        let instances = font.named_instances();
        let Some(instance) =
            instances.iter().find(|it| name_of(font, &[it.subfamily_name_id()]) == name)
        else {
            return (style_name(font) == name).then(Vec::new);
        };
        let axes = font.axes();
        let tags = axes.iter().map(|axis| Tag::new(&axis.tag().to_be_bytes()));
        Some(
            tags.zip(instance.user_coords())
                .map(|(tag, value)| FontVariation::new(tag, value))
                .collect(),
        )
    };
    fonts.iter().find_map(|info| Some((info, inspect(info, files, axes_for)?)))
}

/// The font that is nearest in slant, and then in weight.
pub(super) fn nearest(fonts: &[FontInfo], weight: u16, italic: bool) -> Option<&FontInfo> {
    fonts.iter().min_by_key(|font| {
        (
            (font.style() != FontStyle::Normal) != italic,
            weight.abs_diff(font.weight().value() as u16),
        )
    })
}

/// The family that the system shows in place of one that it lacks, by Fontconfig's aliases.
#[cfg(any(target_os = "linux", target_os = "freebsd"))]
pub(super) fn substitute(family: &str) -> Option<String> {
    let fontconfig = fontconfig::Fontconfig::new()?;
    let mut pattern = fontconfig::Pattern::new(&fontconfig).ok()?;
    pattern.add_string(fontconfig::FC_FAMILY, &std::ffi::CString::new(family).ok()?).ok()?;
    Some(pattern.font_match().ok()?.get_string(fontconfig::FC_FAMILY).ok()?.to_owned())
}

#[cfg(not(any(target_os = "linux", target_os = "freebsd")))]
pub(super) fn substitute(_: &str) -> Option<String> {
    None
}
