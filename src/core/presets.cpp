// The built-in profiles.
#include <dermis/profile.hpp>

#include "core/checks.hpp"
#include "core/gaussians.hpp"

#include <dermis/error.hpp>

namespace dermis {

std::vector<std::string> presetNames() {
    return {"skin", "skin-jimenez", "wax"};
}

Profile presetProfile(std::string_view name) {
    if (name == "skin") {
        return normalisedProfile({"skin",
                                  {{0.0064, {0.233, 0.455, 0.649}},
                                   {0.0484, {0.100, 0.336, 0.344}},
                                   {0.187, {0.118, 0.198, 0.0}},
                                   {0.567, {0.113, 0.007, 0.007}},
                                   {1.99, {0.358, 0.004, 0.0}},
                                   {7.41, {0.078, 0.0, 0.0}}}});
    }
    if (name == "skin-jimenez") {
        return normalisedProfile({"skin-jimenez",
                                  {{0.0, {0.24052, 0.44740, 0.61580}},
                                   {0.05165, {0.11586, 0.36618, 0.34392}},
                                   {0.27193, {0.18362, 0.18642, 0.0}},
                                   {2.00626, {0.46001, 0.0, 0.04029}}}});
    }
    if (name == "wax") {
        return normalisedProfile({"wax",
                                  {{0.03622, {0.05446, 0.12455, 0.21772}},
                                   {0.11445, {0.24366, 0.24353, 0.18904}},
                                   {0.45558, {0.31053, 0.31582, 0.37424}},
                                   {3.48332, {0.39135, 0.31610, 0.21899}}}});
    }
    throw Error("no preset is named " + quotedText(name) + "; choose " +
                alternativesText(presetNames()));
}

} // namespace dermis
