#include "ratios.hpp"

#include <algorithm>
#include <iomanip>
#include <optional>
#include <sstream>

namespace dermis::bench {
namespace {

using Run = benchmark::BenchmarkReporter::Run;

std::vector<Ratio>& allRatios() {
    static std::vector<Ratio> ratios;
    return ratios;
}

double secondsOf(const Run& run) {
    return run.GetAdjustedRealTime() / benchmark::GetTimeUnitMultiplier(run.time_unit);
}

std::optional<double> measured(const Ratio& ratio, const std::map<std::string, Run>& runs) {
    const auto work = runs.find(ratio.work);
    if (work == runs.end()) {
        return std::nullopt;
    }
    if (ratio.rule == Rule::CounterAtMost) {
        return work->second.counters.at(ratio.against).value;
    }
    const auto against = runs.find(ratio.against);
    if (against == runs.end()) {
        return std::nullopt;
    }
    const double share = secondsOf(work->second) / secondsOf(against->second);
    return ratio.rule == Rule::TimesFaster ? 1.0 / share : share;
}

std::string figure(double value, Rule rule) {
    std::ostringstream text;
    text << std::fixed << std::setprecision(value < 50.0 ? 2 : 0) << value;
    if (rule != Rule::CounterAtMost) {
        text << (rule == Rule::TimesFaster ? "x faster" : "x the time");
    }
    return text.str();
}

} // namespace

bool addRatios(const std::vector<Ratio>& ratios) {
    allRatios().insert(allRatios().end(), ratios.begin(), ratios.end());
    return true;
}

void RatioReporter::ReportRuns(const std::vector<Run>& runs) {
    for (const Run& run : runs) {
        // Of a benchmark that is repeated, only the median is shown.
        const bool stands = run.run_type == Run::RT_Iteration ? run.repetitions == 1
                                                              : run.aggregate_name == "median";
        if (stands || run.error_occurred) {
            ConsoleReporter::ReportRuns({run});
        }
        if (stands && !run.error_occurred) {
            const benchmark::BenchmarkName& name = run.run_name;
            runs_[name.function_name + (name.args.empty() ? "" : "/" + name.args)] = run;
        }
    }
}

bool RatioReporter::printTable(std::ostream& out) const {
    std::size_t titleWidth = 0;
    for (const Ratio& ratio : allRatios()) {
        titleWidth = std::max(titleWidth, ratio.title.size());
    }
    const auto printRow = [&](const std::string& title, const std::string& value,
                              const std::string& bound, const char* verdict) {
        out << std::left << std::setw(static_cast<int>(titleWidth)) << title << "  "
            << std::setw(17) << value << std::setw(26) << bound << verdict << '\n';
    };

    out << '\n';
    printRow("Work", "Measured", "Required", "");
    bool allMet = true;
    for (const Ratio& ratio : allRatios()) {
        const bool isFloor = ratio.rule == Rule::TimesFaster;
        const std::string bound =
            (isFloor ? "at least " : "at most ") + figure(ratio.bound, ratio.rule);
        if (const std::optional<double> value = measured(ratio, runs_)) {
            const bool met = isFloor ? *value >= ratio.bound : *value <= ratio.bound;
            printRow(ratio.title, figure(*value, ratio.rule), bound, met ? "met" : "MISSED");
            allMet = allMet && met;
        } else {
            printRow(ratio.title, "-", bound, "not run");
        }
    }
    return allMet;
}

} // namespace dermis::bench
