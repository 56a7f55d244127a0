// The profile in the forms in which the shaders sum it over a shadow map.
#pragma once

#include <dermis/profile.hpp>

#include <glm/mat4x3.hpp>
#include <glm/vec4.hpp>

#include <array>

namespace dermis {

/// DERMIS_TAPS in glsl/dermis/constants.glsl.
constexpr int kShadowTaps = 16;

/// Each tap stands for the light that comes from its own ring.
struct ShadowTaps {
    glm::dvec3 centreShare{0.0};
    /// The shares of red, green and blue, then the radius in millimetres.
    std::array<glm::dvec4, kShadowTaps> spiral{};
};

ShadowTaps shadowTaps(const Profile& profile);

/// Four Gaussians for the light that goes far enough to pass through something.
struct Reaches {
    glm::dvec4 deviationsMm{0.0};
    /// A column for each.
    glm::dmat4x3 shares{0.0};
};

Reaches transmissionReaches(const Profile& profile);

} // namespace dermis
