#include "shaders/rig.hpp"

#include <glm/gtc/matrix_transform.hpp>

namespace dermis::test {
namespace {

constexpr int kInputUnit = 6;
constexpr int kSpareUnit = 7;

constexpr const char* kVertexShader = R"(
void main() {
    gl_Position = vec4(float(gl_VertexID / 2 * 4 - 1), float(gl_VertexID % 2 * 4 - 1), 0.0, 1.0);
})";

constexpr const char* kDeclarations = R"(
uniform DERMIS_TABLE diffuseTable;
uniform DERMIS_TABLE shadowTable;
uniform highp sampler2DShadow shadowMap;
uniform highp sampler2D depthMap;
uniform highp sampler2D image;
uniform highp samplerCube cube;
uniform highp sampler2D inputs;
uniform mat4 worldToShadow;
out vec4 color;

const vec3 kUp = vec3(0.0, 0.0, 1.0);

// The unit vector in the xz plane at this cosine to kUp.
vec3 leaning(float cosine) {
    return vec3(sqrt(max(1.0 - cosine * cosine, 0.0)), 0.0, cosine);
}

// A surface at the origin that faces kUp.
DermisSurface curved(DermisProfile profile, float perMm) {
    return dermisSurface(profile, vec3(0.0), kUp, dermisCurvature(perMm));
}

DermisSurface onSphere(DermisProfile profile, float radius, vec3 n) {
    return dermisSurface(profile, radius * n, n,
                         dermisCurvature((1.0 - n * n) / radius, -n.xxy * n.yzz / radius,
                                         vec4(0.0, 0.0, 0.0, 1.0 / radius)));
}

vec3 shade(DermisProfile profile, vec4 x) {
)";

constexpr const char* kMain = R"(
}

void main() {
    DermisProfile profile = DERMIS_PROFILE;
    profile.mmPerUnit = 1.0;
    color = vec4(shade(profile, texelFetch(inputs, ivec2(gl_FragCoord.x, 0), 0)), 1.0);
})";

GLuint newTexture(int unit, GLint filter) {
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER,
                    filter == GL_NEAREST ? filter : GL_LINEAR);
    return texture;
}

std::vector<float> castDepths(const glm::dmat4& worldToShadow, const Caster& caster, int size,
                              double nearDepth) {
    const glm::dmat4 toWorld = glm::inverse(worldToShadow);
    const auto moved = [](const glm::dmat4& matrix, glm::dvec3 point) {
        const glm::dvec4 result = matrix * glm::dvec4(point, 1.0);
        return glm::dvec3(result) / result.w;
    };
    std::vector<float> depths;
    for (int texel = 0; texel < size * size; ++texel) {
        const glm::dvec2 uv = (glm::dvec2(texel % size, texel / size) + 0.5) / (1.0 * size);
        const glm::dvec3 origin = moved(toWorld, {uv, nearDepth});
        const glm::dvec3 direction = glm::normalize(moved(toWorld, {uv, 0.5}) - origin);
        const double distance = caster(origin, direction);
        depths.push_back(std::isfinite(distance)
                             ? moved(worldToShadow, origin + distance * direction).z
                             : 1.0 - nearDepth);
    }
    return depths;
}

} // namespace

Rig::Rig(Bake baked, common::Api api)
    : bake(std::move(baked)),
      insert([this](const std::string& source) { return insertLibrary(source, bake); }), api_(api),
      context_(api), tables_(bake, kDiffuseUnit, kShadowUnit) {}

std::vector<glm::dvec3> Rig::run(const std::string& body, const Inputs& inputs) {
    const auto count = static_cast<int>(inputs.size());
    newTexture(kInputUnit, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, count, 1, 0, GL_RGBA, GL_FLOAT, inputs.data());

    const GLuint target = newTexture(kSpareUnit, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, count, 1, 0, GL_RGBA, GL_FLOAT, nullptr);
    GLuint name = 0;
    glGenFramebuffers(1, &name);
    glBindFramebuffer(GL_FRAMEBUFFER, name);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, target, 0);
    glGenVertexArrays(1, &name);
    glBindVertexArray(name);

    const std::string version =
        api_ == common::Api::OpenGl45 ? "#version 330 core\n" : "#version 300 es\n";
    const GLuint program = common::compileProgram(
        {{GL_VERTEX_SHADER, version + kVertexShader},
         {GL_FRAGMENT_SHADER, insert(version + kDeclarations + body + kMain)}});
    glUseProgram(program);
    int unit = 0;
    for (const char* sampler :
         {"diffuseTable", "shadowTable", "shadowMap", "depthMap", "image", "cube", "inputs"}) {
        glUniform1i(glGetUniformLocation(program, sampler), unit++);
    }
    glUniformMatrix4fv(glGetUniformLocation(program, "worldToShadow"), 1, GL_FALSE,
                       &worldToShadow_[0][0]);
    glViewport(0, 0, count, 1);
    glDrawArrays(GL_TRIANGLES, 0, 3);

    std::vector<glm::vec4> pixels(inputs.size());
    glReadPixels(0, 0, count, 1, GL_RGBA, GL_FLOAT, pixels.data());
    EXPECT_EQ(glGetError(), GLenum{GL_NO_ERROR});
    return {pixels.begin(), pixels.end()};
}

double Rig::largestError(const std::string& body, const Inputs& inputs,
                         const Expectation& expected) {
    const std::vector<glm::dvec3> results = run(body, inputs);
    double largest = 0.0;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        largest = std::max(largest, largestDifference(results[i], expected(inputs[i])));
    }
    return largest;
}

void Rig::drawShadowMap(const glm::dmat4& worldToClip, const Caster& caster, int size,
                        bool reversed) {
    const glm::dmat4 worldToShadow = glm::scale(glm::translate(glm::dmat4(1.0), glm::dvec3(0.5)),
                                                {0.5, 0.5, reversed ? -0.5 : 0.5}) *
                                     worldToClip;
    worldToShadow_ = worldToShadow;
    for (const Unit unit : {kShadowMapUnit, kDepthMapUnit}) {
        const bool compares = unit == kShadowMapUnit;
        newTexture(unit, compares ? GL_LINEAR_MIPMAP_NEAREST : GL_NEAREST);
        for (int level = 0; size >> level > 0; ++level) {
            glTexImage2D(GL_TEXTURE_2D, level, GL_DEPTH_COMPONENT32F, size >> level, size >> level,
                         0, GL_DEPTH_COMPONENT, GL_FLOAT,
                         castDepths(worldToShadow, caster, size >> level, reversed ? 1 : 0).data());
        }
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE,
                        compares ? GL_COMPARE_REF_TO_TEXTURE : GL_NONE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, reversed ? GL_GEQUAL : GL_LEQUAL);
    }
}

void Rig::upload(Unit unit, int width, int height, const void* texels, GLenum format, GLenum type) {
    newTexture(unit, GL_LINEAR_MIPMAP_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, GL_RGBA, type, texels);
    glGenerateMipmap(GL_TEXTURE_2D);
}

Inputs sweep(double from, double to, int count, const std::vector<double>& ys) {
    Inputs inputs;
    for (const double y : ys) {
        for (int i = 0; i < count; ++i) {
            inputs.emplace_back(glm::mix(from, to, i / (count - 1.0)), y, 0.0F, 0.0F);
        }
    }
    return inputs;
}

} // namespace dermis::test
