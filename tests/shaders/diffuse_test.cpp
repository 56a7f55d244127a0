#include "shaders/rig.hpp"

#include <glm/gtc/constants.hpp>

namespace dermis::test {
namespace {

const Inputs kCosinesAndRadii = sweep(-1.0, 1.0, 41, {4.0, 5.0, 7.0, 12.0, 40.0});

Expectation diffusion(const Profile& profile, Shape shape) {
    return [=](glm::dvec4 x) { return trueDiffuse(profile, shape, x.x, 1.0 / x.y); };
}

std::string onCurve(const std::string& function) {
    return "return " + function + "(curved(profile, 1.0 / x.y), leaning(x.x));";
}

TEST(Diffuse, CylinderLitAlongItsAxisScattersAsItsCrossSection) {
    Rig rig;
    const std::string body = R"(
        DermisCurvature cylinder = dermisCurvature(vec3(1.0 / x.y, 0, 0), vec3(0), vec4(0));
        vec3 toLight = 0.6 * leaning(x.x) + vec3(0.0, 0.8, 0.0);
        return dermisDiffuse(dermisSurface(profile, vec3(0), kUp, cylinder), diffuseTable, toLight);)";
    const Expectation across = diffusion(rig.bake.profile, Shape::Ring);
    EXPECT_LT(rig.largestError(body, kCosinesAndRadii, [&](auto x) { return 0.6 * across(x); }),
              0.002);
}

TEST(Diffuse, SphereComesRightFromEitherTable) {
    for (const Shape shape : {Shape::Ring, Shape::Sphere}) {
        BakeSettings settings;
        settings.shape = shape;
        Rig rig(bake(presetProfile(), settings));
        EXPECT_LT(rig.largestError("return dermisDiffuse(onSphere(profile, x.y, leaning(x.x)), "
                                   "diffuseTable, kUp);",
                                   kCosinesAndRadii, diffusion(rig.bake.profile, Shape::Sphere)),
                  shape == Shape::Sphere ? 0.002 : 0.02);
    }
}

TEST(Diffuse, ScatterScalesTheProfile) {
    Rig rig;
    EXPECT_LT(rig.largestError("profile.scatter = vec3(2.5); return dermisDiffuse(curved(profile, "
                               "1.0 / x.y), diffuseTable, leaning(x.x));",
                               kCosinesAndRadii,
                               diffusion(scaledProfile(rig.bake.profile, 2.5), Shape::Ring)),
              0.002);
}

TEST(Diffuse, NoScatterGivesLambertInEveryModel) {
    Rig rig;
    for (const std::string call :
         {"dermisDiffuse(skin, diffuseTable, kUp)", "dermisSgDiffuse(skin, kUp)",
          "dermisCurveDiffuse(skin, kUp)", "dermisWrapDiffuse(skin, kUp)"}) {
        const std::string body = R"(
            profile.scatter = vec3(0.0);
            DermisSurface skin = dermisSurface(profile, vec3(0), kUp,
                DermisBumps(leaning(x.x), 0.9 * kUp, 2.0),
                dermisCurvature(vec3(0.3, 0.1, 0), vec3(0), vec4(0.2, 0, 0, 0.2)));
            return )" + call + ";";
        EXPECT_LT(rig.largestError(body, sweep(-1.0, 1.0, 40),
                                   [](auto x) { return glm::dvec3(std::max(x.x, 0.0)); }),
                  0.001)
            << call;
    }
}

TEST(Diffuse, SphericalGaussiansFollowTheSphere) {
    Rig rig;
    EXPECT_LT(rig.largestError(onCurve("dermisSgDiffuse"), kCosinesAndRadii,
                               diffusion(rig.bake.profile, Shape::Sphere)),
              0.005);
}

TEST(Diffuse, SphericalGaussiansTakeAWidthForEachChannel) {
    Rig rig;
    const glm::dvec3 scales(0.5, 3.0, 6.0);
    EXPECT_LT(
        rig.largestError("profile.scatter = vec3(0.5, 3.0, 6.0);" + onCurve("dermisSgDiffuse"),
                         kCosinesAndRadii,
                         [&](glm::dvec4 x) {
                             glm::dvec3 light;
                             for (int i = 0; i < 3; ++i) {
                                 light[i] = trueDiffuse(rig.bake.profile, Shape::Sphere, x.x,
                                                        scales[i] / x.y)[i];
                             }
                             return light;
                         }),
        0.005);
}

