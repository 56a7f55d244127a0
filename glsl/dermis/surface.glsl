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
    float bumpsPerMm2;
};

DermisSurface dermisSurface(DermisProfile profile, vec3 position, vec3 normal, DermisBumps bumps,
                            DermisCurvature curvature) {
    profile.scatter = max(profile.scatter, 0.0);
    vec3 unit = dermis_unitOr(normal, vec3(0.0, 0.0, 1.0));
    vec3 sharp = dermis_unitOr(bumps.sharp, unit);
    // Only what blurring took from the length counts: some maps store short normals.
    float longest = max(dot(bumps.sharp, bumps.sharp), dot(bumps.blurred, bumps.blurred));
    vec3 blurred = longest > 1e-30 ? bumps.blurred * inversesqrt(longest) : unit;

    vec4 levels = abs(clamp(0.5 * bumps.level, 0.0, 3.0) - vec4(0.0, 1.0, 2.0, 3.0));
    vec3 amount = min(profile.scatter, 1.0);
    vec3 blend = amount * (profile.normalBlend * max(1.0 - levels, 0.0));
    mat3 normals = mat3(sharp, sharp, sharp) + outerProduct(blurred - sharp, blend) +
                   outerProduct(curvature.tilt, amount * profile.tiltShare);

    // Normals that spread with variance s along each axis average to a length of 1 - s.
    float blurMm = profile.lengthMm * max(dermis_largest(profile.scatter), 1.0);
    float bumpsPerMm2 = max(1.0 - length(blurred), 0.0) / (blurMm * blurMm);
    return DermisSurface(profile, position, unit, sharp, normals, curvature, bumpsPerMm2);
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

// The curvature at which a ring (1 axis) or a sphere (2 axes) shades as this surface does. Across
// the light that is the rate at which N.L changes. Along it, it is what shortens the mean normal as
// much as the surface's two curvatures do.
float dermis_curvatureFor(DermisSurface surface, vec3 toLight, float axes) {
    float cosine = dot(surface.normal, toLight);
    float squared = dot(toLight, surface.curvature.tensor * toLight) +
                    mix(surface.bumpsPerMm2, surface.curvature.trace / axes, cosine * cosine);
    return sqrt(max(squared, 0.0));
}

// The curvature, in 1/mm, at which the diffuse table is read for a light.
float dermisCurvatureToward(DermisSurface surface, vec3 toLight) {
    return dermis_curvatureFor(surface, toLight, surface.profile.axes);
}

#endif
