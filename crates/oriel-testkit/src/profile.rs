//! The backends, driver versions and window systems that tests run on.

use std::{env, path::PathBuf, process::Command};

use oriel_rhi::Backend;

/// A backend, and the environment that makes its driver act as one version.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Profile {
    /// The first part of its tests' names.
    pub name: &'static str,
    /// The backend that it opens.
    pub backend: Backend,
    /// Mesa reads this once in a process.
    version_override: Option<(&'static str, &'static str)>,
    /// Whether it runs on the driver of this name that `scripts/vulkan-driver` installs.
    has_own_driver: bool,
}

const GL_VERSION: &str = "MESA_GL_VERSION_OVERRIDE";
const GLES_VERSION: &str = "MESA_GLES_VERSION_OVERRIDE";

impl Profile {
    /// Every profile of any platform.
    pub const ALL: &[Self] = &[
        Self::new("null", Backend::Null),
        Self::new("vulkan", Backend::Vulkan),
        Self::new("gl45", Backend::OpenGl),
        Self { version_override: Some((GL_VERSION, "2.1")), ..Self::new("gl21", Backend::OpenGl) },
        Self::new("es32", Backend::Gles),
        Self { version_override: Some((GLES_VERSION, "2.0")), ..Self::new("es20", Backend::Gles) },
        Self::new("d3d11", Backend::D3d11),
        Self::new("d3d12", Backend::D3d12),
        Self::new("metal", Backend::Metal),
        Self::on_own_driver("swiftshader"),
        Self::on_own_driver("discrete"),
        Self::on_own_driver("iphone"),
    ];

    const fn new(name: &'static str, backend: Backend) -> Self {
        Self { name, backend, version_override: None, has_own_driver: false }
    }

    const fn on_own_driver(name: &'static str) -> Self {
        Self { has_own_driver: true, ..Self::new(name, Backend::Vulkan) }
    }

    /// The profile of this name. Panics if there is none.
    pub fn named(name: &str) -> Self {
        let names: Vec<_> = Self::ALL.iter().map(|profile| profile.name).collect();
        let found = Self::ALL.iter().find(|profile| profile.name == name);
        *found.unwrap_or_else(|| panic!("there is no profile `{name}`, only {names:?}"))
    }

    /// This platform's profiles, or those that `ORIEL_TEST_PROFILES` lists between commas.
    pub fn selected() -> Vec<Self> {
        let usual = if cfg!(windows) {
            "null,d3d11,d3d12"
        } else if cfg!(target_vendor = "apple") {
            "null,metal"
        } else {
            "null,vulkan,gl45,gl21,es32,es20"
        };
        let names = env::var("ORIEL_TEST_PROFILES").ok().filter(|names| !names.is_empty());
        names.as_deref().unwrap_or(usual).split(',').map(|name| Self::named(name.trim())).collect()
    }

    /// Has a command's devices open as this profile, with no display.
    pub fn configure<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        for name in [GL_VERSION, GLES_VERSION, "DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"] {
            // Wine finds its own display through these.
            if !cfg!(windows) || name.starts_with("MESA") {
                command.env_remove(name);
            }
        }
        if self.backend == Backend::Metal {
            // Only this turns Metal's validation on. An error then aborts the process.
            command.env("MTL_DEBUG_LAYER", "1");
        }
        if self.has_own_driver {
            let folder = vulkan_drivers();
            let manifest = folder.join(self.name).with_extension("json");
            let advice = "is missing: run `scripts/vulkan-driver --install`";
            assert!(manifest.exists(), "{} {advice}", manifest.display());
            // Newer loaders prefer the first name, and older ones know only the second.
            command.env("VK_DRIVER_FILES", &manifest).env("VK_ICD_FILENAMES", &manifest);
            command.env("VK_LAYER_PATH", folder.join("layers"));
        }
        // Newer validation layers look for hazards in what shaders access only when asked.
        command.env("VK_KHRONOS_VALIDATION_SYNCVAL_SHADER_ACCESSES_HEURISTIC", "1");
        command.env("ORIEL_BACKEND", self.backend.to_string()).envs(self.version_override)
    }

    /// True, for tests that run on every profile.
    pub fn any(&self) -> bool {
        true
    }

    /// Whether passes make pixels, as they do everywhere but on Null.
    pub fn draws(&self) -> bool {
        !self.is_null()
    }

    /// Whether it is the Null backend.
    pub fn is_null(&self) -> bool {
        self.backend == Backend::Null
    }

    /// Whether it is Vulkan, on any driver.
    pub fn is_vulkan(&self) -> bool {
        self.backend == Backend::Vulkan
    }

    /// Whether it is Vulkan on the system's own driver, which the stand-in is made to wrap.
    pub fn is_system_vulkan(&self) -> bool {
        self.is_vulkan() && !self.has_own_driver
    }

    /// Whether it is Direct3D 11 or 12.
    pub fn is_d3d(&self) -> bool {
        matches!(self.backend, Backend::D3d11 | Backend::D3d12)
    }

    /// Whether its devices can be validated. Wine has no Direct3D debug layers.
    pub fn has_validation(&self) -> bool {
        !(self.is_d3d() && under_wine())
    }

    /// Whether it is OpenGL or OpenGL ES.
    pub fn is_gl(&self) -> bool {
        matches!(self.backend, Backend::OpenGl | Backend::Gles)
    }
}

/// The folder that `scripts/vulkan-driver` fills.
fn vulkan_drivers() -> PathBuf {
    let path = |name| env::var_os(name).filter(|it| !it.is_empty()).map(PathBuf::from);
    let caches = || path("XDG_CACHE_HOME").or_else(|| Some(path("HOME")?.join(".cache")));
    path("ORIEL_VULKAN_DRIVERS")
        .unwrap_or_else(|| caches().unwrap_or_default().join("oriel-vulkan-drivers"))
}

/// Where a test's windows appear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WindowSystem {
    /// A private Xvfb.
    X11,
    /// A private, headless Weston.
    Wayland,
    /// The desktop of Windows or Wine.
    Win32,
    /// The desktop of macOS.
    AppKit,
}

impl WindowSystem {
    /// Those of this platform.
    pub const HERE: &[Self] = if cfg!(windows) {
        &[Self::Win32]
    } else if cfg!(target_vendor = "apple") {
        &[Self::AppKit]
    } else {
        &[Self::X11, Self::Wayland]
    };

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::X11 => "x11",
            Self::Wayland => "wayland",
            Self::Win32 => "win32",
            Self::AppKit => "appkit",
        }
    }
}

/// Whether this is a Windows program that Wine runs.
pub fn under_wine() -> bool {
    cfg!(windows) && ["WINECONFIGDIR", "WINELOADER"].iter().any(|it| env::var_os(it).is_some())
}
