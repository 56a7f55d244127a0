// The binary layout is as the Blender Foundation's "FBX binary file format specification" has it.
#include "scene/formats/fbx_check.hpp"

#include "scene/formats/bytes.hpp"
#include "scene/formats/text.hpp"
#include "scene/formats/uri.hpp"
#include "scene/limits.hpp"

namespace dermis::scene {
namespace {

constexpr std::size_t kVersionOffset = 23;
constexpr std::uint32_t kFirstWideVersion = 7500;
/// The most that DEFLATE can shrink anything.
constexpr std::uint64_t kMaxCompression = 1032;
/// Four numbers at each corner of each triangle.
constexpr std::uint64_t kMaxArrayLength = 4 * kMaxVertices;

/// Returns the array's size in the file.
std::size_t checkArray(std::string_view data, std::uint64_t itemBytes, bool isCorners) {
    const std::uint64_t count = numberAt<std::uint32_t>(data, 0);
    const std::uint32_t encoding = numberAt<std::uint32_t>(data, 4);
    const std::uint64_t stored = numberAt<std::uint32_t>(data, 8);
    if (encoding > 1 || count * itemBytes > stored * (encoding == 1 ? kMaxCompression : 1)) {
        throw Error("it is damaged: an array claims more data than it holds");
    }
    requireAtMost(isCorners ? count / 3 : 0, kMaxTriangles, "triangles");
    requireAtMost(count, kMaxArrayLength, "numbers in one array");
    return 12 + stored;
}

void checkProperties(std::string_view properties, bool isCorners) {
    while (!properties.empty()) {
        const char type = properties[0];
        const std::string_view data = properties.substr(1);
        const auto isOneOf = [&](std::string_view types) {
            return types.find(type) != std::string_view::npos;
        };
        const std::size_t itemBytes = isOneOf("DLdl")   ? 8
                                      : isOneOf("FIfi") ? 4
                                      : type == 'Y'     ? 2
                                                        : 1;
        std::size_t size = itemBytes;
        if (isOneOf("bcdfil")) {
            size = checkArray(data, itemBytes, isCorners);
        } else if (isOneOf("RS")) {
            size = 4 + std::size_t{numberAt<std::uint32_t>(data, 0)};
        } else if (!isOneOf("CDFILY")) {
            throw Error("it is damaged: a property has an unknown type");
        }
        properties = data.substr(slice(data, 0, size).size());
    }
}

/// The records from `at` to the end of `bytes`, or to the null record that ends a list.
template <typename Offset>
void checkRecords(std::string_view bytes, std::size_t at, std::uint64_t depth) {
    requireAtMost(depth, kMaxNesting, "levels of nesting");
    while (at < bytes.size() || depth == 0) {
        const std::size_t end = numberAt<Offset>(bytes, at);
        if (end == 0) {
            return;
        }
        const std::string_view record = slice(bytes, 0, end);
        const std::size_t propertyBytes = numberAt<Offset>(record, at + 2 * sizeof(Offset));
        at += 3 * sizeof(Offset);
        const std::string_view name = slice(record, at + 1, numberAt<std::uint8_t>(record, at));
        at += 1 + name.size();
        checkProperties(slice(record, at, propertyBytes), name == "PolygonVertexIndex");
        checkRecords<Offset>(record, at + propertyBytes, depth + 1);
        at = end;
    }
}

/// Assimp frees an embedded file twice if its base64 is at all wrong, as that of its own exporter
/// is: it ends in four `=` where none is due. `begin` and `end` are just inside the quotes.
void mendBase64(std::string& text, std::size_t begin, std::size_t end) {
    std::string_view code = std::string_view(text).substr(begin, end - begin);
    const std::size_t digits = code.find_last_not_of('=') + 1;
    if (digits % 4 == 0 && digits < code.size()) {
        text.replace(begin + digits, code.size() - digits + 1, code.size() - digits + 1, ' ');
        text[begin + digits] = '"';
        code = code.substr(0, digits);
    }
    if (code.size() % 4 != 0 || code.size() > digits + 2 ||
        code.find_first_not_of(kBase64Digits) < digits) {
        throw Error("it is damaged: an embedded file is not base64");
    }
}

void checkText(std::string& bytes) {
    constexpr std::string_view kContentKey = "Content";
    const std::string_view text = bytes;
    std::uint64_t depth = 0;
    bool inContent = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char letter = text[i];
        if (letter == '"') {
            const std::size_t end = text.find('"', i + 1);
            if (end == std::string_view::npos) {
                throw Error("it is truncated, or is not an FBX file");
            }
            if (inContent) {
                mendBase64(bytes, i + 1, end);
            }
            i = end;
        } else if (letter == ':') {
            const std::string_view key = trimmed(text.substr(0, i));
            inContent = key.size() >= kContentKey.size() &&
                        key.substr(key.size() - kContentKey.size()) == kContentKey;
        } else if (letter == ';') {
            i = std::min(text.find_first_of("\r\n", i), text.size());
        } else if (letter == '{') {
            requireAtMost(++depth, kMaxNesting, "levels of nesting");
        } else if (letter == '}' && depth > 0) {
            --depth;
        } else if (letter == '*') {
            // An array's length, and each of its numbers takes two bytes at least.
            std::string_view rest = text.substr(i + 1);
            const std::string_view length = takeWord(rest);
            if (parseNumber(length.substr(0, length.find('{'))) * 2.0 > double(rest.size())) {
                throw Error("it is truncated: an array claims more data than it holds");
            }
        }
    }
    if (depth > 0) {
        throw Error("it is truncated, or is not an FBX file");
    }
}

} // namespace

bool isBinaryFbx(std::string_view bytes) {
    return startsWith(bytes, "Kaydara FBX Binary");
}

void requireSoundFbx(std::string& bytes) {
    if (!isBinaryFbx(bytes)) {
        checkText(bytes);
    } else if (numberAt<std::uint32_t>(bytes, kVersionOffset) >= kFirstWideVersion) {
        checkRecords<std::uint64_t>(bytes, kVersionOffset + 4, 0);
    } else {
        checkRecords<std::uint32_t>(bytes, kVersionOffset + 4, 0);
    }
}

} // namespace dermis::scene
