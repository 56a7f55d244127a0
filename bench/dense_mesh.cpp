#include "dense_mesh.hpp"

#include "scene/import.hpp"

#include <glm/glm.hpp>
#include <glm/gtc/constants.hpp>

#include <algorithm>
#include <cstdlib>
#include <map>

namespace dermis::bench {
namespace {

scene::Scene lumpyBall() {
    constexpr std::uint32_t kRows = 94;
    scene::Scene ball;
    for (std::uint32_t i = 0; i < (kRows + 1) * (kRows + 1); ++i) {
        const glm::vec2 angles =
            glm::vec2(2 * (i % (kRows + 1)), i / (kRows + 1)) * (glm::pi<float>() / kRows);
        scene::Vertex& vertex = ball.vertices.emplace_back();
        vertex.normal = {std::sin(angles.y) * std::cos(angles.x), std::cos(angles.y),
                         std::sin(angles.y) * std::sin(angles.x)};
        vertex.position = vertex.normal * (0.14F + 0.003F * std::sin(20.0F * vertex.normal.x));
        if (i > kRows && i % (kRows + 1) > 0) {
            ball.indices.insert(ball.indices.end(),
                                {i, i - 1, i - kRows - 2, i, i - kRows - 2, i - kRows - 1});
        }
    }
    return ball;
}

/// Halves up to `most` edges. Both triangles at an edge are cut, so no crack opens.
void halveEdges(scene::Scene& mesh, std::size_t most) {
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> middles;
    for (std::size_t corner = 0; corner < mesh.indices.size() && middles.size() < most; ++corner) {
        const std::uint32_t from = mesh.indices[corner];
        const std::uint32_t to = mesh.indices[corner - corner % 3 + (corner + 1) % 3];
        if (middles.try_emplace(std::minmax(from, to), mesh.vertices.size()).second) {
            mesh.vertices.push_back(
                {0.5F * (mesh.vertices[from].position + mesh.vertices[to].position),
                 glm::normalize(mesh.vertices[from].normal + mesh.vertices[to].normal)});
        }
    }
    std::vector<std::uint32_t> indices;
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        // Each corner between two halved edges is cut off, and what is left is a fan.
        std::vector<std::uint32_t> ring;
        std::size_t apex = 0;
        for (std::size_t edge = 0; edge < 3; ++edge) {
            ring.push_back(mesh.indices[first + edge]);
            const auto middle =
                middles.find(std::minmax(ring.back(), mesh.indices[first + (edge + 1) % 3]));
            if (middle != middles.end()) {
                apex = ring.size();
                ring.push_back(middle->second);
            }
        }
        std::rotate(ring.begin(), ring.begin() + static_cast<std::ptrdiff_t>(apex), ring.end());
        if (ring.size() == 6) {
            indices.insert(indices.end(), {ring[2], ring[3], ring[4]});
            ring.erase(ring.begin() + 3);
        }
        for (std::size_t i = 2; i < ring.size(); ++i) {
            indices.insert(indices.end(), {ring[0], ring[i - 1], ring[i]});
        }
    }
    mesh.indices = std::move(indices);
}

} // namespace

scene::Scene headWith(std::size_t triangles) {
    const char* folder = std::getenv("DERMIS_TEST_DATA");
    const auto scan = std::filesystem::path(folder != nullptr ? folder : "") / "data/head/head.glb";
    scene::Scene mesh =
        std::filesystem::exists(scan) ? scene::importScene(scan).scene : lumpyBall();
    while (mesh.indices.size() / 3 + 2 <= triangles) {
        halveEdges(mesh, (triangles - mesh.indices.size() / 3) / 2);
    }
    return mesh;
}

} // namespace dermis::bench
