// A model as the tool and the viewer see it: triangles in world space, in metres, with y up.
#pragma once

#include "io/image.hpp"

#include <dermis/curvature.hpp>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace dermis::scene {

struct Vertex {
    glm::vec3 position{0.0F};
    /// Unit length.
    glm::vec3 normal{0.0F, 0.0F, 1.0F};
    /// Unit length, toward the right of the normal map. `cross(normal, tangent.xyz) * tangent.w`
    /// points toward its top.
    glm::vec4 tangent{1.0F, 0.0F, 0.0F, 1.0F};
    /// (0, 0) is the top left of an image, as in glTF, so rows upload in the order stored.
    glm::vec2 uv{0.0F};
};

/// Null where a material has none.
using Texture = std::shared_ptr<const io::Image16>;

struct Material {
    std::string name;
    /// Linear; multiplies `albedoMap`.
    glm::vec3 albedo{1.0F};
    /// sRGB.
    Texture albedoMap;
    /// Tangent space, green up.
    Texture normalMap;
};

/// A run of indices with one material.
struct Part {
    std::uint32_t firstIndex = 0;
    std::uint32_t indexCount = 0;
    std::uint32_t material = 0;
};

struct Scene {
    std::vector<Vertex> vertices;
    /// Triangles, counter-clockwise from outside.
    std::vector<std::uint32_t> indices;
    std::vector<Part> parts;
    std::vector<Material> materials;
    /// One a vertex if `dermis mesh` baked the file; otherwise empty.
    std::vector<Curvature> curvature;
    std::vector<float> thicknessMm;
};

/// The scene's arrays, as the core library takes them.
inline MeshView meshView(const Scene& scene) {
    MeshView mesh;
    if (!scene.vertices.empty()) {
        mesh.positions = {&scene.vertices[0].position.x, sizeof(Vertex)};
        mesh.normals = {&scene.vertices[0].normal.x, sizeof(Vertex)};
    }
    mesh.vertexCount = scene.vertices.size();
    mesh.indices = scene.indices.data();
    mesh.indexCount = scene.indices.size();
    return mesh;
}

} // namespace dermis::scene
