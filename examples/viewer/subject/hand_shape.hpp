#pragma once

#include "subject/skeleton.hpp"

namespace viewer::subject {

/// The forearm is cut off this far below the wrist.
constexpr float kForearmMm = 42.0F;

/// About the signed distance to the hand's skin, in millimetres; negative inside.
float handDistance(const Skeleton& skeleton, glm::vec3 point);

} // namespace viewer::subject
