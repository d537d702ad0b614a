/// The block `Lighting`.
#[allow(dead_code, non_snake_case, non_camel_case_types, clippy::all, clippy::pedantic)]
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, ::bytemuck::Pod, ::bytemuck::Zeroable)]
pub struct Lighting {
    /// `float` at byte 0.
    pub exposure: f32,
    #[doc(hidden)]
    pub __padding_4: [u8; 12],
    /// `vec3` at byte 16.
    pub ambient: [f32; 3],
    #[doc(hidden)]
    pub __padding_28: [u8; 4],
}

impl ::core::default::Default for Lighting {
    fn default() -> Self {
        ::bytemuck::Zeroable::zeroed()
    }
}

const _: () = {
    assert!(::core::mem::offset_of!(Lighting, exposure) == 0);
    assert!(::core::mem::offset_of!(Lighting, ambient) == 16);
    assert!(::core::mem::size_of::<Lighting>() == 32);
};

#[allow(dead_code, non_snake_case, non_camel_case_types, clippy::all, clippy::pedantic)]
impl Lighting {
    /// The block's binding.
    pub const BINDING: u32 = 0;
}

