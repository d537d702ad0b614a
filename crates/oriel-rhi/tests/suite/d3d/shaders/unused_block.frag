#version 440

layout(location = 0) in vec4 v_data;
layout(location = 0) out vec4 color;

layout(std140, binding = 0) uniform Unused {
    vec4 wrong;
};

layout(push_constant) uniform Push {
    vec4 color;
} push;

void main()
{
    color = v_data * push.color;
}
