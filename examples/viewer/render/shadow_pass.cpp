#include "render/shadow_pass.hpp"

#include "render/bindings.hpp"
#include "render/depth_pass.hpp"

#include <utility>

namespace viewer {
namespace {

void setFilter(GLuint sampler, GLint minFilter, GLint magFilter) {
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, minFilter);
    glSamplerParameteri(sampler, GL_TEXTURE_MAG_FILTER, magFilter);
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

} // namespace

ShadowPass::ShadowPass() {
    setFilter(plain_, GL_NEAREST, GL_NEAREST);
    setFilter(compare_, GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR);
    glSamplerParameteri(compare_, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
}

void ShadowPass::update(Programs& programs, const Model& model, const Settings& settings,
                        const glm::mat4& worldToClip, float margin) {
    if (worldToClip != receiversView_) {
        receiversView_ = worldToClip;
        receivers_ = pointsInView(model.scene(), worldToClip);
        if (receivers_.empty()) {
            receivers_ = {model.bounds().center()};
        }
    }

    constexpr int kSmallestLevel = 16;
    const int size = settings.shadowSize;
    const int levels =
        settings.shows(Term::ShadowMips) ? mipLevels(glm::ivec2(size / kSmallestLevel)) : 1;
    for (GLuint index = 0; index < settings.lights.size(); ++index) {
        const Light& light = settings.lights[index];
        Map& map = maps_.at(index);
        if (!light.castsShadow || !settings.shows(Term::Shadows)) {
            map = {};
            continue;
        }
        std::vector<ShadowFace> faces = fitShadow(light, receivers_, model.bounds(), margin, size);
        if (map.size != size || static_cast<int>(map.levels.size()) != levels) {
            map = makeMap(size, levels);
        }
        if (faces != map.faces) {
            map.faces = std::move(faces);
            draw(programs, model, map);
        }
        glBindTextureUnit(kShadowCompareUnit + index, map.depth);
        glBindSampler(kShadowCompareUnit + index, compare_);
        glBindTextureUnit(kShadowDepthUnit + index, map.depth);
        glBindSampler(kShadowDepthUnit + index, plain_);
    }
}

ShadowPass::Map ShadowPass::makeMap(int size, int levels) {
    Map map{{}, size, makeTexture(GL_DEPTH_COMPONENT32F, glm::ivec2(size), levels), {}};
    for (int level = 0; level < levels; ++level) {
        map.levels.push_back(makeDepthFramebuffer(map.depth, level));
    }
    return map;
}

void ShadowPass::draw(Programs& programs, const Model& model, const Map& map) {
    const Enabled keepNearCasters(GL_DEPTH_CLAMP);
    glBindFramebuffer(GL_FRAMEBUFFER, map.levels.front());
    clearDepth(map.levels.front());
    for (const ShadowFace& face : map.faces) {
        glViewport(face.corner.x, face.corner.y, face.side, face.side);
        drawDepth(programs, model, face.worldToClip);
    }
    // Each level picks depths from the first. An average of two depths would be no surface at all.
    for (std::size_t level = 1; level < map.levels.size(); ++level) {
        const int side = map.size >> level;
        glBlitNamedFramebuffer(map.levels.front(), map.levels[level], 0, 0, map.size, map.size, 0,
                               0, side, side, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    }
}

} // namespace viewer
