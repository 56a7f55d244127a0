// Runs the benchmarks and prints the ratios between them. Takes Google Benchmark's flags, and exits
// with 1 if a ratio that was measured misses its target.
#include "ratios.hpp"

#include <iostream>

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
        return 2;
    }
    benchmark::SetDefaultTimeUnit(benchmark::kMillisecond);
    dermis::bench::RatioReporter reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
    benchmark::Shutdown();
    return reporter.printTable(std::cout) ? 0 : 1;
}
