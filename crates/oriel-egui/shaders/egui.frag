#version 440

layout(location = 0) in vec2 v_uv;
layout(location = 1) in vec4 v_color;
layout(location = 2) in vec2 v_linear;
layout(location = 0) out vec4 color;

layout(binding = 0) uniform sampler2D source;

vec3 encode(vec3 light)
{
    return mix(12.92 * light, 1.055 * pow(max(light, 0.0031308), vec3(1.0 / 2.4)) - 0.055,
               step(0.0031308, light));
}

vec3 decode(vec3 encoded)
{
    return mix(encoded / 12.92, pow((max(encoded, 0.04045) + 0.055) / 1.055, vec3(2.4)),
               step(0.04045, encoded));
}

// egui's colours are encoded as sRGB, and then multiplied by their alpha.
void main()
{
    vec4 texel = texture(source, v_uv);
    if (v_linear.x > 0.5)
        texel.rgb = encode(texel.rgb);
    color = v_color * texel;
    if (v_linear.y > 0.5) {
        // What is brighter than the alpha allows is added light, which alpha does not scale.
        vec3 covering = min(color.rgb, color.a);
        vec3 added = decode(color.rgb) - decode(covering);
        color.rgb = color.a * decode(covering / max(color.a, 1.0 / 1024.0)) + added;
    }
}
