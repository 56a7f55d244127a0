// The tables from their definitions, by plain quadrature. Shares no formula with the baker.
#pragma once

#include <dermis/bake.hpp>

#include <glm/glm.hpp>
#include <glm/gtc/constants.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace dermis::test {

constexpr double kPi = glm::pi<double>();

/// Three-point Gauss-Legendre panels from `from` to `to`, split afresh at each of `kinks`.
template <typename Function>
double integrate(const Function& function, double from, double to, std::vector<double> kinks = {},
                 int panels = 64) {
    kinks.push_back(to);
    std::sort(kinks.begin(), kinks.end());
    double sum = 0.0;
    for (const double kink : kinks) {
        if (kink <= from || kink > to) {
            continue;
        }
        const double step = (kink - from) / panels;
        const double offset = 0.5 * step * std::sqrt(0.6);
        for (int panel = 0; panel < panels; ++panel) {
            const double x = from + (panel + 0.5) * step;
            sum += step / 18.0 *
                   (5.0 * function(x - offset) + 8.0 * function(x) + 5.0 * function(x + offset));
        }
        from = kink;
    }
    return sum;
}

/// The mean of max(a + b cos φ, 0) around a circle.
inline double clampedMean(double a, double b) {
    if (b <= std::abs(a)) {
        return std::max(a, 0.0);
    }
    const double lit = std::acos(-a / b);
    return (a * lit + b * std::sin(lit)) / kPi;
}

inline glm::dvec3 trueDiffuse(const Profile& profile, Shape shape, double nDotL,
                              double curvaturePerMm) {
    const double theta = std::acos(nDotL);
    glm::dvec3 light(0.0);
    glm::dvec3 total(0.0);
    for (const Gaussian& gaussian : profile.gaussians) {
        const double spread = std::sqrt(gaussian.varianceMm2) * curvaturePerMm;
        if (spread < 1e-12) {
            light += gaussian.weight * std::max(nDotL, 0.0);
            total += gaussian.weight;
            continue;
        }
        // Over the angle x from the shaded point, both ways round or all round.
        const auto density = [&](double x) {
            const double chord = 2.0 * std::sin(x / 2.0) / spread;
            return std::exp(-chord * chord / 2.0) / spread *
                   (shape == Shape::Ring ? 2.0 / std::sqrt(2.0 * kPi) : std::sin(x) / spread);
        };
        const auto lit = [&](double x) {
            const double a = nDotL * std::cos(x);
            const double b = std::sin(theta) * std::sin(x);
            return density(x) * (shape == Shape::Ring
                                     ? (std::max(a + b, 0.0) + std::max(a - b, 0.0)) / 2.0
                                     : clampedMean(a, b));
        };
        const double reach = std::min(kPi, 12.0 * spread);
        const double terminator = std::abs(theta - kPi / 2.0);
        light += gaussian.weight * integrate(lit, 0.0, reach, {terminator, kPi - terminator});
        total += gaussian.weight * integrate(density, 0.0, reach);
    }
    return light / total;
}

/// The distance from the edge, in filter widths, at which a filter sees `visibility`.
inline double edgeDistance(Penumbra penumbra, double visibility) {
    if (penumbra == Penumbra::Box) {
        return visibility - 0.5;
    }
    double high = penumbra == Penumbra::Disc ? 0.5 : 2.0;
    double low = -high;
    for (int halving = 0; halving < 60; ++halving) {
        const double t = (low + high) / 2.0;
        const double a = 2.0 * t;
        const double seen = penumbra == Penumbra::Disc
                                ? 0.5 + (a * std::sqrt(1.0 - a * a) + std::asin(a)) / kPi
                                : 0.5 + 0.5 * std::erf(4.0 * t / std::sqrt(2.0));
        (seen < visibility ? low : high) = t;
    }
    return low;
}

inline glm::dvec3 trueShadow(const Profile& profile, const BakeSettings& settings,
                             double visibility, double inverseWidthPerMm) {
    if (visibility <= 0.0 || visibility >= 1.0) {
        return glm::dvec3(visibility);
    }
    // The ramp is the mean of steps across its width, and a blurred step is an error function.
    // Light is counted from 1/2, which keeps its digits when the blur is vast.
    const double half = 0.5 / settings.sharpen;
    const auto scattered = [&](double t) {
        glm::dvec3 light(0.0);
        for (const Gaussian& gaussian : profile.gaussians) {
            const double sigma = std::sqrt(gaussian.varianceMm2) * inverseWidthPerMm + 1e-300;
            const auto step = [&](double at) {
                return std::erf((t - at) / sigma / std::sqrt(2.0));
            };
            // Steps that mirror each other about t cancel.
            const double mirrored = std::abs(half - std::abs(t));
            const double from = t < 0.0 ? t + mirrored : -half;
            const double to = t < 0.0 ? half : t - mirrored;
            light += gaussian.weight / (4.0 * half) *
                     integrate(step, from, to, {t - 8.0 * sigma, t + 8.0 * sigma}, 24);
        }
        return light;
    };
    glm::dvec3 full(0.0);
    for (const Gaussian& gaussian : profile.gaussians) {
        full += gaussian.weight / 2.0;
    }
    const bool endless = settings.penumbra == Penumbra::Gaussian;
    const glm::dvec3 darkest = endless ? -full : scattered(-0.5);
    const glm::dvec3 brightest = endless ? full : scattered(0.5);
    return (scattered(edgeDistance(settings.penumbra, visibility)) - darkest) /
           (brightest - darkest);
}

inline double largestDifference(const glm::dvec3& a, const glm::dvec3& b) {
    const glm::dvec3 difference = glm::abs(a - b);
    return glm::any(glm::isnan(difference)) ? HUGE_VAL
                                            : std::max({difference.r, difference.g, difference.b});
}

} // namespace dermis::test
