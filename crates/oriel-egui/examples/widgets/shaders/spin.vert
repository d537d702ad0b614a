#version 440

layout(location = 0) in vec2 position;
layout(location = 1) in vec3 color;
layout(location = 0) out vec3 v_color;

layout(push_constant) uniform Spin {
    float angle;
} spin;

void main()
{
    float c = cos(spin.angle), s = sin(spin.angle);
    v_color = color;
    gl_Position = vec4(mat2(c, s, -s, c) * position, 0.0, 1.0);
}
