#include "support/support.hpp"

#include <bitswarm/problems/pbo.hpp>

#include <map>

namespace {

bool pbo_takes(std::size_t function, std::size_t size) {
    return error_of([&] { bs::pbo::problem{function, size}; }) == "(nothing was thrown)";
}

/// The values of all solutions, in the order of `for_each_solution`.
std::vector<double> pbo_values(const bs::pbo::problem& problem) {
    std::vector<double> values;
    auto space = problem.make_scratch();
    for_each_solution(problem.size(),
                      [&](bs::bit_view bits) { values.push_back(problem.evaluate(bits, space)); });
    return values;
}

/// Compares a function with its plain twin, on sparse, even and dense solutions.
void expect_pbo_equals(std::size_t function, std::initializer_list<std::size_t> sizes,
                       const std::function<double(bs::bit_view)>& plain, double tolerance = 0) {
    bs::random_engine random{function};
    for (const std::size_t size : sizes) {
        const bs::pbo::problem problem{function, size};
        auto space = problem.make_scratch();
        for (const double density : {0.0, 0.02, 0.3, 0.5, 0.5, 0.7, 0.9, 0.98, 1.0}) {
            const auto bits = random_bits(size, density, random);
            EXPECT_NEAR(problem.evaluate(bits, space), plain(bits), tolerance)
                << problem.name() << ' ' << bits;
        }
    }
}

std::size_t pbo_side(bs::bit_view bits) {
    return static_cast<std::size_t>(std::sqrt(static_cast<double>(bits.size())));
}

TEST(Pbo, ValuesEqualThoseOfIohExperimenter) {
    NEEDS_PUBLIC_DATA();
    const auto rows = csv_rows(public_data() / "data/pbo/values.csv");
    ASSERT_FALSE(rows.empty());
    for (const auto& row : rows) {
        const bs::pbo::problem problem{std::stoul(row[0]), row[1].size()};
        const double expected = std::stod(row[2]);
        // The file has ten digits of a merit factor; all else is whole.
        const double tolerance = problem.name() == "LABS" ? 5e-10 * expected : 0;
        EXPECT_NEAR(problem.evaluate(bs::bit_vector{row[1]}), expected, tolerance)
            << problem.name() << ' ' << row[1];
    }
}

TEST(Pbo, NamesAndOptimaEqualThoseOfIohExperimenter) {
    NEEDS_PUBLIC_DATA();
    for (const auto& row : csv_rows(public_data() / "expected/pbo_peers.csv")) {
        const bs::pbo::problem problem{std::stoul(row[0]), 100};
        EXPECT_EQ(problem.name(), row[1]);
        EXPECT_EQ(problem.optimum(),
                  row[2].empty() ? std::nullopt : std::optional{std::stod(row[2])});
    }
}

TEST(Pbo, OptimumIsTheBestOfAllSolutions) {
    for (std::size_t function = 1; function <= bs::pbo::functions; ++function) {
        for (std::size_t size = 1; size <= 16; ++size) {
            if (pbo_takes(function, size)) {
                const bs::pbo::problem problem{function, size};
                const double best = std::ranges::max(pbo_values(problem));
                EXPECT_EQ(problem.optimum(),
                          function == 18 || function == 25 ? std::nullopt : std::optional{best})
                    << problem.name() << ' ' << size;
            }
        }
    }
}

TEST(Pbo, NeutralityAndEpistasisEqualThePlainLayers) {
    const auto majorities = [](bs::bit_view bits) {
        std::string layer;
        for (std::size_t i = 0; i + 3 <= bits.size(); i += 3) {
            layer += int{bits[i]} + int{bits[i + 1]} + int{bits[i + 2]} >= 2 ? '1' : '0';
        }
        return layer;
    };
    const auto parities = [](bs::bit_view bits) {
        std::string layer;
        for (std::size_t i = 0; i < bits.size(); ++i) {
            bool odd = false;
            for (std::size_t j = i - i % 4; j < std::min(i - i % 4 + 4, bits.size()); ++j) {
                odd = odd != (j != i + 1 && bits[j]);
            }
            layer += odd ? '1' : '0';
        }
        return layer;
    };
    const auto check = [](std::size_t function, const auto& layer) {
        const std::initializer_list<std::size_t> sizes{3, 5, 63, 64, 65, 66, 128, 199};
        expect_pbo_equals(function, sizes, [&](bs::bit_view bits) {
            return static_cast<double>(std::ranges::count(layer(bits), '1'));
        });
        expect_pbo_equals(function + 7, sizes, [&](bs::bit_view bits) {
            return static_cast<double>((layer(bits) + '0').find('0'));
        });
    };
    check(6, majorities);
    check(7, parities);
}

TEST(Pbo, RuggednessCountsFromTheOptimumAtAnOddSize) {
    const auto by_ones = [](std::size_t function) {
        std::vector<double> values;
        for (std::size_t ones = 0; ones <= 7; ++ones) {
            const bs::bit_vector bits{std::string(ones, '1') + std::string(7 - ones, '0')};
            values.push_back(bs::pbo::problem{function, 7}.evaluate(bits));
        }
        return values;
    };
    EXPECT_THAT(by_ones(8), testing::ElementsAre(1, 2, 2, 3, 3, 4, 4, 5));
    EXPECT_THAT(by_ones(9), testing::ElementsAre(0, 2, 1, 4, 3, 6, 5, 7));
    EXPECT_THAT(by_ones(10), testing::ElementsAre(1, 0, 6, 5, 4, 3, 2, 7));
}

TEST(Pbo, LabsEqualsThePlainSum) {
    expect_pbo_equals(18, {2, 63, 64, 65, 128, 129, 200}, [](bs::bit_view bits) {
        double energy = 0;
        for (std::size_t shift = 1; shift < bits.size(); ++shift) {
            double correlation = 0;
            for (std::size_t i = shift; i < bits.size(); ++i) {
                correlation += bits[i] == bits[i - shift] ? 1 : -1;
            }
            energy += correlation * correlation;
        }
        return static_cast<double>(bits.size() * bits.size()) / (2 * energy);
    });
}

TEST(Pbo, GraphsEqualThePlainCounts) {
    expect_pbo_equals(21, {4, 9, 64, 81, 4096, 4225}, [](bs::bit_view bits) {
        const std::size_t side = pbo_side(bits);
        const auto at = [&](std::size_t i, std::size_t j) {
            return bits[i % side * side + j % side];
        };
        double agreeing = 0;
        for (std::size_t i = 0; i < side; ++i) {
            for (std::size_t j = 0; j < side; ++j) {
                for (const bool other : {at(i + 1, j), at(i, j + 1), at(i + 1, j + 1)}) {
                    agreeing += at(i, j) == other ? 1 : 0;
                }
            }
        }
        return agreeing;
    });
    expect_pbo_equals(22, {2, 3, 4, 6, 64, 65, 128, 131}, [](bs::bit_view bits) {
        const std::size_t half = bits.size() / 2;
        double value = 0;
        for (std::size_t i = 0; i < 2 * half; ++i) {
            value += bits[i] ? 1 : 0;
            for (std::size_t j = 0; j < 2 * half; ++j) {
                value -= bits[i] && bits[j] && i % half + 1 == j % half
                             ? static_cast<double>(2 * half)
                             : 0;
            }
        }
        return value;
    });
}

TEST(Pbo, QueensEqualThePlainCount) {
    expect_pbo_equals(23, {1, 4, 9, 64, 121, 4096, 4225, 16900}, [](bs::bit_view bits) {
        const std::size_t side = pbo_side(bits);
        std::map<std::pair<char, std::size_t>, int> lines;
        bits.for_each_one([&](std::size_t i) {
            ++lines[{'-', i / side}];
            ++lines[{'|', i % side}];
            ++lines[{'/', i / side + i % side}];
            ++lines[{'\\', side + i / side - i % side}];
        });
        auto value = static_cast<double>(bits.count());
        for (const auto& [line, queens] : lines) {
            value -= static_cast<double>(side) * (queens - 1);
        }
        return value;
    });
}

TEST(Pbo, TrapEqualsThePlainSum) {
    const auto plain = [](bs::bit_view bits) {
        double sum = 0;
        for (std::size_t first = 0; first < bits.size(); first += 5) {
            const auto ones = std::ranges::count(bits.to_string().substr(first, 5), '1');
            sum += ones == 5 ? 1 : static_cast<double>(4 - ones) / 5;
        }
        return sum;
    };
    expect_pbo_equals(24, {5, 65, 100, 320}, plain, 1e-12);
}

TEST(Pbo, NkLandscapeEqualsThePlainSum) {
    expect_pbo_equals(25, {1, 2, 64, 100, 257}, [](bs::bit_view bits) {
        const auto size = static_cast<double>(bits.size());
        double sum = 0;
        for (std::size_t i = 0; i < bits.size(); ++i) {
            const auto partner =
                static_cast<std::size_t>(bs::detail::ioh_random{i + 1}.uniform() * size);
            bs::detail::ioh_random costs{2 * i + 2};
            for (int skipped = int{bits[i]} + 2 * int{bits[partner]}; skipped > 0; --skipped) {
                costs.uniform();
            }
            sum += costs.uniform();
        }
        return -sum / size;
    });
}

TEST(Pbo, SeedMovesTheValuesAndKeepsThem) {
    for (std::size_t function = 1; function <= bs::pbo::functions; ++function) {
        const std::size_t size = function == 24 ? 10 : 9;
        auto plain = pbo_values({function, size});
        auto seeded = pbo_values({function, size, 7});
        EXPECT_NE(plain, seeded) << function;
        std::ranges::sort(plain);
        std::ranges::sort(seeded);
        EXPECT_EQ(plain, seeded) << function;
    }
}

TEST(Pbo, SeedPermutesAndInvertsBitsAcrossWords) {
    // Under Linear, what a bit adds tells where it went, and the sign whether it was inverted.
    const bs::pbo::problem linear{3, 150, 1};
    const double of_zeros = linear.evaluate(bs::bit_vector{150});
    std::vector<double> places;
    bs::bit_vector best{150};
    for (std::size_t i = 0; i < 150; ++i) {
        bs::bit_vector bits{150};
        bits.flip(i);
        const double gain = linear.evaluate(bits) - of_zeros;
        places.push_back(std::abs(gain));
        best[i] = gain > 0;
    }
    EXPECT_EQ(linear.evaluate(best), linear.optimum());
    EXPECT_THAT(best.count(), testing::AllOf(testing::Gt(50U), testing::Lt(100U)));
    EXPECT_FALSE(std::ranges::is_sorted(places));
    std::ranges::sort(places);
    for (std::size_t i = 0; i < 150; ++i) {
        EXPECT_EQ(places[i], static_cast<double>(i + 1));
    }
}

TEST(Pbo, InstancesNeverChange) {
    bs::random_engine random{1};
    bs::detail::hasher sum;
    for (std::size_t function = 1; function <= bs::pbo::functions; ++function) {
        for (const std::uint64_t seed : {0U, 1U, 2U}) {
            const bs::pbo::problem problem{function, 100, seed};
            sum.add(problem.checksum()).add(problem.evaluate(random_bits(100, 0.5, random)));
        }
    }
    EXPECT_EQ(sum.value(), 7873661914230951610U);
}

TEST(Pbo, ChecksumTellsInstancesApart) {
    const auto checksum = bs::pbo::problem{1, 16}.checksum();
    EXPECT_EQ(checksum, bs::pbo::problem(1, 16, 0).checksum());
    EXPECT_NE(checksum, bs::pbo::problem(2, 16).checksum());
    EXPECT_NE(checksum, bs::pbo::problem(1, 17).checksum());
    EXPECT_NE(checksum, bs::pbo::problem(1, 16, 1).checksum());
}

TEST(Pbo, LargestSizeWorks) {
    const bs::bit_vector ones{std::string(1'000'000, '1')};
    for (const std::size_t function : {3U, 5U, 13U, 21U, 24U}) {
        const bs::pbo::problem problem{function, ones.size()};
        EXPECT_EQ(problem.evaluate(ones), problem.optimum()) << problem.name();
    }
    EXPECT_EQ(bs::pbo::problem(23, ones.size()).evaluate(ones), 1e6 - 1000 * (4e6 - 5998));
}

TEST(Pbo, RefusesWhatAFunctionCannotTake) {
    const auto refusal = [](std::size_t function, std::size_t size) {
        return error_of([&] { bs::pbo::problem{function, size, 1}; });
    };
    EXPECT_EQ(refusal(0, 16), "the PBO function is 0, but must lie between 1 and 25");
    EXPECT_EQ(refusal(26, 16), "the PBO function is 26, but must lie between 1 and 25");
    EXPECT_EQ(refusal(18, 1),
              "the size of PBO function 18 (LABS) is 1, but must lie between 2 and 1000000");
    EXPECT_THAT(refusal(1, 0), testing::HasSubstr("is 0, but must lie between 1 and"));
    EXPECT_THAT(refusal(1, 1'000'001), testing::HasSubstr("is 1000001, but must lie between"));
    EXPECT_THAT(refusal(1, SIZE_MAX), testing::HasSubstr("but must lie between"));
    for (const std::size_t function : {20U, 21U, 23U}) {
        EXPECT_THAT(refusal(function, 50),
                    testing::EndsWith("is 50, but must be a square, such as 64"));
    }
    EXPECT_THAT(refusal(24, 16), testing::EndsWith("is 16, but must be a multiple of 5"));
    EXPECT_EQ(error_of([] {
                  bs::pbo::problem{1, 16}.evaluate(bs::bit_vector{15});
              }),
              "the solution has 15 bits, but the problem has 16");
}

TEST(Pbo, EveryFunctionIsASoundAdapter) {
    for (std::size_t function = 1; function <= bs::pbo::functions; ++function) {
        for (const std::uint64_t seed : {0U, 3U}) {
            EXPECT_THAT(bs::check_problem(bs::pbo::problem{function, 100, seed}),
                        testing::IsEmpty());
        }
    }
}

} // namespace
