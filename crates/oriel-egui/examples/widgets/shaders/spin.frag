#version 440

layout(location = 0) in vec3 v_color;
layout(location = 0) out vec4 color;

void main()
{
    color = vec4(v_color, 1.0);
}
