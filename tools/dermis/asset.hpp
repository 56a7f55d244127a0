// What `dermis mesh` and `dermis normals` share.
#pragma once

#include "command.hpp"

#include "scene/atlas.hpp"
#include "scene/load.hpp"

namespace dermis::tool {

Option unitOption();
Option materialOption();

/// Millimetres per unit, if unitOption() was given.
std::optional<double> chosenUnit(const Arguments& arguments);

/// The index in `extensions` of the output's. Throws UsageError for any other, and Error if its
/// folder is missing, so that a long job does not fail at its end.
std::size_t outputFormat(const std::filesystem::path& output,
                         const std::vector<std::string>& extensions);

/// Prints the model's notes. Refuses an `output` that is any of the files that it is made of.
scene::LoadedModel openModel(const std::filesystem::path& file, std::optional<double> mmPerUnit,
                             const std::filesystem::path& output);

/// The atlas of the material that materialOption() names, or else of `parts`.
scene::Atlas chosenAtlas(const Arguments& arguments, const scene::LoadedModel& model,
                         std::vector<scene::Part> parts, glm::ivec2 size);

} // namespace dermis::tool
