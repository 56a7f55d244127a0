#pragma once

#include "app/options.hpp"

namespace viewer {

/// Opens the window, and returns when it is closed.
void runWindow(const Options& options);

} // namespace viewer
