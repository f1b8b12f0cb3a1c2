// The black-box problems on which defaults are judged. Whoever tunes a search must not read or run
// them before the final measurement.
#pragma once

#include "held_out_applied.hpp"
#include "held_out_constrained.hpp"
#include "held_out_synthetic.hpp"

namespace black_box {

inline std::vector<problem> held_out_set(std::uint64_t seed) {
    using namespace held_out;
    return {
        bipolar(25, stream(seed, 101)),
        jumps(10, stream(seed, 102)),
        hierarchical_trap<81>(stream(seed, 103)),
        parity_checks(90, stream(seed, 104)),
        banded_qubo(250, stream(seed, 105)),
        colouring<100>(stream(seed, 106)),
        group_testing(500, 12, stream(seed, 107)),
        perceptron(101, stream(seed, 108)),
        coded_parameters(20, stream(seed, 109)),
        lot_sizing(1000, stream(seed, 110)),
        modules(2500, stream(seed, 111)),
        portfolio(200, 20, stream(seed, 112)),
        dominating_set<256>(stream(seed, 113)),
        bookings<1000>(1500, stream(seed, 114)),
        configuration<30>(stream(seed, 115)),
        network<50>(200, stream(seed, 116)),
        auction<90>(300, stream(seed, 117)),
    };
}

} // namespace black_box
