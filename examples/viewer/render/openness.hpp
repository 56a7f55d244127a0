// Ambient occlusion a vertex, from depth maps drawn all round the model (Pharr and Green, "Ambient
// Occlusion", 2004). It keeps the environment out of nostrils and ears.
#pragma once

#include "render/model.hpp"
#include "render/programs.hpp"

#include <vector>

namespace viewer {

/// The cosine-weighted fraction of the sky that each vertex sees.
std::vector<float> measureOpenness(Programs& programs, const Model& model);

} // namespace viewer
