// OBJ and MTL text, checked and respelled for Assimp. Its parser skips a vertex that is indented,
// cut short or written `.5` without a word, and every face after it then joins the wrong points.
#pragma once

#include "scene/sources.hpp"

#include <string>

namespace dermis::scene {

/// The one library that ObjText::geometry names.
constexpr const char* kObjLibraryName = "library.mtl";

struct ObjText {
    std::string geometry;
    /// Every material library that the file names, joined.
    std::string library;
    /// Where the library's texture names start from.
    std::filesystem::path libraryFolder;
};

/// Throws Error, naming the line.
ObjText cleanObj(std::string bytes, Sources& sources);

} // namespace dermis::scene
