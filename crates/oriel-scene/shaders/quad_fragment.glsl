// The fragment stage of the one primitive. A batch uses the variant that has only what it needs.
//
// v_look.w   kind     v_point                    v_look
// 0          flat
// -1         image    texture coordinate
// -2         glyph    texture coordinate         x, y: texel to coverage; z: 1 to ease the edge
// above 0    shape    from the corner's centre   x: radius; y: border; z, w: a pixel's sides

layout(location = 0) in vec4 v_color;
layout(location = 1) in vec2 v_point;
layout(location = 2) in vec4 v_look;
layout(location = 3) in vec4 v_border;
layout(location = 0) out vec4 fragment;

#ifdef CLIPPED
layout(location = 4) in vec4 v_first_clip;
layout(location = 5) in vec4 v_second_clip;
#endif
#ifdef IMAGES
layout(binding = 1) uniform sampler2D images;
#endif
#ifdef GLYPHS
layout(binding = 2) uniform sampler2D glyphs;
#endif

void main() {
    vec4 color = v_color;
#ifdef IMAGES
    if (abs(v_look.w + 1.0) < 0.5) {
        color *= texture(images, v_point);
    }
#endif
#ifdef GLYPHS
    if (v_look.w < -1.5) {
        float ramp = clamp(texture(glyphs, v_point).r * v_look.x + v_look.y, 0.0, 1.0);
        color *= mix(ramp, ramp * ramp * (3.0 - 2.0 * ramp), v_look.z);
    }
#endif
#ifdef SHAPES
    if (v_look.w > 0.0) {
        // Outwards from the nearest edge. Its length is the distance from the corner's centre.
        float inside = min(max(v_point.x, v_point.y), 0.0);
        float across = step(v_point.y, v_point.x);
        vec2 outward = max(v_point, 0.0);
        // The direction's longer side is 1, so that its square fits even a 16-bit float.
        float longer = max(outward.x, outward.y);
        vec2 normal = normalize(longer > 0.0 ? outward / longer : vec2(across, 1.0 - across));
        float reach = dot(outward, normal);
        // As in Qt Quick, an edge fades over half a pixel along each axis to either side, but
        // never past the middle of a border, so that a thin one keeps its full colour.
        vec2 soft = 0.5 * v_look.zw;
        float away = dot(normal, soft);
        float into = dot(normal, v_look.y > 0.0 ? min(soft, 0.5 * v_look.y * normal) : soft);
        float depth = v_look.x - reach - inside;
        vec2 cover = clamp(vec2(depth + away, depth - v_look.y + into) / (away + into), 0.0, 1.0);
        color = color * cover.y + v_border * (cover.x - cover.y);
    }
#endif
#ifdef CLIPPED
    vec4 edges = min(v_first_clip, v_second_clip);
    if (min(min(edges.x, edges.y), min(edges.z, edges.w)) < 0.0) {
        discard;
    }
#endif
    fragment = color;
}
