//! Our enums as Vulkan's.

use ash::vk;
use oriel_shader::Stage;

use crate::{
    AddressMode, Area, BindingKind, BlendFactor, BlendOp, CompareOp, CullMode, Filter, Format,
    FrontFace, StencilOp, Topology, VertexFormat, pipeline::VertexScalar,
};

pub(super) fn format(value: Format) -> vk::Format {
    match value {
        Format::Rgba8 => vk::Format::R8G8B8A8_UNORM,
        Format::Rgba8Srgb => vk::Format::R8G8B8A8_SRGB,
        Format::Bgra8 => vk::Format::B8G8R8A8_UNORM,
        Format::Bgra8Srgb => vk::Format::B8G8R8A8_SRGB,
        Format::R8 => vk::Format::R8_UNORM,
        Format::Rg8 => vk::Format::R8G8_UNORM,
        Format::R16 => vk::Format::R16_UNORM,
        Format::Rg16 => vk::Format::R16G16_UNORM,
        Format::R16Float => vk::Format::R16_SFLOAT,
        Format::R32Float => vk::Format::R32_SFLOAT,
        Format::Rgba16Float => vk::Format::R16G16B16A16_SFLOAT,
        Format::Rgba32Float => vk::Format::R32G32B32A32_SFLOAT,
        Format::Rgb10A2 => vk::Format::A2B10G10R10_UNORM_PACK32,
        Format::Bgr10A2 => vk::Format::A2R10G10B10_UNORM_PACK32,
        Format::R8Uint => vk::Format::R8_UINT,
        Format::R32Uint => vk::Format::R32_UINT,
        Format::Rg32Uint => vk::Format::R32G32_UINT,
        Format::Rgba32Uint => vk::Format::R32G32B32A32_UINT,
        Format::R8Sint => vk::Format::R8_SINT,
        Format::R32Sint => vk::Format::R32_SINT,
        Format::Rg32Sint => vk::Format::R32G32_SINT,
        Format::Rgba32Sint => vk::Format::R32G32B32A32_SINT,
        Format::Depth16 => vk::Format::D16_UNORM,
        Format::Depth24 => vk::Format::X8_D24_UNORM_PACK32,
        Format::Depth24Stencil8 => vk::Format::D24_UNORM_S8_UINT,
        Format::Depth32Float => vk::Format::D32_SFLOAT,
        Format::Depth32FloatStencil8 => vk::Format::D32_SFLOAT_S8_UINT,
        Format::Bc4 => vk::Format::BC4_UNORM_BLOCK,
        Format::Bc5 => vk::Format::BC5_UNORM_BLOCK,
        Format::Bc6h => vk::Format::BC6H_UFLOAT_BLOCK,
        Format::Bc1 => vk::Format::BC1_RGBA_UNORM_BLOCK,
        Format::Bc1Srgb => vk::Format::BC1_RGBA_SRGB_BLOCK,
        Format::Bc2 => vk::Format::BC2_UNORM_BLOCK,
        Format::Bc2Srgb => vk::Format::BC2_SRGB_BLOCK,
        Format::Bc3 => vk::Format::BC3_UNORM_BLOCK,
        Format::Bc3Srgb => vk::Format::BC3_SRGB_BLOCK,
        Format::Bc7 => vk::Format::BC7_UNORM_BLOCK,
        Format::Bc7Srgb => vk::Format::BC7_SRGB_BLOCK,
        Format::Etc2Rgb8 => vk::Format::ETC2_R8G8B8_UNORM_BLOCK,
        Format::Etc2Rgb8Srgb => vk::Format::ETC2_R8G8B8_SRGB_BLOCK,
        Format::Etc2Rgb8A1 => vk::Format::ETC2_R8G8B8A1_UNORM_BLOCK,
        Format::Etc2Rgb8A1Srgb => vk::Format::ETC2_R8G8B8A1_SRGB_BLOCK,
        Format::Etc2Rgba8 => vk::Format::ETC2_R8G8B8A8_UNORM_BLOCK,
        Format::Etc2Rgba8Srgb => vk::Format::ETC2_R8G8B8A8_SRGB_BLOCK,
        Format::Astc4x4 => vk::Format::ASTC_4X4_UNORM_BLOCK,
        Format::Astc4x4Srgb => vk::Format::ASTC_4X4_SRGB_BLOCK,
        Format::Astc5x4 => vk::Format::ASTC_5X4_UNORM_BLOCK,
        Format::Astc5x4Srgb => vk::Format::ASTC_5X4_SRGB_BLOCK,
        Format::Astc5x5 => vk::Format::ASTC_5X5_UNORM_BLOCK,
        Format::Astc5x5Srgb => vk::Format::ASTC_5X5_SRGB_BLOCK,
        Format::Astc6x5 => vk::Format::ASTC_6X5_UNORM_BLOCK,
        Format::Astc6x5Srgb => vk::Format::ASTC_6X5_SRGB_BLOCK,
        Format::Astc6x6 => vk::Format::ASTC_6X6_UNORM_BLOCK,
        Format::Astc6x6Srgb => vk::Format::ASTC_6X6_SRGB_BLOCK,
        Format::Astc8x5 => vk::Format::ASTC_8X5_UNORM_BLOCK,
        Format::Astc8x5Srgb => vk::Format::ASTC_8X5_SRGB_BLOCK,
        Format::Astc8x6 => vk::Format::ASTC_8X6_UNORM_BLOCK,
        Format::Astc8x6Srgb => vk::Format::ASTC_8X6_SRGB_BLOCK,
        Format::Astc8x8 => vk::Format::ASTC_8X8_UNORM_BLOCK,
        Format::Astc8x8Srgb => vk::Format::ASTC_8X8_SRGB_BLOCK,
        Format::Astc10x5 => vk::Format::ASTC_10X5_UNORM_BLOCK,
        Format::Astc10x5Srgb => vk::Format::ASTC_10X5_SRGB_BLOCK,
        Format::Astc10x6 => vk::Format::ASTC_10X6_UNORM_BLOCK,
        Format::Astc10x6Srgb => vk::Format::ASTC_10X6_SRGB_BLOCK,
        Format::Astc10x8 => vk::Format::ASTC_10X8_UNORM_BLOCK,
        Format::Astc10x8Srgb => vk::Format::ASTC_10X8_SRGB_BLOCK,
        Format::Astc10x10 => vk::Format::ASTC_10X10_UNORM_BLOCK,
        Format::Astc10x10Srgb => vk::Format::ASTC_10X10_SRGB_BLOCK,
        Format::Astc12x10 => vk::Format::ASTC_12X10_UNORM_BLOCK,
        Format::Astc12x10Srgb => vk::Format::ASTC_12X10_SRGB_BLOCK,
        Format::Astc12x12 => vk::Format::ASTC_12X12_UNORM_BLOCK,
        Format::Astc12x12Srgb => vk::Format::ASTC_12X12_SRGB_BLOCK,
    }
}

