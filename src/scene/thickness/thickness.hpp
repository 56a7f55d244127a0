// Link dermis_thickness, which brings in Embree.
#pragma once

#include "scene/progress.hpp"
#include "scene/scene.hpp"

#include <vector>

namespace dermis::scene {

/// For each vertex, how far it is through the model against the normal. Shells that overlap count
/// as one solid. Where there is no far side it is the diagonal of the model's box. Throws Error.
std::vector<float> computeThicknessMm(const Scene& scene, const Progress& progress = {});

} // namespace dermis::scene
