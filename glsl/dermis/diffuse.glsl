// What replaces `max(dot(normal, toLight), 0.0)`, after Penner and Borshukov 2011, "Pre-Integrated
// Skin Shading".
#ifndef DERMIS_DIFFUSE_GLSL
#define DERMIS_DIFFUSE_GLSL
#include "surface.glsl"
#include "tables.glsl"

// One fetch.
vec3 dermisDiffuse(DermisSurface surface, DERMIS_TABLE diffuseTable, vec3 toLight) {
    float perMm = dermisCurvatureToward(surface, toLight);
    float cosine = dot(surface.wideNormal, toLight);
    return dermis_withDetail(surface, toLight, perMm,
                             dermisDiffuseLookup(surface.profile, diffuseTable, cosine, perMm));
}

#endif
