// The speed targets. Each compares benchmarks of one run, so the machine's own speed cancels.
#pragma once

#include <benchmark/benchmark.h>

#include <map>
#include <ostream>
#include <string>
#include <vector>

namespace dermis::bench {

enum class Rule {
    /// `work` is at least `bound` times faster than `against`.
    TimesFaster,
    /// `work` takes at most `bound` times as long as `against`.
    TimesTheTime,
    /// The counter of `work` that `against` names is at most `bound`.
    CounterAtMost,
};

struct Ratio {
    std::string title;
    /// Benchmarks' names with their arguments, as in "curvature/1100000".
    std::string work;
    std::string against;
    Rule rule;
    double bound;
};

/// Adds rows to the table. Call it to initialise a constant beside the benchmarks.
bool addRatios(const std::vector<Ratio>& ratios);

/// Prints each benchmark's median, and keeps its wall time for the table.
class RatioReporter : public benchmark::ConsoleReporter {
public:
    RatioReporter() : ConsoleReporter(OO_None) {}

    void ReportRuns(const std::vector<Run>& runs) override;

    /// A ratio whose benchmarks did not run is marked so. Returns false if any other is missed.
    bool printTable(std::ostream& out) const;

private:
    std::map<std::string, Run> runs_;
};

} // namespace dermis::bench
