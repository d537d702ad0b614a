#version 440
layout(location = 0) in vec2 qt_TexCoord0;
layout(location = 1) in vec4 leftOver;
layout(location = 0) out vec4 fragColor;
layout(std140, binding = 0) uniform buf { mat4 qt_Matrix; float qt_Opacity; float green; };
layout(binding = 1) uniform samplerCube sky;
layout(binding = 2) uniform sampler2D frames[2];
layout(std140, binding = 4) uniform other { vec4 spare; };
layout(push_constant) uniform pushed { float pushedSpare; };
void main() { fragColor = vec4(1.0, green, 0.0, 1.0); }
