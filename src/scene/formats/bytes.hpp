// Little-endian numbers in binary files, on a little-endian machine.
#pragma once

#include <dermis/error.hpp>

#include <cstring>
#include <string>
#include <string_view>
#include <vector>

namespace dermis::scene {

/// Throws Error if the bytes end too soon.
inline std::string_view slice(std::string_view bytes, std::size_t offset, std::size_t size) {
    if (offset > bytes.size() || size > bytes.size() - offset) {
        throw Error("it is truncated: it claims more data than it holds");
    }
    return bytes.substr(offset, size);
}

template <typename Number>
Number numberAt(std::string_view bytes, std::size_t offset) {
    Number number{};
    std::memcpy(&number, slice(bytes, offset, sizeof number).data(), sizeof number);
    return number;
}

template <typename Value>
void appendBytes(std::string& bytes, const Value& value) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

template <typename Value>
std::string bytesOf(const std::vector<Value>& values) {
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Value)};
}

inline bool startsWith(std::string_view text, std::string_view prefix) {
    return text.substr(0, prefix.size()) == prefix;
}

} // namespace dermis::scene
