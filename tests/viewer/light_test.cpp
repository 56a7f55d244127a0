#include "viewer/stage.hpp"

#include <glm/trigonometric.hpp>

#include <cmath>

namespace viewer::test {
namespace {

using Lights = Stage;

Light lamp(LightKind kind, glm::vec3 fromMm) {
    Light light;
    light.kind = kind;
    light.from = fromMm / kMmPerUnit;
    light.coneDegrees = 100.0F;
    return light;
}

/// A wall, and in front of it a card 40 mm square.
Scene wallAndCard(glm::vec3 cardMm) {
    Scene scene = wall();
    addRectangle(scene, cardMm, {20, 0, 0}, {0, 20, 0});
    return scene;
}

TEST_F(Lights, PointLightFallsWithTheSquareOfDistance) {
    constexpr float kHeightMm = 180.0F;
    Renderer renderer = rendererFor(wall());
    // From 40 mm the wall is too wide for one view, and takes a cube's six.
    for (const float distanceMm : {40.0F, 300.0F}) {
        Settings settings = viewFromFront(kHeightMm);
        settings.lights = {lamp(LightKind::Point, {0, 0, distanceMm})};
        const ImageF image = draw(renderer, settings);
        for (int x = 0; x < image.width; ++x) {
            const glm::vec3 toLight(-placeMm(image, x, 12, kHeightMm), distanceMm);
            const float cosine = glm::normalize(toLight).z;
            EXPECT_TRUE(isNear(pixel(image, x, 12), glm::vec3(std::pow(cosine, 3.0F)), 0.01F))
                << "from " << distanceMm << " mm, at column " << x;
        }
    }
}

TEST_F(Lights, SpotLightEndsAtItsCone) {
    Renderer renderer = rendererFor(wall());
    Settings settings = viewFromFront(165.0F); // 5 mm a pixel
    settings.lights = {lamp(LightKind::Spot, {0, 0, 300})};
    settings.lights[0].coneDegrees = 2.0F * glm::degrees(std::atan(52.0F / 300.0F));
    const ImageF image = draw(renderer, settings);
    EXPECT_TRUE(isNear(middle(image), glm::vec3(1.0F), 0.005F));
    EXPECT_GT(pixel(image, 16 + 10, 16).g, 0.0F);
    EXPECT_EQ(pixel(image, 16 + 11, 16), glm::vec3(0.0F));
}

TEST_F(Lights, EachKindCastsItsShadowWhereGeometrySays) {
    constexpr float kHeightMm = 120.0F;
    struct Case {
        Light light;
        float leftMm;
        float rightMm;
    };
    // The card spans x from 60 to 100 at z = 40, out of the camera's view.
    const Case cases[] = {{directionalLight({2, 0, 1}), -20.0F, 20.0F},
                          {lamp(LightKind::Spot, {400, 0, 200}), -25.0F, 25.0F},
                          {lamp(LightKind::Point, {400, 0, 200}), -25.0F, 25.0F},
                          {lamp(LightKind::Point, {160, 0, 80}), -40.0F, 40.0F}};
    Renderer renderer = rendererFor(wallAndCard({80, 0, 40}));
    for (const auto& [light, leftMm, rightMm] : cases) {
        Settings settings = viewFromFront(kHeightMm);
        settings.lights = {light};
        const ImageF shadowed = draw(renderer, settings, {121, 121});
        settings.lights[0].castsShadow = false;
        const ImageF open = draw(renderer, settings, {121, 121});
        for (int x = 0; x < open.width; ++x) {
            const float place = placeMm(open, x, 60, kHeightMm).x;
            const float insideMm = std::min(place - leftMm, rightMm - place);
            if (std::abs(insideMm) > 3.0F) {
                EXPECT_NEAR(pixel(shadowed, x, 60).b / pixel(open, x, 60).b,
                            insideMm > 0.0F ? 0.0F : 1.0F, 0.03F)
                    << nameOf(light.kind) << " at " << place << " mm";
            }
        }
    }
}

TEST_F(Lights, ALampInsideTheModelShadowsEveryWay) {
    Scene scene = wall();
    addSphere(scene, {30, 0, 15}, 6.0F);
    addSphere(scene, {0, -30, 15}, 6.0F);
    Renderer renderer = rendererFor(scene);
    Settings settings = viewFromFront(165.0F); // 5 mm a pixel
    settings.lights = {lamp(LightKind::Point, {0, 0, 30})};
    const ImageF image = draw(renderer, settings);
    EXPECT_LT(pixel(image, 16 + 12, 16).g, 1e-3F);
    EXPECT_LT(pixel(image, 16, 16 + 12).g, 1e-3F);
    EXPECT_GT(pixel(image, 16 - 12, 16).g, 0.05F);
    EXPECT_NEAR(pixel(image, 16, 16 - 12).g, pixel(image, 16 - 12, 16).g, 1e-3F);
}

// If attenuation went into the shadow lookup, dim light would come out as a red penumbra.
TEST_F(Lights, AttenuationLeavesTheColourAlone) {
    Renderer renderer = rendererFor(wall());
    Settings settings = viewFromFront(165.0F);
    settings.lights = {lamp(LightKind::Spot, {0, 0, 200})};
    settings.lights[0].coneDegrees = 40.0F;
    for (const glm::vec4 light : draw(renderer, settings).pixels) {
        ASSERT_NEAR(light.r, light.b, 0.002F);
    }
}

TEST_F(Lights, SeveralAddUp) {
    Renderer renderer = rendererFor(wallAndCard({0, 0, 30}));
    Settings settings = viewFromFront(150.0F);
    settings.lights = {directionalLight({1, 1, 2}), lamp(LightKind::Spot, {-200, 0, 300}),
                       lamp(LightKind::Point, {0, -200, 250})};
    ImageF rest = draw(renderer, settings);
    for (const Light& light : std::vector(settings.lights)) {
        settings.lights = {light};
        const ImageF alone = draw(renderer, settings);
        for (std::size_t index = 0; index < rest.pixels.size(); ++index) {
            rest.pixels[index] -= alone.pixels[index];
        }
    }
    settings.lights.clear();
    EXPECT_LT(largestDifference(rest, draw(renderer, settings)), 1e-4F);
}

} // namespace
} // namespace viewer::test
