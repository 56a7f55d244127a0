#pragma once

namespace viewer {

/// Sets ImGui's colours, spacing and font.
void applyTheme(float controlScale, float pixelsPerUnit);

} // namespace viewer
