#version 440
layout(location = 0) in vec2 qt_TexCoord0;
layout(location = 0) out vec4 fragColor;
layout(std140, binding = 0) uniform buf { mat4 qt_Matrix; float qt_Opacity; mat2 small; mat3 pair[2]; };
void main() { fragColor = vec4(small[1][0], pair[1][2][1], small[0][1] + pair[0][2][2], 1.0); }
