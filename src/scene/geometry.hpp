// Small geometric helpers that the import and the bakes share.
#pragma once

#include "scene/scene.hpp"

#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>

#include <cmath>
#include <cstdint>
#include <vector>

namespace dermis::scene {

template <typename Vector>
bool isFinite(const Vector& vector) {
    for (int i = 0; i < Vector::length(); ++i) {
        if (!std::isfinite(vector[i])) {
            return false;
        }
    }
    return true;
}

/// `vector` at unit length, or `fallback` if it has no direction.
glm::dvec3 directionOr(const glm::dvec3& vector, const glm::dvec3& fallback = glm::dvec3(0.0));

/// The unit vector nearest to `hint` in the plane of a unit normal; any one if `hint` is no help.
glm::dvec3 tangentNear(const glm::dvec3& hint, const glm::dvec3& normal);

/// In radians.
double angleBetween(const glm::dvec3& a, const glm::dvec3& b);

/// The columns are the tangent, the bitangent and the normal.
glm::mat3 tangentFrame(const glm::vec3& normal, const glm::vec4& tangent);

/// `curvature` as it is once the frame `from` has been turned to `to`.
Curvature turned(const Curvature& curvature, const glm::mat3& from, const glm::mat3& to);

double triangleArea(const Scene& scene, std::size_t triangle);

/// The sides of the box around the scene's vertices.
glm::dvec3 extent(const Scene& scene);

/// An array whose items are made of floats.
struct FloatColumn {
    template <typename Item>
    explicit FloatColumn(const std::vector<Item>& items)
        : values(reinterpret_cast<const float*>(items.data())), width(sizeof(Item) / 4) {}

    const float* values;
    std::size_t width;
};

/// Groups are numbered in order of first appearance.
struct Groups {
    std::vector<std::uint32_t> ofRow;
    std::vector<std::uint32_t> firstRow;
};

/// Groups the rows that are exactly equal in every column, in linear time.
Groups groupEqualRows(std::size_t rowCount, const std::vector<FloatColumn>& columns);

} // namespace dermis::scene
