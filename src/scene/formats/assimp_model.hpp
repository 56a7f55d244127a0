#pragma once

#include "scene/model.hpp"

struct aiScene;

namespace dermis::scene {

/// The nodes, triangles, rig and animations of a triangulated scene, with no materials.
Model convertModel(const aiScene& scene);

} // namespace dermis::scene
