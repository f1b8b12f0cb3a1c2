// Runs the benchmarks in shuffled rounds, and prints ratios of their median times.
#include "speed.hpp"

#include <bitswarm/experiment/table.hpp>

#include <iostream>
#include <map>

const bs::sukp::problem<>& standard_knapsack() {
    static const auto knapsack = [] {
        const char* const data = std::getenv("BITSWARM_DATA"); // NOLINT(concurrency-mt-unsafe)
        if (data != nullptr) {
            return bs::sukp::read(std::filesystem::path{data} /
                                  "data/sukp/sukp_500_500_0.10_0.75.txt");
        }
        std::cerr << "BITSWARM_DATA is not set, so a generated instance stands in.\n";
        return bs::sukp::generate({.items = 500, .elements = 500});
    }();
    return knapsack;
}

namespace {

class ratio_reporter : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& /*context*/) override { return true; }

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.aggregate_name == "median") {
                const std::string& name = run.run_name.function_name;
                const std::size_t bar = name.find('|');
                nanoseconds_[name.substr(0, bar)][name.substr(bar + 1)] =
                    run.GetAdjustedRealTime() / run.counters.at("units");
            }
        }
    }

    void Finalize() override {
        bs::experiment::table table{"speed",
                                    "Nanoseconds for a unit of work",
                                    {"work", "bitswarm", "against", "its time", "ratio"}};
        const auto shown = [](double time) {
            return bs::experiment::cell{time, time < 100 ? 2 : 0};
        };
        for (const auto& [work, times] : nanoseconds_) {
            const double own = times.contains("bitswarm") ? times.at("bitswarm") : std::nan("");
            if (times.size() == 1) {
                table.rows.push_back({work, shown(own), {}, {}, {}});
            }
            for (const auto& [contender, time] : times) {
                if (contender != "bitswarm") {
                    table.rows.push_back(
                        {work, shown(own), contender, shown(time), {time / own, 2}});
                }
            }
        }
        write(std::cout, table);
    }

private:
    std::map<std::string, std::map<std::string, double>> nanoseconds_;
};

} // namespace

int main(int argc, char** argv) {
    std::vector<std::string> words{argv[0], "--benchmark_repetitions=15",
                                   "--benchmark_min_time=0.03",
                                   "--benchmark_enable_random_interleaving=true"};
    words.insert(words.end(), argv + 1, argv + argc);
    std::vector<char*> arguments(words.size());
    std::transform(words.begin(), words.end(), arguments.begin(),
                   [](auto& word) { return word.data(); });
    int count = static_cast<int>(arguments.size());
    benchmark::Initialize(&count, arguments.data());
    if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) {
        return 2;
    }
    ratio_reporter reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
}
