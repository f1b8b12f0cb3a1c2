#include "support/support.hpp"

#include <boost/math/distributions/cauchy.hpp>
#include <boost/math/distributions/normal.hpp>

namespace {

using pack = bs::detail::floats<bs::detail::portable>;

/// Kolmogorov and Smirnov's distance, scaled so that 1.95 is the 0.1% point.
double distance_from(std::vector<float> values, const std::function<double(double)>& below) {
    std::sort(values.begin(), values.end());
    const auto n = static_cast<double>(values.size());
    double largest = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        largest =
            std::max(largest, std::abs(below(values[i]) - (static_cast<double>(i) + 0.5) / n));
    }
    return largest * std::sqrt(n);
}

template <class Draw> std::vector<float> drawn(std::size_t count, Draw draw) {
    bs::population one{1, count};
    bs::random_engine random{5};
    bs::per_coordinate(one.position(0), random, draw);
    return {one.position(0).begin(), one.position(0).end()};
}

TEST(Random, StepIsXoshiro256PlusPlus) {
    // The first outputs of the published generator from the state 1, 2, 3, 4.
    std::array<std::uint64_t, 4> s{1, 2, 3, 4};
    for (const std::uint64_t expected :
         {41943041ULL, 58720359ULL, 3588806011781223ULL, 3591011842654386ULL}) {
        EXPECT_EQ(bs::detail::xoshiro(s[0], s[1], s[2], s[3]), expected);
    }
}

TEST(Random, LanesAreFourPlainGenerators) {
    bs::random_engine random{9};
    auto s = bs::detail::access::lanes(random);
    std::vector<float> values(45);
    random.fill_uniform(values);
    std::uint64_t word = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const std::size_t g = i / 2 % 4;
        word = i % 2 == 0 ? bs::detail::xoshiro(s[g], s[4 + g], s[8 + g], s[12 + g]) : word >> 32;
        EXPECT_EQ(values[i], static_cast<float>((word & 0xffffffff) >> 8) / 16777216) << i;
    }
}

TEST(Random, DrawsFollowTheirDistributions) {
    const boost::math::normal normal;
    bs::random_engine random{3};
    std::vector<float> values(50'000);
    random.fill_uniform(values);
    EXPECT_LT(distance_from(values, [](double x) { return x; }), 1.95);
    std::generate(values.begin(), values.end(),
                  [&] { return static_cast<float>(random.uniform()); });
    EXPECT_LT(distance_from(values, [](double x) { return x; }), 1.95);
    random.fill_normal(values);
    EXPECT_LT(distance_from(values, [&](double x) { return cdf(normal, x); }), 1.95);
    EXPECT_LT(distance_from(drawn(50'000, [](auto& at) { return at.cauchy(); }),
                            [](double x) { return cdf(boost::math::cauchy{}, x); }),
              1.95);
}

TEST(Random, LevyStepsAreANormalOverAPowerOfAnother) {
    EXPECT_NEAR(bs::math::levy_shape{1.5}.sigma, 3.32851, 1e-5);
    for (const double beta : {1.5, 1.8}) {
        const bs::math::levy_shape shape{beta};
        const auto below = [&](double x) { // P(sigma u <= x |v|^k), integrated over v
            double sum = 0;
            for (int i = 0; i < 250; ++i) {
                const double v = (i + 0.5) / 50;
                sum += std::exp(-v * v / 2) *
                       std::erfc(-x * std::pow(v, 1 / (beta - 1)) / shape.sigma / std::sqrt(2.0));
            }
            return sum / 50 / std::sqrt(2 * std::numbers::pi);
        };
        EXPECT_LT(distance_from(drawn(8000, [=](auto& at) { return at.levy(shape); }), below), 1.95)
            << beta;
    }
}

TEST(PackMath, StaysWithinItsStatedErrors) {
    for (int i = -2000; i <= 2000; ++i) {
        const float t = static_cast<float>(i) / 2000;
        const float power = std::exp2(30 * t);
        EXPECT_NEAR(bs::detail::exp2(pack{30 * t})[0] / power, 1, 4e-6);
        EXPECT_NEAR(bs::detail::log2_of_normal(pack{power})[0], std::log2(double{power}),
                    1e-6 * std::abs(30 * t));
        EXPECT_NEAR(bs::detail::rough_tanh(pack{8 * t})[0], std::tanh(8.0 * t), 5e-5);
        EXPECT_NEAR(bs::detail::sin_turns(pack{t / 4})[0], std::sin(std::numbers::pi * t / 2),
                    2e-6);
        EXPECT_NEAR(bs::detail::cos_turns(pack{t / 2})[0], std::cos(std::numbers::pi * t), 2e-6);
    }
}

} // namespace
