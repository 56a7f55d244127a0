#include "scene/thickness/thickness.hpp"

#include "core/parallel.hpp"
#include "scene/geometry.hpp"

#include <dermis/error.hpp>

#include <embree3/rtcore.h>
#include <glm/gtc/constants.hpp>

#include <algorithm>
#include <array>
#include <limits>
#include <memory>
#include <optional>

namespace dermis::scene {
namespace {

// The median over a narrow cone is not misled by one ray that slips through a crack. At 5 degrees
// it is within 0.4% of the straight distance on a slab and on a sphere.
constexpr int kRays = 7;
constexpr double kConeTangent = 0.0875;
/// Of the model's size: well above rounding, and far below any fold of skin.
constexpr float kLeastStep = 1e-5F;
constexpr int kMaxCrossings = 32;

using Device = std::unique_ptr<RTCDeviceTy, decltype(&rtcReleaseDevice)>;
using EmbreeScene = std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)>;
using Geometry = std::unique_ptr<RTCGeometryTy, decltype(&rtcReleaseGeometry)>;

void requireNoError(RTCDevice device) {
    const RTCError error = rtcGetDeviceError(device);
    if (error == RTC_ERROR_OUT_OF_MEMORY) {
        throw std::bad_alloc();
    }
    if (error != RTC_ERROR_NONE) {
        throw Error("thickness cannot be traced: Embree failed with code " + std::to_string(error));
    }
}

/// Traces in a space where the model is near the origin and its diagonal is 1.
class Tracer {
public:
    explicit Tracer(const Scene& scene) : scene_(scene), size_(glm::length(extent(scene))) {
        requireNoError(device_.get());
        // Embree may read a little past the last vertex.
        positions_.resize(scene.vertices.size() + 1);
        const glm::dvec3 origin = scene.vertices[0].position;
        for (std::size_t i = 0; i < scene.vertices.size(); ++i) {
            positions_[i] = (glm::dvec3(scene.vertices[i].position) - origin) / size_;
        }
        traced_.reset(rtcNewScene(device_.get()));
        const Geometry mesh(rtcNewGeometry(device_.get(), RTC_GEOMETRY_TYPE_TRIANGLE),
                            rtcReleaseGeometry);
        rtcSetSharedGeometryBuffer(mesh.get(), RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                                   positions_.data(), 0, sizeof(glm::vec3), scene.vertices.size());
        rtcSetSharedGeometryBuffer(mesh.get(), RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                                   scene.indices.data(), 0, 3 * sizeof(std::uint32_t),
                                   scene.indices.size() / 3);
        rtcCommitGeometry(mesh.get());
        rtcAttachGeometry(traced_.get(), mesh.get());
        rtcSetSceneFlags(traced_.get(), RTC_SCENE_FLAG_ROBUST);
        rtcCommitScene(traced_.get());
        requireNoError(device_.get());
    }

    float thicknessMm(std::size_t vertex) const {
        const glm::dvec3 normal = scene_.vertices[vertex].normal;
        // Not the vertex's tangent, which differs on the two sides of a seam.
        const glm::dvec3 across = tangentNear({1.0, 0.0, 0.0}, normal);
        const glm::dvec3 along = glm::cross(normal, across);
        std::array<float, kRays> distances{};
        std::size_t count = 0;
        for (int ray = 0; ray < kRays; ++ray) {
            const double angle = glm::two_pi<double>() * ray / kRays;
            const glm::dvec3 lean = std::cos(angle) * across + std::sin(angle) * along;
            if (const auto distance =
                    distanceOut(positions_[vertex], glm::normalize(kConeTangent * lean - normal))) {
                distances[count++] = *distance;
            }
        }
        const auto median = distances.begin() + count / 2;
        std::nth_element(distances.begin(), median, distances.begin() + count);
        return static_cast<float>((count > 0 ? *median : 1.0) * size_ * 1000.0);
    }

private:
    struct Crossing {
        float distance = 0.0F;
        bool leaves = false;
    };

    std::optional<Crossing> nextCrossing(glm::vec3 origin, glm::vec3 direction, float after) const {
        RTCIntersectContext context;
        rtcInitIntersectContext(&context);
        RTCRayHit query{};
        query.ray = {origin.x,
                     origin.y,
                     origin.z,
                     after + kLeastStep,
                     direction.x,
                     direction.y,
                     direction.z,
                     0.0F,
                     std::numeric_limits<float>::infinity(),
                     ~0U,
                     0,
                     0};
        query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
        rtcIntersect1(traced_.get(), &context, &query);
        if (query.hit.geomID == RTC_INVALID_GEOMETRY_ID) {
            return std::nullopt;
        }
        // The normals say which side is out, whichever way the triangle is wound.
        glm::vec3 outward(0.0F);
        for (std::size_t corner = 0; corner < 3; ++corner) {
            outward += scene_.vertices[scene_.indices[3 * query.hit.primID + corner]].normal;
        }
        const glm::vec3 face(query.hit.Ng_x, query.hit.Ng_y, query.hit.Ng_z);
        return Crossing{query.ray.tfar,
                        (glm::dot(face, direction) > 0.0F) == (glm::dot(face, outward) > 0.0F)};
    }

    /// Where the ray has left as many shells as it has entered, counting the one it starts on. From
    /// an open shell, such as a nail, that never happens, and the first way into open air is taken.
    std::optional<float> distanceOut(glm::vec3 origin, glm::vec3 direction) const {
        std::optional<float> firstExit;
        bool reentered = false;
        float distance = 0.0F;
        for (int i = 0, depth = 1; i < kMaxCrossings; ++i) {
            const auto crossing = nextCrossing(origin, direction, distance);
            if (!crossing) {
                break;
            }
            distance = crossing->distance;
            depth += crossing->leaves ? -1 : 1;
            if (depth == 0) {
                return distance;
            }
            reentered = reentered || (firstExit && !crossing->leaves);
            if (crossing->leaves && !reentered) {
                firstExit = distance;
            }
        }
        return firstExit;
    }

    const Scene& scene_;
    double size_;
    std::vector<glm::vec3> positions_;
    Device device_{rtcNewDevice(nullptr), rtcReleaseDevice};
    EmbreeScene traced_{nullptr, rtcReleaseScene};
};

} // namespace

std::vector<float> computeThicknessMm(const Scene& scene, const Progress& progress) {
    constexpr std::size_t kBatch = 1 << 15;
    constexpr std::size_t kGrain = 256;
    std::vector<float> thickness(scene.vertices.size());
    if (scene.indices.empty()) {
        return thickness;
    }
    const Tracer tracer(scene);
    for (std::size_t first = 0; first < thickness.size(); first += kBatch) {
        const std::size_t count = std::min(kBatch, thickness.size() - first);
        parallelFor(count, kGrain, [&](std::size_t begin, std::size_t end) {
            for (std::size_t vertex = first + begin; vertex < first + end; ++vertex) {
                thickness[vertex] = tracer.thicknessMm(vertex);
            }
        });
        if (progress) {
            progress(static_cast<double>(first + count) / static_cast<double>(thickness.size()));
        }
    }
    return thickness;
}

} // namespace dermis::scene
