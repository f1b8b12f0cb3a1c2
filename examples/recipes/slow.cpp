// An objective that takes a while, on all cores, with an observer that ends the run.
#include <bitswarm/bitswarm.hpp>
#include <iostream>
namespace bs = bitswarm;

int simulate(bs::bit_view bits) {
    std::this_thread::sleep_for(std::chrono::milliseconds{1});
    return static_cast<int>(bits.count());
}

int main() {
    bs::solver search{bs::make_problem(30, simulate), {.threads = 0, .batch = 8, .calls = 500}};
    const auto& best = search.run([](const auto& so_far) {
        if (so_far.best().value == 30) {
            so_far.request_stop();
        }
    });
    std::cout << best << '\n';
}
