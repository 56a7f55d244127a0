#include "curvature/grid_mesh.hpp"

#include <gtest/gtest.h>

namespace dermis::test {
namespace {

constexpr glm::vec3 kAxis(0.0F, 0.0F, 1.0F);

TEST(Curvature, SphereIsOneOverItsRadiusAtAnyDensity) {
    for (const float radius : {4.0F, 10.0F, 90.0F}) {
        for (const int rows : {12, 40, 120}) {
            const Mesh mesh = gridMesh(sphere(radius), 2 * rows, rows);
            float worst = 0.0F;
            for (const Curvature& curvature : computeCurvature(mesh.view())) {
                worst = std::max(worst, std::abs(curvature.meanPerMm * radius - 1.0F));
            }
            EXPECT_LT(worst, 0.03F) << radius << " mm, " << rows << " rows";
        }
    }
}

TEST(Curvature, SphereNeedsNoNormals) {
    Mesh mesh = gridMesh(sphere(20.0), 48, 24);
    mesh.normals.clear();
    for (const Curvature& curvature : computeCurvature(mesh.view())) {
        ASSERT_NEAR(curvature.meanPerMm, 0.05F, 0.001F);
    }
}

TEST(Curvature, CylinderCurvesOneWayRightUpToItsOpenEnds) {
    constexpr float kRadius = 8.0F;
    const Mesh mesh = gridMesh(
        [](double u, double v) { return torus(kRadius, 0.0)(u, v) + glm::dvec3(0, 0, 30.0 * v); },
        64, 30);
    const std::vector<Curvature> found = computeCurvature(mesh.view());
    for (std::size_t i = 0; i < found.size(); ++i) {
        const glm::vec3 round = glm::cross(kAxis, mesh.normals[i]);
        ASSERT_NEAR(curvatureAlong(found[i], round) * kRadius, 1.0F, 0.02F);
        ASSERT_NEAR(curvatureAlong(found[i], round + kAxis) * kRadius, std::sqrt(0.5F), 0.02F);
        ASSERT_NEAR(curvatureAlong(found[i], kAxis) * kRadius, 0.0F, 0.02F);
        ASSERT_NEAR(found[i].meanPerMm * kRadius, 0.5F, 0.02F);
        ASSERT_LT(glm::length(found[i].tilt), 0.01F);
    }
}

TEST(Curvature, TorusHasBothPrincipalCurvaturesEvenOnItsSaddle) {
    constexpr float kTube = 12.0F;
    const Mesh mesh = gridMesh(torus(40.0, kTube), 160, 48);
    const std::vector<Curvature> found = computeCurvature(mesh.view());
    for (std::size_t i = 0; i < found.size(); ++i) {
        const glm::vec3 out(glm::vec2(mesh.positions[i]), 0.0F);
        const glm::vec3 round = glm::cross(kAxis, out);
        const float ring = glm::dot(mesh.normals[i], out) / glm::dot(out, out);
        ASSERT_NEAR(curvatureAlong(found[i], glm::cross(round, mesh.normals[i])), 1 / kTube,
                    0.002F);
        ASSERT_NEAR(glm::dot(round, tensorOf(found[i]) * round) / glm::dot(out, out), ring, 0.003F);
        ASSERT_NEAR(found[i].meanPerMm, 0.5F * (1 / kTube + std::abs(ring)), 0.003F);
    }
}

// Under a Gaussian, a step in the normal from -a to a has the slope a sqrt(2 / π) / deviation.
TEST(Curvature, CreaseIsMeasuredAtTheScaleOfScatteringWhateverTheDensity) {
    constexpr double kSlope = 0.2;
    for (const double deviation : {1.0, 2.0}) {
        const Profile profile{"one", {{deviation * deviation, glm::dvec3(1.0)}}};
        for (const int cells : {80, 200}) {
            const Mesh mesh = gridMesh(
                [](double u, double v) {
                    return 20.0 * glm::dvec3(u, v, -kSlope * std::abs(u - 0.5));
                },
                cells, cells);
            const std::vector<Curvature> found = computeCurvature(mesh.view(), profile);
            const std::size_t middle = found.size() / 2;
            EXPECT_NEAR(curvatureAlong(found[middle], {1, 0, 0}) * deviation / kSlope, 0.8, 0.12);
            EXPECT_NEAR(curvatureAlong(found[middle], {0, 1, 0}), 0.0, 0.02);
            EXPECT_NEAR(found[middle + cells / 2].meanPerMm, 0.0, 1e-3);
            // Beside the crease, the mean normal leans toward the other face's.
            EXPECT_LT(found[middle + cells / 40].tilt.x, -0.4 * kSlope);
        }
    }
}

TEST(Curvature, FourBytesKeepTheTensorInEitherHandedness) {
    const Mesh mesh = gridMesh(torus(15.0, 5.0), 48, 24);
    const std::vector<Curvature> found = computeCurvature(mesh.view());
    for (std::size_t i = 0; i < found.size(); ++i) {
        const glm::vec3 normal = mesh.normals[i];
        const glm::vec3 across = glm::normalize(glm::cross(normal, glm::vec3(0.3F, 0.5F, 0.8F)));
        const glm::vec4 tangent(across, i % 2 == 0 ? 1.0F : -1.0F);
        const Curvature back =
            unpackCurvature(packCurvature(found[i], normal, tangent), normal, tangent);
        ASSERT_NEAR(back.meanPerMm, found[i].meanPerMm, 0.003F);
        for (int column = 0; column < 3; ++column) {
            ASSERT_LT(glm::distance(tensorOf(back)[column], tensorOf(found[i])[column]), 0.01F);
        }
    }
}

} // namespace
} // namespace dermis::test
