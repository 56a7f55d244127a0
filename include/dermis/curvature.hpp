// Per-vertex curvature, measured at the scale at which a profile scatters.
#pragma once

#include <dermis/mesh.hpp>
#include <dermis/profile.hpp>

#include <glm/ext/vector_uint4_sized.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <vector>

namespace dermis {

/// Ten floats, ready to upload as vertex attributes. Directions are in the mesh's own space.
struct Curvature {
    /// xx, yy, zz of the symmetric tensor S, in 1/mm. A step d along the surface adds `S d` to the
    /// normal, so S is positive where the surface bulges.
    glm::vec3 diagonal{0.0F};
    /// xy, xz, yz of S.
    glm::vec3 offDiagonal{0.0F};
    /// The mean normal of the surface that scatters light here, less the vertex's own normal.
    glm::vec3 tilt{0.0F};
    /// The mean size of the two principal curvatures, in 1/mm: 1/r on a sphere, 1/2r on a cylinder.
    float meanPerMm = 0.0F;
};

/// One finite result a vertex. Vertices at one position count as one, so seams and unshared
/// vertices leave no mark. Throws Error for an index out of range or a position that is not finite.
std::vector<Curvature> computeCurvature(const MeshView& mesh,
                                        const Profile& profile = presetProfile());

/// The tensor (xyz) and the mean (w) as four normalised bytes in the vertex's tangent frame, so
/// that skinning carries them. `tangent.w` is the sign of the bitangent, as in glTF.
glm::u8vec4 packCurvature(const Curvature& curvature, glm::vec3 normal, glm::vec4 tangent);

/// The inverse of packCurvature(), with no tilt.
Curvature unpackCurvature(glm::u8vec4 packed, glm::vec3 normal, glm::vec4 tangent);

} // namespace dermis
