// Whole-file reads and atomic writes. Every function throws Error, naming the file and the cause.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace dermis::io {

/// Refuses a file above `maxBytes` before reading it.
std::string readFile(const std::filesystem::path& file, std::uintmax_t maxBytes);

/// Replaces the file whole or not at all.
void writeFile(const std::filesystem::path& file, std::string_view bytes);

/// Throws if `output` is one of `inputs`, under any name or link.
void requireNotAnInput(const std::filesystem::path& output,
                       const std::vector<std::filesystem::path>& inputs);

/// UTF-8 with no byte-order mark, from UTF-8 or UTF-16. `name` is for messages.
std::string decodeText(std::string_view bytes, const std::string& name);

} // namespace dermis::io
