// Textures from files and from memory, and normal maps from whatever a material calls one.
#pragma once

#include "scene/scene.hpp"
#include "scene/sources.hpp"

#include <filesystem>

namespace dermis::scene {

/// For Material::albedoMap. Throws Error.
Texture loadTexture(const std::filesystem::path& file);

/// For Material::normalMap: a normal map as it is, or a height map made into one. Throws Error.
Texture loadNormalMap(const std::filesystem::path& file);

/// A normal map from a normal map or a height map, with its slopes multiplied by `strength`.
Texture asNormalMap(const Texture& map, float strength);

/// The bytes of a texture that a model names, from `folder` on as in Sources::find(). If it is
/// missing or cannot be read this warns and returns none.
std::string readTextureFile(const std::string& name, const std::filesystem::path& folder,
                            Sources& sources);

/// A model's own texture. Null if there are no bytes, and with a warning if they are no image.
Texture decodeTexture(std::string_view bytes, const std::string& name, Sources& sources);

/// A height map is grey; a normal map is not.
bool isHeightMap(const io::Image16& image);

/// The map with its slopes multiplied by `strength`.
Texture scaledNormalMap(const Texture& map, float strength);

/// The normals of a height map. At a strength of 1 white stands 1/500 of the map's width above
/// black, which is about a millimetre on a head.
Texture normalsFromHeights(const io::Image16& heights, float strength);

/// The vector that a normal map's texel stands for, at its stored length.
inline glm::vec3 decodeNormal(const glm::vec<4, std::uint16_t>& texel) {
    return glm::vec3(texel) * (2.0F / 65535.0F) - 1.0F;
}

} // namespace dermis::scene
