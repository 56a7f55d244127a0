// Makes pictures of true diffusion, and scores others against them. scripts/accuracy drives it.
#include "diffusion.hpp"
#include "pictures.hpp"

#include "io/file.hpp"
#include "scene/import.hpp"

#include <dermis/io.hpp>

#include <CLI/CLI.hpp>
#include <glm/geometric.hpp>

#include <array>
#include <cstdio>
#include <iostream>

namespace {

using Triple = std::array<float, 3>;

struct Job {
    std::string mesh;
    std::string profile = "skin";
    Triple eye{};
    Triple target{};
    accuracy::Camera camera;
    std::vector<Triple> lights;
    std::string truth;
    std::string pictures;
};

glm::vec3 vectorOf(const Triple& triple) {
    return {triple[0], triple[1], triple[2]};
}

std::string numbered(const std::string& prefix, std::size_t index) {
    return prefix + "-" + std::to_string(index + 1) + ".png";
}

void trace(Job& job) {
    const dermis::scene::Import import = dermis::scene::importScene(job.mesh);
    job.camera.eye = vectorOf(job.eye);
    job.camera.target = vectorOf(job.target);
    std::vector<glm::vec3> toLights(job.lights.size());
    std::transform(job.lights.begin(), job.lights.end(), toLights.begin(),
                   [](const Triple& light) { return glm::normalize(vectorOf(light)); });
    const auto pictures =
        accuracy::truePictures(accuracy::Tracer(import.scene),
                               dermis::loadProfile(job.profile).profile, job.camera, toLights);
    for (std::size_t light = 0; light < pictures.size(); ++light) {
        dermis::io::writeFile(numbered(job.truth, light),
                              dermis::io::encodePng(pictures[light], dermis::io::Channels::Rgba));
    }
}

void score(const Job& job) {
    glm::dvec3 sum(0.0);
    std::size_t lights = 0;
    do {
        sum += accuracy::meanSquaredError(dermis::io::readImage(numbered(job.truth, lights)),
                                          dermis::io::readImage(numbered(job.pictures, lights)));
    } while (std::filesystem::exists(numbered(job.truth, ++lights)));
    const glm::dvec3 mean = sum / static_cast<double>(lights);
    std::printf("%.2f / %.2f\n", std::sqrt(mean.r), std::sqrt((mean.r + mean.g + mean.b) / 3.0));
}

int run(int count, char** words) {
    Job job;
    CLI::App app("Ground truth for the viewer's --view diffuse");
    app.require_subcommand(1);

    CLI::App& truth = *app.add_subcommand("truth", "Write TRUTH-1.png and so on, one a light");
    truth.add_option("TRUTH", job.truth)->required();
    truth.add_option("MESH", job.mesh)->required();
    truth.add_option("--profile", job.profile);
    truth.add_option("--eye", job.eye)->delimiter(',')->required();
    truth.add_option("--target", job.target)->delimiter(',')->required();
    truth.add_option("--fov", job.camera.fovDegrees)->check(CLI::Range(0.1F, 170.0F));
    truth.add_option("--side", job.camera.side)->check(CLI::Range(8, 4096));
    truth.add_option("--light", job.lights)
        ->delimiter(',')
        ->expected(1, accuracy::kMostLights)
        ->required();
    truth.callback([&] { trace(job); });

    CLI::App& scoring = *app.add_subcommand("score", "Print the RMS error: red / all channels");
    scoring.add_option("TRUTH", job.truth)->required();
    scoring.add_option("PICTURES", job.pictures)->required();
    scoring.callback([&] { score(job); });

    CLI11_PARSE(app, count, words);
    return 0;
}

} // namespace

int main(int count, char** words) {
    try {
        return run(count, words);
    } catch (const std::exception& error) {
        std::cerr << "dermis-accuracy: " << error.what() << '\n';
        return 1;
    }
}
