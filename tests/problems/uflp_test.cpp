#include "support/support.hpp"

#include <bitswarm/problems/uflp.hpp>

namespace {

TEST(Uflp, CostEqualsThePlainSum) {
    bs::random_engine random{1};
    for (const std::size_t customers : {1U, 15U, 16U, 17U, 70U}) {
        const auto costs = [&] {
            std::vector<double> row(9);
            std::generate(row.begin(), row.end(), [&] { return 100 * random.uniform(); });
            return row;
        };
        const auto fixed = costs();
        std::vector<std::vector<double>> service(customers);
        std::generate(service.begin(), service.end(), costs);
        const bs::uflp::problem sites{fixed, service};
        for_each_solution(9, [&](bs::bit_view open) {
            double total = 0;
            open.for_each_one([&](std::size_t i) { total += fixed[i]; });
            for (const auto& row : service) {
                double cheapest = std::numeric_limits<double>::infinity();
                open.for_each_one([&](std::size_t i) { cheapest = std::min(cheapest, row[i]); });
                total += cheapest;
            }
            EXPECT_THAT(sites.evaluate(open), testing::DoubleNear(total, 1e-9));
        });
        EXPECT_THAT(bs::check_problem(sites, {.samples = 30, .tolerance = 0}), testing::IsEmpty());
    }
}

TEST(Uflp, RepairOpensTheBestSingleFacilityOnlyWhenNoneIsOpen) {
    const bs::uflp::problem sites{{9, 1, 5}, {{1, 20, 3}, {1, 20, 2}}};
    bs::bit_vector bits{3};
    EXPECT_FALSE(sites.feasible(bits));
    sites.repair(bits);
    EXPECT_EQ(bits.to_string(), "001");
    bits = bs::bit_vector{"010"};
    sites.repair(bits);
    EXPECT_EQ(bits.to_string(), "010");
    EXPECT_THAT(error_of([] {
                    bs::uflp::problem({1, 2}, {{1}});
                }),
                testing::HasSubstr("1 costs, but there are 2"));
}

TEST(Uflp, ReachesThePublishedOptima) {
    NEEDS_PUBLIC_DATA();
    const auto optima = csv_rows(public_data() / "data/uflp/optima.csv");
    ASSERT_EQ(optima.size(), 9U);
    for (const auto& row : optima) {
        const double optimum = std::stod(row[3]);
        const auto found = bs::solve(bs::uflp::read(public_data() / "data/uflp" / row[0]),
                                     {.evaluations = 1'000'000, .target = optimum + 0.01},
                                     all_optimizers()[2], all_transfers()[11]);
        EXPECT_NEAR(found.value, optimum, 0.01) << row[0];
        EXPECT_EQ(found.bits.count(), std::stoul(row[4])) << row[0];
    }
}

} // namespace
