// Wrapper feature selection with k-nearest neighbours, on a CSV file (class last) or on generated
// data. A third of the rows is held out: it shapes neither the scaling nor the search.
#include "08_data_set.hpp"

#include <bitswarm/bitswarm.hpp>
#include <iostream>
namespace bs = bitswarm;

/// The share of `queries` that the 5 nearest of `known` classify wrongly, by the chosen features.
/// A row is never its own neighbour.
double error_rate(const data_set& known, const data_set& queries, bs::bit_view chosen) {
    std::vector<std::size_t> features;
    chosen.for_each_one([&](std::size_t feature) { features.push_back(feature); });
    std::vector<std::pair<double, std::size_t>> near; // distance and class
    double errors = 0;
    for (const row& query : queries) {
        near.clear();
        for (const row& other : known) {
            double distance = 0;
            for (const std::size_t f : features) {
                distance +=
                    (query.values[f] - other.values[f]) * (query.values[f] - other.values[f]);
            }
            if (&other != &query) {
                near.emplace_back(distance, other.label);
            }
        }
        const auto last = near.begin() + std::min<std::ptrdiff_t>(5, std::ssize(near));
        std::partial_sort(near.begin(), last, near.end());
        const auto votes = [&](const auto& one) {
            return std::count_if(near.begin(), last,
                                 [&](auto each) { return each.second == one.second; });
        };
        const auto winner = std::max_element(near.begin(), last,
                                             [&](auto a, auto b) { return votes(a) < votes(b); });
        errors += winner->second != query.label ? 1 : 0;
    }
    return errors / static_cast<double>(queries.size());
}

struct feature_selection {
    const data_set& training;

    static constexpr auto direction = bs::direction::minimise;
    std::size_t size() const { return training[0].values.size(); }
    double violation(bs::bit_view chosen) const { return chosen.none() ? 1 : 0; }

    /// The leave-one-out error, and a little for each feature.
    double evaluate(bs::bit_view chosen) const {
        const double share = static_cast<double>(chosen.count()) / static_cast<double>(size());
        return 0.99 * error_rate(training, training, chosen) + 0.01 * share;
    }
};

int main(int argc, char** argv) try {
    const auto [training, held_out] =
        split_and_scale(argc > 1 ? read_csv(argv[1]) : generated_rows());
    const feature_selection problem{training};

    const auto best = bs::solve(problem, {.evaluations = 1500, .threads = 0, .batch = 8});

    const bs::bit_vector all{std::string(problem.size(), '1')};
    std::cout << "chosen: " << best.bits << " (" << best.bits.count() << " of " << all.size()
              << ")\n"
              << "accuracy on " << held_out.size()
              << " held-out rows: " << 1 - error_rate(training, held_out, best.bits)
              << " with these, " << 1 - error_rate(training, held_out, all) << " with all\n";
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
