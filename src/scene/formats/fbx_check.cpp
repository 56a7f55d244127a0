// The binary layout is as the Blender Foundation's "FBX binary file format specification" has it.
#include "scene/formats/fbx_check.hpp"

#include "scene/formats/bytes.hpp"
#include "scene/formats/text.hpp"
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

void checkText(std::string_view text) {
    std::uint64_t depth = 0;
    bool inString = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char letter = text[i];
        if (letter == '"' || inString) {
            inString = inString != (letter == '"');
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
    if (depth > 0 || inString) {
        throw Error("it is truncated, or is not an FBX file");
    }
}

} // namespace

bool isBinaryFbx(std::string_view bytes) {
    return startsWith(bytes, "Kaydara FBX Binary");
}

void requireSoundFbx(std::string_view bytes) {
    if (!isBinaryFbx(bytes)) {
        checkText(bytes);
    } else if (numberAt<std::uint32_t>(bytes, kVersionOffset) >= kFirstWideVersion) {
        checkRecords<std::uint64_t>(bytes, kVersionOffset + 4, 0);
    } else {
        checkRecords<std::uint32_t>(bytes, kVersionOffset + 4, 0);
    }
}

} // namespace dermis::scene
