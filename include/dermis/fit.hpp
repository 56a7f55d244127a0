// Fits sums of at most eight Gaussians to other descriptions of a material.
#pragma once

#include <dermis/profile.hpp>

#include <glm/vec3.hpp>

#include <vector>

namespace dermis {

/// Burley's normalised diffusion: `(exp(-r/d) + exp(-r/3d)) / (8π d r)`.
struct Burley {
    glm::dvec3 distanceMm{1.0};
};

/// The dipole of Jensen et al. 2001.
struct Dipole {
    glm::dvec3 reducedScatteringPerMm{1.0};
    glm::dvec3 absorptionPerMm{0.01};
    double ior = 1.3;
};

/// Reflectance per unit area, in any unit, at a distance from where the light enters.
struct Measurement {
    double radiusMm = 0.0;
    glm::dvec3 reflectance{0.0};
};

struct ProfileFit {
    Profile profile;
    /// The largest error in the response to a straight edge, which runs from 0 to 1.
    double edgeError = 0.0;
};

ProfileFit fitProfile(const Burley& burley);
ProfileFit fitProfile(const Dipole& dipole);
ProfileFit fitProfile(const std::vector<Measurement>& measurements);
/// Reduces a profile to at most eight Gaussians. One that has no more comes back normalised.
ProfileFit fitProfile(const Profile& profile);

} // namespace dermis
