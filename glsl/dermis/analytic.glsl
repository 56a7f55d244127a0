// Three models that need no texture. Each has a diffuse term like dermisDiffuse(), and a whole
// light like dermisLight().
#ifndef DERMIS_ANALYTIC_GLSL
#define DERMIS_ANALYTIC_GLSL
#include "lobes.glsl"
#include "shadow.glsl"

// The profile as spherical Gaussians. It follows the sphere table.
vec3 dermisSgDiffuse(DermisSurface surface, vec3 toLight) {
    return dermis_scatterLobe(surface.profile, dermis_curvatureFor(surface, toLight, 2.0),
                              toLight * surface.normals, 1.0);
}

// Lambert's law, dimmed, with parabolas that round its corner. The baker fits it to the ring table.
vec3 dermisCurveDiffuse(DermisSurface surface, vec3 toLight) {
    DermisProfile profile = surface.profile;
    float perMm = min(dermis_largest(profile.scatter) * dermis_curvatureFor(surface, toLight, 1.0),
                      profile.curveMostPerMm);
    vec3 cosines = toLight * surface.normals;
    vec4 widths = perMm * profile.curveWidthsMm;
    vec4 perWidth = 0.25 / max(widths, 1e-12);
    vec3 result = max(cosines, 0.0) * (1.0 - profile.curveDarkening * perMm * perMm);
    for (int channel = 0; channel < 3; ++channel) {
        vec4 inside = max(widths - abs(cosines[channel]), 0.0);
        result[channel] += (profile.curveWeights * (inside * inside * perWidth))[channel];
    }
    return max(result, 0.0);
}

// Wrapped light that conserves energy over a sphere. It wraps just far enough to be as bright at
// the terminator as the profile is on a gentle curve.
vec3 dermisWrapDiffuse(DermisSurface surface, vec3 toLight) {
    const float kNormalDensityAtZero = 0.39894228;
    DermisProfile profile = surface.profile;
    vec3 deviationMm = profile.narrowWeights * sqrt(profile.narrowVariances) +
                       profile.wideWeights * sqrt(profile.wideVariances);
    vec3 wrap = min(kNormalDensityAtZero * profile.scatter * deviationMm *
                        dermis_curvatureFor(surface, toLight, 2.0), 1.0);
    return max(toLight * surface.normals + wrap, 0.0) / ((1.0 + wrap) * (1.0 + wrap));
}

vec3 dermisSgLight(DermisSurface surface, vec3 toLight, DermisShadow shadow) {
    return dermisSgDiffuse(surface, toLight) * dermisScatterShadow(surface, shadow);
}

vec3 dermisCurveLight(DermisSurface surface, vec3 toLight, DermisShadow shadow) {
    return dermisCurveDiffuse(surface, toLight) * dermisScatterShadow(surface, shadow);
}

vec3 dermisWrapLight(DermisSurface surface, vec3 toLight, DermisShadow shadow) {
    return dermisWrapDiffuse(surface, toLight) * dermisScatterShadow(surface, shadow);
}

#endif
