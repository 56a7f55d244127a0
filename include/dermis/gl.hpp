// Puts a bake's tables on the GPU, for OpenGL 3.3 or OpenGL ES 3.0 and later.
// Header only: it calls GL through whichever loader was included before it.
#pragma once

#ifndef GL_SAMPLER_BINDING
#error "include an OpenGL 3.3 or ES 3.0 loader (glad, GLEW, <GLES3/gl3.h>) before <dermis/gl.hpp>"
#else

#include <dermis/bake.hpp>
#include <dermis/error.hpp>

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace dermis::gl {
namespace detail {

inline GLint integer(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

/// While it lives, uploads read packed rows from memory, whatever the host has set.
class PlainUnpacking {
public:
    PlainUnpacking() {
        const std::string_view version(reinterpret_cast<const char*>(glGetString(GL_VERSION)));
        if (version.rfind("OpenGL ES", 0) != 0) {
            constexpr GLenum kSwapBytes = 0x0CF0; // ES headers lack GL_UNPACK_SWAP_BYTES.
            settings_.emplace_back(kSwapBytes, 0);
        }
        exchange();
    }
    PlainUnpacking(const PlainUnpacking&) = delete;
    PlainUnpacking& operator=(const PlainUnpacking&) = delete;
    ~PlainUnpacking() { exchange(); }

private:
    void exchange() {
        for (auto& [name, value] : settings_) {
            glPixelStorei(name, std::exchange(value, integer(name)));
        }
        const auto bound = static_cast<GLuint>(integer(GL_PIXEL_UNPACK_BUFFER_BINDING));
        glBindBuffer(GL_PIXEL_UNPACK_BUFFER, std::exchange(buffer_, bound));
    }

    std::vector<std::pair<GLenum, GLint>> settings_{
        {GL_UNPACK_ALIGNMENT, 4},   {GL_UNPACK_ROW_LENGTH, 0}, {GL_UNPACK_IMAGE_HEIGHT, 0},
        {GL_UNPACK_SKIP_PIXELS, 0}, {GL_UNPACK_SKIP_ROWS, 0},  {GL_UNPACK_SKIP_IMAGES, 0}};
    GLuint buffer_ = 0;
};

/// Makes a texture unit the active one while it lives.
class ActiveUnit {
public:
    explicit ActiveUnit(int unit) { glActiveTexture(GL_TEXTURE0 + static_cast<GLenum>(unit)); }
    ActiveUnit(const ActiveUnit&) = delete;
    ActiveUnit& operator=(const ActiveUnit&) = delete;
    ~ActiveUnit() { glActiveTexture(before_); }

private:
    GLenum before_ = static_cast<GLenum>(integer(GL_ACTIVE_TEXTURE));
};

inline void checkUnits(int diffuseUnit, int shadowUnit) {
    const GLint count = integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS);
    if (count == 0) {
        throw Error("gl::Tables needs an OpenGL context that is current on this thread");
    }
    for (const int unit : {diffuseUnit, shadowUnit}) {
        if (unit < 0 || unit >= count) {
            throw Error("texture unit " + std::to_string(unit) + " is not a number from 0 to " +
                        std::to_string(count - 1) + "; do not add GL_TEXTURE0");
        }
    }
    if (diffuseUnit == shadowUnit) {
        throw Error("both tables were given texture unit " + std::to_string(diffuseUnit) +
                    "; each needs its own");
    }
}

inline std::string sizeText(const Table& table) {
    return std::to_string(table.width) + "x" + std::to_string(table.height);
}

inline void checkLayers(const Bake* bakes, std::size_t count, Table Bake::*which) {
    const GLint maxLayers = integer(GL_MAX_ARRAY_TEXTURE_LAYERS);
    if (count == 0 || count > static_cast<std::size_t>(maxLayers)) {
        throw Error("there are " + std::to_string(count) + " bakes; an array texture holds 1 to " +
                    std::to_string(maxLayers) + " here");
    }
    const GLint maxSide = integer(GL_MAX_TEXTURE_SIZE);
    const Table& first = bakes[0].*which;
    for (std::size_t layer = 0; layer < count; ++layer) {
        const Table& table = bakes[layer].*which;
        const std::string fact = (count == 1 ? "the bake" : "bake " + std::to_string(layer)) +
                                 " has a table of " + sizeText(table);
        if (table.width < 1 || table.height < 1 || table.width > maxSide ||
            table.height > maxSide) {
            throw Error(fact + "; a side must be from 1 to " + std::to_string(maxSide) + " here");
        }
        if (table.texels.size() != std::size_t(table.width) * std::size_t(table.height)) {
            throw Error(fact + " that holds " + std::to_string(table.texels.size()) + " texels");
        }
        if (table.width != first.width || table.height != first.height) {
            throw Error(fact + " and bake 0 has " + sizeText(first) +
                        "; bakes in one array must be the same size");
        }
    }
}

/// Fills the texture that is bound to `target`.
inline void upload(GLenum target, const Bake* bakes, std::size_t count, Table Bake::*which) {
    static_assert(sizeof(glm::vec3) == 3 * sizeof(float), "GLM's default types must be packed");
    const Table& first = bakes[0].*which;
    // Half floats, since ES cannot filter full ones.
    if (target == GL_TEXTURE_2D) {
        glTexImage2D(target, 0, GL_RGB16F, first.width, first.height, 0, GL_RGB, GL_FLOAT,
                     first.texels.data());
    } else {
        const auto layers = static_cast<GLsizei>(count);
        glTexImage3D(target, 0, GL_RGB16F, first.width, first.height, layers, 0, GL_RGB, GL_FLOAT,
                     nullptr);
        for (GLint layer = 0; layer < layers; ++layer) {
            glTexSubImage3D(target, 0, 0, 0, layer, first.width, first.height, 1, GL_RGB, GL_FLOAT,
                            (bakes[layer].*which).texels.data());
        }
    }
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    glTexParameteri(target, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

} // namespace detail

/// Owns the diffuse and the shadow texture. It changes no GL state but the textures and sampler
/// objects on its two units. Its context must be current whenever it is used or destroyed.
class Tables {
public:
    /// Uploads the tables as two `sampler2D` textures and binds them. Units count from 0.
    /// Throws Error, with nothing changed, for a bad unit or a table that the driver cannot hold.
    Tables(const Bake& bake, int diffuseUnit, int shadowUnit)
        : Tables(GL_TEXTURE_2D, &bake, 1, {diffuseUnit, shadowUnit}) {}

    /// The same as two `sampler2DArray` textures, with `bakes[i]` in layer i. All need one size.
    Tables(const std::vector<Bake>& bakes, int diffuseUnit, int shadowUnit)
        : Tables(GL_TEXTURE_2D_ARRAY, bakes.data(), bakes.size(), {diffuseUnit, shadowUnit}) {}

    Tables(Tables&& other) noexcept { swap(other); }
    Tables& operator=(Tables&& other) noexcept {
        Tables(std::move(other)).swap(*this);
        return *this;
    }
    Tables(const Tables&) = delete;
    Tables& operator=(const Tables&) = delete;

    ~Tables() {
        if (textures_[0] != 0) {
            glDeleteTextures(2, textures_.data());
        }
    }

    /// Binds the tables again, after the host has used their units for something else.
    /// Takes any sampler object off those units, since it would override the tables' filter.
    void bind() const {
        for (std::size_t i = 0; i < 2 && textures_[i] != 0; ++i) {
            const detail::ActiveUnit active(units_[i]);
            glBindTexture(target_, textures_[i]);
            glBindSampler(static_cast<GLuint>(units_[i]), 0);
        }
    }

private:
    Tables(GLenum target, const Bake* bakes, std::size_t count, std::array<int, 2> units)
        : target_(target), units_(units) {
        const std::array<Table Bake::*, 2> tables{&Bake::diffuse, &Bake::shadow};
        detail::checkUnits(units[0], units[1]);
        for (const auto which : tables) {
            detail::checkLayers(bakes, count, which);
        }
        const detail::PlainUnpacking plain;
        glGenTextures(2, textures_.data());
        bind();
        for (std::size_t i = 0; i < 2; ++i) {
            const detail::ActiveUnit active(units[i]);
            detail::upload(target, bakes, count, tables[i]);
        }
    }

    void swap(Tables& other) noexcept {
        std::swap(target_, other.target_);
        std::swap(units_, other.units_);
        std::swap(textures_, other.textures_);
    }

    GLenum target_ = GL_TEXTURE_2D;
    std::array<int, 2> units_{};
    std::array<GLuint, 2> textures_{};
};

} // namespace dermis::gl

#endif
