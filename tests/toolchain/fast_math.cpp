// Compiled with -ffast-math, which lets the compiler assume that there is no NaN. It prints the
// best of problems on which most solutions give one.
#include <bitswarm/bitswarm.hpp>

#include <iostream>

namespace bs = bitswarm;

namespace {

/// Made at run time, as a failed computation would make it.
double failure() {
    const volatile std::uint64_t pattern = 0x7ff8000000000000;
    return std::bit_cast<double>(std::uint64_t{pattern});
}

struct fragile {
    bool in_violation;
    bs::direction direction;

    static std::size_t size() { return 10; }
    double evaluate(bs::bit_view bits) const {
        return !in_violation && (bits[0] || !bits[1]) ? failure()
                                                      : static_cast<double>(bits.count());
    }
    double violation(bs::bit_view bits) const {
        return in_violation && (bits[0] || !bits[1]) ? failure() : 0;
    }
};

} // namespace

int main() try {
    for (const bool in_violation : {false, true}) {
        for (const auto goal : {bs::direction::maximise, bs::direction::minimise}) {
            const fragile problem{in_violation, goal};
            const bs::options given{.start = {bs::bit_vector{10}}};
            std::cout
                << bs::solve(problem, given).bits << ' '
                << bs::solve<bs::differential_evolution, bs::transfer::o4>(problem, given).bits
                << '\n';
        }
    }
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
