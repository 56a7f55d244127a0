// Just enough drawing for a chart. Positions are in pixels, from the top left.
#pragma once

#include "io/image.hpp"

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <string>
#include <vector>

namespace dermis::tool {

/// Colours are sRGB codes.
class Canvas {
public:
    /// White.
    Canvas(int width, int height);

    /// Anti-aliased, with round joints.
    void polyline(const std::vector<glm::dvec2>& points, double width, const glm::dvec3& colour);

    /// ASCII; other letters show as "?". `anchor` is the point of the text's box that lies at
    /// `position`, from (0, 0) for its top left to (1, 1). Upward text reads from the bottom.
    enum class Direction { Across, Upward };
    void text(const std::string& text, const glm::dvec2& position, const glm::dvec2& anchor,
              Direction direction = Direction::Across);

    const io::Image8& image() const { return image_; }

private:
    void blend(const glm::ivec2& pixel, const glm::dvec3& colour, double coverage);

    io::Image8 image_;
};

} // namespace dermis::tool
