#pragma once

#include <dermis/profile.hpp>

#include <glm/mat4x3.hpp>
#include <glm/vec4.hpp>

namespace dermis {

/// The profile as the four Gaussians under which the shadow filter measures visibility.
struct ShadowScales {
    /// The first is 0.
    glm::dvec4 deviationsMm{0.0};
    /// A column for each; the rows sum to 1.
    glm::dmat4x3 shares{0.0};
};

ShadowScales shadowScales(const Profile& profile);

} // namespace dermis
