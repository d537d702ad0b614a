#[path = "oriel-rhi/compute.rs"]
mod oriel_rhi_compute;
#[path = "oriel-rhi/cube.rs"]
mod oriel_rhi_cube;
#[path = "oriel-rhi/draws/main.rs"]
mod oriel_rhi_draws;
#[path = "oriel-rhi/hdr.rs"]
mod oriel_rhi_hdr;
#[path = "oriel-rhi/interop/main.rs"]
mod oriel_rhi_interop;
#[path = "oriel-rhi/offscreen.rs"]
mod oriel_rhi_offscreen;
#[path = "oriel-rhi/triangle.rs"]
mod oriel_rhi_triangle;
#[path = "oriel-scene/frame_cost.rs"]
mod oriel_scene_frame_cost;
#[path = "oriel-scene/text_speed.rs"]
mod oriel_scene_text_speed;
#[path = "oriel-scene/vulkan_texture.rs"]
mod oriel_scene_vulkan_texture;
#[path = "oriel-scene/vulkan_underlay.rs"]
mod oriel_scene_vulkan_underlay;
