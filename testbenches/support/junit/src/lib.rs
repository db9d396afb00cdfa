//! Results as JUnit XML, which CI servers and farms collect.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

use std::time::Duration;

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

/// One check, as a test case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Check {
    /// Its group, such as `fuzz.tables`.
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
    let time = checks.iter().map(|check| check.time).sum();
    let mut tests = TestSuite::new(suite);
    tests.set_time(time).add_test_cases(checks.iter().map(test_case));
    let mut report = Report::new("gxsim");
    report.set_time(time).add_test_suite(tests);
    report.to_string().expect("writing to a string cannot fail")
}

fn test_case(check: &Check) -> TestCase {
    let status = check.failure.as_deref().map_or_else(TestCaseStatus::success, |text| {
        let mut failure = TestCaseStatus::non_success(NonSuccessKind::Failure);
        failure.set_message(text.lines().next().unwrap_or_default()).set_description(text);
        failure
    });
    let mut case = TestCase::new(&check.name, status);
    case.set_classname(format!("gxsim.{}", check.class)).set_time(check.time);
    case
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_is_counted_and_its_text_is_escaped() {
        let check = |failure| Check {
            class: "fuzz.tables",
            name: "a&b".into(),
            time: Duration::from_millis(500),
            failure,
        };
        let text = document("s", &[check(None), check(Some("\"x\" < \u{1}y\nmore".into()))]);
        for part in [
            r#"<testsuite name="s" tests="2""#,
            r#"failures="1""#,
            r#"time="1.000""#,
            r#"name="a&amp;b" classname="gxsim.fuzz.tables" time="0.500"/>"#,
            r#"<failure message="&quot;x&quot; &lt; y">"#,
        ] {
            assert!(text.contains(part), "{part} in {text}");
        }
    }
}
