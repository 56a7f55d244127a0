#include "core/shadow_taps.hpp"

#include "core/gaussians.hpp"
#include "core/scatter_length.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>

namespace dermis {
namespace {

/// The share of the light that travels further than `radiusMm`.
glm::dvec3 shareBeyond(const Profile& profile, double radiusMm) {
    glm::dvec3 share(0.0);
    for (const Gaussian& gaussian : profile.gaussians) {
        if (gaussian.varianceMm2 > 0.0) {
            share += gaussian.weight * std::exp(-0.5 * radiusMm * radiusMm / gaussian.varianceMm2);
        }
    }
    return share;
}

} // namespace

ShadowTaps shadowTaps(const Profile& profile) {
    // In scatter lengths. Radii grow as a power, so that narrow channels have taps of their own.
    constexpr double kNearest = 0.1;
    constexpr double kFarthest = 3.3;
    constexpr double kPower = 1.7;
    const Profile normalised = normalisedProfile(profile);
    const double length = scatterLengthMm(profile);
    const auto radiusAt = [&](double place) {
        return length * (kNearest + (kFarthest - kNearest) * std::pow(place / kShadowTaps, kPower));
    };
    ShadowTaps taps;
    taps.centreShare = glm::max(1.0 - shareBeyond(normalised, radiusAt(0.0)), 0.0);
    for (int tap = 0; tap < kShadowTaps; ++tap) {
        const glm::dvec3 outside =
            tap + 1 < kShadowTaps ? shareBeyond(normalised, radiusAt(tap + 1.0)) : glm::dvec3(0.0);
        taps.spiral[tap] = {shareBeyond(normalised, radiusAt(tap)) - outside, radiusAt(tap + 0.5)};
    }
    return taps;
}

Reaches transmissionReaches(const Profile& profile) {
    Reaches reaches;
    reaches.deviationsMm = scatterLengthMm(profile) * glm::dvec4(0.28, 0.52, 0.97, 1.8);
    // A Gaussian is split between the two on each side of it, so that it carries as much light over
    // an edge as before.
    for (const Gaussian& gaussian : normalisedProfile(profile).gaussians) {
        const double deviation = std::sqrt(gaussian.varianceMm2);
        int above = 0;
        while (above < 3 && reaches.deviationsMm[above] < deviation) {
            ++above;
        }
        const double low = above > 0 ? reaches.deviationsMm[above - 1] : 0.0;
        const double share = std::min((deviation - low) / (reaches.deviationsMm[above] - low), 1.0);
        reaches.shares[above] += share * gaussian.weight;
        if (above > 0) {
            reaches.shares[above - 1] += (1.0 - share) * gaussian.weight;
        }
    }
    return reaches;
}

} // namespace dermis
