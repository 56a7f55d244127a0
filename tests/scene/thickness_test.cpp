#include "fixture.hpp"
#include "scene/thickness/thickness.hpp"

#include <algorithm>

namespace dermis::test {
namespace {

using ::testing::Each;
using ::testing::FloatNear;

Scene moved(Scene model, glm::vec3 offset) {
    for (scene::Vertex& vertex : model.vertices) {
        vertex.position += offset;
    }
    return model;
}

TEST(Thickness, OfASphereIsItsDiameterAtAnySizeAndPlace) {
    for (const float radius : {0.001F, 0.01F, 10.0F}) {
        const Scene ball = moved(ellipsoid(glm::vec3(radius), 32), glm::vec3(30.0F * radius));
        EXPECT_THAT(scene::computeThicknessMm(ball), Each(FloatNear(2000 * radius, 20 * radius)));
    }
}

TEST(Thickness, OfAFlatShapeIsItsDepthInTheMiddle) {
    const std::vector<float> mm = scene::computeThicknessMm(ellipsoid({0.05F, 0.002F, 0.05F}, 32));
    EXPECT_NEAR(mm.front(), 4.0F, 0.04F);
}

TEST(Thickness, IgnoresAShellInsideTheSolid) {
    const Scene outer = ellipsoid(glm::vec3(0.02F), 32);
    std::vector<float> mm = scene::computeThicknessMm(joined(outer, ellipsoid(glm::vec3(0.01F))));
    mm.resize(outer.vertices.size());
    EXPECT_THAT(mm, Each(FloatNear(40.0F, 0.4F)));
}

TEST(Thickness, EndsAtTheFirstOpenAir) {
    const Scene ball = ellipsoid(glm::vec3(0.01F), 32);
    EXPECT_THAT(scene::computeThicknessMm(joined(ball, moved(ball, {0.021F, 0, 0}))),
                Each(FloatNear(20.0F, 0.2F)));
}

TEST(Thickness, WithNoFarSideIsTheDiagonal) {
    EXPECT_THAT(scene::computeThicknessMm(rectangle(0.3F, 0.4F)), Each(FloatNear(500.0F, 1e-3F)));
}

TEST(Thickness, ReportsProgressThatRisesToOne) {
    std::vector<double> reports;
    scene::computeThicknessMm(ellipsoid(glm::vec3(1.0F), 130),
                              [&](double done) { reports.push_back(done); });
    ASSERT_GT(reports.size(), 1U);
    EXPECT_TRUE(std::is_sorted(reports.begin(), reports.end()));
    EXPECT_EQ(reports.back(), 1.0);
}

} // namespace
} // namespace dermis::test
