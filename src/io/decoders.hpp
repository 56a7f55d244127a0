// What the image decoders share.
#pragma once

#include "io/image.hpp"

#include <cstdint>

namespace dermis::io {

/// Throws if a header's size is past the limit, or is more than a file of `fileBytes` can hold at
/// the format's best compression. Call it before allocating.
void requirePlausibleSize(std::int64_t width, std::int64_t height, std::size_t fileBytes,
                          double maxPixelsPerByte, const std::string& name);

bool isExr(std::string_view bytes);
ImageF decodeExr(std::string_view bytes, const std::string& name);

} // namespace dermis::io
