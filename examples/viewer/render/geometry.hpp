// Boxes and view bases, shared by the camera and the lights.
#pragma once

#include "scene/scene.hpp"

#include <glm/common.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <glm/geometric.hpp>
#include <glm/mat4x4.hpp>

#include <limits>

namespace viewer {

using dermis::scene::Scene;

/// Scenes are in metres.
constexpr float kMmPerUnit = 1000.0F;

struct Box {
    glm::vec3 low{std::numeric_limits<float>::max()};
    glm::vec3 high{std::numeric_limits<float>::lowest()};

    void add(glm::vec3 point) {
        low = glm::min(low, point);
        high = glm::max(high, point);
    }
    glm::vec3 center() const { return 0.5F * (low + high); }
    float radius() const { return 0.5F * glm::distance(low, high); }

    /// The box round this one after a rigid motion.
    Box moved(const glm::mat4& motion) const {
        Box result;
        for (int corner = 0; corner < 8; ++corner) {
            const glm::bvec3 isHigh(corner & 1, corner & 2, corner & 4);
            result.add(motion * glm::vec4(glm::mix(low, high, isHigh), 1.0F));
        }
        return result;
    }
};

inline Box boundsOf(const Scene& scene) {
    Box bounds;
    for (const std::uint32_t index : scene.indices) {
        bounds.add(scene.vertices[index].position);
    }
    return bounds;
}

/// glm::lookAt with y up. Straight up or down, where that has no answer, -z is up.
inline glm::mat4 lookAlong(glm::vec3 eye, glm::vec3 direction) {
    const glm::vec3 forward = glm::normalize(direction);
    const bool vertical = glm::length(glm::vec2(forward.x, forward.z)) < 1e-6F;
    const glm::vec3 up = vertical ? glm::vec3(0.0F, 0.0F, -1.0F) : glm::vec3(0.0F, 1.0F, 0.0F);
    return glm::translate(glm::lookAt(glm::vec3(0.0F), forward, up), -eye);
}

} // namespace viewer
