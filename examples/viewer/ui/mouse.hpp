// What the mouse does over the picture: orbit, pan, zoom, move a light, drag the split.
#pragma once

#include "render/settings.hpp"
#include "ui/window.hpp"

namespace viewer {

/// Where the picture is, in window coordinates. It reaches the window's top, right and bottom.
struct PictureArea {
    float left = 0.0F;
    glm::vec2 size{1.0F};
};

class Mouse {
public:
    /// `light` is the one that a right drag moves, round the middle of `bounds`.
    void handle(const Event& event, const PictureArea& area, const Box& bounds, std::size_t light,
                Settings& settings);

    bool isDragging() const { return drag_ != Drag::None; }

private:
    enum class Drag { None, Orbit, Pan, Light, Split };

    static Drag dragFor(const Event& press, const PictureArea& area, const Settings& settings);

    Drag drag_ = Drag::None;
    glm::vec2 last_{0.0F};
};

/// Draws the line between two shading models, with its handle and their names.
void drawSplit(const PictureArea& area, const Settings& settings);

} // namespace viewer
