#include "subject/atlas.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>
#include <unordered_map>

namespace viewer::subject {
namespace {

/// Charts keep this margin and start on multiples of it, so the finer mipmaps do not mix them.
constexpr int kMarginTexels = 8;
constexpr std::size_t kSides = 6;

struct Patch {
    Chart chart;
    std::vector<std::uint32_t> indices;
    /// The least projected position.
    glm::vec2 low{std::numeric_limits<float>::max()};
};

/// Twice the axis that `normal` is nearest to, plus one if it points backward along it.
std::size_t sideOf(glm::vec3 normal) {
    const glm::vec3 size = glm::abs(normal);
    const int axis = size.z >= std::max(size.x, size.y) ? 2 : (size.x >= size.y ? 0 : 1);
    return 2 * axis + (normal[axis] < 0.0F ? 1 : 0);
}

Chart chartFacing(std::size_t side) {
    glm::vec3 outward(0.0F);
    outward[static_cast<int>(side / 2)] = side % 2 == 0 ? 1.0F : -1.0F;
    Chart chart;
    chart.up = outward.y == 0.0F ? glm::vec3(0, 1, 0) : glm::vec3(0, 0, 1);
    chart.right = glm::cross(chart.up, outward);
    return chart;
}

/// Rightward and downward, as images run.
glm::vec2 project(const Chart& chart, glm::vec3 point) {
    return {glm::dot(point, chart.right), -glm::dot(point, chart.up)};
}

/// Groups the triangles that touch and face the same side.
std::vector<Patch> findPatches(const Mesh& mesh) {
    std::vector<std::size_t> parent(kSides * mesh.vertices.size());
    std::iota(parent.begin(), parent.end(), 0);
    const auto root = [&](std::size_t node) {
        while (parent[node] != node) {
            node = parent[node] = parent[parent[node]];
        }
        return node;
    };

    std::vector<std::size_t> nodeOfTriangle;
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const std::uint32_t* corners = &mesh.indices[first];
        const std::size_t side =
            sideOf(mesh.vertices[corners[0]].normal + mesh.vertices[corners[1]].normal +
                   mesh.vertices[corners[2]].normal);
        const std::size_t node = root(kSides * corners[0] + side);
        parent[root(kSides * corners[1] + side)] = node;
        parent[root(kSides * corners[2] + side)] = node;
        nodeOfTriangle.push_back(node);
    }

    std::vector<Patch> patches;
    std::map<std::size_t, std::size_t> patchOfRoot;
    for (std::size_t index = 0; index < mesh.indices.size(); ++index) {
        const std::size_t node = root(nodeOfTriangle[index / 3]);
        const auto [entry, isNew] = patchOfRoot.try_emplace(node, patches.size());
        if (isNew) {
            patches.emplace_back().chart = chartFacing(node % kSides);
        }
        patches[entry->second].indices.push_back(mesh.indices[index]);
    }
    return patches;
}

void measure(Patch& patch, const Mesh& mesh, float texelMm) {
    glm::vec2 high = -patch.low;
    for (const std::uint32_t index : patch.indices) {
        const glm::vec2 flat = project(patch.chart, mesh.vertices[index].position);
        patch.low = glm::min(patch.low, flat);
        high = glm::max(high, flat);
    }
    const glm::ivec2 margins(glm::ceil((high - patch.low) / (texelMm * kMarginTexels)));
    patch.chart.size = (margins + 2) * kMarginTexels;
}

/// Drops each chart, tallest first, where the pile is lowest. Returns the height of the pile.
int pack(std::vector<Patch>& patches, int width) {
    std::stable_sort(patches.begin(), patches.end(), [](const Patch& a, const Patch& b) {
        return a.chart.size.y > b.chart.size.y;
    });
    std::vector<int> pile(width, 0);
    for (Patch& patch : patches) {
        Chart& chart = patch.chart;
        chart.corner.y = std::numeric_limits<int>::max();
        for (int x = 0; x + chart.size.x <= width; x += kMarginTexels) {
            const int y = *std::max_element(pile.begin() + x, pile.begin() + x + chart.size.x);
            if (y < chart.corner.y) {
                chart.corner = {x, y};
            }
        }
        std::fill_n(pile.begin() + chart.corner.x, chart.size.x, chart.corner.y + chart.size.y);
    }
    return *std::max_element(pile.begin(), pile.end());
}

void append(Atlas& atlas, const Patch& patch, const Mesh& source) {
    Chart& chart = atlas.charts.emplace_back(patch.chart);
    chart.firstIndex = atlas.mesh.indices.size();
    chart.indexCount = patch.indices.size();
    std::unordered_map<std::uint32_t, std::uint32_t> copies;
    for (const std::uint32_t index : patch.indices) {
        const auto [copy, isNew] =
            copies.try_emplace(index, static_cast<std::uint32_t>(atlas.mesh.vertices.size()));
        atlas.mesh.indices.push_back(copy->second);
        if (isNew) {
            dermis::scene::Vertex& vertex =
                atlas.mesh.vertices.emplace_back(source.vertices[index]);
            const glm::vec2 texel = (project(chart, vertex.position) - patch.low) / atlas.texelMm;
            vertex.uv = (glm::vec2(chart.corner + kMarginTexels) + texel) / glm::vec2(atlas.size);
            vertex.tangent = {glm::normalize(glm::cross(chart.up, vertex.normal)), 1.0F};
        }
    }
}

} // namespace

Atlas unwrap(const Mesh& mesh, int width, float texelMm) {
    std::vector<Patch> patches = findPatches(mesh);
    for (Patch& patch : patches) {
        measure(patch, mesh, texelMm);
    }
    Atlas atlas;
    atlas.texelMm = texelMm;
    atlas.size = {width, pack(patches, width)};
    for (const Patch& patch : patches) {
        append(atlas, patch, mesh);
    }
    return atlas;
}

} // namespace viewer::subject
