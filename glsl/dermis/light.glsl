// One call a light: all of its diffuse light, for white albedo and unit light. Multiply by the
// albedo and by the light's colour and attenuation.
#ifndef DERMIS_LIGHT_GLSL
#define DERMIS_LIGHT_GLSL
#include "diffuse.glsl"
#include "shadow_filter.glsl"
#include "shadow_transmission.glsl"

// From any shadow. Use this form to keep `shadow.sharp` for specular light.
vec3 dermisLight(DermisSurface surface, DERMIS_TABLE diffuseTable, DERMIS_TABLE shadowTable,
                 vec3 toLight, DermisShadow shadow) {
    return dermisDiffuse(surface, diffuseTable, toLight) *
           dermisScatterShadow(surface, shadowTable, shadow);
}

// From the host's own filtered visibility, and that filter's width on the surface.
vec3 dermisLight(DermisSurface surface, DERMIS_TABLE diffuseTable, DERMIS_TABLE shadowTable,
                 vec3 toLight, float visibility, float widthMm) {
    return dermisLight(surface, diffuseTable, shadowTable, toLight,
                       dermisShadow(surface, visibility, widthMm));
}

// From the host's shadow map.
vec3 dermisLight(DermisSurface surface, DERMIS_TABLE diffuseTable, DERMIS_TABLE shadowTable,
                 vec3 toLight, highp sampler2DShadow shadowMap, mat4 worldToShadow) {
    return dermisLight(surface, diffuseTable, shadowTable, toLight,
                       dermisShadow(surface, toLight, shadowMap, worldToShadow));
}

// The same, with transmission.
vec3 dermisLight(DermisSurface surface, DERMIS_TABLE diffuseTable, DERMIS_TABLE shadowTable,
                 vec3 toLight, highp sampler2DShadow shadowMap, highp sampler2D depthMap,
                 mat4 worldToShadow) {
    vec3 reflected =
        dermisLight(surface, diffuseTable, shadowTable, toLight, shadowMap, worldToShadow);
    return reflected + dermisTransmission(surface, toLight, depthMap, worldToShadow, reflected);
}

#endif
