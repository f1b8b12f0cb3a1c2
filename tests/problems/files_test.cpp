// Every instance format, as people save it and as it gets damaged.
#include "support/support.hpp"

#include <bitswarm/problems/kp01.hpp>
#include <bitswarm/problems/mkp.hpp>
#include <bitswarm/problems/solution_file.hpp>
#include <bitswarm/problems/sukp.hpp>
#include <bitswarm/problems/uflp.hpp>

#include <sstream>

namespace {

using testing::HasSubstr;

/// The checksum of what a reader makes of `text`.
std::uint64_t read_as(std::string_view format, const std::string& text) {
    std::istringstream in{text};
    return format == "sukp"   ? bs::sukp::read(in).checksum()
           : format == "mkp"  ? bs::mkp::read(in).checksum()
           : format == "kp01" ? bs::kp01::read(in).checksum()
           : format == "uflp" ? bs::uflp::read(in).checksum()
                              : bs::read_solution(in, 4).words()[0];
}

std::string refusal(std::string_view format, const std::string& text) {
    return error_of<bs::file_error>([&] { read_as(format, text); });
}

std::string swapped(std::string_view text, char from, std::string_view to) {
    std::string changed;
    for (const char letter : text) {
        changed += letter == from ? to : std::string_view{&letter, 1};
    }
    return changed;
}

std::string widened(std::string_view ascii, std::size_t unit, bool big_endian) {
    std::string wide;
    for (const char letter : ascii) {
        wide += std::string(unit, '\0').replace(big_endian ? unit - 1 : 0, 1, 1, letter);
    }
    return wide;
}

TEST(SukpFiles, EveryWayOfSavingGivesTheSameInstance) {
    const bs::sukp::instance expected{
        {50, 95, 89, 36, 67, 97, 80, 94},
        {14, 48, 10, 40, 26, 45},
        128,
        {{1, 5}, {3, 5}, {4, 5}, {3, 5}, {1, 5}, {1, 5}, {3, 4}, {0, 5}}};
    int files = 0;
    for (const auto& file : fs::directory_iterator{sample("same")}) {
        EXPECT_TRUE(bs::sukp::read(file.path()) == expected) << file.path();
        ++files;
    }
    EXPECT_EQ(files, 19);
}

TEST(SukpFiles, EveryDamageIsNamedWithFileLineAndCause) {
    const std::map<std::string, std::string> causes{
        {"coverage_problem", ":3: .*maximum coverage"},
        {"empty", ": is empty"},
        {"extra_row", ":18: .*after the 8 rows"},
        {"huge_header", ":1: .*limit of 1000000"},
        {"letter_in_number", ":7: weight 1 is '4O'"},
        {"negative_weight", ":7: .*negative"},
        {"overflow", ":4: profit 1 .*too large"},
        {"profit_missing", ":4: found 7 profits"},
        {"short_row_long_row", ":10: row 1 has 5 entries"},
        {"truncated", ":16: the file ends early"},
        {"two_in_matrix", ":10: .*must be 0 or 1"},
        {"web_page", ":1: this is a web page"}};
    for (const auto& file : fs::directory_iterator{sample("refused")}) {
        EXPECT_THAT(error_of<bs::file_error>([&] { bs::sukp::read(file.path()); }),
                    testing::ContainsRegex(file.path().filename().string() +
                                           causes.at(file.path().stem().string())));
    }
    EXPECT_THAT(error_of<bs::file_error>([] { bs::sukp::read("no such file"); }),
                HasSubstr("no such file: cannot be opened"));
    EXPECT_THAT(error_of<bs::file_error>([] { bs::sukp::read(sample("same")); }),
                HasSubstr("is a folder"));
}

TEST(SukpFiles, WhatIsWrittenReadsBackInAnyLocale) {
    struct german : std::numpunct<char> {
        char do_decimal_point() const override { return ','; }
        char do_thousands_sep() const override { return '.'; }
        std::string do_grouping() const override { return "\3"; }
    };
    const temporary_folder folder;
    const auto made = bs::sukp::generate({.items = 70, .elements = 1300}); // longer than one chunk
    const std::locale before = std::locale::global({std::locale{}, new german});
    bs::sukp::write(folder / u8"\u00e9t\u00e9 2024.txt", made);
    EXPECT_TRUE(bs::sukp::read(folder / u8"\u00e9t\u00e9 2024.txt") == made);
    std::locale::global(before);
    const std::string text = read_file(folder / u8"\u00e9t\u00e9 2024.txt");
    EXPECT_EQ(read_as("sukp", widened(swapped(text, '\n', "\r\n"), 2, false)), made.checksum());
    EXPECT_THAT(error_of<bs::file_error>([&] { bs::sukp::write(folder / "none/x.txt", made); }),
                HasSubstr("cannot be written"));
}

TEST(Files, EveryFormatTakesEncodingsLineEndsSeparatorsAndTitles) {
    const std::map<std::string, std::pair<std::string, std::uint64_t>> formats{
        {"sukp",
         {"2 3 5\n7 8\n1 2 3\n1 0 1\n0 1 1\n",
          bs::sukp::problem<>{{7, 8}, {1, 2, 3}, 5, {{0, 2}, {1, 2}}}.checksum()}},
        {"mkp",
         {"1\n2 2 0\n7.5 8\n1 2\n3 4\n5 6.25\n",
          bs::mkp::instance{{7.5, 8}, {{1, 2}, {3, 4}}, {5, 6.25}}.checksum()}},
        {"kp01",
         {"2 5\n7.5 1\n8 2.25\n0 1\n", bs::mkp::instance{{7.5, 8}, {{1, 2.25}}, {5}}.checksum()}},
        {"uflp",
         {"2 1\n9 7.5\nCapacity 8\n4\n1.25 2\n",
          bs::uflp::problem{{7.5, 8}, {{1.25, 2}}}.checksum()}},
        {"solution", {"1 0\n1 1\n", 0b1101}}};
    for (const auto& [format, known] : formats) {
        const std::string& text = known.first;
        for (const std::string& variant : {text,
                                           text.substr(0, text.size() - 1),
                                           "\xef\xbb\xbf" + text,
                                           "\xff\xfe" + widened(text, 2, false),
                                           "\xfe\xff" + widened(text, 2, true),
                                           widened(text, 2, true),
                                           widened(text, 4, false),
                                           widened(text, 4, true),
                                           swapped(text, '\n', "\r\n"),
                                           swapped(text, '\n', "\r"),
                                           swapped(text, '\n', " # note 1\n\n"),
                                           swapped(text, '\n', ",,\n"),
                                           swapped(text, ' ', "\t"),
                                           swapped(text, ' ', ","),
                                           swapped(text, ' ', "\xa0"),
                                           swapped(text, '.', ","),
                                           swapped(swapped(text, ' ', ";"), '.', ","),
                                           "2024 r\xe9sults of run\n% c 3\n" + text,
                                           "2024 set\n20.12.2026\n100 items, 85 elements\n" + text,
                                           text + "\x1a"}) {
            EXPECT_EQ(read_as(format, variant), known.second) << format << ": " << variant;
        }
    }
}

TEST(Files, OpenTheSamplesOfFormatVersion1) {
    const auto knapsack = bs::sukp::read(sample("version_1/sukp.txt"));
    EXPECT_TRUE(knapsack == bs::sukp::generate({.items = 20, .elements = 15, .density = 0.2}));
    EXPECT_EQ(bs::read_solution(sample("version_1/solution.txt"), 20),
              bs::bit_vector{"10110000000000000001"});
    EXPECT_EQ(bs::mkp::read(sample("version_1/mkp.txt"), 1).checksum(),
              (bs::mkp::instance{{7.5, 8}, {{1, 2}, {3, 4}}, {5, 6.25}}.checksum()));
    EXPECT_EQ(bs::kp01::read(sample("version_1/kp01.txt")).checksum(),
              (bs::mkp::instance{{7.5, 8}, {{1, 2.25}}, {5}}.checksum()));
    EXPECT_EQ(bs::uflp::read(sample("version_1/uflp.txt")).checksum(),
              (bs::uflp::problem{{7.5, 8}, {{1.25, 2}}}.checksum()));
}

TEST(Files, TakeOtherSpellingsOfTheSameNumbers) {
    const auto expected = read_as("sukp", "2 2 50\n7 80\n1 2\n1 0\n0 1\n");
    EXPECT_EQ(read_as("sukp", "2 2 5.0e+01\n+7 8E1\n1. 2.00\n1.0 0.0\n\"0\" \"1\"\n"), expected);
    EXPECT_EQ(
        read_as("sukp", "n: 2 m: 2 Capacity: 50\nProfits: 7 80\nWeights: in kg\n[1, 2]\n10\n01\n"),
        expected);
    EXPECT_EQ(read_as("mkp", "2 1 0\n7 8 1 2 5"), read_as("kp01", "2 5\n7 1\n8 2")); // no count
    for (const char* text : {"1011", "x=[1,0,1,1]", "Run 1\nSolution:1011"}) {
        EXPECT_EQ(read_as("solution", text), 0b1101U) << text;
    }
    EXPECT_EQ(read_as("sukp", "2 2 50\n7.000 80.000\n1.000 2.000\n1 0\n0 1\n"), expected);
    const auto two_items = bs::mkp::instance{{1.125, 8}, {{1, 2.5}}, {5}}.checksum();
    for (const char* text : {"2\t5\n1.125\t1\n8\t2.5\n", "2 5\n1.125 1\n8 2.500\n",
                             "n=2 Capacity: 5\nProfit Weight\n1.125 1\n8 2.5\n"}) {
        EXPECT_EQ(read_as("kp01", text), two_items) << text;
    }
}

TEST(Files, RefuseThousandsMarksThatWouldPassForDecimals) {
    EXPECT_THAT(refusal("kp01", "2\t2.000\n1.500\t900\n800\t1.200\n"),
                HasSubstr("input:1: the capacity is '2.000', which is ambiguous"));
    EXPECT_THAT(refusal("uflp", "2\t1\n9\t7.500\n9\t300\n1\n4\t5\n"),
                HasSubstr("input:2: fixed cost 1 is '7.500', which is ambiguous"));
    for (const char* capacity : {"12.000", "12.015", "12,000", "12 000"}) {
        EXPECT_THAT(refusal("sukp", std::string{"m=1 n=1 size="} + capacity + "\n1\n1\n1\n"),
                    testing::ContainsRegex("input:1: .*thousands marks"));
    }
}

TEST(Files, SayWhenATitleMayBeTheCause) {
    EXPECT_THAT(refusal("kp01", "weight;profit\n1;5\n2;3\n"),
                HasSubstr("the profit must come first"));
    EXPECT_THAT(refusal("kp01", "1 5\nw v\n2 3\n"), HasSubstr("the profit must come first"));
    EXPECT_THAT(refusal("kp01", "size 1, limit 5\n2 3\n"),
                HasSubstr("line 1 was taken for a title"));
    EXPECT_THAT(refusal("uflp", "1 x 1\n1 1\n0 1\n0 1\n"),
                HasSubstr("if line 1 is a title, put #"));
}

TEST(Files, RefuseWhatIsAmbiguousOrIncomplete) {
    EXPECT_THAT(refusal("kp01", "1\t1.500\n10,5\t700\n"), HasSubstr("like 1.500 ambiguous"));
    EXPECT_THAT(refusal("uflp", "2 1\n0 0.4\n0 0.4\n1 0.4 1e15\n"), HasSubstr("too wide a range"));
    EXPECT_THAT(refusal("kp01", "1 12,015\n1 2\n"), HasSubstr("'12,015', which is ambiguous"));
    EXPECT_THAT(refusal("sukp", "1;1;12.000\n1\n1\n1\n"),
                HasSubstr("'12.000', which is ambiguous"));
    EXPECT_THAT(refusal("sukp", "m=1 n=1 knapsack size=12 015\n1\n1\n1\n"),
                HasSubstr("unexpected '015'"));
    EXPECT_THAT(refusal("sukp", "2 2 5\n7\n1 2\n1 0\n0 1\n"),
                HasSubstr("input:2: found 1 profits"));
    EXPECT_THAT(refusal("kp01", "1 1,394.5\n1 2\n"), HasSubstr("without thousands marks"));
    EXPECT_THAT(refusal("sukp", "1 1 5\n1.5\n1\n1\n"), HasSubstr("by a power of ten"));
    EXPECT_THAT(refusal("sukp", "2 1 5\n4000000000000000000 4000000000000000000\n1\n1\n1\n"),
                HasSubstr("input: the sum of the profits would overflow"));
    EXPECT_THAT(refusal("sukp", "900000 900000 5\n1 2 3\n"),
                HasSubstr("input:2: the file ends early: profit 4"));
    EXPECT_THAT(refusal("sukp", "1 3 5\n1\n1 1 1\n1 10\n"), HasSubstr("'10', but must be 0 or 1"));
    EXPECT_THAT(refusal("mkp", "2\n1 1 0 5 1 1\n1 1 0 5 1\n"),
                HasSubstr("capacity 1 of problem 1 is missing"));
    EXPECT_THAT(refusal("mkp", "1\n1 1 0 5 1 1 9\n"), HasSubstr("goes on with '9'"));
    EXPECT_THAT(refusal("mkp", "1\n1 1 0 nan 1 1\n"), HasSubstr("must be finite"));
    EXPECT_THAT(refusal("kp01", "2 5\n1 2 3\n2 4 5\n"), HasSubstr("input:2: unexpected '3'"));
    EXPECT_THAT(refusal("kp01", "1 5\n1 2\n3 4\n"), HasSubstr("goes on with '3 4'"));
    EXPECT_THAT(refusal("kp01", "1 5\n1e300 2\n"), HasSubstr("overflow"));
    EXPECT_THAT(refusal("uflp", "2 1\n9 7\n9 8\n4\n1\n"),
                HasSubstr("cost 2 of customer 1 is missing"));
    EXPECT_THAT(refusal("uflp", "\x1f\x8b\x08"), HasSubstr("archive"));
    EXPECT_THAT(refusal("solution", "1 0 1"), HasSubstr("3 bits, but the problem has 4"));
    EXPECT_THAT(refusal("solution", "0 3 7 9"), HasSubstr("must be 0 or 1"));
}

} // namespace
