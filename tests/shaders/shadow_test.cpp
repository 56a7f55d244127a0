#include "shaders/casters.hpp"

namespace dermis::test {
namespace {

/// The light at a distance from a straight edge, on its lit side.
glm::dvec3 edgeResponse(const Profile& profile, double mm) {
    glm::dvec3 light(0.0);
    for (const Gaussian& gaussian : profile.gaussians) {
        light += gaussian.weight * 0.5 * std::erfc(-mm / std::sqrt(2.0 * gaussian.varianceMm2));
    }
    return light;
}

class HostFilter : public testing::TestWithParam<Penumbra> {
protected:
    static BakeSettings settings() {
        BakeSettings result;
        result.penumbra = GetParam();
        return result;
    }
    double error(const std::string& value, const std::vector<double>& widths, double scatter) {
        return rig.largestError("DermisSurface skin = curved(profile, 0.0);"
                                "DermisShadow shadow = dermisShadow(skin, x.x, x.y); return " +
                                    value + ";",
                                sweep(0.0, 1.0, 52, widths), [&](glm::dvec4 x) {
                                    return trueShadow(rig.bake.profile, rig.bake.settings, x.x,
                                                      scatter / x.y);
                                });
    }
    Rig rig{bake(presetProfile(), settings())};
};
INSTANTIATE_TEST_SUITE_P(Shapes, HostFilter,
                         testing::Values(Penumbra::Gaussian, Penumbra::Box, Penumbra::Disc));

TEST_P(HostFilter, TableGivesTheScatteredEdge) {
    EXPECT_LT(error("dermisLight(skin, diffuseTable, shadowTable, kUp, x.x, x.y)", {2, 6, 20}, 1.0),
              0.002);
}

TEST_P(HostFilter, FormulaStandsInForTheTable) {
    EXPECT_LT(error("dermisScatterShadow(skin, shadow)", {2, 6, 20}, 1.0), 0.06)
        << "a logistic curve cannot follow the corners of the table's ramp more closely";
}

TEST_P(HostFilter, SharpShadowIsTheSameEdgeUnscattered) {
    EXPECT_LT(error("vec3(shadow.sharp)", {6}, 0.0), 0.01);
}

TEST_P(HostFilter, AWidthOfZeroLeavesVisibilityAsItIs) {
    EXPECT_LT(
        rig.largestError("return dermisLight(curved(profile, 0.0), diffuseTable, shadowTable, "
                         "kUp, x.x, 0.0);",
                         sweep(0.0, 1.0, 5), [](auto x) { return glm::dvec3(x.x); }),
        1e-6);
}

class OwnFilter : public testing::TestWithParam<LightView> {
protected:
    void draw(double side, const Caster& caster, int size = 256) {
        rig.drawShadowMap(GetParam().worldToClip(side), caster, size, GetParam().reversed);
    }
    Rig rig;
};
INSTANTIATE_TEST_SUITE_P(Lights, OwnFilter, testing::ValuesIn(kLightViews));

std::string acrossEdge(const std::string& filter) {
    return "DermisSurface skin = dermisSurface(profile, x.x * vec3(cos(x.y), sin(x.y), 0), kUp, "
           "dermisCurvature(0.0)); return dermisLight(skin, diffuseTable, shadowTable, kUp, " +
           filter + "(skin, kUp, shadowMap, worldToShadow));";
}

TEST_P(OwnFilter, StraightEdgeScattersAsTheProfileDoesInAnyDirection) {
    for (const double angle : {0.3, 1.4, 4.0}) {
        draw(40.0, halfRoof({std::cos(angle), std::sin(angle), 0.0}));
        // Within a texel or two of the edge, the map does not know where it is.
        for (const double side : {-1.0, 1.0}) {
            const Inputs inputs = sweep(0.4 * side, 12.0 * side, 60, {angle});
            const Expectation edge = [&](auto x) { return edgeResponse(rig.bake.profile, x.x); };
            EXPECT_LT(rig.largestError(acrossEdge("dermisShadow"), inputs, edge), 0.07);
            EXPECT_LT(rig.largestError(acrossEdge("dermisFastShadow"), inputs, edge), 0.15);
        }
    }
}

TEST_P(OwnFilter, NoScatterGivesTheSharpShadow) {
    draw(40.0, halfRoof({1.0, 0.0, 0.0}));
    EXPECT_LT(rig.largestError("profile.scatter = vec3(0.0);" + acrossEdge("dermisShadow"),
                               sweep(-4.0, 4.0, 20),
                               [](auto x) { return glm::dvec3(x.x > 0.0 ? 1.0 : 0.0); }),
              1e-5);
}

TEST_P(OwnFilter, CoarseMapStillGivesANarrowRedEdge) {
    draw(256.0, halfRoof({1.0, 0.0, 0.0}), 64);
    const auto light = rig.run(acrossEdge("dermisShadow"), sweep(-20.0, 20.0, 17));
    EXPECT_EQ(light.front(), glm::dvec3(0.0));
    EXPECT_LT(largestDifference(light.back(), glm::dvec3(1.0)), 1e-3);
    EXPECT_LT(light[7].b, 0.02);
    EXPECT_GT(light[7].r, 0.02);
    EXPECT_GT(light[9].b, 0.98);
}

TEST_P(OwnFilter, SlopeHasNoAcneAtAnyResolution) {
    const glm::dvec3 normal(0.8, 0.48, std::sqrt(1.0 - 0.64 - 0.2304));
    for (const int size : {16, 64, 512}) {
        draw(60.0, plane(normal), size);
        EXPECT_LT(rig.largestError(R"(
            vec3 normal = vec3(0.8, 0.48, 0.36);
            DermisSurface skin = dermisSurface(profile, x.x * vec3(0.36, 0.0, -0.8), normal,
                                               dermisCurvature(0.0));
            return vec3(dermisSharpShadow(skin, kUp, shadowMap, worldToShadow),
                dermisScatterShadow(skin, shadowTable, dermisShadow(skin, kUp, shadowMap, worldToShadow)).r,
                dermisScatterShadow(skin, shadowTable, dermisFastShadow(skin, kUp, shadowMap, worldToShadow)).r);)",
                                   sweep(-10.0, 10.0, 301), [](auto) { return glm::dvec3(1.0); }),
                  0.01)
            << size;
    }
}

TEST_P(OwnFilter, SelfShadowedSphereKeepsItsRedBandAndHasNoAcne) {
    for (const double radius : {6.0, 20.0}) {
        draw(3.0 * radius + 20.0, ball(radius), 512);
        const std::string body = R"(
            vec3 n = leaning(x.x);
            DermisSurface skin = onSphere(profile, x.y, vec3(n.x * 0.6, n.x * 0.8, n.z));
            return dermisLight(skin, diffuseTable, shadowTable, kUp, shadowMap, depthMap,
                               worldToShadow);)";
        const Inputs inputs = sweep(-1.0, 1.0, 401, {radius});
        const Expectation sphere = [&](glm::dvec4 x) {
            return trueDiffuse(rig.bake.profile, Shape::Sphere, x.x, 1.0 / x.y);
        };
        EXPECT_LT(rig.largestError(body, inputs, sphere), 0.015) << radius;
        const glm::vec4 pastTerminator(-1.0 / radius, radius, 0.0, 0.0);
        EXPECT_NEAR(rig.run(body, {pastTerminator})[0].r / sphere(pastTerminator).r, 1.0, 0.35);
    }
}

