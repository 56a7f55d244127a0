#pragma once

#include "scene/scene.hpp"

namespace dermis::bench {

/// The head scan under $DERMIS_TEST_DATA, or else a lumpy ball of its size, subdivided to within a
/// few triangles of a count.
scene::Scene headWith(std::size_t triangles);

} // namespace dermis::bench
