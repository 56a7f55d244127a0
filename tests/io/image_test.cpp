#include "support/refusal.hpp"

#include "io/image.hpp"

#include <random>

namespace dermis::test {
namespace {

using namespace std::string_literals;

/// Noise, so that every part of a file matters.
template <typename Channel>
io::Image<Channel> noise() {
    io::Image<Channel> image{9, 20, {}};
    for (int i = 0; i < image.width * image.height; ++i) {
        image.pixels.emplace_back(i * 37 % 251, i * i % 241, i * 101 % 239, 1);
    }
    return image;
}

const std::string kRadianceStart = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n";

TEST(Images, PngAndExrReadBackExactly) {
    const io::Image8 codes = noise<std::uint8_t>();
    const io::Image16 png = io::decodeImage(io::encodePng(codes, io::Channels::Rgba), "a");
    ASSERT_EQ(png.width, codes.width);
    for (std::size_t i = 0; i < codes.pixels.size(); ++i) {
        ASSERT_EQ(glm::ivec4(png.pixels.at(i)), 257 * glm::ivec4(codes.pixels[i]));
    }
    EXPECT_TRUE(io::decodeHdrImage(io::encodeExr(noise<float>()), "a").pixels ==
                noise<float>().pixels);
}

TEST(Images, ExrOfSeveralMegabytesReadsBackExactly) {
    std::mt19937 random(1);
    io::ImageF image{512, 512, {}};
    for (int i = 0; i < image.width * image.height; ++i) {
        image.pixels.emplace_back(random(), random(), random(), 1);
    }
    const std::string bytes = io::encodeExr(image);
    EXPECT_GT(bytes.size(), 2U << 20);
    EXPECT_TRUE(io::decodeHdrImage(bytes, "a").pixels == image.pixels);
}

TEST(Images, RadianceIsLinear) {
    const io::ImageF image =
        io::decodeHdrImage(kRadianceStart + "-Y 1 +X 1\n\x80\x40\x20\x83", "a");
    EXPECT_EQ(image.pixels.at(0), glm::vec4(4.0F, 2.0F, 1.0F, 1.0F));
}

TEST(Images, FileCutAnywhereIsRefused) {
    const std::string png = io::encodePng(noise<std::uint8_t>());
    for (std::size_t length = 0; length < png.size() - 12; ++length) { // The last chunk is empty.
        EXPECT_THAT(refusalOf([&] { io::decodeImage(png.substr(0, length), "a.png"); }),
                    HasSubstr("a.png: "));
    }
    const std::string runs = "\x02\x02\x00\x08\x88\x10\x88\x20\x88\x30\x88\x80"s;
    const std::string radiance = kRadianceStart + "-Y 2 +X 8\n" + runs + runs;
    for (const std::string& whole : {io::encodeExr(noise<float>()), radiance}) {
        EXPECT_NO_THROW(io::decodeHdrImage(whole, "a"));
        for (std::size_t length = 0; length < whole.size(); ++length) {
            EXPECT_THAT(refusalOf([&] { io::decodeHdrImage(whole.substr(0, length), "sky"); }),
                        HasSubstr("sky: "))
                << length;
        }
    }
}

TEST(Images, HeaderThatClaimsAHugeSizeIsRefusedBeforeDecoding) {
    const auto pngRefusal = [](const std::string& side) {
        const std::string png = io::encodePng(noise<std::uint8_t>()).replace(16, 8, side + side);
        return refusalOf([&] { io::decodeImage(png, "a"); });
    };
    EXPECT_THAT(pngRefusal("\x7F\xFF\xFF\xFF"), HasSubstr("the limit is 1 to 16384"));
    EXPECT_THAT(pngRefusal("\0\0\x40\0"s), HasSubstr("cannot hold 16384x16384"));

    const std::string tga = "\0\0\x02\0\0\0\0\0\0\0\0\0\0\x40\0\x40\x18\0"s + std::string(99, 'x');
    EXPECT_THAT(refusalOf([&] { io::decodeImage(tga, "a"); }), HasSubstr("cannot hold"));

    const std::string radiance = kRadianceStart + "-Y 16000 +X 16000\n" + std::string(99, 'x');
    EXPECT_THAT(refusalOf([&] { io::decodeHdrImage(radiance, "a"); }), HasSubstr("cannot hold"));

    std::string exr = io::encodeExr(noise<float>());
    const std::string window = "dataWindow\0box2i\0\x10\0\0\0"s;
    exr.replace(exr.find(window) + window.size() + 8, 8, "\0\0\0\x10\0\0\0\x10"s);
    EXPECT_THAT(refusalOf([&] { io::decodeHdrImage(exr, "a"); }), HasSubstr("the limit is"));
}

} // namespace
} // namespace dermis::test