TEST(ShadowBudget, FetchesPerLightAreAsDocumented) {
    Rig rig;
    rig.drawShadowMap(kSun.worldToClip(40.0), plane({0, 0, 1}), 16);
    rig.insert = [&](const std::string& source) {
        return "#version 330 core\n"
               "vec3 fetches = vec3(0.0);\n"
               "#define textureProjLod(a, b, c) (fetches.x++, textureProjLod(a, b, c))\n"
               "#define textureLod(a, b, c) (fetches.y++, textureLod(a, b, c))\n" +
               insertLibrary(source.substr(source.find('\n')), rig.bake);
    };
    const auto fetchesOf = [&](const std::string& shadow) {
        return rig.run("DermisSurface skin = curved(profile, 0.1);"
                       "dermisLight(skin, diffuseTable, shadowTable, kUp, " +
                           shadow + "); return fetches;",
                       Inputs(1))[0];
    };
    EXPECT_EQ(fetchesOf("shadowMap, depthMap, worldToShadow"), glm::dvec3(32, 2, 0));
    EXPECT_EQ(fetchesOf("shadowMap, worldToShadow"), glm::dvec3(17, 2, 0));
    EXPECT_EQ(fetchesOf("dermisFastShadow(skin, kUp, shadowMap, worldToShadow)"),
              glm::dvec3(8, 2, 0));
}

} // namespace
} // namespace dermis::test
