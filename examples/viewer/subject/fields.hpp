// Small functions of position, from which the hand's shape and skin are composed.
#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace viewer::subject {

/// The union of two signed distances, filleted where they are within `width` of each other.
inline float blend(float a, float b, float width) {
    const float overlap = std::max(width - std::abs(a - b), 0.0F) / width;
    return std::min(a, b) - overlap * overlap * overlap * width / 6.0F;
}

/// Their intersection, rounded likewise.
inline float trim(float a, float b, float width) {
    return -blend(-a, -b, width);
}

/// A smooth hump: 1 at 0, and 0 from ±1 outward.
inline float hump(float x) {
    const float rest = std::max(1.0F - x * x, 0.0F);
    return rest * rest * rest;
}

/// Where the segment is nearest to the point, from 0 to 1.
template <typename Vector>
float nearestAlong(Vector point, Vector from, Vector to) {
    const Vector axis = to - from;
    return std::clamp(glm::dot(point - from, axis) / glm::dot(axis, axis), 0.0F, 1.0F);
}

/// About the signed distance to a tapered rod with round ends.
inline float rod(glm::vec3 point, glm::vec3 from, glm::vec3 to, float fromRadius, float toRadius) {
    const float along = nearestAlong(point, from, to);
    return glm::distance(point, glm::mix(from, to, along)) - glm::mix(fromRadius, toRadius, along);
}

/// About the signed distance to an ellipsoid.
inline float ellipsoid(glm::vec3 point, glm::vec3 centre, glm::vec3 radii) {
    const glm::vec3 unit = (point - centre) / radii;
    const float size = glm::length(unit);
    const float slope = glm::length(unit / radii);
    return slope > 0.0F ? (size - 1.0F) * size / slope : -radii.z;
}

/// Three numbers in [0, 1] that look random and depend only on the cell.
inline glm::vec3 cellRandom(glm::ivec3 cell) {
    const glm::uvec3 mixed = glm::uvec3(cell) * glm::uvec3(0x8DA6B343U, 0xD8163841U, 0xCB1AB31FU);
    std::uint32_t bits = mixed.x ^ mixed.y ^ mixed.z;
    bits = (bits ^ (bits >> 15U)) * 0x2C1B3C6DU;
    return glm::vec3(glm::ivec3(bits >> 22U, (bits >> 12U) & 1023U, (bits >> 2U) & 1023U)) *
           (1.0F / 1023.0F);
}

/// Three independent smooth noises in [-1, 1], with features about one unit across.
inline glm::vec3 noise(glm::vec3 point) {
    const glm::vec3 corner = glm::floor(point);
    const glm::vec3 part = point - corner;
    const glm::vec3 weight = part * part * (3.0F - 2.0F * part);
    const glm::ivec3 cell(corner);
    const auto row = [&](int y, int z) {
        return glm::mix(cellRandom(cell + glm::ivec3(0, y, z)),
                        cellRandom(cell + glm::ivec3(1, y, z)), weight.x);
    };
    const auto layer = [&](int z) { return glm::mix(row(0, z), row(1, z), weight.y); };
    return 2.0F * glm::mix(layer(0), layer(1), weight.z) - 1.0F;
}

} // namespace viewer::subject
