// A first search: share twelve jobs between two machines, so that the last one ends early.
#include <bitswarm/bitswarm.hpp>
#include <iostream>
namespace bs = bitswarm;

struct two_machines {
    std::vector<int> minutes;

    static constexpr auto direction = bs::direction::minimise;
    std::size_t size() const { return minutes.size(); } // a bit for each job: its machine

    int evaluate(bs::bit_view machine) const {
        std::array<int, 2> busy{};
        for (std::size_t job = 0; job < size(); ++job) {
            busy[machine[job] ? 1 : 0] += minutes[job];
        }
        return std::max(busy[0], busy[1]);
    }
};

int main() {
    const two_machines jobs{{87, 61, 45, 93, 28, 74, 52, 39, 66, 17, 80, 58}};
    const auto best = bs::solve(jobs);
    std::cout << best.bits << " ends after " << best.value << " minutes\n";
}
