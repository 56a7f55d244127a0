#pragma once

#include "scene/scene.hpp"
#include "scene/sources.hpp"

struct aiScene;

namespace dermis::scene {

/// `folder` is where texture names start from, if not beside the model.
std::vector<Material> convertMaterials(const aiScene& scene, const std::filesystem::path& folder,
                                       Sources& sources);

} // namespace dermis::scene
