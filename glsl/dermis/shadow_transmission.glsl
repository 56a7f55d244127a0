// Transmission from the host's shadow map, which is bound a second time to read its depths: with
// nearest filtering and no comparison.
#ifndef DERMIS_SHADOW_TRANSMISSION_GLSL
#define DERMIS_SHADOW_TRANSMISSION_GLSL
#include "shadow_map.glsl"
#include "transmission.glsl"

// How far the light travels from the first surface that it meets to this one. One fetch.
float dermisShadowThicknessMm(DermisSurface surface, vec3 toLight, highp sampler2D depthMap,
                              mat4 worldToShadow) {
    // A texel under the surface, so that a silhouette is not missed.
    vec4 place = worldToShadow * vec4(surface.position, 1.0) -
                 dermis_texelMm(surface, worldToShadow, textureSize(depthMap, 0)) *
                     dermis_stepOf(surface, worldToShadow, surface.normal);
    return max(dermis_pathMm(depthMap, place, dermis_stepOf(surface, worldToShadow, toLight)), 0.0);
}

// What to add to `reflected`, the result of dermisLight() or another model. Ten fetches.
vec3 dermisTransmission(DermisSurface surface, vec3 toLight, highp sampler2D depthMap,
                        mat4 worldToShadow, vec3 reflected) {
    const int kTaps = 10;
    const float kSpan = 1.9;
    DermisProfile profile = surface.profile;
    float scale = dermis_largest(profile.scatter);
    vec3 side = dermis_sideways(surface.normal, toLight);
    vec4 origin = worldToShadow * vec4(surface.position, 1.0);
    vec4 light = dermis_stepOf(surface, worldToShadow, toLight);
    vec4 inward = dermis_stepOf(surface, worldToShadow, scale * cross(side, toLight));
    vec4 sideways = dermis_stepOf(surface, worldToShadow, scale * side);
    vec2 falloff = -0.5 / (profile.scalesMm.zw * profile.scalesMm.zw);
    vec2 sum = vec2(0.0);
    vec2 whole = vec2(0.0);
    for (int tap = 0; tap < kTaps; ++tap) {
        float radiusMm = kSpan * profile.scalesMm.w * (float(tap) + 1.0) / (float(kTaps) + 0.5);
        vec2 offset = radiusMm * dermis_spiral(tap);
        float path = dermis_pathMm(depthMap, origin + offset.x * inward + offset.y * sideways, light) /
                     max(scale, 1e-6);
        vec2 weights = radiusMm * exp(falloff * radiusMm * radiusMm);
        whole += weights;
        sum += weights * exp(falloff * path * path);
    }
    vec3 gathered = profile.scaleShares * vec4(0.0, 0.0, sum / whole);
    return max(gathered - reflected, 0.0) * smoothstep(0.2, -0.4, dot(surface.normal, toLight));
}

#endif
