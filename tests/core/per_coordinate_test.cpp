#include "support/support.hpp"

namespace {

std::vector<float> uniform_floats(std::size_t size, bs::random_engine& random) {
    std::vector<float> values(size);
    random.fill_uniform(values);
    return values;
}

TEST(PerCoordinate, WorksOnPlainArraysOfAnyLengthAndTouchesNothingBeyond) {
    bs::random_engine random{1};
    for (const std::size_t size : {1U, 7U, 8U, 9U, 65U}) {
        const auto a = uniform_floats(size, random);
        const auto bits = random_bits(size, 0.5, random);
        std::vector<float> both(2 * size + 1, -1); // two arrays with a guard between them
        const std::span first = std::span{both}.first(size);
        const std::span second = std::span{both}.last(size);
        auto twin = random;
        bs::per_coordinate(first, random, [&](auto& at) {
            at.store(second, at(bits));
            return at(a) + at.uniform();
        });
        const auto drawn = uniform_floats(size, twin);
        for (std::size_t j = 0; j < size; ++j) {
            EXPECT_EQ(first[j], a[j] + drawn[j]);
            EXPECT_EQ(second[j], bits[j] ? 1 : 0);
        }
        EXPECT_EQ(both[size], -1);
    }
}

TEST(PerCoordinate, RefusesAnArrayOfAnotherLength) {
    bs::random_engine random{1};
    std::vector<float> target(20);
    for (const std::size_t size : {0U, 3U, 19U, 21U, 64U}) {
        const std::vector<float> other(size);
        const bs::bit_vector bits{size};
        const bs::population members{2, size};
        const auto refusal = [&](auto move) {
            return error_of([&] { bs::per_coordinate(target, random, move); });
        };
        const auto expected =
            bs::detail::concat("a move of 20 coordinates uses an array of ", size);
        EXPECT_EQ(refusal([&](auto& at) { return at(other); }), expected);
        EXPECT_EQ(refusal([&](auto& at) { return at(bits); }), expected);
        EXPECT_EQ(refusal([&](auto& at) { return at.any_of(other); }), expected);
        EXPECT_EQ(refusal([&](auto& at) { return at.of_members(members, 0); }), expected);
    }
}

TEST(PerCoordinate, TakesTheNearestMemberThatThereIs) {
    bs::random_engine random{1};
    bs::population members{3, 4};
    for (std::size_t i = 0; i < 3; ++i) {
        std::fill_n(members.position(i).begin(), 4, static_cast<float>(10 * i));
    }
    std::vector<float> x{-5, 1.9F, 2, 1e20F};
    bs::per_coordinate(x, random, [&](auto& at) { return at.of_members(members, at(x)); });
    EXPECT_THAT(x, testing::ElementsAre(0, 10, 20, 20));
}

TEST(PerCoordinate, SquaredDistanceIsThePlainSum) {
    bs::random_engine random{1};
    for (const std::size_t size : {0U, 1U, 7U, 8U, 9U, 65U}) {
        const auto a = uniform_floats(size, random);
        const auto b = uniform_floats(size, random);
        double expected = 0;
        for (std::size_t j = 0; j < size; ++j) {
            expected += std::pow(a[j] - b[j], 2);
        }
        EXPECT_NEAR(bs::squared_distance(a, b), expected, 1e-5 * expected);
    }
    EXPECT_EQ(error_of([] { bs::squared_distance(std::vector<float>(2), std::vector<float>(3)); }),
              "cannot compare 2 coordinates with 3");
}

} // namespace
