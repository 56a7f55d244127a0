// Texture units and uniform blocks, as the shaders number them.
#pragma once

#include "render/light.hpp"

#include <glad/gl.h>

namespace viewer {

enum TextureUnit : GLuint {
    kAlbedoUnit,
    kNormalUnit,
    kBlurredNormalUnit,
    kSurfaceMapUnit,
    kDiffuseTableUnit,
    kShadowTableUnit,
    kEnvironmentUnit,
    /// The first of five, for a pass that reads what another drew.
    kInputUnit,
    kShadowCompareUnit = kInputUnit + 5,
    kShadowDepthUnit = kShadowCompareUnit + kMaxLights,
};

enum UniformBlock : GLuint { kFrameBlock, kProfilesBlock, kGaussiansBlock };

} // namespace viewer
