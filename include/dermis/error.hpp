#pragma once

#include <stdexcept>

namespace dermis {

/// Thrown for bad input and failed writes. `what()` is one line that names the file or field, its
/// value and the rule it breaks.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace dermis