pub(super) fn compare_op(value: CompareOp) -> vk::CompareOp {
    match value {
        CompareOp::Never => vk::CompareOp::NEVER,
        CompareOp::Less => vk::CompareOp::LESS,
        CompareOp::Equal => vk::CompareOp::EQUAL,
        CompareOp::LessOrEqual => vk::CompareOp::LESS_OR_EQUAL,
        CompareOp::Greater => vk::CompareOp::GREATER,
        CompareOp::NotEqual => vk::CompareOp::NOT_EQUAL,
        CompareOp::GreaterOrEqual => vk::CompareOp::GREATER_OR_EQUAL,
        CompareOp::Always => vk::CompareOp::ALWAYS,
    }
}

pub(super) fn stencil_op(value: StencilOp) -> vk::StencilOp {
    match value {
        StencilOp::Keep => vk::StencilOp::KEEP,
        StencilOp::Zero => vk::StencilOp::ZERO,
        StencilOp::Replace => vk::StencilOp::REPLACE,
        StencilOp::IncrementAndClamp => vk::StencilOp::INCREMENT_AND_CLAMP,
        StencilOp::DecrementAndClamp => vk::StencilOp::DECREMENT_AND_CLAMP,
        StencilOp::Invert => vk::StencilOp::INVERT,
        StencilOp::IncrementAndWrap => vk::StencilOp::INCREMENT_AND_WRAP,
        StencilOp::DecrementAndWrap => vk::StencilOp::DECREMENT_AND_WRAP,
    }
}

