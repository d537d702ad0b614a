//! Locales: their data, their names, and the one that the environment asks for.
//!
//! The tables hold the values of the Unicode CLDR as Qt reports them, and are written by
//! `scripts/record_qt_locales.py`. Nothing is read from them until a locale is used.

#[cfg(feature = "locales")]
pub(crate) mod collation;
pub(crate) mod number;

use std::sync::LazyLock;

/// The first row is the locale `C`.
#[cfg(feature = "locales")]
const TABLE: &str = include_str!("all.tsv");
#[cfg(not(feature = "locales"))]
const TABLE: &str = include_str!("basic.tsv");

macro_rules! fields {
    ($($category:literal: $($field:ident)+;)+) => {
        /// A column of the table. One that holds several values has `|` between them.
        #[derive(Clone, Copy, Debug)]
        pub(crate) enum Field { $($($field),+),+ }

        /// Each column, with the environment variable that chooses its locale.
        pub(crate) const FIELDS: &[(Field, &str)] = &[$($((Field::$field, $category)),+),+];
    };
}
fields! {
    "LC_MESSAGES": Language Script Territory Name NativeLanguageName NativeTerritoryName UiLanguages
        TextDirection;
    "LC_MEASUREMENT": MeasurementSystem;
    "LC_NUMERIC": DecimalPoint GroupSeparator Grouping Percent Digits NegativeSign PositiveSign
        Exponential IecUnits TraditionalUnits SiUnits;
    "LC_MONETARY": CurrencySymbols CurrencyFormat;
    "LC_TIME": AmText PmText FirstDayOfWeek WeekDays
        LongDate ShortDate LongTime ShortTime LongDateTime ShortDateTime
        LongMonths ShortMonths NarrowMonths
        LongStandaloneMonths ShortStandaloneMonths NarrowStandaloneMonths
        LongDays ShortDays NarrowDays LongStandaloneDays ShortStandaloneDays NarrowStandaloneDays;
}

/// Codes that systems still use for languages that have newer ones.
const OLD_CODES: [(&str, &str); 7] = [
    ("no", "nb"),
    ("iw", "he"),
    ("in", "id"),
    ("ji", "yi"),
    ("tl", "fil"),
    ("mo", "ro"),
    ("sh", "sr"),
];

#[derive(Clone)]
pub(crate) struct Locale([&'static str; FIELDS.len()]);

impl Locale {
    pub fn c() -> &'static Self {
        static C: LazyLock<Locale> = LazyLock::new(|| {
            let row = TABLE.lines().next().unwrap_or_default();
            Locale::from_rows(row, row)
        });
        &C
    }

    /// An empty cell of `row` is as in `base`, and a tilde is an empty value.
    fn from_rows(row: &'static str, base: &'static str) -> Self {
        let (mut cells, mut of_base) = (row.split('\t'), base.split('\t'));
        Self(std::array::from_fn(|_| match (cells.next(), of_base.next()) {
            (Some("~"), _) => "",
            (None | Some(""), base) => base.unwrap_or_default(),
            (Some(own), _) => own,
        }))
    }

    /// The nearest locale to a name such as `de`, `zh-Hant` or `fr_CA.UTF-8`. `None` if its
    /// language is unknown.
    pub fn named(name: &str) -> Option<Self> {
        let mut parts = name.split(['.', '@']).next()?.split(['_', '-']).peekable();
        let language = parts.next()?.to_ascii_lowercase();
        let language = OLD_CODES.iter().find(|it| it.0 == language).map_or(&*language, |it| it.1);
        let (script, territory) = (parts.next_if(|it| it.len() == 4), parts.next());
        let is_of_language = |row: &&str| row.split('\t').next() == Some(language);
        let rows = TABLE.lines().skip_while(|row| !is_of_language(row)).take_while(is_of_language);
        let rows: Vec<_> = rows.collect();
        let find = |wanted: [Option<&str>; 2]| {
            rows.iter().find(|row| {
                let mut codes = row.split('\t').skip(1).zip(wanted);
                codes.all(|(own, wanted)| wanted.is_none_or(|it| it.eq_ignore_ascii_case(own)))
            })
        };
        let attempts = [[script, territory], [script, None], [None, territory], [None, None]];
        let exact = attempts.into_iter().filter(|it| *it != [None; 2]).find_map(find);
        Some(Self::from_rows(exact.or(rows.first())?, rows.first()?))
    }

    /// The locale of the environment, which may take each category from another one.
    pub fn system() -> &'static Self {
        static SYSTEM: LazyLock<Locale> = LazyLock::new(|| {
            let mut cells = [""; FIELDS.len()];
            for category in FIELDS.chunk_by(|one, other| one.1 == other.1) {
                let locale = Locale::of_category(category[0].1);
                category.iter().for_each(|&(field, _)| cells[field as usize] = locale.get(field));
            }
            Locale(cells)
        });
        &SYSTEM
    }

    /// `en_US` stands in for `C`, and for no locale at all.
    pub fn of_category(category: &str) -> Self {
        let variable = |name| std::env::var(name).ok().filter(|it| !it.is_empty());
        let name = ["LC_ALL", category, "LANG"].into_iter().find_map(variable);
        let locale = name.or_else(sys_locale::get_locale).and_then(|name| Self::named(&name));
        locale.or_else(|| Self::named("en_US")).unwrap_or_else(|| Self::c().clone())
    }

    pub fn get(&self, field: Field) -> &'static str {
        self.0[field as usize]
    }

    /// One of the values of a field that has several.
    pub fn part(&self, field: Field, index: usize) -> &'static str {
        self.get(field).split('|').nth(index).unwrap_or_default()
    }
}
