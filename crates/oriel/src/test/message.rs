//! What a worker tells the command: one line of JSON for each step of its tests.

use std::time::Duration;

use oriel_quick::test::{self, Progress, TestName};
use serde_json::{Value, json};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Passed,
    Failed,
    Skipped,
}

#[derive(Clone, Default)]
pub struct Name {
    /// `file::Case`.
    pub case: String,
    /// `function(tag)`.
    pub function: String,
}

pub struct Outcome {
    pub name: Name,
    pub verdict: Verdict,
    pub message: String,
    pub duration: Duration,
}

pub enum Message {
    Started(Name),
    Output(String),
    Finished(Outcome),
    /// The file has run to its end.
    Done,
}

pub const DONE: &str = r#"{"done":true}"#;

fn encode_name(TestName { file, case, function, tag, .. }: &TestName) -> Value {
    let separator = if case.is_empty() { "" } else { "::" };
    json!([format!("{file}{separator}{case}"), format!("{function}({tag})")])
}

pub fn encode(progress: Progress<'_>) -> Option<Value> {
    Some(match progress {
        Progress::Started(name) => json!({ "started": encode_name(name) }),
        Progress::Output(text) => json!({ "output": text }),
        Progress::Finished(result) => json!({
            "finished": encode_name(&result.name),
            "passed": result.verdict == test::Verdict::Passed,
            "skipped": result.verdict == test::Verdict::Skipped,
            "message": result.message,
            "seconds": result.duration.as_secs_f64(),
        }),
        _ => return None,
    })
}

pub fn decode(line: &[u8]) -> Option<Message> {
    let fields: Value = serde_json::from_slice(line).ok()?;
    let text = |value: &Value| value.as_str().map(String::from);
    let name = |key| Some(Name { case: text(&fields[key][0])?, function: text(&fields[key][1])? });
    if let Some(name) = name("finished") {
        let verdict = match (fields["passed"].as_bool()?, fields["skipped"].as_bool()?) {
            (true, _) => Verdict::Passed,
            (_, true) => Verdict::Skipped,
            _ => Verdict::Failed,
        };
        let duration = Duration::try_from_secs_f64(fields["seconds"].as_f64()?).ok()?;
        let message = text(&fields["message"])?;
        return Some(Message::Finished(Outcome { name, verdict, message, duration }));
    }
    (name("started").map(Message::Started))
        .or_else(|| text(&fields["output"]).map(Message::Output))
        .or_else(|| fields.get("done").map(|_| Message::Done))
}
