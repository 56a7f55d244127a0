// Texture coordinates for a smooth closed mesh.
#pragma once

#include "subject/surface_nets.hpp"

namespace viewer::subject {

/// A patch of the surface, projected flat along one of the six axis directions.
struct Chart {
    /// The directions in space of the image's right and top.
    glm::vec3 right{0.0F};
    glm::vec3 up{0.0F};
    /// The texels that it has to itself, margin included.
    glm::ivec2 corner{0};
    glm::ivec2 size{0};
    /// Its triangles in Atlas::mesh.
    std::size_t firstIndex = 0;
    std::size_t indexCount = 0;
};

struct Atlas {
    /// With UVs and tangents. Vertices are repeated along the charts' borders.
    Mesh mesh;
    std::vector<Chart> charts;
    glm::ivec2 size{0};
    float texelMm = 0.0F;
};

/// `mesh` is in millimetres. The atlas is `width` texels wide and as tall as the charts need.
Atlas unwrap(const Mesh& mesh, int width, float texelMm);

} // namespace viewer::subject
