// The picture in the window. It is drawn again only when it changes.
#pragma once

#include "render/renderer.hpp"

#include <optional>
#include <string>

namespace viewer {

class Picture {
public:
    /// Says that the model, a profile or the environment has changed.
    void invalidate() { drawnFlags_.clear(); }

    /// Where frames are slow, as with no GPU, a picture that is `moving` is drawn small.
    void update(Renderer& renderer, const Settings& settings, glm::ivec2 size, int samples,
                bool moving);

    /// The last picture drawn.
    const Target& target() const { return isDraft_ ? *draft_ : *full_; }
    /// How long the last full-size frame took.
    double frameMs() const { return frameMs_; }

private:
    std::optional<Target> full_;
    std::optional<Target> draft_;
    int samples_ = 0;
    std::string drawnFlags_;
    bool isDraft_ = false;
    double frameMs_ = 0.0;
};

} // namespace viewer
