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

// A ring or a sphere that shades as a surface does: `strength * table(cosine, perMm)`.
struct dermis_StandIn {
    float cosine;
    float perMm;
    float strength;
};

// Under the profile, N.L has a mean that both curvatures lower, and a spread that only the turn
// toward the light widens. A ring (1 axis) or a sphere (2) matches the first by its curvature, and
// the second by how much of the light lies across it. That is exact on a cylinder, lit from
// anywhere.
dermis_StandIn dermis_standIn(DermisSurface surface, vec3 toLight, float axes) {
    // Near a ridge the normal varies more than the tensor's linear fit says, and the tilt shows it.
    const float kTiltToTurn = 2.0;
    const float kFlat = 1e-12;
    DermisCurvature curvature = surface.curvature;
    float cosine = dot(surface.wideNormal, toLight);
    float sineSquared = max(1.0 - cosine * cosine, 0.0);
    float ridge = kTiltToTurn * dot(curvature.tilt, toLight) / surface.profile.lengthMm;
    float rough = ridge * ridge + sineSquared * surface.bumpsPerMm2;
    vec3 turn = toLight * curvature.tensor;
    float across = dot(turn, turn) + rough;
    float whole =
        mix(across, dermis_squaredSize(curvature.tensor) / axes + rough, curvature.directional);
    float strength =
        sqrt(mix(1.0, cosine * cosine + (across + kFlat) / (whole + kFlat), curvature.directional));
    return dermis_StandIn(cosine / strength, sqrt(whole), strength);
}

// `max(x, 0)` under a Gaussian blur. A parabola of the same height stands in at the corner.
vec3 dermis_rounded(vec3 x, vec3 deviation) {
    vec3 inside = max(1.6 * deviation - abs(x), 0.0);
    return max(x, 0.0) + inside * inside / max(6.4 * deviation, 1e-12);
}

// How much N.L varies over the bumps that the blurred normal averages.
float dermis_bumpDeviation(DermisSurface surface) {
    return sqrt(surface.bumpsPerMm2) * surface.profile.lengthMm *
           dermis_largest(surface.profile.scatter);
}

// A shading model is read on the stand-in, at the wide normal. This swaps in each channel's own,
// sharper normal for the light that hardly spreads. Blending the two normals first would let that
// light round the terminator with the rest.
vec3 dermis_withDetail(DermisSurface surface, vec3 toLight, dermis_StandIn standIn,
                       vec3 onStandIn) {
    DermisProfile profile = surface.profile;
    vec3 spread = standIn.strength * standIn.perMm * profile.scatter * profile.narrowDeviationMm;
    float bumps = dermis_bumpDeviation(surface);
    vec3 cosines = mix(vec3(dot(surface.sharpNormal, toLight)),
                       vec3(dot(surface.blurredNormal, toLight)), surface.narrowBlend);
    vec3 own = dermis_rounded(cosines, sqrt(spread * spread + surface.narrowBlend * bumps * bumps));
    vec3 counted = dermis_rounded(vec3(dot(surface.wideNormal, toLight)), spread);
    return max(standIn.strength * onStandIn + profile.narrowShare * (own - counted), 0.0);
}

// The curvature that a light sees, in 1/mm: at the terminator, the rate at which N.L changes.
float dermisCurvatureToward(DermisSurface surface, vec3 toLight) {
    dermis_StandIn standIn = dermis_standIn(surface, toLight, surface.profile.axes);
    return standIn.strength * standIn.perMm;
}

#endif