pub(super) fn blend_factor(value: BlendFactor) -> vk::BlendFactor {
    match value {
        BlendFactor::Zero => vk::BlendFactor::ZERO,
        BlendFactor::One => vk::BlendFactor::ONE,
        BlendFactor::SrcColor => vk::BlendFactor::SRC_COLOR,
        BlendFactor::OneMinusSrcColor => vk::BlendFactor::ONE_MINUS_SRC_COLOR,
        BlendFactor::DstColor => vk::BlendFactor::DST_COLOR,
        BlendFactor::OneMinusDstColor => vk::BlendFactor::ONE_MINUS_DST_COLOR,
        BlendFactor::SrcAlpha => vk::BlendFactor::SRC_ALPHA,
        BlendFactor::OneMinusSrcAlpha => vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
        BlendFactor::DstAlpha => vk::BlendFactor::DST_ALPHA,
        BlendFactor::OneMinusDstAlpha => vk::BlendFactor::ONE_MINUS_DST_ALPHA,
        BlendFactor::ConstantColor => vk::BlendFactor::CONSTANT_COLOR,
        BlendFactor::OneMinusConstantColor => vk::BlendFactor::ONE_MINUS_CONSTANT_COLOR,
        BlendFactor::ConstantAlpha => vk::BlendFactor::CONSTANT_ALPHA,
        BlendFactor::OneMinusConstantAlpha => vk::BlendFactor::ONE_MINUS_CONSTANT_ALPHA,
        BlendFactor::SrcAlphaSaturate => vk::BlendFactor::SRC_ALPHA_SATURATE,
        BlendFactor::Src1Color => vk::BlendFactor::SRC1_COLOR,
        BlendFactor::OneMinusSrc1Color => vk::BlendFactor::ONE_MINUS_SRC1_COLOR,
        BlendFactor::Src1Alpha => vk::BlendFactor::SRC1_ALPHA,
        BlendFactor::OneMinusSrc1Alpha => vk::BlendFactor::ONE_MINUS_SRC1_ALPHA,
    }
}

pub(super) fn blend_op(value: BlendOp) -> vk::BlendOp {
    match value {
        BlendOp::Add => vk::BlendOp::ADD,
        BlendOp::Subtract => vk::BlendOp::SUBTRACT,
        BlendOp::ReverseSubtract => vk::BlendOp::REVERSE_SUBTRACT,
        BlendOp::Min => vk::BlendOp::MIN,
        BlendOp::Max => vk::BlendOp::MAX,
    }
}

pub(super) fn cull_mode(value: CullMode) -> vk::CullModeFlags {
    match value {
        CullMode::None => vk::CullModeFlags::NONE,
        CullMode::Front => vk::CullModeFlags::FRONT,
        CullMode::Back => vk::CullModeFlags::BACK,
    }
}

pub(super) fn front_face(value: FrontFace) -> vk::FrontFace {
    match value {
        FrontFace::CounterClockwise => vk::FrontFace::COUNTER_CLOCKWISE,
        FrontFace::Clockwise => vk::FrontFace::CLOCKWISE,
    }
}

pub(super) fn topology(value: Topology) -> vk::PrimitiveTopology {
    match value {
        Topology::Triangles => vk::PrimitiveTopology::TRIANGLE_LIST,
        Topology::TriangleStrip => vk::PrimitiveTopology::TRIANGLE_STRIP,
        Topology::TriangleFan => vk::PrimitiveTopology::TRIANGLE_FAN,
        Topology::Lines => vk::PrimitiveTopology::LINE_LIST,
        Topology::LineStrip => vk::PrimitiveTopology::LINE_STRIP,
        Topology::Points => vk::PrimitiveTopology::POINT_LIST,
        Topology::Patches(_) => vk::PrimitiveTopology::PATCH_LIST,
    }
}

pub(super) fn filter(value: Filter) -> vk::Filter {
    match value {
        Filter::Nearest => vk::Filter::NEAREST,
        Filter::Linear => vk::Filter::LINEAR,
    }
}

