#include "core/checks.hpp"

#include <dermis/error.hpp>

#include <locale>
#include <sstream>

namespace dermis {

void requireInRange(const std::string& field, double value, Range range) {
    if (value >= range.lowest && value <= range.highest) {
        return;
    }
    const std::string rule =
        value < 0.0 && range.lowest == 0.0
            ? "must not be negative"
            : "must be from " + numberText(range.lowest) + " to " + numberText(range.highest);
    throw Error(field + " is " + numberText(value) + "; it " + rule);
}

void requireInRange(const std::string& field, const glm::dvec3& colour, Range range) {
    for (int channel = 0; channel < 3; ++channel) {
        requireInRange(field + " (" + kChannelNames[channel] + ")", colour[channel], range);
    }
}

void requireNoEmptyChannel(const glm::dvec3& total) {
    for (int channel = 0; channel < 3; ++channel) {
        if (total[channel] == 0.0) {
            throw Error(std::string("the ") + kChannelNames[channel] +
                        " channel is empty; at least one of its values must be above 0");
        }
    }
}

std::string numberText(double value) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << value;
    return text.str();
}

std::string quotedText(std::string_view text) {
    constexpr std::size_t kLongest = 60;
    std::string shown;
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        const bool continuesLetter = (byte & 0xC0) == 0x80;
        if (shown.size() >= (continuesLetter ? kLongest + 3 : kLongest)) {
            shown += "...";
            break;
        }
        shown += byte < ' ' ? '?' : letter;
    }
    return '"' + shown + '"';
}

std::string alternativesText(const std::vector<std::string>& words) {
    std::string text;
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (i > 0) {
            text += i + 1 == words.size() ? " or " : ", ";
        }
        text += words[i];
    }
    return text;
}

} // namespace dermis
