#include "common/headless_context.hpp"
#include "common/program.hpp"

#include <dermis/gl.hpp>

#include <glm/glm.hpp>
#include <gmock/gmock.h>

#include <map>
#include <optional>
#include <thread>

namespace {

using common::Api;
using dermis::Bake;
using dermis::gl::Tables;
using testing::HasSubstr;
using testing::ThrowsMessage;

/// Linear in the position, so that it also says what a filter must give between texels.
/// Half floats hold every value exactly.
glm::vec3 pattern(glm::vec2 texel, float tag) {
    return glm::vec3(texel, tag) / 16.0F;
}

/// An odd width, so that a wrong row alignment shows. The shadow table's tag is one higher.
Bake patternBake(float tag, int width = 5, int height = 3) {
    Bake bake;
    bake.diffuse = bake.shadow = {width, height, {}};
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            bake.diffuse.texels.push_back(pattern({x, y}, tag));
            bake.shadow.texels.push_back(pattern({x, y}, tag + 1.0F));
        }
    }
    return bake;
}

GLint integer(GLenum name) {
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}

/// Leaves `unit` active.
GLuint boundOn(int unit, GLenum binding = GL_TEXTURE_BINDING_2D) {
    glActiveTexture(GL_TEXTURE0 + unit);
    return integer(binding);
}

class GlTables : public testing::TestWithParam<Api> {
protected:
    void SetUp() override {
        GLuint name = 0;
        glGenVertexArrays(1, &name);
        glBindVertexArray(name);
        glGenFramebuffers(1, &name);
        glBindFramebuffer(GL_FRAMEBUFFER, name);
        glGenRenderbuffers(1, &name);
        glBindRenderbuffer(GL_RENDERBUFFER, name);
        glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32UI, 1, 1);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, name);
        glViewport(0, 0, 1, 1);
    }

    void TearDown() override { EXPECT_EQ(glGetError(), GLenum(GL_NO_ERROR)); }

    static bool desktop() { return GetParam() == Api::OpenGl45; }

    /// Reads the texture on `unit` through a shader, at texel centres and between them.
    static void expectPattern(int unit, float tag, std::optional<int> layer = {}) {
        const std::string head = (desktop() ? "#version 330 core\n" : "#version 300 es\n") +
                                 std::string("precision highp float; precision highp int;\n");
        const std::string vertex = head + R"(void main() {
            gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); })";
        const std::string fragment =
            head + "uniform highp " + (layer ? "sampler2DArray" : "sampler2D") +
            " table; uniform vec3 at; out uvec4 bits; void main() {"
            " vec3 uv = vec3((at.xy + 0.5) / vec2(textureSize(table, 0).xy), at.z);"
            " bits = floatBitsToUint(textureLod(table, " +
            (layer ? "uv" : "uv.xy") + ", 0.0)); }";
        const GLuint program =
            common::compileProgram({{GL_VERTEX_SHADER, vertex}, {GL_FRAGMENT_SHADER, fragment}});
        glUseProgram(program);
        glUniform1i(glGetUniformLocation(program, "table"), unit);
        for (const glm::vec2 at : {glm::vec2(0, 0), {4, 0}, {0, 2}, {4, 2}, {1.5F, 0.25F}}) {
            glUniform3f(glGetUniformLocation(program, "at"), at.x, at.y, layer.value_or(0));
            glDrawArrays(GL_TRIANGLES, 0, 3);
            glm::vec4 color(-1.0F);
            glReadPixels(0, 0, 1, 1, GL_RGBA_INTEGER, GL_UNSIGNED_INT, &color);
            EXPECT_LT(glm::distance(glm::vec3(color), pattern(at, tag)), 1e-3F)
                << "unit " << unit << " at " << at.x << ", " << at.y;
        }
    }

    /// Sets everything that could spoil an upload or a lookup, and fills units 3 to 6.
    static void actAsAnUntidyHost() {
        GLuint name = 0;
        for (int unit = 3; unit <= 6; ++unit) {
            glActiveTexture(GL_TEXTURE0 + unit);
            for (const GLenum target : {GL_TEXTURE_2D, GL_TEXTURE_2D_ARRAY}) {
                glGenTextures(1, &name);
                glBindTexture(target, name);
            }
            glGenSamplers(1, &name);
            glSamplerParameteri(name, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
            glBindSampler(unit, name);
        }
        glGenBuffers(1, &name);
        glBindBuffer(GL_PIXEL_UNPACK_BUFFER, name);
        for (const GLenum setting : unpackSettings()) {
            glPixelStorei(setting, 8);
        }
    }

    static std::vector<GLenum> unpackSettings() {
        std::vector<GLenum> names{GL_UNPACK_ALIGNMENT,    GL_UNPACK_ROW_LENGTH,
                                  GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_PIXELS,
                                  GL_UNPACK_SKIP_ROWS,    GL_UNPACK_SKIP_IMAGES};
        if (desktop()) {
            names.push_back(GL_UNPACK_SWAP_BYTES);
        }
        return names;
    }

    /// By unit and name, with -1 for state that belongs to no unit.
    using State = std::map<std::pair<int, GLenum>, GLuint>;

    static State hostState() {
        State state;
        std::vector<GLenum> names = unpackSettings();
        names.insert(names.end(), {GL_ACTIVE_TEXTURE, GL_PIXEL_UNPACK_BUFFER_BINDING});
        for (const GLenum name : names) {
            state[{-1, name}] = integer(name);
        }
        for (int unit = 0; unit < 8; ++unit) {
            for (const GLenum name :
                 {GL_TEXTURE_BINDING_2D, GL_TEXTURE_BINDING_2D_ARRAY, GL_SAMPLER_BINDING}) {
                state[{unit, name}] = boundOn(unit, name);
            }
        }
        glActiveTexture(state[{-1, GL_ACTIVE_TEXTURE}]);
        return state;
    }

    static void expectOnlyItsUnitsChanged(State before, GLenum binding) {
        State after = hostState();
        for (const int unit : {4, 5}) {
            before[{unit, GL_SAMPLER_BINDING}] = 0;
            before[{unit, binding}] = after[{unit, binding}];
        }
        EXPECT_EQ(after, before);
    }

private:
    common::HeadlessContext context_{GetParam()};
};

