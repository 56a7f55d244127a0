#pragma once

#include "render/names.hpp"

#include <imgui.h>

namespace viewer {

template <typename Enum>
bool choose(const char* label, Enum& value) {
    constexpr auto kCount = static_cast<int>(kNames<Enum>.size());
    auto index = static_cast<int>(value);
    const bool changed = ImGui::Combo(label, &index, kNames<Enum>.data(), kCount, kCount);
    value = static_cast<Enum>(index);
    return changed;
}

/// A typed value stays in the range too.
inline bool slider(const char* label, float& value, float lowest, float highest,
                   const char* format = "%.2f", ImGuiSliderFlags flags = 0) {
    return ImGui::SliderFloat(label, &value, lowest, highest, format,
                              flags | ImGuiSliderFlags_AlwaysClamp);
}

inline void heading(const char* text) {
    ImGui::Spacing();
    ImGui::Separator();
    ImGui::TextDisabled("%s", text);
}

} // namespace viewer
