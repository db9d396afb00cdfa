//! Results as JUnit XML, which CI servers and farms collect.

use std::time::Duration;

/// One check, as a test case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Check {
    /// Its group, such as `tables`.
    pub class: &'static str,
    /// What it is.
    pub name: String,
    /// How long it took.
    pub time: Duration,
    /// What went wrong. The first line is the message.
    pub failure: Option<String>,
}

/// A document of one suite.
pub fn document(suite: &str, checks: &[Check]) -> String {
    let failures = checks.iter().filter(|check| check.failure.is_some()).count();
    let time: f64 = checks.iter().map(|check| check.time.as_secs_f64()).sum();
    let counts = format!(r#"tests="{}" failures="{failures}" errors="0" time="{time:.3}""#, checks.len());
    let mut lines = vec![
        r#"<?xml version="1.0" encoding="UTF-8"?>"#.to_owned(),
        format!("<testsuites {counts}>\n  <testsuite name=\"{}\" {counts}>", escape(suite)),
    ];
    for Check { class, name, time, failure } in checks {
        let (name, time) = (escape(name), time.as_secs_f64());
        let start = format!(r#"    <testcase classname="gxsim.fuzz.{class}" name="{name}" time="{time:.3}""#);
        lines.push(match failure.as_deref().map(escape) {
            None => format!("{start}/>"),
            Some(text) => {
                let message = text.lines().next().unwrap_or_default();
                format!("{start}>\n      <failure message=\"{message}\">{text}</failure>\n    </testcase>")
            }
        });
    }
    lines.join("\n") + "\n  </testsuite>\n</testsuites>\n"
}

/// XML has no way to write most control characters.
fn escape(text: &str) -> String {
    let text = text.replace(|c: char| c.is_control() && c != '\n' || c == '\u{FFFE}' || c == '\u{FFFF}', " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_is_counted_and_its_text_is_escaped() {
        let check = |failure| Check {
            class: "tables",
            name: "a&b".into(),
            time: Duration::from_millis(500),
            failure,
        };
        let text = document("s", &[check(None), check(Some("\"x\" < \u{1}y\nmore".into()))]);
        assert!(
            text.contains(r#"<testsuite name="s" tests="2" failures="1" errors="0" time="1.000">"#),
            "{text}"
        );
        assert!(text.contains(r#"name="a&amp;b" time="0.500"/>"#), "{text}");
        assert!(text.contains(r#"<failure message="&quot;x&quot; &lt;  y">"#), "{text}");
    }
}
