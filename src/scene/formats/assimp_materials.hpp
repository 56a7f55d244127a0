#pragma once

#include "scene/model.hpp"
#include "scene/sources.hpp"

struct aiScene;

namespace dermis::scene {

/// `folder` is where texture names start from, if not beside the model.
void addMaterials(const aiScene& scene, const std::filesystem::path& folder, Sources& sources,
                  Model& model);

} // namespace dermis::scene
