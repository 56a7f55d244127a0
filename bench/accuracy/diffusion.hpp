// Ground truth by brute force: light is traced to millions of points on the surface, and each pixel
// sums them under each Gaussian of the profile, by their distance through space.
#pragma once

#include "tracer.hpp"

#include <dermis/profile.hpp>

#include <vector>

namespace accuracy {

constexpr std::size_t kMostLights = 6;

/// For each light, the diffuse light that leaves each of `spots`, with white albedo. The profile is
/// normalised by the area that it covers, so that even light stays even.
std::vector<std::vector<glm::vec3>> diffuse(const Tracer& tracer, const dermis::Profile& profile,
                                            const std::vector<Spot>& spots,
                                            const std::vector<glm::vec3>& toLights);

} // namespace accuracy
