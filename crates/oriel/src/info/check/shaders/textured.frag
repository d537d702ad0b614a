#version 440

layout(location = 0) in vec2 v_uv;
layout(location = 1) in vec4 v_color;
layout(location = 0) out vec4 color;

layout(binding = 1) uniform sampler2D source;

void main()
{
    color = v_color * texture(source, v_uv);
}
