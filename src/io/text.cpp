#include "io/text.hpp"

#include <charconv>
#include <cmath>

namespace dermis::io {

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view kSpaces[] = {" ",      "\t",     "\r",     "\n",
                                            "\u00A0", "\u200B", "\u202F", "\uFEFF"};
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view space : kSpaces) {
            if (text.substr(0, space.size()) == space) {
                text.remove_prefix(space.size());
            }
            if (text.size() >= space.size() && text.substr(text.size() - space.size()) == space) {
                text.remove_suffix(space.size());
            }
        }
    }
    return text;
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return lower;
}

std::string withUnixLineEnds(std::string_view text) {
    std::string lines;
    lines.reserve(text.size());
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text.substr(i, 2) != "\r\n") {
            lines += text[i] == '\r' ? '\n' : text[i];
        }
    }
    return lines;
}

std::optional<double> parseNumber(std::string_view text) {
    text = trimmed(text);
    if (text.substr(0, 1) == "+" && text.substr(1, 1) != "-") {
        text.remove_prefix(1);
    }

    double value = 0.0;
    const char* end = text.data() + text.size();
    std::from_chars_result result = std::from_chars(text.data(), end, value);
    if (result.ec == std::errc::result_out_of_range) {
        const bool tiny = lowerCase(text).find("e-") != std::string::npos;
        value = tiny ? 0.0 : std::copysign(HUGE_VAL, text[0] == '-' ? -1.0 : 1.0);
        result.ec = {};
    }
    return result.ec == std::errc() && result.ptr == end ? std::optional(value) : std::nullopt;
}

} // namespace dermis::io
