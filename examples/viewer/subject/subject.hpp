// What the viewer shows when it is given no mesh.
#pragma once

#include "scene/scene.hpp"

namespace viewer {

/// An adult's right hand, its back toward +z, beside spheres of radius 2, 4, 8, 16 and 32 mm.
/// The materials are named "hand" and "spheres". Every call gives the same scene.
dermis::scene::Scene builtInSubject();

} // namespace viewer
