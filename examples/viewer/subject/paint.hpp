// Turns a solid texture, which has no seams, into an atlas's albedo and normal maps.
#pragma once

#include "subject/atlas.hpp"

namespace viewer::subject {

struct Finish {
    /// sRGB, from 0 to 1.
    glm::vec3 color{0.0F};
    /// Above the mesh.
    float heightMm = 0.0F;
};

/// Called from several threads.
using SolidTexture = std::function<Finish(glm::vec3 position, glm::vec3 normal)>;

/// A material with both maps. Texels far from every chart are flat and of colour `background`.
dermis::scene::Material paint(const Atlas& atlas, const SolidTexture& texture,
                              glm::vec3 background);

} // namespace viewer::subject
