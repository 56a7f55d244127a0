// Scattered light from the surroundings, for white albedo: a uniform radiance of 1 gives 1.
#ifndef DERMIS_AMBIENT_GLSL
#define DERMIS_AMBIENT_GLSL
#include "lobes.glsl"
#include "surface.glsl"

// The profile's zonal factors of orders 1 and 2 on a sphere, for one channel. The second is
// 1 - 3 first / sharpness.
vec2 dermis_zonalFactors(DermisProfile profile, float curvaturePerMm, int channel) {
    dermis_Lobes lobes = dermis_lobesOf(profile, curvaturePerMm, channel);
    vec2 factors = vec2(0.0, 1.0);
    for (int four = 0; four < 2; ++four) {
        vec4 first = lobes.weights[four] * dermis_meanLength(lobes.spreads[four]);
        factors += vec2(dot(first, vec4(1.0)), -3.0 * dot(first, min(lobes.spreads[four], 1e12)));
    }
    return factors;
}

// From the radiance as real spherical harmonics, orthonormal and with no alternating sign, in the
// order 1, y, z, x, xy, yz, 3z^2 - 1, xz, x^2 - y^2. Lambert's own factors are 1, 2/3 and 1/4
// (Ramamoorthi and Hanrahan 2001).
vec3 dermisAmbient(DermisSurface surface, vec3 radiance[9]) {
    vec3 result;
    for (int channel = 0; channel < 3; ++channel) {
        vec3 n = surface.normals[channel];
        vec3 first = 0.48860251 * (radiance[1] * n.y + radiance[2] * n.z + radiance[3] * n.x);
        vec3 second = 1.09254843 * (radiance[4] * n.x * n.y + radiance[5] * n.y * n.z +
                                    radiance[7] * n.x * n.z) +
                      0.31539157 * radiance[6] * (3.0 * n.z * n.z - dot(n, n)) +
                      0.54627422 * radiance[8] * (n.x * n.x - n.y * n.y);
        vec2 factors = vec2(2.0 / 3.0, 0.25) *
                       dermis_zonalFactors(surface.profile, surface.curvature.meanPerMm, channel);
        result[channel] =
            (0.28209479 * radiance[0] + factors.x * first + factors.y * second)[channel];
    }
    return max(result, 0.0);
}

// From one lobe of a spherical-Gaussian probe, whose radiance toward d is
// `amplitude * exp(sharpness * (dot(axis, d) - 1))`. Add up the probe's lobes.
vec3 dermisAmbient(DermisSurface surface, vec3 axis, float sharpness, vec3 amplitude) {
    float spread = 1.0 / max(sharpness, 1e-6);
    // The lobe's integral over pi. The exponential cancels for wide lobes.
    float power =
        sharpness < 0.01 ? 4.0 * (1.0 - sharpness) : 2.0 * spread * (1.0 - exp(-2.0 * sharpness));
    return amplitude * power *
           dermis_scatterLobe(surface.profile, surface.curvature.meanPerMm, axis * surface.normals,
                              dermis_meanLength(vec4(spread)).x);
}

// From a cube map that holds what a white Lambert surface would show: a fetch for each channel's
// normal.
vec3 dermisAmbient(DermisSurface surface, highp samplerCube irradianceMap) {
    vec3 result;
    for (int channel = 0; channel < 3; ++channel) {
        vec3 direction = dermis_unitOr(surface.normals[channel], surface.normal);
        result[channel] = textureLod(irradianceMap, direction, 0.0)[channel];
    }
    return result;
}

#endif
