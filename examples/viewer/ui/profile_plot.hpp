#pragma once

#include <dermis/profile.hpp>

namespace viewer {

/// A widget that shows how much light gets how far past the edge of a shadow, in each channel.
void plotProfile(const dermis::Profile& profile);

} // namespace viewer
