#include "common/program.hpp"

#include <dermis/error.hpp>

#include <array>
#include <string>

namespace common {

GLuint compileProgram(std::initializer_list<ShaderStage> stages) {
    const GLuint program = glCreateProgram();
    std::array<char, 4096> buffer{};
    std::string log;
    for (const ShaderStage& stage : stages) {
        const GLuint shader = glCreateShader(stage.type);
        const char* text = stage.source.data();
        const auto length = static_cast<GLint>(stage.source.size());
        glShaderSource(shader, 1, &text, &length);
        glCompileShader(shader);
        glGetShaderInfoLog(shader, buffer.size(), nullptr, buffer.data());
        log += buffer.data();
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
    glLinkProgram(program);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE) {
        glGetProgramInfoLog(program, buffer.size(), nullptr, buffer.data());
        glDeleteProgram(program);
        throw dermis::Error("a shader does not compile:\n" + log + buffer.data());
    }
    return program;
}

} // namespace common
