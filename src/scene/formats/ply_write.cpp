#include "scene/formats/baked.hpp"
#include "scene/formats/bytes.hpp"
#include "scene/formats/writers.hpp"
#include "scene/limits.hpp"
#include "scene/pose.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace dermis::scene {
namespace {

/// One a vertex of the scene, or none if the model has none.
std::vector<glm::u8vec3> vertexColors(const LoadedModel& loaded) {
    std::vector<glm::u8vec3> colors;
    for (std::size_t p = 0; p < loaded.model.primitives.size(); ++p) {
        const std::vector<glm::vec4>& own = loaded.model.primitives[p].colors;
        for (std::size_t i = 0; i < own.size(); ++i) {
            if (const std::uint32_t vertex = loaded.sceneVertex[p][i]; vertex != kUnusedVertex) {
                colors.resize(loaded.scene.vertices.size(), glm::u8vec3(255));
                colors[vertex] = glm::round(255.0F * own[i]);
            }
        }
    }
    return colors;
}

std::string header(const Scene& scene, bool hasUvs, bool hasColors) {
    std::string text = "ply\nformat binary_little_endian 1.0\ncomment dermis format " +
                       std::to_string(kBakedFormat) +
                       "\ncomment positions are in metres, thickness in mm, curvature per mm"
                       "\nelement vertex " +
                       std::to_string(scene.vertices.size()) + "\n";
    const auto declare = [&](const char* type, const std::vector<std::string>& names) {
        for (const std::string& name : names) {
            text.append("property ").append(type).append(" ").append(name) += '\n';
        }
    };
    declare("float", {"x", "y", "z", "nx", "ny", "nz"});
    if (hasUvs) {
        declare("float", {"s", "t"});
    }
    if (hasColors) {
        declare("uchar", {"red", "green", "blue"});
    }
    declare("float", {"tx", "ty", "tz", "tw"});
    declare("float", bakedPlyNames());
    declare("uchar", {kPackedPlyNames.begin(), kPackedPlyNames.end()});
    return text + "element face " + std::to_string(scene.indices.size() / 3) +
           "\nproperty list uchar uint vertex_indices\nend_header\n";
}

} // namespace

std::string encodeBakedPly(const LoadedModel& loaded) {
    const Scene& scene = loaded.scene;
    const std::vector<glm::u8vec3> colors = vertexColors(loaded);
    const bool hasUvs = std::any_of(loaded.model.primitives.begin(), loaded.model.primitives.end(),
                                    [](const Primitive& p) { return !p.uvs.empty(); });
    std::string bytes = header(scene, hasUvs, !colors.empty());
    const std::size_t dataStart = bytes.size();
    for (std::size_t i = 0; i < scene.vertices.size(); ++i) {
        const Vertex& vertex = scene.vertices[i];
        appendBytes(bytes, vertex.position);
        appendBytes(bytes, vertex.normal);
        if (hasUvs) {
            appendBytes(bytes, glm::vec2(vertex.uv.x, 1.0F - vertex.uv.y));
        }
        if (!colors.empty()) {
            appendBytes(bytes, colors[i]);
        }
        appendBytes(bytes, vertex.tangent);
        appendBytes(bytes, bakedValues(scene.curvature[i], scene.thicknessMm[i]));
        appendBytes(bytes, packCurvature(scene.curvature[i], vertex.normal, vertex.tangent));
    }
    for (std::size_t i = 0; i < scene.indices.size(); i += 3) {
        bytes += '\3';
        appendBytes(bytes,
                    glm::uvec3(scene.indices[i], scene.indices[i + 1], scene.indices[i + 2]));
    }
    // Assimp would take a line feed here for part of the header. It is the last bit of a float.
    if (bytes[dataStart] == '\n') {
        ++bytes[dataStart];
    }
    requireAtMost(bytes.size(), kMaxModelBytes, "bytes of output");
    return bytes;
}

} // namespace dermis::scene
