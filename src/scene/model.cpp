#include "scene/model.hpp"

#include "scene/geometry.hpp"

#include <dermis/error.hpp>

#include <type_traits>

namespace dermis::scene {

void gatherVertices(Primitive& primitive, const std::vector<std::uint32_t>& order) {
    const auto gather = [&](auto& array) {
        std::decay_t<decltype(array)> gathered(order.size());
        for (std::size_t i = 0; i < order.size(); ++i) {
            gathered[i] = array[order[i]];
        }
        array = std::move(gathered);
    };
    forEachVertexArray(primitive, gather);
    if (primitive.fileVertex.empty()) {
        primitive.fileVertex = order;
    } else {
        gather(primitive.fileVertex);
    }
}

void joinIdenticalVertices(Primitive& primitive) {
    std::vector<FloatColumn> columns;
    forEachVertexArray(primitive, [&](const auto& array) { columns.emplace_back(array); });
    const Groups groups = groupEqualRows(primitive.positions.size(), columns);
    for (std::uint32_t& index : primitive.indices) {
        index = groups.ofRow[index];
    }
    gatherVertices(primitive, groups.firstRow);
}

void requireValid(const std::vector<std::uint32_t>& indices,
                  const std::vector<glm::vec3>& positions) {
    for (const std::uint32_t index : indices) {
        if (index >= positions.size()) {
            throw Error("a face uses vertex " + std::to_string(index) + ", but there are only " +
                        std::to_string(positions.size()));
        }
        if (!isFinite(positions[index])) {
            throw Error("a vertex has a position that is not a finite number");
        }
    }
}

std::vector<glm::dmat4> worldTransforms(const Model& model) {
    std::vector<glm::dmat4> world;
    world.reserve(model.nodes.size());
    for (const Node& node : model.nodes) {
        world.push_back(node.parent ? world[*node.parent] * node.transform : node.transform);
    }
    return world;
}

} // namespace dermis::scene
