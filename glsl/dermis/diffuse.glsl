// What replaces `max(dot(normal, toLight), 0.0)`, after Penner and Borshukov 2011, "Pre-Integrated
// Skin Shading".
#ifndef DERMIS_DIFFUSE_GLSL
#define DERMIS_DIFFUSE_GLSL
#include "stand_in.glsl"
#include "tables.glsl"

// One fetch.
vec3 dermisDiffuse(DermisSurface surface, DERMIS_TABLE diffuseTable, vec3 toLight) {
    dermis_StandIn standIn = dermis_standIn(surface, toLight, surface.profile.axes);
    vec3 light = dermisDiffuseLookup(surface.profile, diffuseTable, standIn.cosine, standIn.perMm);
    return dermis_withDetail(surface, toLight, standIn, light);
}

#endif
