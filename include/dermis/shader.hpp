// The GLSL library as text, and the constants that tell it about a bake.
#pragma once

#include <dermis/bake.hpp>

#include <string>
#include <string_view>

namespace dermis {

/// The whole library as one flat file with no `#version`: what `dermis glsl` prints.
std::string_view glslLibrary();

/// The text of a bake's `profile.glsl`.
std::string glslProfile(const Bake& bake);

} // namespace dermis
