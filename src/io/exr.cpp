#include "io/decoders.hpp"
#include "io/image.hpp"

#include <dermis/error.hpp>

#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfInputFile.h>
#include <ImfOutputFile.h>
#include <ImfVersion.h>
#include <ImfXdr.h>

#include <algorithm>

namespace dermis::io {
namespace {

constexpr const char* kExrChannels[] = {"R", "G", "B", "A"};

class MemoryReader : public Imf::IStream {
public:
    explicit MemoryReader(std::string_view bytes) : Imf::IStream("image"), bytes_(bytes) {}

    bool read(char* data, int count) override {
        if (count < 0 || position_ > bytes_.size() ||
            static_cast<std::size_t>(count) > bytes_.size() - position_) {
            throw Iex::InputExc("The file ends early.");
        }
        position_ += bytes_.copy(data, count, position_);
        return position_ < bytes_.size();
    }
    std::uint64_t tellg() override { return position_; }
    void seekg(std::uint64_t position) override { position_ = position; }

private:
    std::string_view bytes_;
    std::uint64_t position_ = 0;
};

/// Keeps the file in pieces, since one growing block would need three times its size.
class MemoryWriter : public Imf::OStream {
public:
    MemoryWriter() : Imf::OStream("image") {}

    void write(const char* data, int count) override {
        for (std::string_view rest(data, count); !rest.empty();) {
            const std::size_t index = position_ / kPieceBytes;
            const std::size_t offset = position_ % kPieceBytes;
            if (index == pieces_.size()) {
                pieces_.emplace_back().reserve(kPieceBytes);
            }
            const std::string_view part = rest.substr(0, kPieceBytes - offset);
            pieces_[index].replace(offset, part.size(), part);
            position_ += part.size();
            rest.remove_prefix(part.size());
        }
    }
    std::uint64_t tellp() override { return position_; }
    void seekp(std::uint64_t position) override { position_ = position; }

    const std::vector<std::string>& pieces() const { return pieces_; }

private:
    static constexpr std::size_t kPieceBytes = 1 << 20;

    std::vector<std::string> pieces_;
    std::uint64_t position_ = 0;
};

/// Opening a file allocates by its header's sizes, so the header is read once on its own.
void checkHeader(std::string_view bytes, const std::string& name) {
    // The lossy DWA codecs pack a blank 8x8 block into a few bytes, and then deflate those.
    constexpr double kPixelsPerByte = 1032 * 64;
    MemoryReader reader(bytes);
    int version = 0;
    reader.seekg(sizeof(Imf::MAGIC));
    Imf::Xdr::read<Imf::StreamIO>(reader, version);
    Imf::Header header;
    header.readFrom(reader, version);
    const Imath::Box2i& window = header.dataWindow();
    requirePlausibleSize(std::int64_t{window.max.x} - window.min.x + 1,
                         std::int64_t{window.max.y} - window.min.y + 1, bytes.size(),
                         kPixelsPerByte, name);
}

ImageF readPixels(Imf::InputFile& file, const std::string& name) {
    const Imf::ChannelList& channels = file.header().channels();
    const bool grey = channels.findChannel("R") == nullptr;
    if (grey && channels.findChannel("Y") == nullptr) {
        throw Error(name + ": the OpenEXR image has neither RGB nor Y channels");
    }
    if (!file.isComplete()) {
        throw Error(name + ": the image is truncated");
    }
    const Imath::Box2i window = file.header().dataWindow();
    ImageF image{window.size().x + 1, window.size().y + 1, {}};
    std::vector<glm::vec4> row(image.width);
    Imf::FrameBuffer frame;
    for (int channel = 0; channel < 4; ++channel) {
        Imf::Slice slice = Imf::Slice::Make(Imf::FLOAT, &row[0][channel], {window.min.x, 0},
                                            image.width, 1, sizeof(glm::vec4));
        slice.yStride = 0;
        slice.fillValue = channel == 3 ? 1.0 : 0.0;
        frame.insert(grey && channel == 0 ? "Y" : kExrChannels[channel], slice);
    }
    file.setFrameBuffer(frame);
    for (int y = window.min.y; y <= window.max.y; ++y) {
        file.readPixels(y);
        if (y == window.min.y) {
            image.pixels.reserve(row.size() * image.height);
        }
        for (const glm::vec4& pixel : row) {
            image.pixels.push_back(grey ? glm::vec4(pixel.r, pixel.r, pixel.r, pixel.a) : pixel);
        }
    }
    return image;
}

} // namespace

bool isExr(std::string_view bytes) {
    return bytes.size() >= sizeof(Imf::MAGIC) && Imf::isImfMagic(bytes.data());
}

ImageF decodeExr(std::string_view bytes, const std::string& name) {
    try {
        checkHeader(bytes, name);
        MemoryReader reader(bytes);
        Imf::InputFile file(reader, 0);
        return readPixels(file, name);
    } catch (const Iex::BaseExc& error) {
        throw Error(name + ": the image is truncated or damaged (" + error.what() + ")");
    }
}

void encodeExr(int width, int height, const RowSource& rows, const ByteSink& write) {
    Imf::Header header(width, height);
    std::vector<glm::vec3> row(width);
    Imf::FrameBuffer frame;
    for (int channel = 0; channel < 3; ++channel) {
        header.channels().insert(kExrChannels[channel], Imf::Channel(Imf::FLOAT));
        frame.insert(kExrChannels[channel],
                     Imf::Slice(Imf::FLOAT, reinterpret_cast<char*>(&row[0][channel]),
                                sizeof(glm::vec3), 0));
    }
    MemoryWriter writer;
    try {
        Imf::OutputFile file(writer, header, 0);
        file.setFrameBuffer(frame);
        for (int y = 0; y < height; ++y) {
            rows(y, row.data());
            file.writePixels(1);
        }
    } catch (const Iex::BaseExc& error) {
        throw Error(std::string("cannot encode an OpenEXR image: ") + error.what());
    }
    std::for_each(writer.pieces().begin(), writer.pieces().end(), write);
}

std::string encodeExr(const ImageF& image) {
    const auto rows = [&](int row, glm::vec3* texels) {
        const glm::vec4* first = &image.pixels[static_cast<std::size_t>(row) * image.width];
        std::transform(first, first + image.width, texels,
                       [](const glm::vec4& pixel) { return glm::vec3(pixel); });
    };
    std::string bytes;
    encodeExr(image.width, image.height, rows, [&](std::string_view piece) { bytes += piece; });
    return bytes;
}

} // namespace dermis::io
