use std::process::Command;

use oriel_rhi::{Backend, Device, DeviceDesc, Feature, Format};
use oriel_testkit::Profile;
use serde_json::{Value, json};

use crate::desk::{Desk, drawing_profiles, finish};

/// A backend that this platform cannot have.
pub const FOREIGN: &str = if cfg!(windows) { "metal" } else { "d3d11" };

fn report(profile: Profile, arguments: &str) -> Value {
    let output = Desk::new().oriel_on(profile, &format!("info --json {arguments}")).output();
    let output = output.unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && !errors.contains("oriel validation:"), "{errors}");
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn each_backend_tells_what_its_driver_can_do() {
    for profile in drawing_profiles() {
        let report = report(profile, &format!("--backend {}", profile.backend));
        let [backend] = &report["backends"].as_array().unwrap()[..] else { panic!("{report}") };
        assert_eq!(backend["backend"], profile.backend.to_string());
        let adapter = &backend["adapters"][0];
        assert_ne!(adapter["name"].as_str().unwrap(), "");
        assert!(adapter["limits"]["max_texture_size"].as_u64().unwrap() >= 2048);
        assert!(adapter["formats"]["Rgba8"]["uses"].to_string().contains("render_target"));
        let is_old = ["gl21", "es20"].contains(&profile.name);
        assert_eq!(adapter["features"]["Compute"], !is_old, "{}", profile.name);
    }
}

#[test]
fn no_feature_format_or_limit_is_left_out() {
    let report = report(Profile::named("null"), "--backend null");
    let listed = |what: &str| report["backends"][0]["adapters"][0][what].as_object().unwrap();
    assert_eq!(listed("features").len(), Feature::ALL.len());
    assert_eq!(listed("formats").len(), Format::ALL.len());
    let limits: Vec<_> = listed("limits").iter().map(|(name, it)| format!("{name}:{it}")).collect();
    let device = Device::new(&DeviceDesc::new().backend(Backend::Null)).unwrap();
    assert_eq!(
        format!("Limits{{{}}}", limits.join(",")),
        format!("{:?}", device.limits()).replace(' ', "")
    );
}

#[test]
fn an_unavailable_backend_says_why_and_fails_only_if_it_was_asked_for() {
    let profile = drawing_profiles()[0];
    let report = report(profile, "");
    assert_eq!(report["default"]["backend"], profile.backend.to_string());
    let backends = report["backends"].as_array().unwrap();
    assert_eq!(backends.len(), Backend::ALL.len());
    let foreign = backends.iter().find(|it| it["backend"] == FOREIGN).unwrap();
    assert_eq!((&foreign["available"], &foreign["adapters"]), (&json!(false), &json!([])));
    let why = format!("unavailable: {}", foreign["reason"].as_str().unwrap());

    let desk = Desk::new();
    let output = desk.oriel(&format!("info --backend {FOREIGN}")).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    for printed in [output.stdout, output.stderr] {
        assert!(String::from_utf8(printed).unwrap().contains(&why));
    }
    assert!(finish(&mut desk.oriel("info --backend glide"), 2).contains("vulkan, opengl"));
}

#[test]
fn the_text_has_features_limits_and_formats() {
    let text = finish(&mut Desk::new().oriel("info --backend null"), 0);
    for part in ["features:", " Compute", " max_texture_size=", "formats:", " Rgba8 ", "available"]
    {
        assert!(text.contains(part), "{part} is not in\n{text}");
    }
}

/// The status and the report of a check.
fn check(command: &mut Command) -> (i32, String) {
    let output = command.output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

/// The rest of each line that starts with a verdict.
fn with_verdict<'a>(verdict: &str, report: &'a str) -> Vec<&'a str> {
    let lines = report.lines().filter_map(|line| line.trim_start().strip_prefix(verdict));
    lines.map(str::trim_start).collect()
}

