// One spelling for each choice, shared by the flags, the panel and the shaders' macros.
#pragma once

#include <cstddef>

namespace viewer {

/// Specialised for each enumeration, as an array in the order of its values.
template <typename Enum>
inline constexpr std::nullptr_t kNames = nullptr;

template <typename Enum>
const char* nameOf(Enum value) {
    return kNames<Enum>.at(static_cast<std::size_t>(value));
}

} // namespace viewer
