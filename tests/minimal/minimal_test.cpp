#include "io/image.hpp"
#include "support/process.hpp"

#include <glm/glm.hpp>
#include <glm/gtc/color_space.hpp>

namespace dermis::test {
namespace {

// Lambert under white light gives every pixel the albedo's hue. Skin keeps it in full light and in
// full shadow, and is redder between them.
TEST(Minimal, RendersSkin) {
    const glm::vec3 albedo(0.75F, 0.45F, 0.33F);
    const float ambient = 0.03F;
    const ScratchFolder folder;
    const Outcome outcome = run({DERMIS_MINIMAL, folder / "rings.png"});
    ASSERT_EQ(outcome.exitCode, 0) << outcome.err;

    int covered = 0;
    int red = 0;
    int dark = 0;
    glm::vec3 brightest(0.0F);
    for (const auto& pixel : io::readImage(folder / "rings.png").pixels) {
        if (pixel.r == 0) {
            continue;
        }
        const glm::vec3 light = glm::convertSRGBToLinear(glm::vec3(pixel) / 65535.0F) / albedo;
        ++covered;
        red += light.r > 1.5F * light.b ? 1 : 0;
        dark += glm::distance(light, glm::vec3(ambient)) < 0.003F ? 1 : 0;
        brightest = glm::max(brightest, light);
    }
    EXPECT_GT(covered, 100'000);
    EXPECT_GT(red, covered / 20);
    EXPECT_GT(dark, covered / 20);
    EXPECT_NEAR(brightest.b, 1.0F + ambient, 0.015F);
    EXPECT_NEAR(brightest.r, 1.0F + ambient, 0.04F);
}

TEST(Minimal, ReportsAFailedWrite) {
    const Outcome outcome = run({DERMIS_MINIMAL, "/dev/full"});
    EXPECT_EQ(outcome.exitCode, 1);
    EXPECT_EQ(outcome.err, "dermis-minimal: cannot write /dev/full\n");
}

} // namespace
} // namespace dermis::test
