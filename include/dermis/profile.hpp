// Diffusion profiles: how far light travels under a surface before it leaves.
#pragma once

#include <glm/vec3.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace dermis {

/// On a surface, `weight * exp(-d² / 2v) / (2πv)`. A variance of 0 is light that does not spread.
struct Gaussian {
    double varianceMm2 = 0.0;
    glm::dvec3 weight{0.0};
};

/// A sum of Gaussians. Weights are not negative; every function that takes a profile normalises
/// them to sum to 1 in each channel, and throws Error if it cannot.
struct Profile {
    std::string name;
    std::vector<Gaussian> gaussians;
};

/// The names that presetProfile() knows.
std::vector<std::string> presetNames();

/// A built-in profile. Throws Error for an unknown name.
Profile presetProfile(std::string_view name = "skin");

/// The profile with its distances multiplied by `scale`.
Profile scaledProfile(const Profile& profile, double scale);

/// The root-mean-square distance that light travels, in the channel where it goes furthest.
double profileRadiusMm(const Profile& profile);

} // namespace dermis
