//! The results as JUnit XML: a `testsuite` for each file, and a `testcase` for each data row.

use std::fmt::{self, Display, Formatter, Write};

use super::FileReport;
use super::message::{Outcome, Verdict};

pub fn document(reports: &[FileReport]) -> String {
    Document(reports).to_string()
}

struct Document<'a>(&'a [FileReport]);

impl Display for Document<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        writeln!(f, r#"<testsuites name="oriel" {}>"#, totals(self.0))?;
        for report in self.0 {
            let (path, totals) =
                (report.path.to_string_lossy(), totals(std::slice::from_ref(report)));
            writeln!(f, r#"  <testsuite name="{}" {totals}>"#, Escaped(&path))?;
            report.outcomes.iter().try_for_each(|outcome| write_case(f, outcome))?;
            writeln!(f, "    <system-out>{}</system-out>", Escaped(&report.output))?;
            writeln!(f, "  </testsuite>")?;
        }
        writeln!(f, "</testsuites>")
    }
}

fn totals(reports: &[FileReport]) -> String {
    let outcomes = || reports.iter().flat_map(|report| &report.outcomes);
    let count = |verdict| outcomes().filter(|outcome| outcome.verdict == verdict).count();
    let (tests, failed, skipped) =
        (outcomes().count(), count(Verdict::Failed), count(Verdict::Skipped));
    let time =
        outcomes().map(|outcome| outcome.duration).sum::<std::time::Duration>().as_secs_f64();
    format!(
        r#"tests="{tests}" failures="{failed}" errors="0" skipped="{skipped}" time="{time:.3}""#
    )
}

fn write_case(f: &mut Formatter<'_>, outcome: &Outcome) -> fmt::Result {
    let Outcome { name, verdict, message, duration } = outcome;
    let function = Escaped(name.function.strip_suffix("()").unwrap_or(&name.function));
    let (class, time, message) = (Escaped(&name.case), duration.as_secs_f64(), Escaped(message));
    write!(f, r#"    <testcase classname="{class}" name="{function}" time="{time:.3}""#)?;
    match verdict {
        Verdict::Passed => writeln!(f, "/>"),
        Verdict::Failed => {
            writeln!(f, r#"><failure message="{message}">{message}</failure></testcase>"#)
        }
        Verdict::Skipped => writeln!(f, r#"><skipped message="{message}"/></testcase>"#),
    }
}

/// Text that may stand in an attribute or an element.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            // In an attribute, a parser would turn these into spaces.
            '\t' | '\n' | '\r' => write!(f, "&#{};", u32::from(character)),
            // XML cannot hold these in any form.
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => f.write_char(char::REPLACEMENT_CHARACTER),
            _ => f.write_char(character),
        })
    }
}
