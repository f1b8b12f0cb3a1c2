// The unconstrained held-out problems that come from applications. Do not read while tuning.
#pragma once

#include "problem.hpp"

#include <array>
#include <bitset>

namespace black_box::held_out {

/// The edges whose ends have the same of four colours, two bits each. A colouring is planted.
template <std::size_t Vertices> problem colouring(random_engine random) {
    const disguise read{2 * Vertices, random};
    const auto planted = numbers(Vertices, 0, 3, random);
    std::vector<edge> edges;
    for (std::size_t attempt = 0; attempt < 11 * Vertices / 2; ++attempt) {
        const std::size_t from = random.below(Vertices);
        const std::size_t to = random.below(Vertices);
        if (planted[from] != planted[to]) {
            edges.emplace_back(from, to);
        }
    }
    return {.name = named("colouring", 2 * Vertices),
            .bits = 2 * Vertices,
            .direction = minimise,
            .objective =
                [=](bit_view bits) {
                    std::array<std::size_t, Vertices> colours{};
                    for (std::size_t i = 0; i < Vertices; ++i) {
                        colours[i] = read.number(bits, 2 * i, 2);
                    }
                    int clashes = 0;
                    for (const auto& [from, to] : edges) {
                        clashes += static_cast<int>(colours[from] == colours[to]);
                    }
                    return clashes;
                },
            .optimum = 0};
}

/// Group testing: name the few infected people from pooled tests. The cost is the number of tests
/// that the answer gets wrong, four times over, plus the error in the known number of infected.
inline problem group_testing(std::size_t size, std::size_t infected, random_engine random) {
    constexpr std::size_t tests = 128;
    std::vector<std::bitset<tests>> pools(size);
    for (auto& person : pools) {
        for (const std::size_t test : sample(6, tests, random)) {
            person.set(test);
        }
    }
    std::bitset<tests> observed;
    for (const std::size_t person : sample(infected, size, random)) {
        observed |= pools[person];
    }
    return {.name = named("group-testing", size),
            .bits = size,
            .direction = minimise,
            .objective =
                [=](bit_view suspects) {
                    std::bitset<tests> positive;
                    suspects.for_each_one([&](std::size_t i) { positive |= pools[i]; });
                    return 4 * static_cast<int>((positive ^ observed).count()) +
                           std::abs(ones(suspects) - static_cast<int>(infected));
                },
            .optimum = 0};
}

/// The training errors of a perceptron with weights of 1 or -1, on examples that another labelled.
inline problem perceptron(std::size_t size, random_engine random) {
    constexpr std::size_t examples = 256;
    const bit_vector teacher = coin_flips(size, random);
    // An example and its negation say the same, so all are made positive. `size` is odd, and small
    // enough for a margin to fit a byte.
    using margins = std::array<std::int8_t, examples>;
    std::vector<margins> gain(size);
    margins of_zeros{};
    for (std::size_t k = 0; k < examples; ++k) {
        const bit_vector inputs = coin_flips(size, random);
        const bool negated = 2 * bitswarm::hamming_distance(inputs, teacher) > size;
        for (std::size_t i = 0; i < size; ++i) {
            const int input = inputs[i] != negated ? 1 : -1;
            gain[i][k] = static_cast<std::int8_t>(2 * input);
            of_zeros[k] = static_cast<std::int8_t>(of_zeros[k] - input);
        }
    }
    return {.name = named("perceptron", size),
            .bits = size,
            .direction = minimise,
            .objective =
                [=](bit_view weights) {
                    margins sums = of_zeros;
                    weights.for_each_one([&](std::size_t i) {
                        for (std::size_t k = 0; k < examples; ++k) {
                            sums[k] = static_cast<std::int8_t>(sums[k] + gain[i][k]);
                        }
                    });
                    return static_cast<double>(
                        std::ranges::count_if(sums, [](auto sum) { return sum < 0; }));
                },
            .optimum = 0};
}

/// Parameters of eight bits each in plain binary: a bowl with ripples, and neighbours coupled.
inline problem coded_parameters(std::size_t count, random_engine random) {
    const disguise read{8 * count, random};
    const auto targets = numbers(count, 0, 255, random);
    return {.name = named("parameters", 8 * count),
            .bits = 8 * count,
            .direction = minimise,
            .objective =
                [=](bit_view bits) {
                    int cost = 0;
                    int previous = 0;
                    for (std::size_t i = 0; i < count; ++i) {
                        const int error =
                            static_cast<int>(read.number(bits, 8 * i, 8)) - targets[i];
                        const int phase = std::abs(error) % 22;
                        cost += error * error + 8 * phase * (22 - phase) +
                                4 * std::abs(error - previous);
                        previous = error;
                    }
                    return cost;
                },
            .optimum = 0};
}

/// Lot sizing: in which periods to produce, for a set-up cost, and else to pay for holding stock.
/// The stock of the first period is free.
inline problem lot_sizing(std::size_t size, random_engine random) {
    const auto demand = numbers(size, 0, 20, random);
    const auto set_up = numbers(size, 100, 400, random);
    const auto place = permutation(size, random);
    std::vector<int> least(size + 1, unreachable); // of the periods before each
    least[0] = 0;
    for (std::size_t made = 0; made < size; ++made) {
        int cost = least[made] + (made == 0 ? 0 : set_up[made]);
        for (std::size_t used = made; used < size; ++used) {
            cost += demand[used] * static_cast<int>(used - made);
            least[used + 1] = std::min(least[used + 1], cost);
        }
    }
    return {.name = named("lot-sizing", size),
            .bits = size,
            .direction = minimise,
            .objective =
                [=](bit_view plan) {
                    int cost = 0;
                    int age = -1;
                    for (std::size_t period = 0; period < size; ++period) {
                        const int produces = bit(plan, place[period]);
                        age = (age + 1) * (1 - produces);
                        cost += produces * set_up[period] + age * demand[period];
                    }
                    return cost;
                },
            .optimum = least.back()};
}

/// Many independent modules, each with a random worth for every setting of its three switches.
inline problem modules(std::size_t count, random_engine random) {
    const disguise read{3 * count, random};
    const auto worth = numbers(8 * count, 0, 99, random);
    int best = 0;
    for (std::size_t i = 0; i < count; ++i) {
        best += std::ranges::max(std::span{worth}.subspan(8 * i, 8));
    }
    return {.name = named("modules", 3 * count),
            .bits = 3 * count,
            .direction = maximise,
            .objective =
                [=](bit_view bits) {
                    int sum = 0;
                    for (std::size_t i = 0; i < count; ++i) {
                        sum += worth[8 * i + read.number(bits, 3 * i, 3)];
                    }
                    return sum;
                },
            .optimum = best};
}

} // namespace black_box::held_out
