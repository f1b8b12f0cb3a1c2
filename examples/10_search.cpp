// A search of one's own: late acceptance hill climbing (Burke and Bykov, 2017). A neighbour is
// accepted if it is no worse than the current solution is now, or than it was some steps ago.
#include <bitswarm/bitswarm.hpp>
#include <iostream>
namespace bs = bitswarm;

struct late_acceptance {
    std::size_t delay = 50;

    struct searcher {
        bs::bit_vector current;
        bs::score fitness;
        std::vector<bs::score> earlier;

        void propose(bs::batch& next) const {
            if (next.generations() == 0) {
                next.add_random();
            } else {
                next.add(current).flip(next.random().below(current.size()));
            }
        }

        void update(const bs::batch& scored) {
            bs::score& then = earlier[scored.generations() % earlier.size()];
            if (scored.fitness(0) >= fitness || scored.fitness(0) >= then) {
                current.assign(scored.bits(0));
                fitness = scored.fitness(0);
            }
            then = fitness;
        }
    };

    searcher start(const bs::search_context& run) const {
        return {bs::bit_vector{run.size}, {}, std::vector<bs::score>(delay)};
    }
};

int main() {
    const auto changes = bs::make_problem(40, [](bs::bit_view bits) {
        int sum = 0;
        for (std::size_t i = 1; i < bits.size(); ++i) {
            sum += bits[i] != bits[i - 1] ? 1 : 0;
        }
        return sum;
    });
    const bs::options limits{.evaluations = 100'000, .target = 39};
    std::cout << "late acceptance: " << bs::solve<late_acceptance>(changes, limits).value << '\n';
    std::cout << "(1+1) EA: " << bs::solve<bs::one_plus_one>(changes, limits).value << '\n';
}
