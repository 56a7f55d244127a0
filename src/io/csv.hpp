// Tables of numbers, as spreadsheets and instruments write them. Every function throws Error.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dermis::io {

struct CsvRow {
    int line = 0;
    /// Trimmed and unquoted, up to the last that is not empty.
    std::vector<std::string> cells;
};

struct CsvTable {
    /// The last few rows above the numbers: a title, a header, units.
    std::vector<CsvRow> heading;
    /// From the first row that is mostly numbers.
    std::vector<CsvRow> body;
};

/// Cells are parted by whichever of semicolons, tabs, bars, commas or spaces makes a row of
/// numbers. Blank rows and comments are left out.
CsvTable parseCsv(std::string_view text, std::size_t maxRows);

/// A number with either a decimal point or a decimal comma.
std::optional<double> parseCsvNumber(std::string cell);

} // namespace dermis::io
