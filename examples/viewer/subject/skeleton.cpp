#include "subject/skeleton.hpp"

#include <glm/geometric.hpp>
#include <glm/gtc/quaternion.hpp>

namespace viewer::subject {
namespace {

struct DigitPose {
    glm::vec3 base;
    /// Toward the little finger.
    float spreadDegrees;
    /// About the digit's own axis, turning its nail toward the little finger.
    float rollDegrees;
    /// Toward the palm, at each joint.
    glm::vec3 bendDegrees;
    glm::vec3 lengths;
    /// At each joint and at the tip.
    glm::vec4 radii;
};

glm::mat3 turn(float degrees, glm::vec3 axis) {
    return glm::mat3_cast(glm::angleAxis(glm::radians(degrees), axis));
}

Digit posed(const DigitPose& pose) {
    Digit digit{};
    glm::vec3 base = pose.base;
    glm::mat3 axes = turn(pose.spreadDegrees, {0, 0, -1});
    for (int joint = 0; joint < 3; ++joint) {
        axes *= turn(pose.bendDegrees[joint], {-1, 0, 0});
        if (joint == 0) {
            axes *= turn(pose.rollDegrees, {0, 1, 0});
        }
        digit[joint] = {base, axes, pose.lengths[joint], pose.radii[joint], pose.radii[joint + 1]};
        base += pose.lengths[joint] * axes[1];
    }
    return digit;
}

} // namespace

Skeleton relaxedSkeleton() {
    return {posed({{-16, 15, -5}, -38, -50, {20, 19, 12}, {45, 33, 29}, {14, 11.6, 9.8, 8.2}}),
            {posed({{-24.5, 85, -0.5}, -10, -5, {4, 11, 5}, {44, 25, 23}, {10.0, 9.1, 7.9, 6.8}}),
             posed({{-3.5, 88, 1.5}, 0, 0, {12, 18, 7}, {48, 29, 24}, {10.0, 9.3, 8.1, 7.0}}),
             posed({{16, 83, 0}, 9, 4, {14, 22, 8}, {45, 28, 24}, {9.6, 8.7, 7.6, 6.6}}),
             posed({{32.5, 73, -4}, 22, 10, {8, 22, 10}, {36, 21, 21}, {9.0, 7.8, 6.9, 6.0}})}};
}

NailPlace placeOnNail(const Bone& last, glm::vec3 local) {
    const float cuticle = 0.43F * last.length;
    const glm::vec2 half(0.8F * last.endRadius, 0.5F * (last.length - cuticle));
    const glm::vec2 unit = glm::vec2(local.x, local.y - cuticle - half.y) / half;
    const float corner = 0.85F * half.x;
    const glm::vec2 beyond = (glm::abs(unit) - 1.0F) * half + corner;
    const float outside =
        glm::length(glm::max(beyond, 0.0F)) + glm::min(glm::max(beyond.x, beyond.y), 0.0F) - corner;

    const float along = 0.5F + 0.5F * unit.y;
    const float ridge = 0.8F - 0.14F * along - 0.14F * along * along;
    const float arch = 0.33F * unit.x * unit.x;
    return {outside, along, unit.x, local.z - (ridge - arch) * last.endRadius};
}

} // namespace viewer::subject