TEST_P(GlTables, OneBakeSurvivesAnUntidyHostAndLeavesItsState) {
    actAsAnUntidyHost();
    const State before = hostState();
    const Tables tables(patternBake(2), 4, 5);
    expectOnlyItsUnitsChanged(before, GL_TEXTURE_BINDING_2D);
    expectPattern(4, 2);
    expectPattern(5, 3);
}

TEST_P(GlTables, EachBakeOfAnArrayHasItsLayer) {
    actAsAnUntidyHost();
    const State before = hostState();
    const Tables tables({patternBake(0), patternBake(2), patternBake(4)}, 5, 4);
    expectOnlyItsUnitsChanged(before, GL_TEXTURE_BINDING_2D_ARRAY);
    for (int layer = 0; layer < 3; ++layer) {
        expectPattern(5, 2 * layer, layer);
        expectPattern(4, 2 * layer + 1, layer);
    }
}

TEST_P(GlTables, BindTakesItsUnitsBack) {
    const Tables tables(patternBake(2), 4, 5);
    actAsAnUntidyHost();
    const State before = hostState();
    tables.bind();
    expectOnlyItsUnitsChanged(before, GL_TEXTURE_BINDING_2D);
    expectPattern(4, 2);
    expectPattern(5, 3);
}

TEST_P(GlTables, TexturesFollowMovesAndDieWithTheirOwner) {
    std::optional<Tables> first(std::in_place, patternBake(2), 4, 5);
    std::optional<Tables> second(std::move(*first));
    first.reset();
    expectPattern(4, 2);

    const GLuint replaced = boundOn(4);
    *second = Tables(patternBake(6), 4, 5);
    EXPECT_FALSE(glIsTexture(replaced));
    expectPattern(5, 7);

    const GLuint last = boundOn(5);
    second.reset();
    EXPECT_FALSE(glIsTexture(last));
}

TEST_P(GlTables, RefusesBadInputAndChangesNothing) {
    actAsAnUntidyHost();
    const State before = hostState();
    const auto expectRefusal = [&](const auto& bakes, int unit, const std::string& message) {
        EXPECT_THAT([&] { return Tables(bakes, 4, unit); },
                    ThrowsMessage<dermis::Error>(HasSubstr(message)));
        EXPECT_EQ(hostState(), before);
    };
    const Bake good = patternBake(0);
    Bake torn = good;
    torn.shadow.texels.pop_back();

    expectRefusal(good, 4, "both tables were given texture unit 4");
    expectRefusal(good, -1, "texture unit -1 is not a number from 0 to");
    expectRefusal(good, GL_TEXTURE5, "do not add GL_TEXTURE0");
    expectRefusal(Bake{}, 5, "a table of 0x0");
    expectRefusal(torn, 5, "5x3 that holds 14 texels");
    expectRefusal(patternBake(0, integer(GL_MAX_TEXTURE_SIZE) + 1, 1), 5, "a side must be from");
    expectRefusal(std::vector<Bake>{}, 5, "there are 0 bakes");
    expectRefusal(std::vector<Bake>(integer(GL_MAX_ARRAY_TEXTURE_LAYERS) + 1, good), 5,
                  "an array texture holds 1 to");
    expectRefusal(std::vector{good, patternBake(0, 3, 5)}, 5,
                  "bake 1 has a table of 3x5 and bake 0 has 5x3");
}

TEST_P(GlTables, SaysWhenTheThreadHasNoContext) {
    std::thread([] {
        EXPECT_THAT([] { return Tables(patternBake(0), 4, 5); },
                    ThrowsMessage<dermis::Error>(HasSubstr("current on this thread")));
    }).join();
}

INSTANTIATE_TEST_SUITE_P(, GlTables, testing::Values(Api::OpenGl45, Api::OpenGlEs30),
                         [](const auto& api) {
                             return api.param == Api::OpenGl45 ? "Desktop" : "Es";
                         });

} // namespace
