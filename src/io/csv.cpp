#include "io/csv.hpp"

#include "io/text.hpp"

#include <dermis/error.hpp>

#include <algorithm>

namespace dermis::io {
namespace {

using Cells = std::vector<std::string>;

/// Commas come late because they may be decimal. A space stands for any run of spaces and tabs.
constexpr char kSeparators[] = {';', '\t', '|', ',', ' '};
constexpr std::size_t kMaxColumns = 64;
constexpr std::size_t kHeadingRows = 4;

/// Cells past the limit are dropped.
Cells split(std::string_view line, char separator) {
    Cells cells(1);
    bool quoted = false;
    for (std::size_t i = 0; i < line.size() && cells.size() <= kMaxColumns; ++i) {
        const char letter = line[i];
        if (letter == '"') {
            quoted = !quoted;
        } else if (!quoted && (letter == '#' || line.substr(i, 2) == "//")) {
            break;
        } else if (quoted || (letter != separator && !(separator == ' ' && letter == '\t'))) {
            cells.back() += letter;
        } else if (separator != ' ' || !cells.back().empty()) {
            cells.emplace_back();
        }
    }
    for (std::string& cell : cells) {
        cell = std::string(trimmed(cell));
    }
    while (!cells.empty() && cells.back().empty()) {
        cells.pop_back();
    }
    return cells;
}

std::size_t countNumbers(const Cells& cells) {
    return std::count_if(cells.begin(), cells.end(),
                         [](const std::string& cell) { return parseCsvNumber(cell).has_value(); });
}

/// The separator under which a line is a row of numbers. A row with a slip in it still counts, so
/// that it is reported and not skipped as a title.
std::optional<char> separatorOf(std::string_view line) {
    std::optional<char> best;
    std::size_t fewestWords = kMaxColumns;
    for (const char separator : kSeparators) {
        const Cells cells = split(line, separator);
        const std::size_t numbers = countNumbers(cells);
        const std::size_t words =
            cells.size() - numbers - std::count(cells.begin(), cells.end(), "");
        if (numbers >= 2 && numbers > words && words < fewestWords) {
            best = separator;
            fewestWords = words;
        }
    }
    return best;
}

bool isBlank(std::string_view line) {
    const std::size_t start = line.find_first_not_of(" \t,;|\"");
    return start == std::string_view::npos || line[start] == '#' || line.substr(start, 2) == "//" ||
           trimmed(line) == "\x1A"; // The end-of-file mark of old instruments.
}

} // namespace

std::optional<double> parseCsvNumber(std::string cell) {
    std::replace(cell.begin(), cell.end(), ',', '.');
    return parseNumber(cell);
}

CsvTable parseCsv(std::string_view text, std::size_t maxRows) {
    constexpr int kMaxHeadingLines = 1000;
    const std::string lines = withUnixLineEnds(text);
    std::vector<std::pair<int, std::string_view>> above;
    std::optional<char> separator;
    CsvTable table;
    int number = 0;
    for (std::size_t start = 0, end = 0; start < lines.size(); start = end + 1) {
        end = std::min(lines.find('\n', start), lines.size());
        const std::string_view line = std::string_view(lines).substr(start, end - start);
        ++number;
        if (!separator && number > kMaxHeadingLines) {
            break;
        }
        if (isBlank(line)) {
            // A header is often written as a comment.
            if (const std::size_t mark = line.find('#'); !separator && mark < line.size()) {
                above.emplace_back(number, line.substr(mark + 1));
            }
            continue;
        }
        separator = separator ? separator : separatorOf(line);
        if (!separator) {
            above.emplace_back(number, line);
        } else if (table.body.size() == maxRows) {
            throw Error("there are more rows than the limit of " + std::to_string(maxRows));
        } else if (Cells cells = split(line, *separator); !cells.empty()) {
            table.body.push_back({number, std::move(cells)});
        }
    }
    if (!separator) {
        throw Error("found no rows of numbers");
    }
    for (std::size_t i = above.size() - std::min(above.size(), kHeadingRows); i < above.size();
         ++i) {
        table.heading.push_back({above[i].first, split(above[i].second, *separator)});
    }
    return table;
}

} // namespace dermis::io
