#pragma once

#include "render/geometry.hpp"

#include <dermis/bake.hpp>

#include <vector>

namespace viewer {

constexpr std::size_t kMaxProfiles = 16;

/// The profiles of one scene.
struct Profiles {
    /// From 1 to kMaxProfiles, with tables of one size.
    std::vector<dermis::Bake> bakes;
    /// An index into `bakes` for each material. A material past the end has the first.
    std::vector<int> ofMaterial;

    double widestRadiusMm() const;
};

/// Each vertex's curvature at the scale of its own material's profile.
std::vector<dermis::Curvature> measureCurvature(const Scene& scene, const Profiles& profiles);

} // namespace viewer
