//! Swapchains. Each has one ordinary texture, which is drawn into the window when it is presented.
//!
//! On a GPU that copy doubles a frame's traffic. So where nothing needs converting, passes draw
//! straight into the window, and the texture is filled only when something must read it.

use std::{mem, rc::Rc};

use glutin::prelude::GlSurface;

use super::{
    GlDriver,
    api::Api,
    context::{Context, Window, takes_size_from_program},
    pass::Pass,
    present::{self, Presenter},
    replay,
    texture::GlTexture,
};
use crate::{
    AlphaMode, Area, ColorSpace, Error, Format, HdrInfo, HdrMetadata, Result, Rotation,
    SwapchainDesc, Traffic,
    backend::{
        Acquired, Presented, SurfaceFormat, SurfaceImages, SwapchainId, Swapchains, TextureId,
    },
    error::ensure,
    native::window::RawWindow,
};

pub(super) struct GlSwapchain {
    window: Window,
    context: Rc<Context>,
    sized_by_program: bool,
    image: TextureId,
    /// With the format that it was made for.
    presenter: Option<(Presenter, SurfaceFormat)>,
    vsync: bool,
    size: [u32; 2],
    /// Whether passes draw straight into the window.
    is_direct: bool,
    /// Whether the texture holds the picture that was last presented.
    has_last_picture: bool,
    /// What this frame's passes may have drawn to.
    drawn: Area,
    /// What the next present changes, in rows from the bottom. With none, it changes everything.
    damage: Vec<Area>,
}

impl GlSwapchain {
    fn flipped(&self, area: Area) -> Area {
        Area::new([area.origin[0], self.size[1] - area.end(1)], area.size)
    }

    /// Notes a pass to the image. For the first of a frame, gives what the present will move.
    pub fn note_pass(&mut self, area: Option<Area>) -> Traffic {
        let whole = Area::whole(self.size);
        let bytes = if self.drawn.is_empty() && !self.is_direct { whole.pixels() * 4 } else { 0 };
        self.drawn = Area::around([self.drawn, area.unwrap_or(whole)]);
        Traffic { color_stored: bytes, copied: bytes, ..Traffic::default() }
    }

    /// Binds the window's back buffer.
    fn enter(&self, gl: &Api) -> Result<()> {
        self.context
            .enter_window(&self.window, self.vsync)
            .map(|()| present::select_back_buffer(gl))
    }
}

impl GlDriver {
    /// Says whether the pass draws straight into a window. One that is gone gets no pass, and its
    /// present says so.
    pub(super) fn enter_window_of_pass(&self) -> bool {
        let Pass::Render(target, _) = self.recording.pass else { return false };
        let swapchain = self.objects.targets.get(target).and_then(|target| target.swapchain);
        swapchain
            .map(|id| &self.swapchains[id])
            .is_some_and(|it| it.is_direct && it.enter(&self.gl).is_ok())
    }

    /// Brings the swapchain's texture up to date with what was drawn into its window.
    pub(super) fn fetch_window(&self, id: SwapchainId) -> Result<()> {
        let swapchain = &self.swapchains[id];
        let image = swapchain.is_direct.then(|| self.objects.textures.get(swapchain.image));
        match image.flatten().filter(|image| image.swapchain == Some(id)) {
            Some(image) => swapchain.enter(&self.gl).map(|()| present::fetch(&self.gl, image)),
            None => Ok(()),
        }
    }

    /// Native code expects every target to be a framebuffer object with row 0 at the top.
    pub(super) fn stop_drawing_to_windows(&mut self) {
        for id in self.swapchains.ids() {
            // A window that is gone has nothing to keep.
            let _ = self.fetch_window(id);
            self.swapchains[id].is_direct = false;
        }
    }

    pub(super) fn present(&mut self, id: SwapchainId) -> Result<Presented> {
        let (gl, swapchain) = (&self.gl, &mut self.swapchains[id]);
        let (drawn, damage) = (mem::take(&mut swapchain.drawn), mem::take(&mut swapchain.damage));
        swapchain.has_last_picture = !swapchain.is_direct;
        let GlSwapchain { window, context, image, presenter, .. } = &*swapchain;
        let shown = swapchain.enter(gl).and_then(|()| {
            match presenter {
                Some((presenter, _)) if !swapchain.is_direct => {
                    replay::begin_drawing(gl, &self.scratch, self.shared, None);
                    presenter.draw(gl, &self.objects.textures[*image]);
                }
                // A compositor may read the alpha of a window that is meant to be opaque.
                Some((_, format)) if format.alpha == AlphaMode::Opaque && !drawn.is_empty() => {
                    present::make_opaque(gl, swapchain.flipped(drawn));
                }
                _ => {}
            }
            context.swap(window, &damage)
        });
        match shown {
            Ok(()) => Ok(Presented::Done),
            // The frame has run all the same, and rebuilding tells whether the window is gone.
            Err(Error::Window { .. } | Error::OutOfMemory) => {
                context.make_current().map(|()| Presented::OutOfDate)
            }
            Err(error) => Err(error),
        }
    }
}

