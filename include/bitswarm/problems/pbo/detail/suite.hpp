// From the number of a PBO function to its name, the sizes that it takes and its formula.
#pragma once

#include <bitswarm/problems/detail/problem_limits.hpp>
#include <bitswarm/problems/pbo/detail/graphs.hpp>
#include <bitswarm/problems/pbo/detail/queens.hpp>
#include <bitswarm/problems/pbo/detail/sums.hpp>
#include <bitswarm/problems/pbo/detail/w_model.hpp>

#include <variant>

namespace bitswarm::detail {

inline constexpr auto pbo_names = std::to_array<std::string_view>({"OneMax",
                                                                   "LeadingOnes",
                                                                   "Linear",
                                                                   "OneMaxDummy1",
                                                                   "OneMaxDummy2",
                                                                   "OneMaxNeutrality",
                                                                   "OneMaxEpistasis",
                                                                   "OneMaxRuggedness1",
                                                                   "OneMaxRuggedness2",
                                                                   "OneMaxRuggedness3",
                                                                   "LeadingOnesDummy1",
                                                                   "LeadingOnesDummy2",
                                                                   "LeadingOnesNeutrality",
                                                                   "LeadingOnesEpistasis",
                                                                   "LeadingOnesRuggedness1",
                                                                   "LeadingOnesRuggedness2",
                                                                   "LeadingOnesRuggedness3",
                                                                   "LABS",
                                                                   "IsingRing",
                                                                   "IsingTorus",
                                                                   "IsingTriangular",
                                                                   "MIS",
                                                                   "NQueens",
                                                                   "ConcatenatedTrap",
                                                                   "NKLandscapes"});

using pbo_formula = std::variant<pbo_w_model, pbo_linear, pbo_labs, pbo_ising, pbo_independent_set,
                                 pbo_queens, pbo_trap, pbo_nk_landscape>;

/// The layers, shifts and edges of some functions need more than one bit.
constexpr std::size_t fewest_pbo_bits(std::size_t function) noexcept {
    switch (function) {
    case 24:
        return pbo_trap::block;
    case 20:
    case 21:
        return 4;
    case 6:
    case 13:
        return 3;
    case 4:
    case 5:
    case 11:
    case 12:
    case 18:
    case 19:
    case 22:
        return 2;
    default:
        return 1;
    }
}

inline pbo_formula make_pbo_formula(std::size_t function, std::size_t size) {
    require_between("the PBO function", function, 1, pbo_names.size());
    const std::string subject =
        concat("the size of PBO function ", function, " (", pbo_names[function - 1], ")");
    require_between(subject, size, fewest_pbo_bits(function), longest_side);
    const auto side = [&] {
        std::size_t root = 1;
        while (root * root < size) {
            ++root;
        }
        if (root * root != size) {
            refuse(subject, " is ", size, ", but must be a square, such as ", root * root);
        }
        return root;
    };

    using base = pbo_w_model::base;
    using layer = pbo_w_model::layer;
    switch (function) {
    case 1:
        return pbo_w_model{base::one_max, layer::none, size};
    case 2:
        return pbo_w_model{base::leading_ones, layer::none, size};
    case 3:
        return pbo_linear{size};
    case 18:
        return pbo_labs{size};
    case 19:
        return pbo_ising{1, size, {{0, 1}}};
    case 20:
        return pbo_ising{side(), side(), {{0, 1}, {1, 0}}};
    case 21:
        return pbo_ising{side(), side(), {{0, 1}, {1, 0}, {1, 1}}};
    case 22:
        return pbo_independent_set{size};
    case 23:
        return pbo_queens{side()};
    case 24:
        if (size % pbo_trap::block != 0) {
            refuse(subject, " is ", size, ", but must be a multiple of ", pbo_trap::block);
        }
        return pbo_trap{size / pbo_trap::block};
    case 25:
        return pbo_nk_landscape{size};
    default:
        return function <= 10
                   ? pbo_w_model{base::one_max, static_cast<layer>(function - 4), size}
                   : pbo_w_model{base::leading_ones, static_cast<layer>(function - 11), size};
    }
}

} // namespace bitswarm::detail
