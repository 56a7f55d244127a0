// The host's shadow map, measured in millimetres. `worldToShadow` takes a position to the map's
// texture coordinates and depth, from 0 to 1 after the division by w. It may be orthographic or
// perspective, and depth may run either way.
#ifndef DERMIS_SHADOW_MAP_GLSL
#define DERMIS_SHADOW_MAP_GLSL
#include "surface.glsl"

// The longer side of the texel that covers the surface.
float dermis_texelMm(DermisSurface surface, mat4 worldToShadow, ivec2 size) {
    vec4 place = worldToShadow * vec4(surface.position, 1.0);
    mat4 rows = transpose(worldToShadow);
    vec3 acrossU = float(size.x) * (rows[0].xyz * place.w - rows[3].xyz * place.x);
    vec3 acrossV = float(size.y) * (rows[1].xyz * place.w - rows[3].xyz * place.y);
    float least = min(dot(acrossU, acrossU), dot(acrossV, acrossV));
    return surface.profile.mmPerUnit * place.w * place.w * inversesqrt(max(least, 1e-30));
}

// What one millimetre along a direction adds to a place in the map.
vec4 dermis_stepOf(DermisSurface surface, mat4 worldToShadow, vec3 direction) {
    return worldToShadow * vec4(direction / surface.profile.mmPerUnit, 0.0);
}

// A unit vector at right angles to both, even where they are parallel.
vec3 dermis_sideways(vec3 normal, vec3 toLight) {
    vec3 side = cross(normal, toLight);
    vec3 other = abs(normal.x) < 0.5 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0, 0.0);
    return normalize(dot(side, side) > 1e-8 ? side : cross(normal, other));
}

// Turns by the golden angle, from one tap of a spiral to the next.
vec2 dermis_nextOnSpiral(vec2 direction) {
    return mat2(-0.73736888, 0.67549029, -0.67549029, -0.73736888) * direction;
}

// How far the light travels from the first surface that it meets to `place`; far, if it meets none.
float dermis_pathMm(highp sampler2D depthMap, vec4 place, vec4 towardLight) {
    const float kFarMm = 1e9;
    float depth = textureProjLod(depthMap, place, 0.0).r;
    float perMm = depth * towardLight.w - towardLight.z;
    bool met = depth > 0.0 && depth < 1.0 && perMm != 0.0;
    return met ? clamp((place.z - depth * place.w) / perMm, -kFarMm, kFarMm) : kFarMm;
}

#endif