TEST(Diffuse, CurveFollowsTheRingForEveryPreset) {
    for (const std::string& name : presetNames()) {
        BakeSettings small;
        small.width = small.height = 8;
        Rig rig(bake(presetProfile(name), small));
        // The radii are skin's, and grow with the profile.
        Inputs inputs = kCosinesAndRadii;
        for (glm::vec4& input : inputs) {
            input.y *= profileRadiusMm(rig.bake.profile) / profileRadiusMm(presetProfile());
        }
        EXPECT_LT(rig.largestError(onCurve("dermisCurveDiffuse"), inputs,
                                   diffusion(rig.bake.profile, Shape::Ring)),
                  0.005)
            << name;
    }
}

TEST(Diffuse, WrapLightsTheTerminatorAndConservesEnergy) {
    Rig rig;
    constexpr int kBands = 2000;
    const double edge = 1.0 - 1.0 / kBands;
    for (const double radius : {0.3, 3.0, 30.0}) {
        glm::dvec3 mean(0.0);
        for (const glm::dvec3 light :
             rig.run(onCurve("dermisWrapDiffuse"), sweep(-edge, edge, kBands, {radius}))) {
            mean += light / (1.0 * kBands);
        }
        EXPECT_LT(largestDifference(mean, glm::dvec3(0.25)), 1e-4) << radius;
    }
    EXPECT_LT(rig.largestError(onCurve("dermisWrapDiffuse"), {{0.0, 30.0, 0.0, 0.0}},
                               diffusion(rig.bake.profile, Shape::Sphere)),
              5e-4);
}

TEST(CurvatureSources, AllGiveOneCylinderTheSameCurvature) {
    Rig rig;
    // Its normal is kUp, and it curves along (0.6, 0.8, 0) with a radius of 25 mm.
    Curvature cylinder{{0.36F / 25, 0.64F / 25, 0.0F}, {0.48F / 25, 0.0F, 0.0F}, {}, 0.02F};
    const glm::vec4 bytes = packCurvature(cylinder, {0, 0, 1}, {0, 1, 0, -1});
    Inputs inputs(32, bytes / 255.0F);
    for (const std::string source :
         {"dermisCurvature(vec3(0.36, 0.64, 0) / 25.0, vec3(0.48, 0, 0) / 25.0, vec4(0))",
          "dermisCurvature(vec3(0.04, 0, 0), vec3(0), vec4(0), 7.0 * mat3(round, -0.8, 0.6, 0, "
          "kUp))",
          "dermisPackedCurvature(x, kUp, vec4(0, 1, 0, -1))",
          "dermisDerivativeCurvature(profile, position, kUp + round * dot(round, position) / "
          "25.0)"}) {
        // The pixels are sheared and stretched, as on a surface seen at a slant.
        const std::string body = R"(
            vec3 round = vec3(0.6, 0.8, 0.0);
            vec3 position = vec3(mat2(0.01, 0.002, 0.02, 0.05) * gl_FragCoord.xy, 0.0);
            DermisSurface skin = dermisSurface(profile, position, kUp, )" +
                                 source + R"();
            return vec3(dermisCurvatureToward(skin, round), dermisCurvatureToward(skin, round.yxz),
                        dermisCurvatureToward(skin, vec3(-0.8, 0.6, 0.0)));)";
        EXPECT_LT(
            rig.largestError(body, inputs, [](auto) { return glm::dvec3(1, 0.96, 0) / 25.0; }),
            0.002)
            << source;
    }
}

TEST(SmoothPosition, LiftsAChordAtLeastToItsArc) {
    Rig rig;
    // Between two vertices of a circle of radius 10, 0.4 radians apart.
    const auto results = rig.run(R"(
        vec3 normal = mix(vec3(sin(-0.2), 0, cos(0.2)), vec3(sin(0.2), 0, cos(0.2)), x.x);
        return vec3(length(dermisSmoothPosition(10.0 * normal, normal, 10.0)));)",
                                 sweep(0.0, 1.0, 3));
    EXPECT_NEAR(results[0].x, 10.0, 1e-4);
    EXPECT_NEAR(results[1].x, 10.0 * std::cos(0.2) * (1.0 + std::pow(std::sin(0.2), 2)), 1e-4);
    EXPECT_GT(results[1].x, 10.0);
}

} // namespace
} // namespace dermis::test
