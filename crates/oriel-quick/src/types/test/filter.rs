//! Choosing tests by name.

use super::TestName;

/// Patterns, of which a test must match one. With none, every test is chosen.
#[derive(Clone, Debug, Default)]
pub(super) struct Filter(pub Vec<String>);

impl Filter {
    /// Whether any row of the function may be chosen.
    pub fn takes_function(&self, name: &TestName) -> bool {
        self.0.is_empty() || self.tag_patterns(name).next().is_some()
    }

    pub fn takes_row(&self, name: &TestName) -> bool {
        let tag = format!("{})", name.tag);
        self.0.is_empty() || self.tag_patterns(name).any(|it| it == ")" || tag.starts_with(it))
    }

    /// What follows `(` in each pattern that matches the function.
    fn tag_patterns(&self, name: &TestName) -> impl Iterator<Item = &str> {
        let whole = TestName { tag: String::new(), ..name.clone() }.to_string();
        self.0.iter().filter_map(move |pattern| {
            let function = whole.strip_suffix("()")?;
            match pattern.split_once('(') {
                Some((start, tag)) => function.ends_with(start).then_some(tag),
                None => function.contains(pattern).then_some(""),
            }
        })
    }
}
