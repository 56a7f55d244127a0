// On a sphere of radius r, a Gaussian of variance v is a spherical Gaussian of sharpness r^2 / v.
// Lobes come four at a time, and by their spread, 1 / sharpness, which is finite on a flat surface.
#ifndef DERMIS_LOBES_GLSL
#define DERMIS_LOBES_GLSL
#include "constants.glsl"

// A lobe's first zonal factor, the length of its mean direction: coth(sharpness) - 1 / sharpness.
vec4 dermis_meanLength(vec4 spread) {
    vec4 sharpness = 1.0 / clamp(spread, 1e-12, 1e12);
    // The closed form cancels for wide lobes, where its series takes over.
    vec4 opposite = exp(-2.0 * clamp(sharpness, 0.25, 20.0));
    vec4 closed = (1.0 + opposite) / (1.0 - opposite) - spread;
    vec4 series = sharpness * (1.0 / 3.0 - sharpness * sharpness / 45.0);
    return mix(closed, series, lessThan(sharpness, vec4(0.25)));
}

// Lambert's law averaged under lobes: the law itself, shortened, and a cubic that rounds its
// corner. The cubic's slope cancels the corner's, and its height is fitted to conserve energy.
vec4 dermis_lobeIrradiance(vec4 meanLength, float cosine) {
    vec4 m = meanLength;
    vec4 height = 0.25 * sqrt(max(1.0 - m, 0.0) * (1.0 + m * (1.0 + m * (1.0 + 5.0 * m) / 9.0)));
    vec4 fall = max(1.0 - abs(cosine) * m / max(6.0 * height, 1e-12), 0.0);
    return m * max(cosine, 0.0) + height * fall * fall * fall;
}

// The light that leaves a sphere which one lobe of light falls on, at each channel's cosine to its
// axis. Convolving two lobes multiplies their mean lengths.
vec3 dermis_scatterLobe(DermisProfile profile, float curvaturePerMm, vec3 cosines,
                        float lightMeanLength) {
    vec3 result;
    for (int channel = 0; channel < 3; ++channel) {
        float perMm = profile.scatter[channel] * curvaturePerMm;
        vec4 narrow = lightMeanLength * dermis_meanLength(perMm * perMm * profile.narrowVariances);
        vec4 wide = lightMeanLength * dermis_meanLength(perMm * perMm * profile.wideVariances);
        result[channel] =
            (profile.narrowWeights * dermis_lobeIrradiance(narrow, cosines[channel]) +
             profile.wideWeights * dermis_lobeIrradiance(wide, cosines[channel]))[channel];
    }
    return result;
}

#endif
