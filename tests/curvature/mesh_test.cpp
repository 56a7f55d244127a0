// How a surface is stored must not change its curvature.
#include "curvature/grid_mesh.hpp"

#include <dermis/error.hpp>

#include <glm/gtc/quaternion.hpp>
#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>
#include <random>

namespace dermis::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

glm::vec3 randomVector(std::mt19937& random) {
    std::normal_distribution<float> normal;
    return {normal(random), normal(random), normal(random)};
}

/// Finer than the scattering for even seeds, and coarser for odd ones.
Mesh lumpyTorus(unsigned seed) {
    std::mt19937 random(seed);
    const glm::dvec3 wave = 0.35F * glm::normalize(randomVector(random));
    const int rows = seed % 2 == 0 ? 64 : 16;
    return gridMesh(
        [=](double u, double v) {
            const double lump = 0.8 * std::sin(glm::dot(wave, torus(16.0, 6.0)(u, v)));
            return glm::dvec3(1.2, 1.0, 1.0) * torus(16.0, 6.0 + lump)(u, v);
        },
        3 * rows, rows);
}

/// Of the curvature along a fixed direction, the mean and the tilt, as a share of the mean.
float rmsChange(const std::vector<Curvature>& before, const std::vector<Curvature>& after,
                const glm::mat3& turn = glm::mat3(1.0F)) {
    float sum = 0.0F;
    for (std::size_t i = 0; i < before.size(); ++i) {
        const glm::vec3 along(1.0F, 2.0F, 3.0F);
        const glm::vec3 change(curvatureAlong(after[i], turn * along) -
                                   curvatureAlong(before[i], along),
                               after[i].meanPerMm - before[i].meanPerMm,
                               0.1F * glm::distance(after[i].tilt, turn * before[i].tilt));
        sum += glm::dot(change, change) / (before[i].meanPerMm * before[i].meanPerMm);
    }
    return std::sqrt(sum / before.size());
}

class AnyMesh : public testing::TestWithParam<unsigned> {
protected:
    Mesh mesh = lumpyTorus(GetParam());
    std::vector<Curvature> expected = computeCurvature(mesh.view());
    std::mt19937 random{GetParam()};
};
INSTANTIATE_TEST_SUITE_P(Seeds, AnyMesh, testing::Range(0U, 4U));

TEST_P(AnyMesh, TurnsWithTheMesh) {
    const glm::mat3 turn = glm::mat3_cast(glm::quat(randomVector(random)));
    for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
        mesh.positions[i] = turn * mesh.positions[i] + glm::vec3(70.0F, -3.0F, 11.0F);
        mesh.normals[i] = turn * mesh.normals[i];
    }
    EXPECT_LT(rmsChange(expected, computeCurvature(mesh.view()), turn), 0.002F);
}

TEST_P(AnyMesh, DoesNotDependOnTheUnit) {
    for (const float mmPerUnit : {1000.0F, 25.4F, 1e-3F}) {
        Mesh scaled = mesh;
        for (glm::vec3& position : scaled.positions) {
            position /= mmPerUnit;
        }
        MeshView view = scaled.view();
        view.mmPerUnit = mmPerUnit;
        EXPECT_LT(rmsChange(expected, computeCurvature(view)), 0.002F) << mmPerUnit;
    }
}

TEST_P(AnyMesh, ShuffledTriangleSoupLeavesNoMark) {
    std::vector<std::size_t> triangles(mesh.indices.size() / 3);
    std::iota(triangles.begin(), triangles.end(), 0);
    std::shuffle(triangles.begin(), triangles.end(), random);
    Mesh soup;
    std::vector<Curvature> unshared;
    for (const std::size_t triangle : triangles) {
        for (std::size_t corner = 0; corner < 3; ++corner) {
            const std::uint32_t vertex = mesh.indices[3 * triangle + (triangle + corner) % 3];
            soup.positions.push_back(mesh.positions[vertex]);
            soup.normals.push_back(mesh.normals[vertex]);
            unshared.push_back(expected[vertex]);
        }
    }
    EXPECT_LT(rmsChange(unshared, computeCurvature(soup.view())), 0.002F);
}

TEST_P(AnyMesh, ReadsInterleavedArrays) {
    std::vector<float> floats;
    for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
        const glm::vec3 position = mesh.positions[i];
        const glm::vec3 normal = mesh.normals[i];
        floats.insert(floats.end(),
                      {position.x, position.y, position.z, NAN, normal.x, normal.y, normal.z});
    }
    MeshView view = mesh.view();
    view.positions = {&floats[0], 7 * sizeof(float)};
    view.normals = {&floats[4], 7 * sizeof(float)};
    EXPECT_EQ(rmsChange(expected, computeCurvature(view)), 0.0F);
}

TEST_P(AnyMesh, StaysFiniteOnTangledTrianglesAndBrokenNormals) {
    std::uniform_int_distribution<std::uint32_t> anyVertex(0, mesh.positions.size() - 1);
    for (int i = 0; i < 200; ++i) {
        const std::uint32_t repeated = anyVertex(random);
        mesh.indices.insert(mesh.indices.end(), {repeated, repeated, anyVertex(random), repeated,
                                                 anyVertex(random), anyVertex(random)});
        mesh.normals[anyVertex(random)] = glm::vec3(i % 2 == 0 ? 0.0F : NAN);
        mesh.normals[anyVertex(random)] = randomVector(random);
    }
    mesh.positions.emplace_back(NAN);
    mesh.normals.emplace_back(0.0F);
    const std::vector<Curvature> found = computeCurvature(mesh.view());
    ASSERT_EQ(found.size(), mesh.positions.size());
    for (const Curvature& curvature : found) {
        ASSERT_TRUE(std::isfinite(glm::length(curvature.diagonal + curvature.offDiagonal) +
                                  glm::length(curvature.tilt) + curvature.meanPerMm));
    }
}

TEST(CurvatureInput, AnEmptyMeshGivesNothing) {
    EXPECT_TRUE(computeCurvature(MeshView{}).empty());
}

TEST(CurvatureInput, FaultsAreNamed) {
    const auto expectRefusal = [](const MeshView& view, const char* words) {
        EXPECT_THAT([&] { computeCurvature(view); }, ThrowsMessage<Error>(HasSubstr(words)));
    };
    Mesh mesh{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {}, {0, 1, 3}};
    expectRefusal(mesh.view(), "indices[2] is 3");
    mesh.indices = {0, 1};
    expectRefusal(mesh.view(), "multiple of 3");
    mesh.indices = {0, 1, 2};
    MeshView view = mesh.view();
    view.mmPerUnit = 0.0;
    expectRefusal(view, "mmPerUnit");
    view = mesh.view();
    view.positions.strideBytes = 3;
    expectRefusal(view, "strideBytes");
    mesh.positions[1].y = INFINITY;
    expectRefusal(mesh.view(), "vertex 1");
}

} // namespace
} // namespace dermis::test
