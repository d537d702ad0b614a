#version 440

layout(location = 0) in vec4 v_data;
layout(location = 0) out vec4 color;

layout(constant_id = 3) const float GREEN = 1.0;

void main()
{
    color = vec4(v_data.r, GREEN, 0.0, 1.0);
}
