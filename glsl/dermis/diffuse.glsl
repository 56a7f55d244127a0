// What replaces `max(dot(normal, toLight), 0.0)`, after Penner and Borshukov 2011, "Pre-Integrated
// Skin Shading".
#ifndef DERMIS_DIFFUSE_GLSL
#define DERMIS_DIFFUSE_GLSL
#include "surface.glsl"
#include "tables.glsl"

// Three fetches, one for each channel's normal.
vec3 dermisDiffuse(DermisSurface surface, DERMIS_TABLE diffuseTable, vec3 toLight) {
    DermisProfile profile = surface.profile;
    vec3 columns = 0.5 + 0.5 * (toLight * surface.normals);
    vec3 rows = profile.scatter * (dermisCurvatureToward(surface, toLight) * profile.minRadiusMm);
    return vec3(dermis_read(profile, diffuseTable, vec2(columns.r, rows.r)).r,
                dermis_read(profile, diffuseTable, vec2(columns.g, rows.g)).g,
                dermis_read(profile, diffuseTable, vec2(columns.b, rows.b)).b);
}

// One fetch, at the mean curvature. Each channel adds what scattering does to red's normal to
// Lambert's law on its own.
vec3 dermisFastDiffuse(DermisSurface surface, DERMIS_TABLE diffuseTable, vec3 toLight) {
    vec3 cosines = toLight * surface.normals;
    float mean = surface.curvature.meanPerMm;
    float perMm = sqrt(mean * mean + surface.bumpsPerMm2);
    vec3 scattered = dermisDiffuseLookup(surface.profile, diffuseTable, cosines.r, perMm);
    return max(scattered + max(cosines, 0.0) - max(cosines.r, 0.0), 0.0);
}

#endif
