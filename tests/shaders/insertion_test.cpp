#include "shaders/rig.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

namespace dermis::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(InsertLibrary, DriverReportsTheHostsOwnLineWhateverComesFirst) {
    const Rig rig;
    for (const std::string head : {
             "#version 330 core\n",
             "\xEF\xBB\xBF#version 330 core\r\n",
             "\n// #version 100\n/* two\n lines */\n  #  version 330 core /* and\n more */\n",
             "#version 330 core\n#define A 1\n#extension GL_ARB_gpu_shader5 : enable\n\n",
             "#version 330 core\n#ifdef NO\n#extension GL_ARB_gpu_shader5 : enable\n#endif\n",
             "#version 450 core\n#define LONG \\\n 1\n#extension GL_ARB_gpu_shader5 : enable\n",
             "#version 330 core\n#ifdef NO\nfloat unused;\n#endif\n",
             "#version 330 core\nout vec4 color; // #extension\n",
         }) {
        const auto compile = [&](const std::string& body) {
            common::compileProgram({{GL_VERTEX_SHADER, "#version 330 core\nvoid main() {}"},
                                    {GL_FRAGMENT_SHADER, insertLibrary(head + body, rig.bake)}});
        };
        EXPECT_NO_THROW(compile("void main() { DermisProfile p = DERMIS_PROFILE; }")) << head;
        const auto line = std::count(head.begin(), head.end(), '\n') + 2;
        EXPECT_THAT([&] { compile("void main() {\nmistake(); }"); },
                    ThrowsMessage<Error>(HasSubstr("0:" + std::to_string(line) + "(")))
            << head;
    }
}

TEST(InsertLibrary, GoesFirstInAShaderWhoseHostAddsTheVersion) {
    const std::string shader = insertLibrary("void main() {}", bake());
    EXPECT_THAT(shader, testing::StartsWith("#line 1 1\n#define DERMIS_"));
    EXPECT_THAT(shader, testing::EndsWith("\n#line 1 0\nvoid main() {}"));
}

TEST(InsertLibrary, TheUnitIsStatedOnceForEveryProfile) {
    Rig rig;
    const auto unitOf = [&](const std::string& profile) {
        return rig.run("return vec3(" + profile + ".mmPerUnit);", {glm::vec4(0.0F)})[0].x;
    };
    EXPECT_EQ(unitOf("DERMIS_PROFILE"), 1000.0);
    rig.insert = [&](const std::string& source) { return insertLibrary(source, rig.bake, 10.0); };
    EXPECT_EQ(unitOf("DERMIS_PROFILE"), 10.0);
    rig.insert = [&](const std::string& source) {
        return insertLibrary(source, {rig.bake, rig.bake}, 0.5);
    };
    EXPECT_EQ(unitOf("DERMIS_PROFILES[1]"), 0.5);
    // As a host with no C++ does it.
    rig.insert = [&](std::string source) {
        return source.insert(source.find('\n') + 1, "#define DERMIS_MM_PER_UNIT 25\n" +
                                                        glslProfile(rig.bake) +
                                                        std::string(glslLibrary()));
    };
    EXPECT_EQ(unitOf("DERMIS_PROFILE"), 25.0);
}

TEST(InsertLibrary, RefusesAUnitThatIsNoLength) {
    const Bake skin = bake();
    for (const double unit : {0.0, -10.0, std::nan(""), HUGE_VAL}) {
        EXPECT_THAT([&] { insertLibrary("", skin, unit); },
                    ThrowsMessage<Error>(HasSubstr("mmPerUnit")));
        EXPECT_THAT([&] { std140Profile(skin, unit); },
                    ThrowsMessage<Error>(HasSubstr("mmPerUnit")));
    }
}

TEST(InsertLibrary, NeedsABake) {
    EXPECT_THAT([] { insertLibrary("", std::vector<Bake>()); },
                ThrowsMessage<Error>(HasSubstr("at least one bake")));
}

} // namespace
} // namespace dermis::test
