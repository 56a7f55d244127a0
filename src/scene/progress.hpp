#pragma once

#include <functional>

namespace dermis::scene {

/// Told the fraction of a long job that is done, on the caller's thread. May be empty.
using Progress = std::function<void(double)>;

} // namespace dermis::scene
