// Filters the host's shadow map, which is bound for linear comparison. Every bias is here, so draw
// the map with none. If it has mipmaps, far taps read them, and close-ups show no steps.
#ifndef DERMIS_SHADOW_FILTER_GLSL
#define DERMIS_SHADOW_FILTER_GLSL
#include "shadow.glsl"
#include "shadow_map.glsl"
#include "stand_in.glsl"

// The surface round a point, as the map sees it. Taps on it keep the filter's width on the surface
// constant, and see over the terminator to the light that scatters across it.
struct dermis_Patch {
    vec4 origin;
    // What a millimetre adds: along the surface toward the light, sideways, and along the normal.
    mat3x4 axes;
    vec4 towardLight;
    // The curvature tensor, in the first two axes.
    mat2 shape;
    float texelMm;
};

dermis_Patch dermis_patchOf(DermisSurface surface, vec3 toLight, mat4 worldToShadow, ivec2 size) {
    // In texels. A comparison reads depths up to a texel away, where the surface is nearer to the
    // light by the tangent of its angle. Sliding toward the light clears that and moves no shadow's
    // edge. At grazing angles it would leak, and a lift along the normal takes over.
    const float kSlide = 1.5;
    const float kLift = 0.7;
    const float kGrazingCosine = 0.15;
    vec3 side = dermis_sideways(surface.normal, toLight);
    mat2x3 plane = mat2x3(cross(side, surface.normal), side);
    float sine = dot(plane[0], toLight);
    float tangent = sine / max(dot(surface.normal, toLight), kGrazingCosine);
    vec4 up = dermis_stepOf(surface, worldToShadow, surface.normal);
    vec4 light = dermis_stepOf(surface, worldToShadow, toLight);
    float texelMm = dermis_texelMm(surface, worldToShadow, size);
    vec4 bias = texelMm * (kLift * sine * up + (kSlide + tangent) * light);
    return dermis_Patch(worldToShadow * vec4(surface.position, 1.0) + bias,
                        mat3x4(dermis_stepOf(surface, worldToShadow, plane[0]),
                               dermis_stepOf(surface, worldToShadow, plane[1]), up),
                        light, transpose(plane) * surface.curvature.tensor * plane, texelMm);
}

// `rise` is the surface's height over the tangent plane, for each millimetre of radius. Far from
// the centre that is a guess, so a tap also slides toward the light by its own radius.
float dermis_tap(highp sampler2DShadow shadowMap, dermis_Patch around, vec2 direction, float rise,
                 float radiusMm, float level) {
    vec4 outward = around.axes * vec3(direction, rise) + around.towardLight;
    return textureProjLod(shadowMap, around.origin + radiusMm * outward, level);
}

// One tap, with no scattering.
float dermisSharpShadow(DermisSurface surface, vec3 toLight, highp sampler2DShadow shadowMap,
                        mat4 worldToShadow) {
    dermis_Patch around =
        dermis_patchOf(surface, toLight, worldToShadow, textureSize(shadowMap, 0));
    return textureProjLod(shadowMap, around.origin, 0.0);
}

// Eight taps: one at the centre for the narrow light, and a Gaussian filter for the shadow table.
DermisShadow dermisFastShadow(DermisSurface surface, vec3 toLight, highp sampler2DShadow shadowMap,
                              mat4 worldToShadow) {
    const int kTaps = 7;
    // In scatter lengths, and as a share of that.
    const float kDeviation = 1.4;
    const float kSpacing = 0.35;
    // Clears a gentle hollow, which a scalar curvature cannot tell from a bulge.
    const float kRise = 0.07;
    DermisProfile profile = surface.profile;
    dermis_Patch around =
        dermis_patchOf(surface, toLight, worldToShadow, textureSize(shadowMap, 0));
    float deviationMm =
        max(kDeviation * profile.lengthMm * dermis_largest(profile.scatter), around.texelMm);
    float level = log2(kSpacing * deviationMm / around.texelMm);
    float seen = 0.0;
    for (int tap = 0; tap < kTaps; ++tap) {
        // A triangle inside a square: each is balanced, so that the edge does not move.
        float angle = tap < 3 ? 2.09439510 * float(tap) : 1.57079633 * (float(tap) + 0.5);
        seen += dermis_tap(shadowMap, around, vec2(cos(angle), sin(angle)), kRise,
                           (tap < 3 ? 0.7 : 1.5) * deviationMm, level);
    }
    // With the centre's light taken out, the table's must spread further than the whole profile's.
    float widthMm = profile.penumbra.z * deviationMm / kDeviation;
    DermisShadow shadow = dermisShadow(surface, seen / float(kTaps), widthMm);
    shadow.sharp = textureProjLod(shadowMap, around.origin, 0.0);
    shadow.measured = vec3(shadow.sharp);
    shadow.resolved = profile.narrowShare * sqrt(profile.narrowShare);
    return shadow;
}

