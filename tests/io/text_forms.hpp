// The ways in which editors and systems save the same text.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace dermis::test {

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (std::size_t at = text.find(from); at != std::string::npos;
         at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

/// A name and the bytes, for each form of ASCII text with LF line ends.
inline std::vector<std::pair<std::string, std::string>> savedForms(const std::string& text) {
    const std::string windows = replaced(text, "\n", "\r\n");
    std::string little;
    std::string big;
    for (const char letter : windows) {
        little += {letter, '\0'};
        big += {'\0', letter};
    }
    return {{"plain", text},
            {"byte-order mark", "\xEF\xBB\xBF" + text},
            {"CRLF", windows},
            {"CR", replaced(text, "\n", "\r")},
            {"blank lines", "\n" + replaced(text, "\n", " \t\n\n")},
            {"no last line end", text.substr(0, text.find_last_not_of('\n') + 1)},
            {"Markdown fence", "```text\n" + text + "\n```\n"},
            {"UTF-16LE", "\xFF\xFE" + little},
            {"UTF-16BE", "\xFE\xFF" + big},
            {"UTF-16LE with no mark", little},
            {"UTF-16BE with no mark", big}};
}

} // namespace dermis::test
