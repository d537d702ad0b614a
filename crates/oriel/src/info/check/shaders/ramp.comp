#version 440

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0, rgba8) uniform writeonly image2D ramp;

void main()
{
    ivec2 at = ivec2(gl_GlobalInvocationID.xy);
    imageStore(ramp, at, vec4(vec2(at) * (8.0 / 255.0), 0.0, 1.0));
}
