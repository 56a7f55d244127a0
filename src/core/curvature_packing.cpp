// The four bytes hold the curvature along the tangent, along the bitangent and along the diagonal
// between them, then the mean. Each is `sqrt(k / 2)` for k in 1/mm, so that gentle curves keep
// their precision, and all four interpolate safely. glsl/dermis/curvature.glsl reads them.
#include <dermis/curvature.hpp>

#include "core/tangent_plane.hpp"

#include <glm/common.hpp>
#include <glm/exponential.hpp>

namespace dermis {
namespace {

constexpr float kLargestPerMm = 2.0F;
constexpr float kLargestCode = 255.0F;

TangentPlane frameOf(glm::vec3 normal, glm::vec4 tangent) {
    const glm::vec3 bitangent = glm::cross(normal, glm::vec3(tangent));
    if (!std::isnormal(glm::length(bitangent))) {
        return TangentPlane(normal);
    }
    return {glm::normalize(glm::cross(bitangent, normal)),
            glm::normalize(tangent.w < 0.0F ? -bitangent : bitangent)};
}

} // namespace

glm::u8vec4 packCurvature(const Curvature& curvature, glm::vec3 normal, glm::vec4 tangent) {
    const glm::vec3 on = curvature.diagonal;
    const glm::vec3 off = curvature.offDiagonal;
    const glm::mat2 flat =
        frameOf(normal, tangent)
            .flatten(glm::mat3(on.x, off.x, off.y, off.x, on.y, off.z, off.y, off.z, on.z));
    const glm::vec3 squared(flat[0][0], flat[1][1], 0.5F * (flat[0][0] + flat[1][1]) + flat[0][1]);
    const glm::vec4 perMm(glm::sqrt(glm::max(squared, 0.0F)), curvature.meanPerMm);
    glm::u8vec4 packed(0);
    for (int i = 0; i < 4; ++i) {
        if (perMm[i] > 0.0F) {
            packed[i] = static_cast<std::uint8_t>(
                std::lround(kLargestCode * std::sqrt(std::min(perMm[i] / kLargestPerMm, 1.0F))));
        }
    }
    return packed;
}

Curvature unpackCurvature(glm::u8vec4 packed, glm::vec3 normal, glm::vec4 tangent) {
    const glm::vec4 root = glm::vec4(packed) / kLargestCode;
    const glm::vec4 perMm = kLargestPerMm * root * root;
    const glm::vec4 squared = perMm * perMm;
    const float cross = squared.z - 0.5F * (squared.x + squared.y);
    Curvature curvature =
        frameOf(normal, tangent).curvatureOf({squared.x, cross, cross, squared.y});
    curvature.meanPerMm = perMm.w;
    return curvature;
}

} // namespace dermis
