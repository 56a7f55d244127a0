// Meshes of surfaces whose curvature has a closed form. Lengths are in millimetres.
#pragma once

#include <dermis/curvature.hpp>

#include <glm/glm.hpp>
#include <glm/gtc/constants.hpp>

#include <functional>
#include <vector>

namespace dermis::test {

struct Mesh {
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
    std::vector<std::uint32_t> indices;

    MeshView view() const {
        MeshView mesh;
        mesh.positions = {reinterpret_cast<const float*>(positions.data())};
        mesh.normals = {normals.empty() ? nullptr : &normals[0].x};
        mesh.vertexCount = positions.size();
        mesh.indices = indices.empty() ? nullptr : indices.data();
        mesh.indexCount = indices.size();
        mesh.mmPerUnit = 1.0;
        return mesh;
    }
};

using Surface = std::function<glm::dvec3(double u, double v)>;

/// Over the unit square. A closed surface repeats its vertices along the seam, as UVs would.
inline Mesh gridMesh(const Surface& surface, int columns, int rows) {
    constexpr double kStep = 1e-6;
    Mesh mesh;
    for (int row = 0; row <= rows; ++row) {
        for (int column = 0; column <= columns; ++column) {
            const double u = 1.0 * column / columns;
            const double v = 1.0 * row / rows;
            const double offPole = glm::clamp(v, kStep, 1.0 - kStep);
            mesh.positions.emplace_back(surface(u, v));
            mesh.normals.emplace_back(
                glm::normalize(glm::cross(surface(u + kStep, offPole) - surface(u - kStep, offPole),
                                          surface(u, v + kStep) - surface(u, v - kStep))));
            if (row > 0 && column > 0) {
                const std::uint32_t last = mesh.positions.size() - 1;
                const std::uint32_t below = last - columns - 1;
                mesh.indices.insert(mesh.indices.end(),
                                    {below - 1, below, last, below - 1, last, last - 1});
            }
        }
    }
    return mesh;
}

/// Round the z axis. With a `ringRadius` of 0 and half a turn it is a sphere.
inline Surface torus(double ringRadius, double tubeRadius, double turns = 1.0) {
    return [=](double u, double v) {
        const double round = glm::two_pi<double>() * u;
        const double up = glm::two_pi<double>() * turns * (v - 0.5);
        const double out = ringRadius + tubeRadius * std::cos(up);
        return glm::dvec3(out * std::cos(round), out * std::sin(round), tubeRadius * std::sin(up));
    };
}

inline Surface sphere(double radius) {
    return torus(0.0, radius, 0.5);
}

inline glm::mat3 tensorOf(const Curvature& curvature) {
    const glm::vec3 on = curvature.diagonal;
    const glm::vec3 off = curvature.offDiagonal;
    return {on.x, off.x, off.y, off.x, on.y, off.z, off.y, off.z, on.z};
}

inline float curvatureAlong(const Curvature& curvature, glm::vec3 direction) {
    return glm::length(tensorOf(curvature) * glm::normalize(direction));
}

} // namespace dermis::test
