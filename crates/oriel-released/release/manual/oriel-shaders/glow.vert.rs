/// The block `GlowBlock`.
#[allow(dead_code, non_snake_case, non_camel_case_types, clippy::all, clippy::pedantic)]
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, ::bytemuck::Pod, ::bytemuck::Zeroable)]
pub struct GlowBlock {
    /// `mat4` at byte 0.
    pub matrix: [[f32; 4]; 4],
    /// `vec4` at byte 64.
    pub tint: [f32; 4],
}

impl ::core::default::Default for GlowBlock {
    fn default() -> Self {
        ::bytemuck::Zeroable::zeroed()
    }
}

const _: () = {
    assert!(::core::mem::offset_of!(GlowBlock, matrix) == 0);
    assert!(::core::mem::offset_of!(GlowBlock, tint) == 64);
    assert!(::core::mem::size_of::<GlowBlock>() == 80);
};

#[allow(dead_code, non_snake_case, non_camel_case_types, clippy::all, clippy::pedantic)]
impl GlowBlock {
    /// The block's binding.
    pub const BINDING: u32 = 0;
}

