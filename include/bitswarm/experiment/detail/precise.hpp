// Arithmetic in which rounding neither breaks a tie nor makes one.
#pragma once

#include <bitswarm/core/score.hpp>

#include <algorithm>
#include <span>

namespace bitswarm::detail {

/// A number as the sum of two doubles, which holds any sum of a study's 64-bit integers exactly.
struct precise {
    double value = 0; ///< the nearest double
    double rest = 0;
    double error = 0; ///< how far rounding may have taken it from the number that was meant

    /// A whole number is taken at its word. A fraction has been rounded, perhaps more than once.
    template <Value V> static precise of(V number) noexcept {
        const auto nearest = static_cast<double>(number);
        if constexpr (std::is_integral_v<V> && sizeof(V) == 8) {
            const V low = number & 0xffff; // both parts fit a double
            return sum_of(static_cast<double>(number - low), static_cast<double>(low));
        } else {
            return {nearest, 0, nearest == std::floor(nearest) ? 0 : 0x1p-51 * std::abs(nearest)};
        }
    }

    /// Knuth's TwoSum.
    static precise sum_of(double a, double b) noexcept {
        const double sum = a + b;
        const double of_b = sum - a;
        return {sum, std::isfinite(sum) ? (a - (sum - of_b)) + (b - of_b) : 0};
    }

    precise operator-() const noexcept { return {-value, -rest, error}; }
    precise size() const noexcept { return value < 0 ? -*this : *this; }
    /// Exact for a power of two.
    precise scaled(double by) const noexcept { return {value * by, rest * by, error * by}; }

    friend precise operator+(const precise& a, const precise& b) noexcept {
        const precise head = sum_of(a.value, b.value);
        precise sum = sum_of(head.value, head.rest + (a.rest + b.rest));
        sum.error = a.error + b.error;
        return sum;
    }
    /// Equal infinities differ by nothing.
    friend precise operator-(const precise& a, const precise& b) noexcept {
        return std::isinf(a.value) && a.value == b.value ? precise{} : a + -b;
    }
    friend precise operator/(const precise& a, double count) noexcept {
        const double head = a.value / count;
        if (!std::isfinite(head)) {
            return {head};
        }
        const double tail = (std::fma(-head, count, a.value) + a.rest) / count;
        precise share = sum_of(head, tail);
        share.error = a.error / count + 0x1p-50 * std::abs(tail);
        return share;
    }

    friend bool operator<(const precise& a, const precise& b) noexcept {
        return a.value != b.value ? a.value < b.value
               : a.rest != b.rest ? a.rest < b.rest
                                  : a.error < b.error;
    }

    /// Whether nothing but rounding sets it apart from 0.
    bool is_zero() const noexcept { return std::abs(value) <= error; }
};

inline std::vector<precise> precise_copy(std::span<const double> values) {
    std::vector<precise> copy(values.size());
    std::transform(values.begin(), values.end(), copy.begin(), precise::of<double>);
    return copy;
}

/// What a sample that is neither empty nor holds NaN comes to, whatever its order.
struct precise_summary {
    explicit precise_summary(std::vector<precise> values, direction goal = direction::maximise) {
        std::sort(values.begin(), values.end());
        best = goal == direction::maximise ? values.back() : values.front();
        worst = goal == direction::maximise ? values.front() : values.back();
        // Sums and squares stay within the range of a double.
        const double largest = std::max(std::abs(best.value), std::abs(worst.value));
        const double unit = largest > 0x1p400 ? 0x1p600 : largest < 0x1p-400 ? 0x1p-600 : 1;
        const auto count = static_cast<double>(values.size());
        for (const precise& each : values) {
            mean = mean + each.scaled(1 / unit);
        }
        mean = mean / count;
        precise squares;
        for (const precise& each : values) {
            const double gap = (each.scaled(1 / unit) - mean).value;
            squares = squares + precise{gap * gap};
        }
        mean = mean.scaled(unit);
        deviation = count > 1 ? std::sqrt((squares / (count - 1)).value) * unit : 0;
    }

    precise best;
    precise mean;
    precise worst;
    double deviation = 0;
};

/// The digits, with `decimals` after the point, of a number of which a double would lose some.
inline std::optional<std::string> long_digits(const precise& number, int decimals) {
    const precise size = number.size();
    if (!(size.value >= 1e12 && size < precise{0x1p64, -0.5})) {
        return {};
    }
    const double whole = std::floor(size.value);
    const double part = size.value - whole + size.rest;
    std::array<char, 64> digits{}; // such as 0.25, or 1.00 where it is rounded up
    char* const end = std::to_chars(digits.data(), digits.data() + digits.size(),
                                    part - std::floor(part), std::chars_format::fixed, decimals)
                          .ptr;
    const auto carry = static_cast<std::int64_t>(std::floor(part)) + (digits[0] - '0');
    const std::uint64_t units = // modulo 2^64
        (whole < 0x1p64 ? static_cast<std::uint64_t>(whole) : 0) +
        static_cast<std::uint64_t>(carry);
    return concat(number.value < 0 ? "-" : "", units, std::string{digits.data() + 1, end});
}

} // namespace bitswarm::detail
