// Each reader throws Error with the cause; importScene() adds the file's name.
#pragma once

#include "scene/model.hpp"
#include "scene/sources.hpp"

#include <string>

namespace dermis::scene {

Model readWithAssimp(std::string bytes, Sources& sources);

} // namespace dermis::scene
