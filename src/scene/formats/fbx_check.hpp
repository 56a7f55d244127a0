#pragma once

#include <string>
#include <string_view>

namespace dermis::scene {

bool isBinaryFbx(std::string_view bytes);

/// Throws Error if the file is cut short, is nested too deeply, or claims arrays larger than it
/// could hold. Assimp would recurse and allocate as such a file told it to. Mends the padding
/// of embedded files.
void requireSoundFbx(std::string& bytes);

} // namespace dermis::scene
