// What a file lacks, or has too much of.
#include "fixture.hpp"

#include <glm/geometric.hpp>

namespace dermis::test {
namespace {

using Repair = SceneTest;

TEST_F(Repair, MissingAndFlatNormalsBecomeSmoothAcrossSeams) {
    const Scene ball = ellipsoid(glm::vec3(0.1F));
    for (const auto& [name, bytes] : {std::pair("bare.obj", objOf(ball, "v")),
                                      {"seamed.obj", objOf(ball, "v/t")},
                                      {"soup.stl", binaryStlOf(ball)}}) {
        const Scene model = load(name, bytes);
        EXPECT_THAT(notes, HasSubstr("smooth ones were made"));
        // A face's own normal is up to 0.18 away.
        for (const scene::Vertex& vertex : model.vertices) {
            ASSERT_TRUE(near(vertex.normal, 10.0F * vertex.position, 0.02F)) << name;
        }
    }
}

TEST_F(Repair, ARightAngleStaysSharp) {
    const Scene model =
        load("a.obj", kSquareVertices + "v 0 0 -0.2\nv 0 0.2 -0.2\nf 1 2 3 4\nf 5 1 4 6\n");
    for (std::size_t corner = 0; corner < 12; ++corner) {
        EXPECT_TRUE(near(model.vertices[model.indices.at(corner)].normal,
                         corner < 6 ? glm::vec3(0, 0, 1) : glm::vec3(-1, 0, 0)));
    }
}

TEST_F(Repair, UnsharedVerticesAreJoined) {
    EXPECT_EQ(load("a.stl", binaryStlOf(ellipsoid(glm::vec3(0.1F), 12))).vertices.size(),
              24U * 11 + 2);
}

TEST_F(Repair, PointsLinesAndTrianglesWithNoAreaAreLeftOut) {
    EXPECT_TRUE(isTheSquare(load("a.obj", kSquareVertices + "v 90 90 90\np 5\nl 1 5\n" +
                                              "f 1/1 5/1 5/1\nf 1/1 5/1\n" + kSquareFace)));
    EXPECT_THAT(refusal("a.obj", kSquareVertices + "f 1 1 2\n"), HasSubstr("no triangles"));
}

TEST_F(Repair, TangentsAreAcrossTheNormalWithNoUvsOrWithUselessOnes) {
    Scene ball = ellipsoid(glm::vec3(0.1F));
    for (scene::Vertex& vertex : ball.vertices) {
        vertex.uv = {0.5F, 0.5F};
    }
    for (const char* faces : {"v//n", "v/t/n"}) {
        for (const scene::Vertex& vertex : load("a.obj", objOf(ball, faces)).vertices) {
            ASSERT_NEAR(glm::length(glm::vec3(vertex.tangent)), 1.0F, 1e-5F);
            ASSERT_NEAR(glm::dot(glm::vec3(vertex.tangent), vertex.normal), 0.0F, 1e-5F);
        }
    }
}

TEST_F(Repair, EachSideOfAMirrorSeamHasItsOwnTangent) {
    const Scene mirrored = gridOf(2, 1, [](glm::vec2 at) {
        return scene::Vertex{{at.x - 0.5F, -at.y, 0}, {0, 0, 1}, {}, {std::abs(at.x - 0.5F), at.y}};
    });
    const Scene model = load("a.obj", objOf(mirrored));
    for (std::size_t corner = 0; corner < 12; ++corner) {
        const scene::Vertex& vertex = model.vertices[model.indices.at(corner)];
        EXPECT_TRUE(near(glm::vec3(vertex.tangent), {corner < 6 ? -1 : 1, 0, 0}));
        EXPECT_TRUE(near(bitangent(vertex), {0, 1, 0}));
    }
}

} // namespace
} // namespace dermis::test