impl Swapchains for GlDriver {
    fn create_swapchain(&mut self, window: &RawWindow) -> Result<SwapchainId> {
        let reason =
            "an adopted OpenGL context has no swapchains: draw to a texture, and show that";
        let context = self.context.clone().ok_or_else(|| Error::window(reason))?;
        Ok(self.swapchains.insert(GlSwapchain {
            window: context.create_window(window)?,
            context,
            sized_by_program: takes_size_from_program(window),
            image: TextureId::default(),
            presenter: None,
            vsync: true,
            size: [0, 0],
            is_direct: false,
            has_last_picture: false,
            drawn: Area::default(),
            damage: Vec::new(),
        }))
    }

    fn destroy_swapchain(&mut self, swapchain: SwapchainId) {
        let GlSwapchain { window, context, presenter, .. } = self.swapchains.remove(swapchain);
        if let Some((presenter, _)) = presenter.filter(|_| context.make_current().is_ok()) {
            presenter.destroy(&self.gl);
        }
        context.destroy_window(window);
    }

    fn surface_size(&mut self, swapchain: SwapchainId, window_size: [u32; 2]) -> Result<[u32; 2]> {
        let GlSwapchain { window, sized_by_program, .. } = &self.swapchains[swapchain];
        let size = if *sized_by_program {
            Some(window_size.into())
        } else {
            window.width().zip(window.height())
        };
        let size: [u32; 2] = size.ok_or_else(|| Error::window("it is gone"))?.into();
        Ok(size.map(|side| side.min(self.limits.max_texture_size)))
    }

    fn choose_surface_format(
        &mut self,
        swapchain: SwapchainId,
        desc: &SwapchainDesc,
    ) -> Result<SurfaceFormat> {
        let color_space = desc.color_space;
        ensure!(color_space == ColorSpace::Sdr, Error::UnsupportedColorSpace { color_space });
        ensure!(!desc.srgb || self.draws_srgb, Error::window("this OpenGL cannot draw in sRGB"));
        Ok(SurfaceFormat {
            format: if desc.srgb { Format::Rgba8Srgb } else { Format::Rgba8 },
            alpha: if self.swapchains[swapchain].context.has_alpha() {
                desc.alpha
            } else {
                AlphaMode::Opaque
            },
            stereo: false,
        })
    }

    fn configure_swapchain(
        &mut self,
        id: SwapchainId,
        desc: &SwapchainDesc,
        format: &SurfaceFormat,
    ) -> Result<Option<SurfaceImages>> {
        let size = self.surface_size(id, desc.window_size)?;
        if size.contains(&0) {
            return Ok(None);
        }
        self.enter_to_check()?;
        let (gl, swapchain) = (&self.gl, &mut self.swapchains[id]);
        (swapchain.vsync, swapchain.is_direct) = (desc.vsync, false);
        swapchain.context.resize_window(&swapchain.window, size)?;
        swapchain.context.enter_window(&swapchain.window, desc.vsync)?;
        if swapchain.presenter.as_ref().is_none_or(|(_, made_for)| made_for != format) {
            let presenter = Presenter::new(gl, format.format.is_srgb(), format.alpha)?;
            swapchain
                .presenter
                .replace((presenter, *format))
                .into_iter()
                .for_each(|(it, _)| it.destroy(gl));
        }
        let mut image = GlTexture::new_texture(gl, &desc.image_desc(format, size))?;
        image.swapchain = Some(id);
        (swapchain.size, swapchain.drawn, swapchain.has_last_picture) =
            (size, Area::default(), false);
        swapchain.is_direct = gl.draws_to_windows
            && !self.shared
            && (desc.samples, desc.srgb) == (1, false)
            && format.alpha != AlphaMode::Straight;
        swapchain.image = self.objects.textures.insert(image);
        Ok(Some(SurfaceImages { size, rotation: Rotation::None, textures: vec![swapchain.image] }))
    }

    fn acquire(&mut self, _swapchain: SwapchainId) -> Result<Acquired> {
        Ok(Acquired::Image(0))
    }

    fn buffer_age(&mut self, swapchain: SwapchainId) -> u32 {
        let it = &self.swapchains[swapchain];
        if !it.is_direct {
            return it.has_last_picture.into();
        }
        it.context
            .enter_window(&it.window, it.vsync)
            .map_or(0, |()| it.context.buffer_age(&it.window))
    }

    fn set_damage(&mut self, swapchain: SwapchainId, areas: &[Area]) {
        let swapchain = &mut self.swapchains[swapchain];
        // A swap with no rectangle would change everything.
        let areas = if areas.is_empty() { &[const { Area::new([0, 0], [1, 1]) }] } else { areas };
        swapchain.damage = areas.iter().map(|&area| swapchain.flipped(area)).collect();
    }

    fn hdr_info(&mut self, _swapchain: SwapchainId, _color_space: ColorSpace) -> HdrInfo {
        HdrInfo::Unknown
    }

    fn set_hdr_metadata(&mut self, _swapchain: SwapchainId, _metadata: &HdrMetadata) -> bool {
        false
    }
}
