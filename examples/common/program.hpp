#pragma once

#include <glad/gl.h>

#include <initializer_list>
#include <string_view>

namespace common {

struct ShaderStage {
    GLenum type;
    std::string_view source;
};

/// Compiles and links. The caller owns the program. Throws dermis::Error with the driver's log.
GLuint compileProgram(std::initializer_list<ShaderStage> stages);

} // namespace common
