// Pictures of true diffusion, and how far other pictures are from them.
#pragma once

#include "io/image.hpp"
#include "tracer.hpp"

#include <dermis/profile.hpp>

#include <vector>

namespace accuracy {

/// A square picture, with y up.
struct Camera {
    glm::vec3 eye{0.0F, 0.0F, 1.0F};
    glm::vec3 target{0.0F};
    float fovDegrees = 20.0F;
    int side = 512;
};

/// One sRGB picture a light. Alpha marks the pixels to score: all but the background, and
/// silhouettes, where a rasteriser may see another surface.
std::vector<dermis::io::Image8> truePictures(const Tracer& tracer, const dermis::Profile& profile,
                                             const Camera& camera,
                                             const std::vector<glm::vec3>& toLights);

/// The mean squared difference over the scored pixels, in 8-bit codes.
glm::dvec3 meanSquaredError(const dermis::io::Image16& truth, const dermis::io::Image16& picture);

} // namespace accuracy
