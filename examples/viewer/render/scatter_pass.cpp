#include "render/scatter_pass.hpp"

#include "render/bindings.hpp"

#include <dermis/fit.hpp>

#include <algorithm>
#include <array>

namespace viewer {
namespace {

constexpr int kTilePixels = 64;
/// As many as fitProfile() returns.
constexpr int kMaxGaussians = 8;

} // namespace

ScatterPass::ScatterPass(const Target& target, const Profiles& profiles)
    : size_(target.size()), samples_(target.samples()),
      diffuse_(makeMultisampleTexture(GL_RGBA16F, size_, samples_)),
      specular_(makeMultisampleTexture(GL_RGBA16F, size_, samples_)),
      albedo_(makeMultisampleTexture(GL_RGBA16F, size_, samples_)),
      depthAndProfile_(makeMultisampleTexture(GL_RG32F, size_, samples_)),
      framebuffer_(makeFramebuffer({diffuse_, specular_, albedo_, depthAndProfile_})),
      scattered_(makeTexture(GL_RGBA16F, size_)) {
    std::array<std::array<glm::vec4, kMaxGaussians>, kMaxProfiles> rows{};
    for (std::size_t profile = 0; profile < profiles.bakes.size(); ++profile) {
        const auto gaussians =
            dermis::fitProfile(profiles.bakes[profile].profile).profile.gaussians;
        std::transform(gaussians.begin(), gaussians.end(), rows.at(profile).begin(),
                       [](const auto& term) { return glm::vec4(term.weight, term.varianceMm2); });
        gaussianCount_ = std::max(gaussianCount_, static_cast<int>(gaussians.size()));
    }
    gaussians_ = makeBuffer(sizeof(rows), rows.data());
    blurredAcross_ = makeArrayTexture(GL_RGBA16F, size_, gaussianCount_);
}

bool ScatterPass::fits(const Target& target) const {
    return target.size() == size_ && target.samples() == samples_;
}

void ScatterPass::begin(const Target& target) const {
    constexpr std::array<float, 4> kNoSurface{};
    glNamedFramebufferRenderbuffer(framebuffer_, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER,
                                   target.depth());
    glClearNamedFramebufferfv(framebuffer_, GL_COLOR, 3, kNoSurface.data());
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
}

void ScatterPass::blur(Programs& programs) const {
    const std::array<GLuint, 5> inputs = {diffuse_, specular_, albedo_, depthAndProfile_,
                                          blurredAcross_};
    glBindTextures(kInputUnit, inputs.size(), inputs.data());
    glBindBufferBase(GL_UNIFORM_BUFFER, kGaussiansBlock, gaussians_);

    for (const int axis : {0, 1}) {
        programs.use({"scatter.comp"}, Macros()
                                           .set("AXIS", axis)
                                           .set("MULTISAMPLED", samples_ > 1)
                                           .set("TILE_PIXELS", kTilePixels)
                                           .set("MAX_PROFILES", kMaxProfiles)
                                           .set("MAX_GAUSSIANS", kMaxGaussians));
        glUniform1i(0, gaussianCount_);
        glBindImageTexture(0, axis == 0 ? blurredAcross_ : scattered_, 0, GL_TRUE, 0, GL_WRITE_ONLY,
                           GL_RGBA16F);
        glDispatchCompute((size_[axis] + kTilePixels - 1) / kTilePixels, size_[1 - axis], 1);
        glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT);
    }
}

void ScatterPass::compose(Programs& programs, Macros macros) const {
    glBindTextureUnit(kInputUnit + 4, scattered_);
    programs.use({"screen.vert", "compose.frag"}, macros.set("MULTISAMPLED", samples_ > 1));
    screen_.draw();
}

} // namespace viewer
