#pragma once

#include <bitswarm/math/functions.hpp>

#include <array>

namespace bitswarm::detail {

/// Shares a budget among methods. Each has a debt, which grows with what it spends and shrinks when
/// it makes progress, and the one with the least goes next. While one keeps improving the others
/// get little, and while none does, all take turns.
template <std::size_t Count> class allocation {
public:
    /// Among the first `count`.
    std::size_t next(std::size_t count = Count) const noexcept {
        std::size_t least = 0;
        for (std::size_t i = 1; i < count; ++i) {
            least = debts_[i] < debts_[least] ? i : least;
        }
        return least;
    }

    void charge(std::size_t method, double cost) noexcept { debts_[method] += cost; }

    /// Multiplies the debt of `method` by `own`, and every other by `others`.
    void reward(std::size_t method, double own, double others = 1) noexcept {
        for (std::size_t i = 0; i < Count; ++i) {
            debts_[i] = math::rounded_product(debts_[i], i == method ? own : others);
        }
    }

    void serialize(auto& state) { state(debts_); }

private:
    std::array<double, Count> debts_{};
};

} // namespace bitswarm::detail
