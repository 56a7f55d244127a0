// What `dermis mesh` stores with each vertex, and the names that it has in each format.
#pragma once

#include "scene/model.hpp"

#include <dermis/error.hpp>

#include <array>
#include <cmath>

namespace dermis::scene {

constexpr int kBakedFormat = 1;

/// Curvature's ten floats and the thickness, in the order of kBakedFields.
using BakedValues = std::array<float, 11>;

struct BakedField {
    const char* gltfName;
    /// As many as the field has floats.
    std::array<const char*, 3> plyNames;
    std::size_t width;
};

constexpr std::array<BakedField, 5> kBakedFields{{
    {"_DERMIS_CURVATURE_DIAGONAL", {"curvature_xx", "curvature_yy", "curvature_zz"}, 3},
    {"_DERMIS_CURVATURE_OFF_DIAGONAL", {"curvature_xy", "curvature_xz", "curvature_yz"}, 3},
    {"_DERMIS_TILT", {"tilt_x", "tilt_y", "tilt_z"}, 3},
    {"_DERMIS_CURVATURE_MEAN", {"curvature_mean"}, 1},
    {"_DERMIS_THICKNESS", {"thickness"}, 1},
}};

/// What packCurvature() gives. It is for hosts, and is not read back.
constexpr const char* kPackedGltfName = "_DERMIS_CURVATURE_PACKED";
constexpr std::array<const char*, 4> kPackedPlyNames{"curvature_packed_x", "curvature_packed_y",
                                                     "curvature_packed_z", "curvature_packed_w"};

inline std::vector<std::string> bakedPlyNames() {
    std::vector<std::string> names;
    for (const BakedField& field : kBakedFields) {
        names.insert(names.end(), field.plyNames.begin(), field.plyNames.begin() + field.width);
    }
    return names;
}

inline BakedValues bakedValues(const Curvature& c, float thicknessMm) {
    return {c.diagonal.x,    c.diagonal.y,    c.diagonal.z, c.offDiagonal.x,
            c.offDiagonal.y, c.offDiagonal.z, c.tilt.x,     c.tilt.y,
            c.tilt.z,        c.meanPerMm,     thicknessMm};
}

inline void addBakedValues(const BakedValues& v, Primitive& primitive) {
    for (const float value : v) {
        if (!std::isfinite(value)) {
            throw Error("a baked curvature or thickness is not a finite number");
        }
    }
    primitive.curvature.push_back(
        {{v[0], v[1], v[2]}, {v[3], v[4], v[5]}, {v[6], v[7], v[8]}, v[9]});
    primitive.thicknessMm.push_back(v[10]);
}

inline void requireKnownFormat(std::uint64_t format) {
    if (format > kBakedFormat) {
        throw Error("it was baked in format " + std::to_string(format) +
                    ", and this Dermis reads up to format " + std::to_string(kBakedFormat) +
                    "; use a newer Dermis");
    }
}

} // namespace dermis::scene
