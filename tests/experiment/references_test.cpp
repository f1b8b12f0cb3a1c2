// Which reference value a report gives an instance.
#include "support/support.hpp"

#include <bitswarm/experiment.hpp>

namespace {

namespace ex = bs::experiment;

/// The value of each name, or - for none.
std::string matched(const std::vector<std::string>& names, const ex::references& known) {
    std::vector<std::string> values;
    for (const auto& each : bs::detail::match_references(names, known)) {
        values.push_back(each.value ? bs::detail::to_text(*each.value) : "-");
    }
    return bs::detail::join(values, " ");
}

TEST(References, MatchWithOrWithoutAnEnding) {
    EXPECT_EQ(
        matched({"s000.kp", "s001", "b.sparse.mc", "c", "d.kp#1", "e.kp"},
                {{"s000", 1}, {"S001.kp", 2}, {"b", 3}, {"c.txt.gz", 4}, {"d#1", 5}, {"e#0", 6}}),
        "1 2 3 4 5 6");
    EXPECT_EQ(matched({"a.kp", "a.in", "a"}, {{"a.kp", 1}, {"A", 2}}), "1 - 2");
    EXPECT_EQ(matched({"a.kp", "a.in"}, {{"a", 1}}), "- -");
    EXPECT_EQ(matched({"set.a", "eps_0.01", "d#1"}, {{"set.b", 1}, {"eps_0", 2}, {"d#2", 3}}),
              "- - -");
}

TEST(References, MatchByFolders) {
    EXPECT_EQ(matched({"n_8_f_0.1/test.in", "n_8_f_0.2/test.in"},
                      {{"n_8_f_0.2", 2}, {"hard/n_8_f_0.1/", 1}, {"n_8_f_0.3", 3}}),
              "1 2");
    EXPECT_EQ(matched({"n50/R1/s0.kp", "n50/R2/s0.kp", "n99/R1/s0.kp", "n99/R2/s0.kp"},
                      {{"kplib/n50/R1/s0", 1},
                       {"n50\\R2\\s0.kp", 2},
                       {"./n99/R1/s0.kp", 3},
                       {"n10/R2/s0", 4}}),
              "1 2 3 -");
    EXPECT_EQ(matched({"x/a", "x/b", "y/a"}, {{"x", 1}, {"a", 2}}), "- - -");
    EXPECT_EQ(matched({"a"}, {{"x/a", 1}, {"y/a", 2}}), "-");
    EXPECT_EQ(matched({"a", "x/b", "c\\d"}, {{"data\\a", 1}, {"y/b", 2}, {"c\\d.txt", 3}}),
              "1 2 3");
}

TEST(References, KeepFoldersOnlyToTellValuesApart) {
    std::istringstream in{"file,optimum\nx/a.kp,1\ny/a.kp,2\nx\\b.txt,3\nx/c,4\ny/c,4\n"};
    EXPECT_EQ(ex::read_references(in),
              (ex::references{{"x/a.kp", 1}, {"y/a.kp", 2}, {"b", 3}, {"c", 4}}));
    EXPECT_EQ(ex::instance_name("data/a\\b.txt", 1), "a\\b#1");
}

/// The first warning, or else the RPD, of two runs.
std::string verdict_on(double reference, bs::direction goal, double one, double other) {
    ex::results found{{{"s", goal}}, {{"a", "", ""}}};
    found.runs[{"s", "a"}] = {{.value = one}, {.value = other}};
    const auto tables = ex::report(found, {.references = {{"s", reference}}});
    const auto& summary = tables.back().rows[0];
    if (tables[0].id != "warnings") {
        return summary[9].text;
    }
    EXPECT_FALSE(summary[9].number || summary[11].number) << "RPD and success of " << reference;
    return tables[0].rows[0][0].text;
}

TEST(References, ThatCannotBeRightAreLeftOutWithAWarning) {
    using enum bs::direction;
    EXPECT_EQ(verdict_on(-1, maximise, 17565, 17000),
              "the reference value -1 of s cannot be right beside a best value of 17565, and is "
              "left out");
    for (const auto& [reference, goal, value] : {std::tuple{0.0, maximise, 39.0},
                                                 {-39, maximise, 39},
                                                 {3, maximise, 39},
                                                 {1e30, maximise, 39},
                                                 {-1, minimise, 8},
                                                 {-999, minimise, 42},
                                                 {-2, minimise, 9e5},
                                                 {999999999, minimise, 42},
                                                 {-1, minimise, -500},
                                                 {500, minimise, -500}}) {
        EXPECT_THAT(verdict_on(reference, goal, value, value),
                    testing::HasSubstr("cannot be right"))
            << reference << " for " << value;
    }
    EXPECT_EQ(verdict_on(50, maximise, 100, 90), "-100.00"); // a weak record
    EXPECT_EQ(verdict_on(1000, maximise, 1, 0), "99.90");    // a poor search
    EXPECT_EQ(verdict_on(-1, minimise, -1, 3), "0.00");
    EXPECT_EQ(verdict_on(-1, maximise, -1, -7), "0.00");
    EXPECT_EQ(verdict_on(-10, minimise, 2, 3), "120.00");
    EXPECT_EQ(verdict_on(2, minimise, 0, 0), "-100.00");
}

} // namespace
