#pragma once

#include "scene/formats/gltf_document.hpp"
#include "scene/scene.hpp"

#include <glm/mat3x2.hpp>

namespace dermis::scene {

/// Which coordinates a texture is read with.
struct UvMapping {
    std::size_t set = 0;
    /// From KHR_texture_transform.
    glm::mat3x2 transform{1.0F};
};

struct GltfMaterial {
    Material material;
    UvMapping mapping;
};

/// The document's materials, and after them one for primitives that name none.
std::vector<GltfMaterial> readGltfMaterials(const GltfDocument& document, Sources& sources);

/// A JSON array as a vector, or `fallback` if it is null.
template <typename Vector>
Vector vectorOr(const Json& array, Vector fallback) {
    for (int i = 0; i < Vector::length() && !array.is_null(); ++i) {
        array.at(i).get_to(fallback[i]);
    }
    return fallback;
}

} // namespace dermis::scene
