#include "dense_mesh.hpp"
#include "ratios.hpp"

#include <dermis/curvature.hpp>

#include <glm/glm.hpp>

#include <malloc.h>

#include <fstream>
#include <string>

namespace dermis::bench {
namespace {

constexpr std::size_t kDenseTriangles = 1'100'000;

const scene::Scene& denseHead() {
    static const scene::Scene kHead = headWith(kDenseTriangles);
    return kHead;
}

/// The usual method (Rusinkiewicz 2004), with no welding and no smoothing: each triangle's tensor
/// is fitted by least squares to how the normal changes along its edges, and added to its corners.
std::vector<glm::mat3> plainTensors(const scene::Scene& mesh) {
    std::vector<glm::mat3> tensors(mesh.vertices.size(), glm::mat3(0.0F));
    std::vector<float> areas(mesh.vertices.size(), 0.0F);
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const auto corner = [&](std::size_t i) -> const scene::Vertex& {
            return mesh.vertices[mesh.indices[first + i % 3]];
        };
        const glm::vec3 along = corner(1).position - corner(0).position;
        const glm::vec3 facing = glm::cross(along, corner(2).position - corner(0).position);
        const float area = glm::length(facing);
        if (area == 0.0F) {
            continue;
        }
        const glm::mat2x3 axes(glm::normalize(along), glm::normalize(glm::cross(facing, along)));
        glm::mat3 normalEquations(0.0F);
        glm::vec3 wanted(0.0F);
        for (std::size_t edge = 0; edge < 3; ++edge) {
            const glm::vec2 step = (corner(edge + 1).position - corner(edge).position) * axes;
            const glm::vec2 turn = (corner(edge + 1).normal - corner(edge).normal) * axes;
            const glm::mat2x3 rows(step.x, step.y, 0.0F, 0.0F, step.x, step.y);
            normalEquations += rows * glm::transpose(rows);
            wanted += rows * turn;
        }
        const glm::vec3 fit = glm::inverse(normalEquations) * wanted;
        const glm::mat3 tensor =
            axes * glm::mat2(fit.x, fit.y, fit.y, fit.z) * glm::transpose(axes);
        for (std::size_t i = first; i < first + 3; ++i) {
            tensors[mesh.indices[i]] += area * tensor;
            areas[mesh.indices[i]] += area;
        }
    }
    for (std::size_t vertex = 0; vertex < tensors.size(); ++vertex) {
        tensors[vertex] /= areas[vertex];
    }
    return tensors;
}

/// A figure in kibibytes from Linux's account of this process.
double statusBytes(const std::string& key) {
    std::ifstream status("/proc/self/status");
    double kibibytes = 0.0;
    for (std::string word; status >> word && word != key;) {
    }
    status >> kibibytes;
    return 1024.0 * kibibytes;
}

/// How far the process's peak memory rises, with the result.
double peakBytesFor(const scene::Scene& mesh) {
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << "5"; // forgets the earlier peak
    const double before = statusBytes("VmRSS:");
    benchmark::DoNotOptimize(computeCurvature(meshView(mesh)));
    return statusBytes("VmHWM:") - before;
}

void timeCurvature(benchmark::State& state, const scene::Scene& mesh) {
    const double triangles = static_cast<double>(mesh.indices.size()) / 3.0;
    state.counters["triangles"] = triangles;
    state.counters["bytesATriangle"] = peakBytesFor(mesh) / triangles;
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(computeCurvature(meshView(mesh)));
    }
}

void curvatureDense(benchmark::State& state) {
    timeCurvature(state, denseHead());
}

void curvatureTenth(benchmark::State& state) {
    static const scene::Scene kHead = headWith(kDenseTriangles / 10);
    timeCurvature(state, kHead);
}

void curvaturePlainPass(benchmark::State& state) {
    const scene::Scene& mesh = denseHead();
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(plainTensors(mesh));
    }
}

BENCHMARK(curvatureDense)->UseRealTime()->Repetitions(5);
BENCHMARK(curvatureTenth)->UseRealTime()->Repetitions(5);
BENCHMARK(curvaturePlainPass)->UseRealTime()->Repetitions(5);

const bool kRatiosAdded = addRatios({
    {"Curvature of 1.1 million triangles, against a tenth as many", "curvatureDense",
     "curvatureTenth", Rule::TimesTheTime, 12.0},
    {"The same, against one plain tensor pass", "curvatureDense", "curvaturePlainPass",
     Rule::TimesTheTime, 8.0},
    {"The same, peak bytes a triangle", "curvatureDense", "bytesATriangle", Rule::CounterAtMost,
     200.0},
});

} // namespace
} // namespace dermis::bench
