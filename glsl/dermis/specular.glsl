// The oily film on skin: Cook-Torrance with two GGX lobes, Smith's height-correlated masking
// (Heitz 2014) and Schlick's Fresnel term.
#ifndef DERMIS_SPECULAR_GLSL
#define DERMIS_SPECULAR_GLSL
#include "surface.glsl"

// In the units of dermisLight(): pi times the BRDF times N.L. Multiply by the light's colour and by
// the sharp shadow. `roughness` is the square root of GGX's alpha; skin's is near 0.5.
float dermisSpecular(DermisSurface surface, vec3 toLight, vec3 toEye, float roughness) {
    const float kHeadOnReflectance = 0.028; // an index of refraction of 1.4
    const vec2 kLobeRoughness = vec2(0.75, 1.3);
    const vec2 kLobeShares = vec2(0.6, 0.4);
    // Below this a highlight is narrower than a float can place.
    const float kSmoothest = 0.05;

    vec3 halfway = dermis_unitOr(toLight + toEye, surface.sharpNormal);
    float cosLight = max(dot(surface.sharpNormal, toLight), 0.0);
    float cosEye = max(dot(surface.sharpNormal, toEye), 1e-4);
    float cosHalf = clamp(dot(surface.sharpNormal, halfway), 0.0, 1.0);
    float grazing = clamp(1.0 - dot(toEye, halfway), 0.0, 1.0);
    float fresnel = mix(kHeadOnReflectance, 1.0, grazing * grazing * grazing * grazing * grazing);

    vec2 alpha = clamp(roughness * kLobeRoughness, kSmoothest, 1.0);
    alpha *= alpha;
    vec2 alphaSquared = alpha * alpha;
    vec2 slopes = mix(vec2(1.0), alphaSquared, cosHalf * cosHalf);
    vec2 masking = cosLight * sqrt(mix(vec2(cosEye * cosEye), vec2(1.0), alphaSquared)) +
                   cosEye * sqrt(mix(vec2(cosLight * cosLight), vec2(1.0), alphaSquared));
    slopes = max(slopes, alphaSquared);
    return 0.5 * fresnel * cosLight * dot(kLobeShares, alphaSquared / (slopes * slopes * masking));
}

#endif
