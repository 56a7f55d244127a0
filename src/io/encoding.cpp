#include "io/file.hpp"

#include <dermis/error.hpp>

#include <cwchar>
#include <locale>

namespace dermis::io {
namespace {

using namespace std::string_view_literals;

const std::codecvt<char16_t, char, std::mbstate_t>& utf16Codec() {
    return std::use_facet<std::codecvt<char16_t, char, std::mbstate_t>>(std::locale::classic());
}

bool removePrefix(std::string_view& bytes, std::string_view prefix) {
    const bool found = bytes.substr(0, prefix.size()) == prefix;
    bytes.remove_prefix(found ? prefix.size() : 0);
    return found;
}

std::string fromUtf16(std::string_view bytes, bool bigEndian, const std::string& name) {
    std::u16string units(bytes.size() / 2, u'\0');
    for (std::size_t i = 0; i < units.size(); ++i) {
        const auto high = static_cast<unsigned char>(bytes[2 * i + (bigEndian ? 0 : 1)]);
        const auto low = static_cast<unsigned char>(bytes[2 * i + (bigEndian ? 1 : 0)]);
        units[i] = static_cast<char16_t>(high << 8 | low);
    }
    std::string text(3 * units.size(), '\0');
    std::mbstate_t state{};
    const char16_t* read = nullptr;
    char* written = nullptr;
    utf16Codec().out(state, units.data(), units.data() + units.size(), read, text.data(),
                     text.data() + text.size(), written);
    if (bytes.size() % 2 != 0 || read != units.data() + units.size()) {
        throw Error(name + ": the UTF-16 text is damaged or cut short; save it as UTF-8");
    }
    text.resize(written - text.data());
    return text;
}

} // namespace

std::string validUtf8(std::string_view bytes) {
    std::string text;
    text.reserve(bytes.size());
    while (!bytes.empty()) {
        const auto lead = static_cast<unsigned char>(bytes[0]);
        std::size_t length = 1;
        if (lead >= 0x80) {
            // The codec lets UTF-16's surrogate halves through, which UTF-8 forbids.
            const bool surrogate =
                lead == 0xED && bytes.size() > 1 && static_cast<unsigned char>(bytes[1]) >= 0xA0;
            std::mbstate_t state{};
            length = surrogate
                         ? 0
                         : utf16Codec().length(state, bytes.data(), bytes.data() + bytes.size(),
                                               lead >= 0xF0 ? 2 : 1);
        }
        if (length == 0) {
            text += static_cast<char>(0xC0 | lead >> 6);
            text += static_cast<char>(0x80 | (lead & 0x3F));
            bytes.remove_prefix(1);
        } else {
            text += bytes.substr(0, length);
            bytes.remove_prefix(length);
        }
    }
    return text;
}

std::string decodeText(std::string_view bytes, const std::string& name) {
    if (removePrefix(bytes, "\xFF\xFE\0\0"sv) || removePrefix(bytes, "\0\0\xFE\xFF"sv)) {
        throw Error(name + ": the text is UTF-32; save it as UTF-8");
    }
    // Without a mark, UTF-16 shows in the zero half of its first letter.
    const bool zeroFirst = bytes.size() >= 2 && bytes[0] == '\0' && bytes[1] != '\0';
    const bool zeroSecond = bytes.size() >= 2 && bytes[0] != '\0' && bytes[1] == '\0';
    if (removePrefix(bytes, "\xFF\xFE") || zeroSecond) {
        return fromUtf16(bytes, false, name);
    }
    if (removePrefix(bytes, "\xFE\xFF") || zeroFirst) {
        return fromUtf16(bytes, true, name);
    }
    while (removePrefix(bytes, "\xEF\xBB\xBF")) {
    }
    return validUtf8(bytes);
}

} // namespace dermis::io
