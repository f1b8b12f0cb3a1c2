// An objective that lives outside the solver, and a search that outlives its solver.
#include <bitswarm/bitswarm.hpp>
#include <iostream>
#include <sstream>
namespace bs = bitswarm;

using search_type = bs::solver<bs::external_problem<double>>;

/// Stands for a simulator or a laboratory: how often neighbouring bits differ.
double measure(bs::bit_view bits) {
    double changes = 0;
    for (std::size_t i = 1; i < bits.size(); ++i) {
        changes += bits[i] != bits[i - 1] ? 1 : 0;
    }
    return changes;
}

void drive(search_type& search) {
    for (auto batch = search.ask(); !batch.empty(); batch = search.ask()) {
        std::vector<double> values;
        for (const bs::bit_view bits : batch) {
            values.push_back(measure(bits));
        }
        search.tell(values);
    }
}

int main() {
    const bs::external_problem<double> problem{16};

    search_type today{problem, {.evaluations = 200, .batch = 4}};
    drive(today);
    std::stringstream file; // or a std::fstream with std::ios::binary
    today.save(file);

    search_type tomorrow{problem, {.evaluations = 2000, .batch = 4}};
    tomorrow.restore(file);
    drive(tomorrow);

    const auto& best = tomorrow.best();
    std::cout << best.bits << ": " << best.value << " changes, from " << best.evaluations
              << " measurements\n";
}
