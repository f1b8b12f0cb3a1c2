#pragma once

#include <bitswarm/core/archive.hpp>
#include <bitswarm/core/detail/access.hpp>
#include <bitswarm/detail/hash.hpp>
#include <bitswarm/math/detail/random_lanes.hpp>
#include <bitswarm/math/detail/span_packs.hpp>

namespace bitswarm {

/// The random numbers of one run: xoshiro256++, the same on every platform. It is a uniform random
/// bit generator, so Boost.Random's distributions take it. Those of <random> do too, but they
/// differ between standard libraries.
class random_engine {
public:
    using result_type = std::uint64_t;
    static constexpr result_type min() noexcept { return 0; }
    static constexpr result_type max() noexcept { return UINT64_MAX; }

    explicit random_engine(std::uint64_t seed) noexcept {
        std::uint64_t counter = detail::scramble(seed);
        const auto next = [&] { return detail::scramble(counter += detail::golden_gamma); };
        std::generate(single_.begin(), single_.end(), next);
        std::generate(lanes_.begin(), lanes_.end(), next);
    }

    result_type operator()() noexcept {
        return detail::xoshiro(single_[0], single_[1], single_[2], single_[3]);
    }

    /// In [0, 1).
    double uniform() noexcept { return static_cast<double>((*this)() >> 11) * 0x1p-53; }

    /// A whole number in [0, count), for count >= 1.
    std::size_t below(std::size_t count) noexcept {
        return static_cast<std::size_t>(uniform() * static_cast<double>(count));
    }

    /// Sets each bit by the toss of a coin.
    void fill_bits(bit_span bits) noexcept {
        for (std::uint64_t& word : bits.words()) {
            word = (*this)();
        }
        if (bits.size() > 0) {
            bits.words().back() &= detail::last_word_mask(bits.size());
        }
    }

    /// Fills `values` from [0, 1), eight at a time.
    template <class = void> void fill_uniform(std::span<float> values) noexcept {
        fill(values, [](auto& draw) BITSWARM_KERNEL { return draw.uniform(); });
    }

    /// Fills `values` from the standard normal distribution, eight at a time.
    template <class = void> void fill_normal(std::span<float> values) noexcept {
        fill(values, [](auto& draw) BITSWARM_KERNEL { return draw.normal(); });
    }

    void serialize(archive& state) {
        state(single_, lanes_);
        state.require(single_ != decltype(single_){}, "the random generator is all zero");
    }

private:
    friend detail::access;

    template <class Draw> void fill(std::span<float> values, Draw next) noexcept {
        detail::dispatch([this, values, next]<class Isa>(Isa) BITSWARM_KERNEL {
            detail::random_lanes<Isa> draw{lanes_};
            std::size_t i = 0;
            for (; i + detail::lanes <= values.size(); i += detail::lanes) {
                next(draw).store(&values[i]);
            }
            if (i < values.size()) {
                detail::store_tail(next(draw), values.subspan(i));
            }
        });
    }

    std::array<std::uint64_t, 4> single_{};
    detail::lane_state lanes_{};
};

} // namespace bitswarm