pub(super) fn address_mode(value: AddressMode) -> vk::SamplerAddressMode {
    match value {
        AddressMode::ClampToEdge => vk::SamplerAddressMode::CLAMP_TO_EDGE,
        AddressMode::Repeat => vk::SamplerAddressMode::REPEAT,
        AddressMode::Mirror => vk::SamplerAddressMode::MIRRORED_REPEAT,
    }
}

pub(super) fn stage(value: Stage) -> vk::ShaderStageFlags {
    match value {
        Stage::Vertex => vk::ShaderStageFlags::VERTEX,
        Stage::TessellationControl => vk::ShaderStageFlags::TESSELLATION_CONTROL,
        Stage::TessellationEvaluation => vk::ShaderStageFlags::TESSELLATION_EVALUATION,
        Stage::Geometry => vk::ShaderStageFlags::GEOMETRY,
        Stage::Fragment => vk::ShaderStageFlags::FRAGMENT,
        Stage::Compute => vk::ShaderStageFlags::COMPUTE,
        _ => unreachable!("`oriel-shader` of this version has no other stage"),
    }
}

/// Uniform buffers are all dynamic, so that an offset can pick the frame slot's copy.
pub(super) fn descriptor_type(value: BindingKind) -> vk::DescriptorType {
    match value {
        BindingKind::UniformBuffer => vk::DescriptorType::UNIFORM_BUFFER_DYNAMIC,
        BindingKind::StorageBuffer => vk::DescriptorType::STORAGE_BUFFER,
        BindingKind::SampledTexture => vk::DescriptorType::COMBINED_IMAGE_SAMPLER,
        BindingKind::Texture => vk::DescriptorType::SAMPLED_IMAGE,
        BindingKind::Sampler => vk::DescriptorType::SAMPLER,
        BindingKind::StorageImage => vk::DescriptorType::STORAGE_IMAGE,
    }
}

/// The format, and the one of four components that stands in where a driver lacks it.
pub(super) fn vertex_format(value: VertexFormat) -> [vk::Format; 2] {
    use vk::Format as F;
    let (scalar, components) = value.parts();
    let by_components = match scalar {
        VertexScalar::Float => {
            [F::R32_SFLOAT, F::R32G32_SFLOAT, F::R32G32B32_SFLOAT, F::R32G32B32A32_SFLOAT]
        }
        VertexScalar::Half => {
            [F::R16_SFLOAT, F::R16G16_SFLOAT, F::R16G16B16_SFLOAT, F::R16G16B16A16_SFLOAT]
        }
        VertexScalar::Uint => {
            [F::R32_UINT, F::R32G32_UINT, F::R32G32B32_UINT, F::R32G32B32A32_UINT]
        }
        VertexScalar::Sint => {
            [F::R32_SINT, F::R32G32_SINT, F::R32G32B32_SINT, F::R32G32B32A32_SINT]
        }
        VertexScalar::Ushort => {
            [F::R16_UINT, F::R16G16_UINT, F::R16G16B16_UINT, F::R16G16B16A16_UINT]
        }
        VertexScalar::Sshort => {
            [F::R16_SINT, F::R16G16_SINT, F::R16G16B16_SINT, F::R16G16B16A16_SINT]
        }
        VertexScalar::UnormByte => [F::R8_UNORM, F::R8G8_UNORM, F::R8G8B8_UNORM, F::R8G8B8A8_UNORM],
    };
    [by_components[components as usize - 1], by_components[3]]
}

pub(super) fn aspects(format: Format) -> vk::ImageAspectFlags {
    match (format.has_depth(), format.has_stencil()) {
        (false, _) => vk::ImageAspectFlags::COLOR,
        (true, false) => vk::ImageAspectFlags::DEPTH,
        (true, true) => vk::ImageAspectFlags::DEPTH | vk::ImageAspectFlags::STENCIL,
    }
}

pub(super) fn extent([width, height]: [u32; 2]) -> vk::Extent2D {
    vk::Extent2D { width, height }
}

pub(super) fn rect(Area { origin: [x, y], size }: Area) -> vk::Rect2D {
    vk::Rect2D { offset: vk::Offset2D { x: x as i32, y: y as i32 }, extent: extent(size) }
}

pub(super) fn samples(count: u32) -> vk::SampleCountFlags {
    vk::SampleCountFlags::from_raw(count)
}
