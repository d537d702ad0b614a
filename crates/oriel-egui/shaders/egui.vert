#version 440

layout(location = 0) in vec2 position;
layout(location = 1) in vec2 uv;
layout(location = 2) in vec4 color;
layout(location = 0) out vec2 v_uv;
layout(location = 1) out vec4 v_color;
layout(location = 2) out vec2 v_linear;

layout(push_constant) uniform Draw {
    // From points to the range from 0 to 2.
    vec2 scale;
    // 1 where the texture gives linear light, and where the target takes it. Otherwise 0.
    vec2 isLinear;
} draw;

void main()
{
    v_uv = uv;
    v_color = color;
    v_linear = draw.isLinear;
    gl_Position = vec4(vec2(1.0, -1.0) * (position * draw.scale - 1.0), 0.0, 1.0);
}
