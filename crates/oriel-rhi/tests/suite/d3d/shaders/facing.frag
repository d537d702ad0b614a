#version 440

layout(location = 2) flat in vec2 blue_and_alpha;
layout(location = 0) out vec4 color;

void main()
{
    color = vec4(gl_FrontFacing ? 1.0 : 0.0, 0.0, blue_and_alpha);
}
