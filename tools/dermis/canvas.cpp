#include "canvas.hpp"

#include <glm/glm.hpp>
#include <stb_easy_font.h>

#include <algorithm>
#include <map>

namespace dermis::tool {
namespace {

constexpr int kTextScale = 2;
/// Of a capital, in the font's own pixels.
constexpr double kTextHeight = 7.0;
constexpr glm::dvec3 kInk(40.0);

/// As stb_easy_font writes them, four to an upright rectangle.
struct FontVertex {
    float x, y, z;
    unsigned char colour[4];
};

std::vector<FontVertex> rectanglesOf(std::string& text) {
    constexpr std::size_t kMostVerticesPerLetter = 64;
    std::vector<FontVertex> vertices(kMostVerticesPerLetter * text.size());
    const int count = stb_easy_font_print(0.0F, 0.0F, text.data(), nullptr, vertices.data(),
                                          static_cast<int>(vertices.size() * sizeof(FontVertex)));
    vertices.resize(4 * static_cast<std::size_t>(count));
    return vertices;
}

double distanceToSegment(const glm::dvec2& point, const glm::dvec2& from, const glm::dvec2& to) {
    const glm::dvec2 along = to - from;
    const double share = from == to ? 0.0 : glm::dot(point - from, along) / glm::dot(along, along);
    return glm::distance(point, from + std::clamp(share, 0.0, 1.0) * along);
}

} // namespace

Canvas::Canvas(int width, int height) : image_{width, height, {}} {
    image_.pixels.assign(static_cast<std::size_t>(width) * height, glm::u8vec4(255));
}

void Canvas::blend(const glm::ivec2& pixel, const glm::dvec3& colour, double coverage) {
    if (pixel.x >= 0 && pixel.y >= 0 && pixel.x < image_.width && pixel.y < image_.height) {
        glm::u8vec4& stored = image_.pixels[pixel.y * image_.width + pixel.x];
        stored = glm::u8vec4(glm::round(glm::mix(glm::dvec3(stored), colour, coverage)), 255);
    }
}

void Canvas::polyline(const std::vector<glm::dvec2>& points, double width,
                      const glm::dvec3& colour) {
    // Gathered first, so that joints are not blended twice.
    std::map<std::pair<int, int>, double> coverage;
    const double reach = 0.5 * width + 0.5;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const glm::ivec2 low(glm::min(points[i - 1], points[i]) - reach);
        const glm::ivec2 high(glm::max(points[i - 1], points[i]) + reach);
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x) {
                const double inside = reach - distanceToSegment({x, y}, points[i - 1], points[i]);
                if (inside > 0.0) {
                    double& covered = coverage[{x, y}];
                    covered = std::clamp(inside, covered, 1.0);
                }
            }
        }
    }
    for (const auto& [pixel, covered] : coverage) {
        blend({pixel.first, pixel.second}, colour, covered);
    }
}

void Canvas::text(const std::string& text, const glm::dvec2& position, const glm::dvec2& anchor,
                  Direction direction) {
    std::string ascii = text;
    std::replace_if(
        ascii.begin(), ascii.end(), [](char letter) { return letter < ' ' || letter > '~'; }, '?');
    const glm::ivec2 offset(anchor * glm::dvec2(stb_easy_font_width(ascii.data()), kTextHeight) *
                            double{kTextScale});
    const std::vector<FontVertex> vertices = rectanglesOf(ascii);
    for (std::size_t i = 0; i < vertices.size(); i += 4) {
        const glm::ivec2 low = glm::ivec2(vertices[i].x, vertices[i].y) * kTextScale - offset;
        const glm::ivec2 high =
            glm::ivec2(vertices[i + 2].x, vertices[i + 2].y) * kTextScale - offset;
        for (int y = low.y; y < high.y; ++y) {
            for (int x = low.x; x < high.x; ++x) {
                const bool across = direction == Direction::Across;
                blend(glm::ivec2(position) + (across ? glm::ivec2(x, y) : glm::ivec2(y, -x)), kInk,
                      1.0);
            }
        }
    }
}

} // namespace dermis::tool
