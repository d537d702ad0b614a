/// The block `Square`.
#[allow(dead_code, non_snake_case, non_camel_case_types, clippy::all, clippy::pedantic)]
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, ::bytemuck::Pod, ::bytemuck::Zeroable)]
pub struct Square {
    /// `vec2` at byte 0.
    pub offset: [f32; 2],
    #[doc(hidden)]
    pub __padding_8: [u8; 8],
    /// `vec3` at byte 16.
    pub tint: [f32; 3],
    #[doc(hidden)]
    pub __padding_28: [u8; 4],
}

impl ::core::default::Default for Square {
    fn default() -> Self {
        ::bytemuck::Zeroable::zeroed()
    }
}

const _: () = {
    assert!(::core::mem::offset_of!(Square, offset) == 0);
    assert!(::core::mem::offset_of!(Square, tint) == 16);
    assert!(::core::mem::size_of::<Square>() == 32);
};

#[allow(dead_code, non_snake_case, non_camel_case_types, clippy::all, clippy::pedantic)]
impl Square {
    /// The block's binding.
    pub const BINDING: u32 = 0;
}

