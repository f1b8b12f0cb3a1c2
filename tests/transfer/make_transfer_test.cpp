#include "support/support.hpp"

namespace {

bs::any_transfer sloped_sigmoid() {
    return bs::make_transfer(
        "sloped", [](auto x, double slope) { return 1 / (1 + bs::math::exp(-slope * x)); },
        {{"slope", 1, 0, 10}});
}

TEST(MakeTransfer, DecodesAsTheBuiltInFunctionOfTheSameFormula) {
    namespace tf = bs::transfer;
    const std::vector<std::pair<bs::any_transfer, bs::any_transfer>> twins{
        {sloped_sigmoid(), tf::s2{}},
        {sloped_sigmoid().with("slope", 2), tf::s1{}},
        {bs::make_transfer("v2", [](auto x) { return bs::math::abs(bs::math::tanh(x)); }),
         tf::v2{}},
        {bs::make_transfer("v3",
                           [](auto x) { return bs::math::abs(x) / bs::math::sqrt(1 + x * x); }),
         tf::v3{}},
        {bs::make_transfer(
             "o3", [](auto x, const bs::transfer_context& at) { return 0.5 + x / (2 * at.bound); }),
         tf::o3{}}};
    for (const auto& [own, built_in] : twins) {
        EXPECT_LT(tf::largest_error(own, built_in), 1e-15) << built_in.name();
        for (const auto name : bs::rule_names) {
            tf::workload ours{own, bs::rule_named(name), 20'001};
            tf::workload theirs{built_in, bs::rule_named(name), 20'001};
            EXPECT_EQ(ours(), theirs()) << built_in.name() << ' ' << name;
        }
        EXPECT_EQ(
            trace(run(repaired_problem(), {.evaluations = 400}, bs::particle_swarm{}, own)),
            trace(run(repaired_problem(), {.evaluations = 400}, bs::particle_swarm{}, built_in)));
    }
}

TEST(MakeTransfer, LeavesToDoublesWhatOverflowsAFloat) {
    const auto ratio = bs::make_transfer(
        "ratio", [](auto x) { return bs::math::exp(40 * x) / (1 + bs::math::exp(40 * x)); });
    bs::random_engine random{1};
    bs::bit_vector bits{4};
    bs::decode(ratio, std::vector<float>{5, -5, 3, -3}, bits, random);
    EXPECT_EQ(bits.to_string(), "1010");
}

TEST(MakeTransfer, HasANameAndCheckedParameters) {
    const bs::any_transfer function = sloped_sigmoid();
    EXPECT_EQ(function.name(), "sloped");
    EXPECT_THAT(function.with("slope", "0.5").settings(),
                testing::ElementsAre(bs::setting{"slope", "0.5"}));
    EXPECT_EQ(error_of([&] { function.with("slope", 11); }),
              "sloped.slope is 11, but must lie between 0 and 10");
    EXPECT_EQ(error_of([&] { function.with("slop", 1); }),
              "unknown parameter of sloped 'slop'; choose from: slope");
    const auto line = [](auto x, double a, double b) { return a * x + b; };
    EXPECT_EQ(bs::make_transfer("line", line, {{"a", 2}, {"b", 3}}).with("b", 1)(4), 9);
    EXPECT_EQ(error_of([&] {
                  bs::make_transfer("line", line, {{"a", 2}, {"a", 3}});
              }),
              "line has two parameters named 'a'");
}

} // namespace
