#include "core/shadow_scales.hpp"

#include "core/gaussians.hpp"
#include "core/scatter_length.hpp"

#include <algorithm>
#include <cmath>

namespace dermis {

ShadowScales shadowScales(const Profile& profile) {
    ShadowScales scales;
    scales.deviationsMm = scatterLengthMm(profile) * glm::dvec4(0.0, 0.2, 0.7, 1.4);
    // A Gaussian is split between the scales on each side of it, so that it carries as much light
    // over an edge as before.
    for (const Gaussian& gaussian : normalisedProfile(profile).gaussians) {
        const double deviation = std::sqrt(gaussian.varianceMm2);
        int above = 1;
        while (above < 3 && scales.deviationsMm[above] < deviation) {
            ++above;
        }
        const double low = scales.deviationsMm[above - 1];
        const double share = std::min((deviation - low) / (scales.deviationsMm[above] - low), 1.0);
        scales.shares[above] += share * gaussian.weight;
        scales.shares[above - 1] += (1.0 - share) * gaussian.weight;
    }
    return scales;
}

} // namespace dermis
