// An optimizer of one's own: cuckoo search (Yang and Deb, 2009).
#include <bitswarm/bitswarm.hpp>
#include <bitswarm/problems/sukp.hpp>
#include <iostream>
namespace bs = bitswarm;

struct cuckoo_search {
    double step = 0.1;
    double discovery = 0.25; // the chance that a coordinate of a nest is rebuilt

    static constexpr std::string_view name = "cuckoo";
    static constexpr auto parameters() {
        return std::array{bs::parameter{"step", &cuckoo_search::step, 0, 10},
                          bs::parameter{"discovery", &cuckoo_search::discovery, 0, 1}};
    }

    using draws = std::vector<float>; // two normal numbers for each coordinate
    draws make_memory(const bs::population& nests) const { return draws(2 * nests.dimension()); }

    void propose(bs::generation& now, draws& normal) const {
        const bs::population& nests = now.parents;
        const auto best = nests.position(nests.best());
        for (std::size_t i = 0; i < nests.size(); ++i) {
            const auto x = nests.position(i);
            const auto a = nests.position(now.random.below(nests.size()));
            const auto b = nests.position(now.random.below(nests.size()));
            const double reach = now.random.uniform();
            now.random.fill_normal(normal);
            for (std::size_t j = 0; j < x.size(); ++j) {
                double move = 0;
                if (now.number % 2 == 1) { // a Levy flight of index 1.5, by Mantegna's method
                    const double levy =
                        0.6966 * normal[2 * j] / std::cbrt(normal[2 * j + 1] * normal[2 * j + 1]);
                    move = step * levy * (x[j] - best[j]);
                } else if (now.random.uniform() < discovery) {
                    move = reach * (a[j] - b[j]);
                }
                now.trials.position(i)[j] = static_cast<float>(x[j] + move);
            }
        }
    }

    void select(bs::generation& now) const { now.keep_no_worse(); }
};

int main() {
    const auto knapsack = bs::sukp::generate({.items = 200, .elements = 200});
    std::cout << "cuckoo: " << bs::solve<cuckoo_search, bs::transfer::o4>(knapsack).value << '\n';
    std::cout << "random: " << bs::solve<bs::random_search, bs::transfer::o4>(knapsack).value
              << '\n';
}
