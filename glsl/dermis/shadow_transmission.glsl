// Transmission from the host's shadow map, which is bound a second time to read its depths: with
// nearest filtering and no comparison.
#ifndef DERMIS_SHADOW_TRANSMISSION_GLSL
#define DERMIS_SHADOW_TRANSMISSION_GLSL
#include "shadow_map.glsl"
#include "stand_in.glsl"
#include "transmission.glsl"

// How far the light travels from the first surface that it meets to this one. One fetch.
float dermisShadowThicknessMm(DermisSurface surface, vec3 toLight, highp sampler2D depthMap,
                              mat4 worldToShadow) {
    // Read from a little under the surface, where no silhouette or facet is missed, and add back
    // what that takes off the path.
    float underMm = max(dermis_texelMm(surface, worldToShadow, textureSize(depthMap, 0)),
                        0.25 * surface.profile.lengthMm);
    float cosine = dot(surface.normal, toLight);
    vec4 place = worldToShadow * vec4(surface.position, 1.0) -
                 underMm * dermis_stepOf(surface, worldToShadow, surface.normal);
    float pathMm = dermis_pathMm(depthMap, place, dermis_stepOf(surface, worldToShadow, toLight));
    return max(pathMm - underMm * cosine / max(cosine * cosine, 1e-4), 0.0);
}

// What to add to `reflected`, the result of dermisLight() or another model. Fifteen fetches.
//
// The profile summed over the lit points in the map, each weighted by its area as the light sees
// it, is the whole diffusion integral. `reflected` already has the surface's own sheet, and with
// far less noise, so this sums the rest: the far side of an ear, the other wall of a crease.
vec3 dermisTransmission(DermisSurface surface, vec3 toLight, highp sampler2D depthMap,
                        mat4 worldToShadow, vec3 reflected) {
    const int kTaps = 15;
    // In deviations of the widest Gaussian.
    const float kFarthest = 1.8;
    // In scatter lengths: how far facets may stray from the tangent plane.
    const float kFacetMargin = 0.25;
    // Where this much is reflected, what little the sum adds would be mostly noise.
    const float kBright = 0.2;
    DermisProfile profile = surface.profile;
    float scale = max(dermis_largest(profile.scatter), 1e-6);
    vec3 side = dermis_sideways(surface.normal, toLight);
    vec3 up = cross(toLight, side);
    vec4 origin = worldToShadow * vec4(surface.position, 1.0);
    vec4 light = dermis_stepOf(surface, worldToShadow, toLight);
    mat2x4 axes = scale * mat2x4(dermis_stepOf(surface, worldToShadow, up),
                                 dermis_stepOf(surface, worldToShadow, side));
    vec2 slant = vec2(dot(surface.normal, up), dot(surface.normal, toLight));
    float turnPerMm = scale * dermisCurvatureToward(surface, toLight);
    vec4 falloff = -0.5 / (profile.reachesMm * profile.reachesMm);

    vec4 sum = vec4(0.0);
    vec4 whole = vec4(0.0);
    vec2 direction = vec2(1.0, 0.0);
    for (int tap = 0; tap < kTaps; ++tap) {
        float radiusMm = kFarthest * profile.reachesMm.w * (float(tap) + 1.0) / float(kTaps);
        vec2 offset = radiusMm * direction;
        float pathMm = dermis_pathMm(depthMap, origin + axes * offset, light) / scale;
        float distanceMm = length(vec2(radiusMm, pathMm));
        // A point is on another sheet if it stands off the tangent plane, or if the own sheet still
        // faces away from the light that far out. Only the second test is safe for narrow light.
        float heightMm = abs(dot(slant, vec2(offset.x, pathMm))) - kFacetMargin * profile.lengthMm;
        float apart = smoothstep(0.1, 0.45, heightMm / distanceMm);
        float away = smoothstep(0.4, 0.8, -slant.y - turnPerMm * distanceMm);
        vec4 counted = max(vec4(away), vec4(0.0, 0.0, apart, apart));
        // Radii are evenly spaced, so a tap's area goes with its radius.
        whole += radiusMm * exp(falloff * radiusMm * radiusMm);
        sum += radiusMm * counted * exp(falloff * distanceMm * distanceMm);
        direction = dermis_nextOnSpiral(direction);
    }
    return profile.reachShares * (sum / whole) * max(1.0 - reflected / kBright, 0.0);
}

#endif
