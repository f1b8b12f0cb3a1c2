// Two adapters for the smallest vertex cover of a graph: one repairs, one reports a violation.
#include <bitswarm/bitswarm.hpp>
#include <iostream>
namespace bs = bitswarm;

struct graph {
    std::size_t vertices;
    std::vector<std::pair<std::size_t, std::size_t>> edges;
};

struct repaired_cover {
    graph given;

    static constexpr auto direction = bs::direction::minimise;
    std::size_t size() const { return given.vertices; }
    std::size_t evaluate(bs::bit_view chosen) const { return chosen.count(); }

    void repair(bs::bit_span chosen) const {
        for (const auto& [from, to] : given.edges) {
            if (!chosen[from] && !chosen[to]) {
                chosen[from] = true;
            }
        }
    }
};

struct constrained_cover {
    graph given;

    static constexpr auto direction = bs::direction::minimise;
    std::size_t size() const { return given.vertices; }
    std::size_t evaluate(bs::bit_view chosen) const { return chosen.count(); }

    double violation(bs::bit_view chosen) const {
        return static_cast<double>(
            std::count_if(given.edges.begin(), given.edges.end(),
                          [&](auto edge) { return !chosen[edge.first] && !chosen[edge.second]; }));
    }
};

int main() {
    graph ring{21, {}};
    for (std::size_t i = 0; i < ring.vertices; ++i) {
        ring.edges.emplace_back(i, (i + 1) % ring.vertices);
    }

    for (const std::string& fault : bs::check_problem(repaired_cover{ring})) {
        std::cout << "fault: " << fault << '\n';
    }

    std::cout << bs::describe_problem(constrained_cover{ring});

    const auto repaired = bs::solve(repaired_cover{ring});
    const auto constrained = bs::solve(constrained_cover{ring});
    std::cout << "with repair: " << repaired.value << " vertices\n"
              << "with violation: " << constrained.value << " vertices, "
              << (constrained.feasible ? "feasible\n" : "infeasible\n");
}
