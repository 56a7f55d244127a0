#include "shaders/rig.hpp"

namespace dermis::test {
namespace {

/// π f cos, from the definitions in angles: Walter et al. 2007, and Heitz 2014 for the masking.
double cookTorrance(glm::dvec3 toLight, glm::dvec3 toEye, double alpha) {
    const glm::dvec3 halfway = glm::normalize(toLight + toEye);
    const auto tangentSquared = [](glm::dvec3 v) { return std::pow(std::tan(std::acos(v.z)), 2); };
    const auto hidden = [&](glm::dvec3 v) {
        return (std::sqrt(1.0 + alpha * alpha * tangentSquared(v)) - 1.0) / 2.0;
    };
    const double facets = alpha * alpha / kPi / std::pow(halfway.z, 4) /
                          std::pow(alpha * alpha + tangentSquared(halfway), 2);
    const double fresnel = 0.028 + 0.972 * std::pow(1.0 - glm::dot(toEye, halfway), 5);
    return kPi * facets * fresnel / (1.0 + hidden(toLight) + hidden(toEye)) / (4.0 * toEye.z);
}

TEST(Specular, IsTwoCookTorranceLobesOnTheSharpNormal) {
    Rig rig;
    const std::string body = R"(
        DermisBumps bumps = DermisBumps(kUp, leaning(0.5), 2.0);
        DermisSurface skin = dermisSurface(profile, vec3(0), leaning(0.8), bumps, dermisCurvature(0.2));
        return vec3(dermisSpecular(skin, leaning(x.x), vec3(-0.48, 0.36, 0.8), x.y));)";
    EXPECT_LT(rig.largestError(
                  body, sweep(-0.49, 0.99, 38, {0.3, 0.5, 0.75}),
                  [](glm::dvec4 x) {
                      const glm::dvec3 toLight(std::sqrt(1.0 - x.x * x.x), 0.0, x.x);
                      const auto lobe = [&](double roughness) {
                          return cookTorrance(toLight, {-0.48, 0.36, 0.8}, roughness * roughness);
                      };
                      return glm::dvec3(x.x > 0.0 ? 0.6 * lobe(0.75 * x.y) + 0.4 * lobe(1.3 * x.y)
                                                  : 0);
                  }),
              1e-5);
}

TEST(Specular, SmoothSkinReflectsItsF0HeadOn) {
    Rig rig;
    constexpr int kSteps = 4000;
    const double step = 0.5 * kPi / kSteps;
    const Inputs angles = sweep(0.5 * step, 0.5 * kPi - 0.5 * step, kSteps);
    const auto light = rig.run("return vec3(dermisSpecular(curved(profile, 0.0), "
                               "vec3(sin(x.x), 0.0, cos(x.x)), kUp, 0.2));",
                               angles);
    double reflected = 0.0;
    for (int i = 0; i < kSteps; ++i) {
        reflected += 2.0 * light[i].x * std::sin(angles[i].x) * step;
    }
    EXPECT_NEAR(reflected, 0.028, 5e-4);
}

} // namespace
} // namespace dermis::test
