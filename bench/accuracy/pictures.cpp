#include "pictures.hpp"

#include "diffusion.hpp"

#include <dermis/error.hpp>

#include <glm/geometric.hpp>
#include <glm/gtc/color_space.hpp>
#include <glm/trigonometric.hpp>

#include <cmath>

namespace accuracy {
namespace {

struct Sight {
    std::vector<Spot> spots;
    /// Where each spot is in the picture.
    std::vector<int> pixels;
    /// For every pixel; 0 for the background.
    std::vector<float> distances;
    /// A pixel's side at unit distance.
    float slope = 0.0F;
};

Sight look(const Tracer& tracer, const Camera& camera) {
    const glm::vec3 forward = glm::normalize(camera.target - camera.eye);
    const glm::vec3 right = glm::normalize(glm::cross(forward, glm::vec3(0.0F, 1.0F, 0.0F)));
    const glm::vec3 down = glm::cross(forward, right);
    const auto side = static_cast<float>(camera.side);
    Sight sight;
    sight.slope = 2.0F * std::tan(0.5F * glm::radians(camera.fovDegrees)) / side;
    for (int pixel = 0; pixel < camera.side * camera.side; ++pixel) {
        const glm::vec2 place = sight.slope * (glm::vec2(pixel % camera.side, pixel / camera.side) +
                                               0.5F - 0.5F * side);
        const auto spot = tracer.firstHit(camera.eye, forward + place.x * right + place.y * down);
        sight.distances.push_back(spot ? glm::distance(tracer.vertexAt(*spot).position, camera.eye)
                                       : 0.0F);
        if (spot) {
            sight.spots.push_back(*spot);
            sight.pixels.push_back(pixel);
        }
    }
    return sight;
}

bool isSilhouette(const Sight& sight, int pixel, int side) {
    constexpr float kSteepest = 6.0F;
    const float distance = sight.distances[pixel];
    for (const int other : {pixel - 1, pixel + 1, pixel - side, pixel + side}) {
        if (other < 0 || other >= side * side ||
            std::abs(sight.distances[other] - distance) > kSteepest * sight.slope * distance) {
            return true;
        }
    }
    return false;
}

} // namespace

std::vector<dermis::io::Image8> truePictures(const Tracer& tracer, const dermis::Profile& profile,
                                             const Camera& camera,
                                             const std::vector<glm::vec3>& toLights) {
    const Sight sight = look(tracer, camera);
    if (sight.spots.empty()) {
        throw dermis::Error("--eye and --target: the camera sees nothing of the mesh");
    }
    std::vector<dermis::io::Image8> pictures;
    for (const std::vector<glm::vec3>& light : diffuse(tracer, profile, sight.spots, toLights)) {
        dermis::io::Image8 picture{camera.side, camera.side, {}};
        picture.pixels.resize(sight.distances.size(), glm::u8vec4(0));
        for (std::size_t spot = 0; spot < light.size(); ++spot) {
            const int pixel = sight.pixels[spot];
            const glm::vec4 color(glm::convertLinearToSRGB(light[spot], 2.4F),
                                  isSilhouette(sight, pixel, camera.side) ? 0.0F : 1.0F);
            picture.pixels[pixel] = glm::round(255.0F * color);
        }
        pictures.push_back(std::move(picture));
    }
    return pictures;
}

glm::dvec3 meanSquaredError(const dermis::io::Image16& truth, const dermis::io::Image16& picture) {
    if (truth.width != picture.width || truth.height != picture.height) {
        throw dermis::Error("a picture is not the size of its truth");
    }
    glm::dvec3 sum(0.0);
    double count = 0.0;
    for (std::size_t pixel = 0; pixel < truth.pixels.size(); ++pixel) {
        if (truth.pixels[pixel].a != 0) {
            const glm::dvec3 codes =
                (glm::dvec3(picture.pixels[pixel]) - glm::dvec3(truth.pixels[pixel])) / 257.0;
            sum += codes * codes;
            ++count;
        }
    }
    return sum / count;
}

} // namespace accuracy
