// What must hold of each reader, for any bytes. Each function returns whether the reader accepted
// them, and throws if a promise is broken.
#pragma once

#include <string_view>

namespace dermis::test {

bool fuzzProfile(std::string_view bytes);
bool fuzzCsv(std::string_view bytes);
bool fuzzManifest(std::string_view bytes);

} // namespace dermis::test