#[test]
fn the_check_passes_on_each_profile() {
    let desk = Desk::new();
    for profile in drawing_profiles() {
        let arguments = format!("info --check --timeout 120 --backend {}", profile.backend);
        let (status, report) = check(&mut desk.oriel_on(profile, &arguments));
        assert_eq!(status, 0, "{report}");
        let lacking = match profile.name {
            "gl21" => 1,
            "es20" => 2,
            _ => 0,
        };
        let adapters = with_verdict("driver:", &report).len();
        assert!(adapters > 0, "{report}");
        assert_eq!(with_verdict("skipped", &report).len(), adapters * lacking, "{report}");
        assert_eq!(with_verdict("right", &report).len(), adapters * (11 - lacking), "{report}");
    }
}

#[test]
fn a_check_of_nothing_does_not_pass() {
    let desk = Desk::new();
    let (status, report) = check(&mut desk.oriel(&format!("info --check --backend {FOREIGN}")));
    assert!(status == 1 && report.contains(&format!("{FOREIGN}: unavailable: ")), "{report}");
    assert!(finish(&mut desk.oriel("info --check --backend null"), 2).contains("null does not"));
    for wrong in ["--check --json", "--check --timeout 0", "--timeout 5"] {
        finish(&mut desk.oriel(&format!("info {wrong}")), 2);
    }
}

#[cfg(target_os = "linux")]
mod on_a_faulty_driver {
    use super::*;

    /// Checks Vulkan on lavapipe, with one of its functions replaced as `faulty_driver.c` says.
    fn check_with(function: &str, fault: &str, arguments: &str) -> (i32, String) {
        let desk = Desk::new();
        desk.write("driver.c", include_str!("faulty_driver.c"));
        let mut compiler = Command::new("cc");
        compiler.current_dir(desk.path("")).args(["-shared", "-fPIC", "driver.c", "-odriver.so"]);
        compiler.args([format!("-DFUNCTION=\"{function}\""), format!("-DFAULT={fault}")]);
        assert!(compiler.status().unwrap().success());
        let driver = json!({ "library_path": "./driver.so", "api_version": "1.1.0" });
        let manifest = json!({ "file_format_version": "1.0.0", "ICD": driver });
        desk.write("driver.json", manifest.to_string());
        let mut command = desk.oriel(&format!("info --check {arguments}"));
        for name in ["VK_DRIVER_FILES", "VK_ICD_FILENAMES"] {
            command.env(name, desk.path("driver.json"));
        }
        check(command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY"))
    }

    #[test]
    fn a_wrong_picture_is_noticed() {
        let (status, report) = check_with("vkCmdDispatch", "ignore", "--backend vulkan");
        let [failure] = with_verdict("FAILED", &report)[..] else { panic!("{report}") };
        assert!(
            failure.starts_with("compute: ") && failure.contains("pixels are wrong"),
            "{report}"
        );
        assert_eq!((status, with_verdict("right", &report).len()), (1, 10), "{report}");
    }

    #[test]
    fn no_picture_passes_without_its_draws() {
        let (_, report) = check_with("vkCmdDrawIndexed", "ignore", "--backend vulkan");
        assert_eq!(with_verdict("right", &report), ["clear"], "{report}");
    }

    #[test]
    fn a_crash_costs_one_picture() {
        let (status, report) = check_with("vkCmdBlitImage", "crash", "--backend vulkan");
        let [failure] = with_verdict("FAILED", &report)[..] else { panic!("{report}") };
        assert!(failure.starts_with("mip levels: the process crashed"), "{report}");
        assert!(report.contains("| the driver's last words [31m"), "{report}");
        assert_eq!((status, with_verdict("right", &report).len()), (1, 10), "{report}");
    }

    #[test]
    fn a_crash_at_the_start_leaves_the_other_backends() {
        let (status, report) = check_with("vkCreateInstance", "crash", "--timeout 120");
        let [failure] = with_verdict("FAILED", &report)[..] else { panic!("{report}") };
        assert!(failure.starts_with("listing the adapters: the process crashed"), "{report}");
        assert!(status == 1 && with_verdict("right", &report).len() >= 22, "{report}");
    }

    #[test]
    fn a_hang_ends_the_adapters_check() {
        let (status, report) = check_with("vkCmdDispatch", "hang", "--backend vulkan --timeout 8");
        assert_eq!(with_verdict("FAILED", &report), ["compute: no answer came in 8s"], "{report}");
        assert_eq!((status, with_verdict("not run", &report)), (1, vec!["scene graph"]));
    }
}
