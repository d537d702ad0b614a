//! The default locale. A process reads its environment once, so each case has a process of its own.

use std::process::{Command, ExitCode};

use oriel_testkit::{Gpu, Outcome, Test, tests};

use crate::rig::Rig;

const PROBE: &str = "ORIEL_TEST_LOCALE";

pub fn tests() -> impl IntoIterator<Item = Test> {
    tests![the_default_locale_follows_the_environment]
}

/// In the process of a case, prints what the default locale gives.
pub fn serve() -> Option<ExitCode> {
    std::env::var_os(PROBE)?;
    let rig = Rig::new(
        "Item { property string grouped: '%L1'.arg(1234567)
            objectName: [Qt.locale().name, grouped, (1.5).toLocaleCurrencyString(Qt.locale()),
                Qt.formatDate(new Date(2024, 2, 5)), Qt.formatDate(new Date(2024, 2, 5), 'MMMM'),
                ['z', 'ä', 'B'].sort((a, b) => a.localeCompare(b)).join('')].join('|') }",
    );
    print!("{}", rig.ok()?.get("objectName"));
    Some(ExitCode::SUCCESS)
}

/// All but the last case are what Qt 6.9.3 gives.
fn the_default_locale_follows_the_environment(_: &Gpu) -> Outcome {
    for (variables, expected) in [
        (&[("LANG", "de_DE.UTF-8")][..], "de_DE|1.234.567|1,50\u{a0}€|05.03.24|March|äBz"),
        (
            &[
                ("LANG", "en_GB.UTF-8"),
                ("LC_NUMERIC", "hi_IN"),
                ("LC_TIME", "ja_JP"),
                ("LC_COLLATE", "sv_SE"),
            ],
            "en_GB|12,34,567|£1.50|2024/03/05|March|Bzä",
        ),
        (&[("LC_ALL", "en_US"), ("LANG", "de_DE")], "en_US|1,234,567|$1.50|3/5/24|March|äBz"),
        (&[("LANG", "C.UTF-8")], "en_US|1,234,567|$1.50|3/5/24|March|äBz"),
    ] {
        let mut command = Command::new(std::env::current_exe()?);
        for (name, _) in
            std::env::vars_os().filter(|it| it.0.as_encoded_bytes().starts_with(b"LC_"))
        {
            command.env_remove(name);
        }
        let output = command.env(PROBE, "1").envs(variables.iter().copied()).output()?;
        assert_eq!(String::from_utf8_lossy(&output.stdout), expected, "{variables:?}");
    }
    Ok(())
}
