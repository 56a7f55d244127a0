#include "ui/profile_plot.hpp"

#include "app/values.hpp"

#include <imgui.h>

#include <array>
#include <cmath>

namespace viewer {
namespace {

constexpr int kSteps = 96;

/// The light at a distance into a straight shadow, as a fraction of that at its edge.
glm::dvec3 lightInShadow(const dermis::Profile& profile, double distanceMm) {
    glm::dvec3 light(0.0);
    for (const dermis::Gaussian& gaussian : profile.gaussians) {
        const double width = std::sqrt(2.0 * gaussian.varianceMm2);
        light += gaussian.weight * (distanceMm > 0.0 ? std::erfc(distanceMm / width) : 1.0);
    }
    return light;
}

/// The least of 1, 2 or 5 times a power of ten that is at least `value`.
double roundUp(double value) {
    const double decade = std::pow(10.0, std::floor(std::log10(value)));
    for (const double step : {1.0, 2.0, 5.0}) {
        if (step * decade >= value) {
            return step * decade;
        }
    }
    return 10.0 * decade;
}

} // namespace

void plotProfile(const dermis::Profile& profile) {
    constexpr int kTicks = 5;
    constexpr std::array<ImU32, 3> kChannels = {
        IM_COL32(240, 96, 84, 255), IM_COL32(110, 200, 120, 255), IM_COL32(100, 150, 250, 255)};
    const double rangeMm = roundUp(std::max(2.0 * dermis::profileRadiusMm(profile), 1e-3));
    const float em = ImGui::GetFontSize();
    const ImVec2 size(ImGui::GetContentRegionAvail().x, 7.0F * em);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const auto at = [&](double across, double up) {
        return ImVec2(corner.x + size.x * static_cast<float>(across),
                      corner.y + size.y * static_cast<float>(1.0 - up));
    };

    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const ImU32 faint = ImGui::GetColorU32(ImGuiCol_TextDisabled);
    canvas.AddRectFilled(at(0.0, 1.0), at(1.0, 0.0), ImGui::GetColorU32(ImGuiCol_FrameBg));
    for (int tick = 0; tick < kTicks; ++tick) {
        const double across = static_cast<double>(tick) / kTicks;
        const std::string label =
            toText(static_cast<float>(across * rangeMm)) + (tick + 1 == kTicks ? " mm" : "");
        canvas.AddLine(at(across, 0.0), at(across, 1.0), ImGui::GetColorU32(ImGuiCol_Separator));
        canvas.AddText(at(across, 0.0), faint, label.c_str());
    }
    for (int channel = 2; channel >= 0; --channel) {
        for (int step = 0; step <= kSteps; ++step) {
            const double across = std::pow(static_cast<double>(step) / kSteps, 2.0);
            canvas.PathLineTo(at(across, lightInShadow(profile, across * rangeMm)[channel]));
        }
        canvas.PathStroke(kChannels.at(channel), ImDrawFlags_None, 0.11F * em);
    }
    canvas.AddText(at(0.24, 0.95), faint, "Light past a shadow's edge");
    ImGui::Dummy({size.x, size.y + 1.2F * em});
}

} // namespace viewer
