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

    void propose(bs::generation& now) const {
        for (std::size_t i = 0; i < now.parents.size(); ++i) {
            now.number % 2 == 1 ? fly(now, i) : rebuild(now, i);
        }
    }

    void select(bs::generation& now) const { now.keep_no_worse(); }

    void fly(bs::generation& now, std::size_t i) const {
        const bs::math::levy_shape mantegna{0.6966, 1 / 1.5}; // his step of index 1.5
        const auto x = now.parents.position(i);
        const auto best = now.parents.position(now.parents.best());
        bs::per_coordinate(now.trials.position(i), now.random, [&](auto& at) {
            return at(x) + step * at.levy(mantegna) * (at(x) - at(best));
        });
    }

    void rebuild(bs::generation& now, std::size_t i) const {
        const auto x = now.parents.position(i);
        const auto a = now.parents.position(now.random.below(now.parents.size()));
        const auto b = now.parents.position(now.random.below(now.parents.size()));
        const double reach = now.random.uniform();
        bs::per_coordinate(now.trials.position(i), now.random, [&](auto& at) {
            return at(x) + bs::math::select(at.uniform() < discovery, reach * (at(a) - at(b)), 0);
        });
    }
};

int main() {
    const auto knapsack = bs::sukp::generate({.items = 200, .elements = 200});
    std::cout << "cuckoo: " << bs::solve<cuckoo_search, bs::transfer::o4>(knapsack).value << '\n';
    std::cout << "random: " << bs::solve<bs::random_search, bs::transfer::o4>(knapsack).value
              << '\n';
}
