// Depth alone: for shadow maps, and ahead of shading so that no pixel is shaded twice.
#pragma once

#include "render/model.hpp"
#include "render/programs.hpp"

namespace viewer {

inline void clearDepth(GLuint framebuffer) {
    constexpr float kFar = 1.0F;
    glClearNamedFramebufferfv(framebuffer, GL_DEPTH, 0, &kFar);
}

/// Both sides of every triangle, with no offset: the library does its own biasing.
inline void drawDepth(Programs& programs, const Model& model, const glm::mat4& worldToClip) {
    const Enabled depthTest(GL_DEPTH_TEST);
    glDepthFunc(GL_LESS);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    programs.use({"depth.vert"});
    model.drawDepth(worldToClip);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

/// For a scope, draws only the fragments that are at the depth already there.
class AtDrawnDepth {
public:
    AtDrawnDepth() {
        glDepthFunc(GL_LEQUAL);
        glDepthMask(GL_FALSE);
    }
    ~AtDrawnDepth() { glDepthMask(GL_TRUE); }

private:
    Enabled depthTest_{GL_DEPTH_TEST};
};

} // namespace viewer
