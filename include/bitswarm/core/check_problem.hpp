#pragma once

#include <bitswarm/core/neighbourhood.hpp>
#include <bitswarm/core/options.hpp>
#include <bitswarm/detail/diagnostics.hpp>

namespace bitswarm {

struct check_options {
    std::size_t samples = 200;
    std::uint64_t seed = 1;
    double tolerance = 1e-9; ///< relative, between a neighbourhood's value and `evaluate`
};

namespace detail {

template <class T> bool same_number(T a, T b) noexcept {
    return a == b || (std::isnan(static_cast<double>(a)) && std::isnan(static_cast<double>(b)));
}

template <Problem P> class problem_checker {
public:
    problem_checker(const P& problem, const check_options& how)
        : problem_{problem},
          how_{how},
          size_{static_cast<std::size_t>(problem.size())},
          random_{how.seed},
          scratch_{make_scratch(problem)} {}

    std::vector<std::string> run() {
        std::vector<std::pair<bit_vector, value_of<P>>> seen;
        for (std::size_t i = 0; i < how_.samples; ++i) {
            const bit_vector bits = checked_repair(sample(i));
            seen.emplace_back(bits, call_evaluate(problem_, bit_view{bits}, scratch_));
            expect(!std::isnan(static_cast<double>(seen.back().second)), "evaluate gives NaN",
                   bits);
            expect(!std::isnan(violation(bits)), "violation gives NaN", bits);
            expect(same_number(violation(bits), violation(bits)), "violation is not repeatable",
                   bits);
        }
        // In another order and with new scratch space, to show state that leaks between calls.
        for (auto each = seen.rbegin(); each != seen.rend(); ++each) {
            auto fresh = make_scratch(problem_);
            expect(same_number(call_evaluate(problem_, bit_view{each->first}, fresh), each->second),
                   "evaluate is not repeatable", each->first);
        }
        if constexpr (requires { problem_.make_neighbourhood(); }) {
            auto here = problem_.make_neighbourhood();
            for (const auto& each : seen) {
                check_walk(here, each.first);
            }
        }
        expect(static_cast<std::size_t>(problem_.size()) == size_, "size has changed", {});
        return faults_;
    }

private:
    /// No bits, all bits, and then random ones of every density.
    bit_vector sample(std::size_t index) {
        const double density = index < 2 ? static_cast<double>(index) : random_.uniform();
        bit_vector bits{size_};
        for (std::size_t i = 0; i < size_; ++i) {
            bits[i] = random_.uniform() < density;
        }
        return bits;
    }

    /// Notes the first case of each fault.
    bool expect(bool holds, std::string_view fault, bit_view bits) {
        if (!holds && std::none_of(faults_.begin(), faults_.end(), [&](const std::string& old) {
                return old.starts_with(fault);
            })) {
            faults_.push_back(
                concat(fault, bits.size() > 0 ? ", for the bits " : "", bits.to_string()));
        }
        return holds;
    }

    double violation([[maybe_unused]] bit_view bits) {
        if constexpr (has_violation<P>) {
            return static_cast<double>(call_violation(problem_, bits, scratch_));
        } else {
            return 0;
        }
    }

    bit_vector repaired(bit_view bits, [[maybe_unused]] scratch_of<P>& scratch) {
        std::vector<std::uint64_t> words(bits.words().begin(), bits.words().end());
        if constexpr (has_repair<P>) {
            words.push_back(0); // to catch a write just past the end
            call_repair(problem_, bit_span{words.data(), size_}, scratch);
            std::uint64_t& last = words[words.size() - 2];
            expect(words.back() == 0 && (last & ~last_word_mask(size_)) == 0,
                   "repair sets a bit past the size", bits);
            last &= last_word_mask(size_);
        }
        return bit_vector{bit_view{words.data(), size_}};
    }

    bit_vector checked_repair(bit_view bits) {
        auto fresh = make_scratch(problem_);
        bit_vector once = repaired(bits, scratch_);
        expect(repaired(bits, fresh) == once, "repair is not repeatable", bits);
        expect(repaired(once, scratch_) == once, "repair is not idempotent", bits);
        if constexpr (requires { bool{problem_.feasible(bits)}; }) {
            expect(!has_repair<P> || has_violation<P> || problem_.feasible(once),
                   "repair leaves a solution that is not feasible", bits);
        }
        return once;
    }

    /// Walks a few steps, and compares the neighbourhood with the problem at each.
    template <Neighbourhood N> void check_walk(N& here, bit_vector bits) {
        if (violation(bits) > 0) {
            return;
        }
        call_reset(here, bits, random_);
        visited_solutions visited{256};
        std::uint64_t hash = 0;
        for (int step = 0; step < 20 && agrees(here, bits); ++step) {
            visited.insert(hash);
            auto chooser = access::make<move_chooser>(visited, hash);
            here.scan(chooser);
            const auto move = chooser.chosen();
            if (!move) {
                break;
            }
            for (const auto& [bit, was] : {std::pair{move->drop, true}, {move->add, false}}) {
                if (bit != bit_move::none) {
                    if (!expect(bit < size_ && bits[bit] == was,
                                "a move drops a 0, adds a 1, or lies past the size", bits)) {
                        return;
                    }
                    bits.flip(bit);
                    hash ^= visited_solutions::key(bit);
                }
            }
            here.apply(*move);
        }
        if constexpr (requires { here.shake(random_); }) {
            here.shake(random_);
            agrees(here, bit_vector{bit_view{here.bits()}});
        }
    }

    template <Neighbourhood N> bool agrees(N& here, bit_view bits) {
        if (!expect(bit_view{here.bits()} == bits,
                    "the neighbourhood's bits do not follow reset and apply", bits)) {
            return false;
        }
        bool feasible = !(violation(bits) > 0);
        if constexpr (requires { bool{problem_.feasible(bits)}; }) {
            feasible = feasible && problem_.feasible(bits);
        }
        const auto full = static_cast<double>(call_evaluate(problem_, bits, scratch_));
        const auto kept = static_cast<double>(here.value());
        return expect(feasible, "the neighbourhood leads to an infeasible solution", bits) &&
               expect(kept == full ||
                          std::abs(kept - full) <= how_.tolerance * std::max(std::abs(full), 1.0),
                      "the neighbourhood's value differs from evaluate", bits);
    }

    const P& problem_;
    check_options how_;
    std::size_t size_;
    random_engine random_;
    scratch_of<P> scratch_;
    std::vector<std::string> faults_;
};

} // namespace detail

/// Tries an adapter on seeded solutions, and returns a sentence for each kind of fault it finds:
/// none for a sound adapter. It is meant for the adapter's own tests.
template <class P>
[[nodiscard]] std::vector<std::string> check_problem(const P& problem,
                                                     const check_options& how = {}) {
    static_assert(detail::diagnose_problem<P>());
    detail::require_between("the problem's size", static_cast<std::size_t>(problem.size()), 1,
                            detail::most_bits);
    detail::require_between("samples", how.samples, 1, unlimited);
    return detail::problem_checker<P>{problem, how}.run();
}

} // namespace bitswarm
