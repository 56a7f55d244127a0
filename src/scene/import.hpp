// Reads glTF, OBJ, FBX, PLY and STL files into a Scene.
#pragma once

#include "scene/scene.hpp"

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dermis::scene {

struct Import {
    Scene scene;
    /// What one unit of the file was taken to be.
    double mmPerUnit = 1000.0;
    /// The size, the unit chosen and any warnings, a line each, to show to the user.
    std::vector<std::string> notes;
    /// Every file that was read, so that no output replaces one.
    std::vector<std::filesystem::path> inputs;
};

/// `mmPerUnit` overrides the file's own unit, or the guess. Throws Error.
Import importScene(const std::filesystem::path& file, std::optional<double> mmPerUnit = {});

/// Millimetres per unit from `m`, `cm`, `mm`, `in` or a positive number. Throws Error.
double parseUnit(std::string_view text);

} // namespace dermis::scene
