#version 440

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 uv;
layout(location = 2) in vec4 color;
layout(location = 0) out vec2 v_uv;
layout(location = 1) out vec4 v_color;

layout(std140, binding = 0) uniform View {
    mat4 toClipSpace;
};

void main()
{
    v_uv = uv;
    v_color = color;
    gl_Position = toClipSpace * vec4(position, 1.0);
}