// Seventeen taps, each weighted by the profile and by the light that would fall on it unshadowed.
DermisShadow dermisShadow(DermisSurface surface, vec3 toLight, highp sampler2DShadow shadowMap,
                          mat4 worldToShadow) {
    // A parabola is a poor guess at a surface past this slope.
    const float kSteepest = 0.35;
    // How far apart taps lie, as a share of their radius: the size of texel that each one reads.
    const float kSpacing = 0.3;
    // Keeps the weights from all being 0 where no light falls.
    const float kLeastLight = 0.001;
    DermisProfile profile = surface.profile;
    dermis_Patch around =
        dermis_patchOf(surface, toLight, worldToShadow, textureSize(shadowMap, 0));

    // A map too coarse to show the scattering gets a wider filter, which the table then sharpens.
    float coarseness = around.texelMm / profile.lengthMm;
    float unresolved = smoothstep(0.5, 1.0, coarseness);
    float stretch = max(dermis_largest(profile.scatter), unresolved * coarseness);
    float level = log2(max(kSpacing * stretch / around.texelMm, 1e-6));

    float sharpCosine = dot(surface.sharpNormal, toLight);
    float wideCosine = dot(surface.wideNormal, toLight);
    vec2 gradient = stretch * length(cross(surface.normal, toLight)) * around.shape[0];
    mat2 bend = -0.5 * stretch * surface.curvature.directional * around.shape;
    // The weights only share light between taps, so they err on the smooth side.
    float bumps = 2.0 * dermis_bumpDeviation(surface);

    float centre = textureProjLod(shadowMap, around.origin, 0.0);
    vec3 whole = profile.centreShare * (max(sharpCosine, 0.0) + kLeastLight);
    vec3 seen = centre * whole;
    float filtered = 0.0;
    vec2 direction = vec2(1.0, 0.0);
    for (int tap = 0; tap < DERMIS_TAPS; ++tap) {
        float radiusMm = profile.taps[tap].w;
        float rise = clamp(radiusMm * dot(direction, bend * direction), -kSteepest, kSteepest);
        float visible = dermis_tap(shadowMap, around, direction, rise, stretch * radiusMm,
                                   level + log2(radiusMm));
        float far = min(radiusMm / profile.lengthMm, 1.0);
        float cosine = mix(sharpCosine, wideCosine, far) + radiusMm * dot(gradient, direction);
        vec3 light = profile.taps[tap].rgb *
                     (dermis_rounded(vec3(cosine), vec3(far * bumps)).x + kLeastLight);
        whole += light;
        seen += visible * light;
        // These weights are close to a Gaussian of one scatter length.
        filtered += visible * (1.0 - cos(6.28318531 * (float(tap) + 0.5) / float(DERMIS_TAPS)));
        direction = dermis_nextOnSpiral(direction);
    }

    DermisShadow shadow = dermisShadow(surface, filtered / float(DERMIS_TAPS),
                                       max(profile.penumbra.z * stretch * profile.lengthMm, 1e-6));
    shadow.measured = seen / whole;
    shadow.resolved = vec3(1.0 - unresolved);
    shadow.sharp = mix(centre, shadow.sharp, unresolved);
    return shadow;
}

#endif
