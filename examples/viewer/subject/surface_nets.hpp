// Meshes a signed distance with surface nets (Gibson, "Constrained Elastic Surface Nets", 1998).
#pragma once

#include "scene/scene.hpp"

#include <functional>

namespace viewer::subject {

struct Mesh {
    std::vector<dermis::scene::Vertex> vertices;
    std::vector<std::uint32_t> indices;
};

/// Negative inside. Called from several threads.
using Distance = std::function<float(glm::vec3)>;

/// The closed surface around the point `inside`, with positions and normals, in triangles about
/// `cell` across.
Mesh meshSurface(const Distance& distance, glm::vec3 inside, float cell);

} // namespace viewer::subject
