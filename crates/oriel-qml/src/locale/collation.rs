//! The order of words in a dictionary, for `localeCompare`.

use super::{Field, Locale};
use icu_collator::{Collator, CollatorBorrowed};
use std::{cmp::Ordering, sync::LazyLock};

/// Compares by the rules of the environment's language.
pub(crate) fn compare(one: &str, other: &str) -> Ordering {
    static COLLATOR: LazyLock<Option<CollatorBorrowed<'static>>> = LazyLock::new(|| {
        let tag = Locale::of_category("LC_COLLATE").part(Field::UiLanguages, 0);
        let locale = icu_locale_core::Locale::try_from_str(tag).ok()?;
        Collator::try_new(locale.into(), Default::default()).ok()
    });
    COLLATOR.as_ref().map_or_else(|| one.cmp(other), |collator| collator.compare(one, other))
}
