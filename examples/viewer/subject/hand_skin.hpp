#pragma once

#include "subject/paint.hpp"
#include "subject/skeleton.hpp"

namespace viewer::subject {

/// The skin's usual colour, in sRGB.
constexpr glm::vec3 kSkinColor(0.74F, 0.565F, 0.475F);

/// The colour and fine relief of the hand at a point of its surface.
Finish handSkin(const Skeleton& skeleton, glm::vec3 point, glm::vec3 normal);

} // namespace viewer::subject
