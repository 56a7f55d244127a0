#include "support/files.hpp"
#include "support/quadrature.hpp"

#include <dermis/bake.hpp>
#include <dermis/error.hpp>

#include <gtest/gtest.h>

#include <random>
#include <sstream>

namespace dermis::test {
namespace {

/// A tenth of what the manual promises.
constexpr double kTolerance = 1e-6;
constexpr Penumbra kPenumbrae[] = {Penumbra::Gaussian, Penumbra::Box, Penumbra::Disc};

BakeSettings sized(int width, int height) {
    BakeSettings settings;
    settings.width = width;
    settings.height = height;
    return settings;
}

glm::dvec3 at(const Table& table, int column, int row) {
    return table.texels.at(row * table.width + column);
}

void expectMatchesQuadrature(const Bake& baked, int columnStep = 1, int rowStep = 1) {
    const BakeSettings& settings = baked.settings;
    for (int row = settings.height - 1; row >= 0; row -= rowStep) {
        for (int column = 0; column < settings.width; column += columnStep) {
            const double u = column / (settings.width - 1.0);
            const double v = row / (settings.height - 1.0);
            ASSERT_LT(largestDifference(at(baked.diffuse, column, row),
                                        trueDiffuse(baked.profile, settings.shape, 2.0 * u - 1.0,
                                                    v / *settings.minRadiusMm)),
                      kTolerance)
                << "diffuse column " << column << " row " << row;
            ASSERT_LT(
                largestDifference(at(baked.shadow, column, row),
                                  trueShadow(baked.profile, settings, u, v / *settings.minWidthMm)),
                kTolerance)
                << "shadow column " << column << " row " << row;
        }
    }
}

/// Lengths and factors are spread evenly over `decades` powers of ten on each side of 1.
Bake randomBake(unsigned seed, double decades) {
    std::mt19937 random(seed);
    const auto unit = [&] { return static_cast<double>(random()) / std::mt19937::max(); };
    const auto length = [&] { return std::pow(10.0, decades * (2.0 * unit() - 1.0)); };
    Profile profile;
    for (unsigned i = 0; i <= seed % 4; ++i) {
        const double sigma = random() % 8 == 0 ? 0.0 : length();
        profile.gaussians.push_back({sigma * sigma, {unit(), unit(), length()}});
    }
    BakeSettings settings =
        sized(2 + static_cast<int>(random() % 140), 2 + static_cast<int>(seed % 5));
    settings.shape = seed % 2 == 0 ? Shape::Ring : Shape::Sphere;
    settings.penumbra = kPenumbrae[seed % 3];
    settings.minRadiusMm = length();
    settings.minWidthMm = length();
    settings.sharpen = length();
    return bake(profile, settings);
}

TEST(Tables, MatchTheReferenceValues) {
    DERMIS_SKIP_WITHOUT("reference/lut-values.csv");
    std::string text = contents(testData("reference/lut-values.csv"));
    std::replace(text.begin(), text.end(), ',', ' ');
    std::istringstream rows(text.substr(text.find('\n')));
    std::string table;
    std::string kind;
    double x = 0.0;
    double y = 0.0;
    glm::dvec3 expected;
    int count = 0;
    for (; rows >> table >> kind >> x >> y >> expected.r >> expected.g >> expected.b; ++count) {
        BakeSettings settings = sized(2001, 2);
        settings.shape = kind == "sphere" ? Shape::Sphere : Shape::Ring;
        settings.penumbra = kPenumbrae[kind == "box" ? 1 : kind == "disc" ? 2 : 0];
        settings.minRadiusMm = settings.minWidthMm = y > 0.0 ? 1.0 / y : 1.0;
        const Bake baked = bake(presetProfile(), settings);
        const bool diffuse = table == "diffuse";
        const int column = static_cast<int>(std::lround((diffuse ? (x + 1.0) / 2.0 : x) * 2000));
        EXPECT_LT(
            largestDifference(at(diffuse ? baked.diffuse : baked.shadow, column, y > 0.0 ? 1 : 0),
                              expected),
            2.0 * kTolerance)
            << table << " " << kind << " " << x << " " << y;
    }
    EXPECT_GT(count, 100);
}

TEST(Tables, SkinMatchesQuadrature) {
    for (int variant = 0; variant < 3; ++variant) {
        BakeSettings settings;
        settings.shape = variant == 1 ? Shape::Sphere : Shape::Ring;
        settings.penumbra = kPenumbrae[variant];
        expectMatchesQuadrature(bake(presetProfile(), settings), 7, 23);
    }
}

TEST(Tables, MatchQuadratureWhereNarrowGaussiansBecomeBroad) {
    for (const Shape shape : {Shape::Ring, Shape::Sphere}) {
        BakeSettings settings = sized(129, 40);
        settings.shape = shape;
        settings.minRadiusMm = 10.0;
        expectMatchesQuadrature(bake({"", {{1.0, glm::dvec3(1.0)}}}, settings), 2);
    }
}

TEST(Tables, SmallestAndLargestSizesMatchQuadrature) {
    expectMatchesQuadrature(bake(presetProfile(), sized(2, 2)));
    expectMatchesQuadrature(bake(presetProfile(), sized(3, 8192)), 1, 431);
    for (const Penumbra penumbra : kPenumbrae) {
        BakeSettings settings = sized(8192, 2);
        settings.penumbra = penumbra;
        expectMatchesQuadrature(bake(presetProfile(), settings), 90); // Ends on column 8190.
    }
}

TEST(Tables, RandomBakesMatchQuadratureOverTheWholeLegalRange) {
    for (unsigned seed = 0; seed < 360; ++seed) {
        SCOPED_TRACE(seed);
        expectMatchesQuadrature(randomBake(seed, seed < 120 ? 1.5 : seed < 240 ? 3.0 : 6.0), 5);
    }
}

TEST(Tables, VanishingVarianceIsLightThatDoesNotSpread) {
    for (const double variance : {0.0, 5e-324, 1e-300, 1e-30}) {
        expectMatchesQuadrature(bake({"", {{variance, glm::dvec3(1.0)}}}, sized(9, 3)));
    }
}

TEST(Tables, RandomBakesKeepTheirInvariants) {
    for (unsigned seed = 1000; seed < 1300; ++seed) {
        SCOPED_TRACE(seed);
        const Bake baked = randomBake(seed, seed % 7 == 0 ? 6.0 : 2.0);
        const int last = baked.settings.width - 1;
        for (int row = 0; row < baked.settings.height; ++row) {
            ASSERT_EQ(at(baked.shadow, 0, row), glm::dvec3(0.0));
            ASSERT_EQ(at(baked.shadow, last, row), glm::dvec3(1.0));
            const glm::dvec3 slope = at(baked.diffuse, last, row) - at(baked.diffuse, 0, row);
            for (int column = 0; column <= last; ++column) {
                const glm::dvec3 diffuse = at(baked.diffuse, column, row);
                ASSERT_EQ(diffuse, glm::clamp(diffuse, 0.0, 1.0));
                ASSERT_LT(largestDifference(diffuse - at(baked.diffuse, last - column, row),
                                            slope * (2.0 * column / last - 1.0)),
                          kTolerance);
                ASSERT_TRUE(glm::all(
                    glm::greaterThanEqual(at(baked.shadow, column, row),
                                          at(baked.shadow, std::max(column - 1, 0), row))));
            }
        }
    }
}

TEST(Tables, RowZeroIsExactlyLambert) {
    const Bake baked = bake(presetProfile("wax"), sized(101, 2));
    for (int column = 0; column <= 100; ++column) {
        EXPECT_EQ(baked.diffuse.texels[column], glm::vec3(std::max(column - 50, 0) / 50.0));
    }
}

TEST(Tables, ThreadCountDoesNotChangeABit) {
    BakeSettings settings = sized(97, 61);
    settings.threads = 1;
    const Bake alone = bake(presetProfile(), settings);
    settings.threads = 7;
    const Bake shared = bake(presetProfile(), settings);
    EXPECT_TRUE(alone.diffuse.texels == shared.diffuse.texels);
    EXPECT_TRUE(alone.shadow.texels == shared.shadow.texels);
}

TEST(Tables, DefaultRangesGrowWithTheProfile) {
    const Bake skin = bake(presetProfile(), sized(2, 2));
    EXPECT_EQ(skin.settings.minRadiusMm, 1.0);
    EXPECT_EQ(skin.settings.minWidthMm, 2.0);
    const Bake wide = bake(scaledProfile(presetProfile(), 3.0), sized(2, 2));
    EXPECT_NEAR(*wide.settings.minRadiusMm, 3.0, 1e-12);
    EXPECT_NEAR(*wide.settings.minWidthMm, 6.0, 1e-12);
}

TEST(Tables, SettingsOutOfRangeAreRefused) {
    EXPECT_THROW(bake(presetProfile(), sized(1, 8)), Error);
    EXPECT_THROW(bake(presetProfile(), sized(8, 8193)), Error);
    for (const double bad : {0.0, -1.0, std::nan(""), HUGE_VAL}) {
        std::vector<BakeSettings> cases(3);
        cases[0].minRadiusMm = cases[1].minWidthMm = cases[2].sharpen = bad;
        for (const BakeSettings& settings : cases) {
            EXPECT_THROW(bake(presetProfile(), settings), Error);
        }
    }
}

} // namespace
} // namespace dermis::test
