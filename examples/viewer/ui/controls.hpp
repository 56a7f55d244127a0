// The panel's tabs that edit Settings.
#pragma once

#include "render/settings.hpp"

#include <cstddef>

namespace viewer {

void editShading(Settings& settings);
/// `selected` is the light whose controls show.
void editLights(Settings& settings, std::size_t& selected, const Box& bounds);
void editPicture(Settings& settings, int& samples);

/// Turns the comparison on, with Lambert where there is no better guess, or off.
void toggleCompare(Settings& settings);

} // namespace viewer
