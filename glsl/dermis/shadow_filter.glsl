// Filters the host's shadow map, which is bound for linear comparison.
#ifndef DERMIS_SHADOW_FILTER_GLSL
#define DERMIS_SHADOW_FILTER_GLSL
#include "shadow.glsl"
#include "shadow_map.glsl"

// The plane that touches the surface, as the map sees it. Taps on it keep the filter's width on the
// surface constant, and see over the terminator to the light that scatters across it.
struct dermis_Plane {
    vec4 origin;
    vec4 forward; // a millimetre toward the light
    vec4 sideways;
    vec4 clearance; // for each millimetre from the origin
    float texelMm;
};

dermis_Plane dermis_planeOf(DermisSurface surface, vec3 toLight, mat4 worldToShadow, ivec2 size) {
    const float kLift = 0.3;
    const float kSlide = 1.0;
    const float kBase = 0.5;
    const float kGrazing = 0.15;
    const float kClearLift = 0.05;
    const float kClearSlide = 0.4;
    float texelMm = dermis_texelMm(surface, worldToShadow, size);
    vec3 side = dermis_sideways(surface.normal, toLight);
    float cosine = dot(surface.normal, toLight);
    float sine = sqrt(max(1.0 - cosine * cosine, 0.0));
    vec4 up = dermis_stepOf(surface, worldToShadow, surface.normal);
    vec4 light = dermis_stepOf(surface, worldToShadow, toLight);
    vec4 bias = kLift * sine * up + (kBase + kSlide * sine / max(cosine, kGrazing)) * light;
    return dermis_Plane(worldToShadow * vec4(surface.position, 1.0) + texelMm * bias,
                        dermis_stepOf(surface, worldToShadow, cross(side, surface.normal)),
                        dermis_stepOf(surface, worldToShadow, side),
                        kClearLift * up + kClearSlide * light, texelMm);
}

float dermis_tap(highp sampler2DShadow shadowMap, dermis_Plane plane, vec2 direction,
                 float radiusMm) {
    vec4 outward = direction.x * plane.forward + direction.y * plane.sideways + plane.clearance;
    return textureProjLod(shadowMap, plane.origin + radiusMm * outward, 0.0);
}

// One tap, with no scattering.
float dermisSharpShadow(DermisSurface surface, vec3 toLight, highp sampler2DShadow shadowMap,
                        mat4 worldToShadow) {
    dermis_Plane plane = dermis_planeOf(surface, toLight, worldToShadow, textureSize(shadowMap, 0));
    return dermis_tap(shadowMap, plane, vec2(0.0), 0.0);
}

// Eight taps, which the shadow table turns into a straight edge.
DermisShadow dermisFastShadow(DermisSurface surface, vec3 toLight, highp sampler2DShadow shadowMap,
                              mat4 worldToShadow) {
    const float kFastWidth = 0.7;
    DermisProfile profile = surface.profile;
    dermis_Plane plane = dermis_planeOf(surface, toLight, worldToShadow, textureSize(shadowMap, 0));
    float deviationMm =
        max(kFastWidth * profile.lengthMm * dermis_largest(profile.scatter), plane.texelMm);
    float seen = 0.0;
    for (int tap = 0; tap < 4; ++tap) {
        float radiusMm = deviationMm * sqrt(-2.0 * log(1.0 - (float(tap) + 0.5) / 4.0));
        seen += dermis_tap(shadowMap, plane, dermis_spiral(tap), radiusMm) +
                dermis_tap(shadowMap, plane, -dermis_spiral(tap), radiusMm);
    }
    return dermisShadow(surface, seen / 8.0, profile.penumbra.z * deviationMm);
}

// Twenty-two taps.
DermisShadow dermisShadow(DermisSurface surface, vec3 toLight, highp sampler2DShadow shadowMap,
                          mat4 worldToShadow) {
    const int kNearTaps = 4;
    const int kWideTaps = 18;
    const float kReach = 2.3;
    DermisProfile profile = surface.profile;
    dermis_Plane plane = dermis_planeOf(surface, toLight, worldToShadow, textureSize(shadowMap, 0));
    float scale = dermis_largest(profile.scatter);
    vec4 scalesMm = profile.scalesMm;
    float stretch = max(scale, plane.texelMm / scalesMm.z * min(plane.texelMm / scalesMm.z, 1.0));

    vec4 seen = vec4(dermis_tap(shadowMap, plane, vec2(0.0), 0.0), 0.0, 0.0, 0.0);
    for (int tap = 1; tap < kNearTaps; ++tap) {
        float angle = 6.28318531 * float(tap) / float(kNearTaps - 1);
        seen.y += dermis_tap(shadowMap, plane, vec2(cos(angle), sin(angle)), 1.41 * stretch * scalesMm.y);
    }
    seen.y /= float(kNearTaps - 1);

    float cosine = dot(surface.normal, toLight);
    float risePerMm = dermisCurvatureToward(surface, toLight) * sqrt(max(1.0 - cosine * cosine, 0.0));
    vec2 lit = vec2(0.0);
    vec2 whole = vec2(0.0);
    for (int tap = 0; tap < kWideTaps; ++tap) {
        vec2 direction = dermis_spiral(tap);
        float radiusMm = kReach * scalesMm.w * (float(tap) + 1.5) / (float(kWideTaps) + 1.0);
        vec2 deviations = radiusMm / scalesMm.zw;
        vec2 weights = radiusMm * exp(-0.5 * deviations * deviations);
        whole += weights;
        weights *= max(cosine + risePerMm * stretch * radiusMm * direction.x, 0.003);
        lit += weights;
        seen.zw += weights * dermis_tap(shadowMap, plane, direction, stretch * radiusMm);
    }
    seen.zw /= lit;
    vec4 light = vec4(vec2(max(dot(surface.sharpNormal, toLight), 0.003)), lit / whole);

    DermisShadow shadow = dermisShadow(surface, seen.z, profile.penumbra.z * stretch * scalesMm.z);
    shadow.measured = (profile.scaleShares * (light * seen)) / (profile.scaleShares * light);
    shadow.resolved = 1.0 - smoothstep(1.0, 2.0, plane.texelMm / scalesMm.z);
    shadow.sharp = mix(shadow.sharp, 0.5 * (seen.x + seen.y), shadow.resolved);
    return shadow;
}

#endif
