// What is worked out once a pixel, for every light to share.
#ifndef DERMIS_SURFACE_GLSL
#define DERMIS_SURFACE_GLSL
#include "bumps.glsl"
#include "curvature.glsl"

struct DermisSurface {
    DermisProfile profile;
    vec3 position;
    // From the vertices; unit length.
    vec3 normal;
    // From the normal map; unit length.
    vec3 sharpNormal;
    // Columns: the normals of red, green and blue. Blurring leaves them shorter than 1.
    mat3 normals;

    // Private from here on.
    DermisCurvature curvature;
    vec3 blurredNormal;
    vec3 wideNormal; // the same, tilted by the shape
    vec3 narrowBlend;
    float bumpsPerMm2;
};

DermisSurface dermisSurface(DermisProfile profile, vec3 position, vec3 normal, DermisBumps bumps,
                            DermisCurvature curvature) {
    profile.scatter = max(profile.scatter, 0.0);
    float scatter = dermis_largest(profile.scatter);
    vec3 unit = dermis_unitOr(normal, vec3(0.0, 0.0, 1.0));
    vec3 sharp = dermis_unitOr(bumps.sharp, unit);
    // Only what blurring took from the length counts: some maps store short normals.
    float longest = max(dot(bumps.sharp, bumps.sharp), dot(bumps.blurred, bumps.blurred));
    vec3 blurred = longest > 1e-30 ? bumps.blurred * inversesqrt(longest) : unit;
    float shortening = max(1.0 - length(blurred), 0.0);
    blurred = mix(sharp, blurred, min(scatter, 1.0));
    vec3 wide = blurred + min(scatter, 1.0) * curvature.tilt;

    // What the wide light leaves of each channel's blend falls to its narrow light.
    vec4 levels = abs(clamp(0.5 * bumps.level, 0.0, 3.0) - vec4(0.0, 1.0, 2.0, 3.0));
    vec3 blend = profile.normalBlend * max(1.0 - levels, 0.0);
    vec3 narrowBlend = max(1.0 - (1.0 - blend) / max(profile.narrowShare, 1e-6), 0.0);
    mat3 normals = mat3(sharp, sharp, sharp) + outerProduct(blurred - sharp, blend) +
                   outerProduct(wide - blurred, 1.0 - profile.narrowShare);

    // Normals that spread with variance s along each axis average to a length of 1 - s.
    float blurMm = profile.lengthMm * max(scatter, 1.0);
    return DermisSurface(profile, position, unit, sharp, normals, curvature, blurred, wide,
                         narrowBlend, shortening / (blurMm * blurMm));
}

// With no normal map.
DermisSurface dermisSurface(DermisProfile profile, vec3 position, vec3 normal,
                            DermisCurvature curvature) {
    return dermisSurface(profile, position, normal, DermisBumps(normal, normal, 0.0), curvature);
}

// With curvature from derivatives.
DermisSurface dermisSurface(DermisProfile profile, vec3 position, vec3 normal, DermisBumps bumps) {
    return dermisSurface(profile, position, normal, bumps,
                         dermisDerivativeCurvature(profile, position, normal));
}

DermisSurface dermisSurface(DermisProfile profile, vec3 position, vec3 normal) {
    return dermisSurface(profile, position, normal, DermisBumps(normal, normal, 0.0));
}

// The position on the curved surface that the vertex normals imply, so that flat triangles do not
// shadow one another (Hanika 2021, "Hacking the Shadow Terminator"). `height` is the varying
// `dot(position, normal)`, and `normal` is as interpolated, not normalised.
vec3 dermisSmoothPosition(vec3 position, vec3 normal, float height) {
    return position + normal * max(height - dot(position, normal), 0.0);
}

#endif
