// The posed bones of a right hand, in millimetres. The wrist is at the origin, the fingers point
// along +y, the back faces +z and the thumb is toward -x.
#pragma once

#include <glm/mat3x3.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <array>

namespace viewer::subject {

struct Bone {
    /// The centre of the joint nearer the wrist.
    glm::vec3 base;
    /// Across, along and toward the back.
    glm::mat3 axes;
    float length;
    /// Half the width of the flesh at each end.
    float baseRadius;
    float endRadius;

    glm::vec3 toLocal(glm::vec3 point) const { return (point - base) * axes; }
    glm::vec3 toHand(glm::vec3 local) const { return base + axes * local; }
};

/// From the knuckle to the tip. The thumb's first bone is its metacarpal.
using Digit = std::array<Bone, 3>;

struct Skeleton {
    Digit thumb;
    /// From the index finger to the little one.
    std::array<Digit, 4> fingers;
};

Skeleton relaxedSkeleton();

/// Where a point lies over the nail of a digit's last bone.
struct NailPlace {
    /// The distance from the nail's outline, negative inside it.
    float outside;
    /// 0 at the cuticle and 1 at the free edge.
    float along;
    /// -1 to 1 from side to side.
    float across;
    /// The height above the nail's arched surface.
    float above;
};

NailPlace placeOnNail(const Bone& last, glm::vec3 local);

} // namespace viewer::subject
