#include "support/support.hpp"

#include <bitswarm/experiment.hpp>

#include <sstream>

namespace {

using testing::HasSubstr;
namespace ex = bs::experiment;

std::string written(const ex::table& source, ex::table_format format) {
    std::ostringstream out;
    write(out, source, format);
    return out.str();
}

std::string csv_of(const std::vector<ex::table>& tables, std::string_view id) {
    const auto found =
        std::find_if(tables.begin(), tables.end(), [&](const auto& each) { return each.id == id; });
    return found == tables.end() ? "(no such table)" : written(*found, ex::table_format::csv);
}

/// `a` is clearly better where values are maximised, and ties where they are minimised.
ex::results worked_results() {
    ex::results found{{{"up"}, {"down", bs::direction::minimise}}, {{"b", "", ""}, {"a", "", ""}}};
    const auto add = [&](const char* instance, const char* algorithm,
                         const std::vector<double>& values) {
        for (const double value : values) {
            found.runs[{instance, algorithm}].push_back({.value = value, .seconds = 2});
        }
    };
    add("up", "a", {100, 100, 90, 90});
    add("up", "b", {80, 70, 60, 50});
    add("down", "a", {50, 55, 55, 60});
    add("down", "b", {50, 60, 60, 70});
    return found;
}

TEST(Tables, KeepNamesAsTextInEveryFormat) {
    const ex::table odd{"t",
                        "50% <b>",
                        {"a_b", "n"},
                        {{"=1+1", {-1.25, 1, true}}, {"x,\"y\"|<z> & 5%", {-0.01, 1}}}};
    EXPECT_EQ(written(odd, ex::table_format::csv),
              "a_b,n\n'=1+1,-1.25\n\"x,\"\"y\"\"|<z> & 5%\",-0.01\n");
    EXPECT_EQ(written(odd, ex::table_format::markdown), R"(## 50% \<b\>

| a\_b               |        n |
| ------------------ | -------: |
| =1+1               | **-1.2** |
| x,"y"\|\<z\> \& 5% |      0.0 |
)");
    EXPECT_EQ(written(odd, ex::table_format::latex), R"(\begin{table}
\centering
\caption{50\% \textless{}b\textgreater{}}
\begin{tabular}{lr}
\toprule
a\_b & n \\
\midrule
=1+1 & \textbf{$-$1.2} \\
x,\texttt{"}y\texttt{"}\textbar{}\textless{}z\textgreater{} \& 5\% & 0.0 \\
\bottomrule
\end{tabular}
\end{table}
)");
}

TEST(Tables, AreTurnedForThePageButNotInCsv) {
    ex::table wide{"t", "", {"instance"}, {{"007"}}, "algorithm"};
    for (char name = 'a'; name <= 'm'; ++name) {
        wide.columns.emplace_back(1, name);
        wide.rows[0].emplace_back(name - 'a', 0);
    }
    EXPECT_THAT(written(wide, ex::table_format::csv), HasSubstr(",l,m\n'007,0,1,2,"));
    EXPECT_THAT(written(wide, ex::table_format::latex),
                HasSubstr("algorithm & 007 \\\\\n\\midrule\na & 0 \\\\\nb & 1"));
}

TEST(Report, GivesTheFiguresOfAWorkedStudy) {
    const auto tables = ex::report(worked_results(), {.references = {{"up", 100}, {"down", 50}}});
    EXPECT_EQ(csv_of(tables, "mean"), "instance,b,a\nup,65,95\ndown,60,55\n");
    EXPECT_EQ(csv_of(tables, "rpd"), "instance,b,a\nup,20,0\ndown,0,0\n");
    EXPECT_THAT(csv_of(tables, "summary"),
                testing::ContainsRegex("\ndown,a,4,4,50,55,60,4.08248[0-9]*,2,0,10,25\n"));
    // No overlap is 2 of the 70 ways to split eight runs.
    EXPECT_THAT(csv_of(tables, "comparisons"),
                testing::ContainsRegex("\nup,b,0,0.028571[0-9]*,0,loss\ndown,b,4.5,.*,tie\n"));
    EXPECT_THAT(
        csv_of(tables, "ranking"),
        testing::ContainsRegex(
            "\na,1,1.25,0,7.5,37.5,2,,,,,\nb,2,1.75,10,27.5,12.5,2,0,1,1,0.15729[0-9]*,0.5\n"));
    EXPECT_THAT(written(tables.at(2), ex::table_format::markdown),
                testing::ContainsRegex(R"(down +\| 60.0 \| \*\*55.0\*\*)"));
}

TEST(Report, SuccessAllowsOnlyForARoundedReference) {
    ex::results found{{{"short"}, {"long"}}, {{"a", "", ""}}};
    found.runs[{"short", "a"}] = {{.value = 0.9}, {.value = 0.86}};
    found.runs[{"long", "a"}] = {{.value = 481.069368}, {.value = 481.069}};
    EXPECT_THAT(
        csv_of(ex::report(found, {.references = {{"short", 0.9}, {"long", 481.0694}}}), "summary"),
        testing::ContainsRegex(",50\nlong,.*,50\n"));
}

TEST(Report, SaysWhatItCouldNotUse) {
    auto found = worked_results();
    found.runs.at({"up", "a"})[0].violation = 1;
    found.runs.erase({"down", "b"});
    const auto tables = ex::report(found, {.references = {{"up", 100}}});
    EXPECT_EQ(csv_of(tables, "warnings"), "warning\ndown has no reference value\n\"down lacks an "
                                          "algorithm, and is left out of the ranking\"\n");
    EXPECT_THAT(csv_of(tables, "summary"), HasSubstr("\nup,a,4,3,100,"));
    EXPECT_THAT(csv_of(tables, "ranking"), HasSubstr("\nb,1,")); // all its runs are feasible
    EXPECT_THAT(error_of([&] { ex::report(found, {.control = "c"}); }),
                HasSubstr("choose from: b, a"));
}

TEST(Report, FindsAReferenceByALooseNameOnlyWhereThatIsClear) {
    const auto rpd_of = [](const std::vector<std::string>& names, const ex::references& known) {
        ex::results found{{}, {{"a", "", ""}}};
        std::string shown;
        for (const std::string& name : names) {
            found.instances.push_back({name});
            found.runs[{name, "a"}] = {{.value = 50}};
        }
        for (const ex::table& each : ex::report(found, {.references = known})) {
            for (std::size_t i = 0; each.id == "rpd" && i < names.size(); ++i) {
                shown += each.rows[i][1].text + ";";
            }
        }
        return shown;
    };
    EXPECT_EQ(rpd_of({"E\u0301te\u0301", "set/Big.txt", "one"},
                     {{"\u00e9t\u00e9", 100}, {"big", 200}, {"one#0", 50}}),
              "50.00;75.00;0.00;");
    EXPECT_EQ(rpd_of({"ete", "two#0"}, {{"\u00e9t\u00e9", 100}, {"two", 100}}), ";;");
    EXPECT_EQ(rpd_of({"x/a", "y/a", "b", "B"}, {{"a", 100}, {"B", 100}}), ";;;50.00;");
    EXPECT_EQ(rpd_of({"ab"}, {{"aB", 100}, {"Ab", 200}}), ";");
}

TEST(Report, SaysHowManyInstancesHaveAReference) {
    EXPECT_THAT(ex::report(worked_results(), {.references = {{"up", 100}}}).at(1).caption,
                HasSubstr("2 instances, but RPD over 1 and success over 1"));
    const auto tables = ex::report(worked_results(), {.references = {{"up", 100}, {"down", 0}}});
    EXPECT_THAT(tables.at(0).caption, HasSubstr("but RPD over 1 and success over 2"));
    EXPECT_EQ(csv_of(tables, "rpd"), "instance,b,a\nup,20,0\ndown,,\n");
}

TEST(Report, WritesTheMeanCurveForTheFigures) {
    ex::results found{{{"up"}}, {{"a", "", ""}}};
    found.runs[{"up", "a"}] = {
        {.value = 9, .evaluations = 3600, .history = {{1, 0, 1}, {9, 0, 5}}},
        {.value = 5, .evaluations = 3600, .history = {{7, 1, 1}, {5, 0, 3}}}};
    const temporary_folder folder;
    ex::write_report(folder / "", found, ex::report(found));
    EXPECT_THAT(read_file(folder / "data/convergence.csv"),
                testing::StartsWith("instance,algorithm,evaluations,mean\nup,a,4,3\nup,a,9,7\n"));
}

TEST(Report, ReplacesAnEarlierReportAndNothingElse) {
    const temporary_folder folder;
    const auto found = worked_results();
    write_file(folder / "best.csv", "mine");
    EXPECT_THAT(
        error_of<bs::file_error>([&] { ex::write_report(folder / "", found, ex::report(found)); }),
        HasSubstr("best.csv: would be replaced"));
    EXPECT_EQ(read_file(folder / "best.csv"), "mine");
    fs::rename(folder / "best.csv", folder / "known.csv");
    ex::write_report(folder / "", found, ex::report(found, {.references = {{"up", 1}}}));
    EXPECT_TRUE(fs::exists(folder / "warnings.md"));
    ex::write_report(folder / "", found, ex::report(found));
    EXPECT_FALSE(fs::exists(folder / "warnings.md"));
    EXPECT_EQ(read_file(folder / "known.csv"), "mine");
    write_file(folder / "mean.tex", "edited");
    EXPECT_THAT(ex::write_report(folder / "", found, ex::report(found)),
                testing::ElementsAre(HasSubstr("mean.kept.tex")));
    EXPECT_EQ(read_file(folder / "mean.kept.tex"), "edited");
}

TEST(References, AreReadAsPeopleSaveThem) {
    const auto read = [](const std::string& text) {
        std::istringstream in{text};
        return ex::read_references(in);
    };
    EXPECT_EQ(read("instance,best_known\nsukp_0.10_0.75,12\nunknown,\nopen,N/A\n"),
              (ex::references{{"sukp_0.10_0.75", 12}}));
    EXPECT_EQ(read("Optima, 2024\r\n\r\n Optimum ;Index;File\r\n8706,1;1;data/a.TXT\r\n;;\r\n"),
              (ex::references{{"a#1", 8706.1}}));
    const auto refusal = [&](const std::string& text) {
        return error_of<bs::file_error>([&] { read(text); });
    };
    EXPECT_THAT(refusal("instance,best\na,12,045\n"), HasSubstr("input:2: the row has 3 fields"));
    EXPECT_THAT(refusal("instance,best\na,\"12,045\"\n"), HasSubstr("ambiguous"));
    EXPECT_THAT(refusal("instance\tbest\na\t13.283\nb\t12\n"),
                HasSubstr("input:2: best is '13.283', which is ambiguous"));
    EXPECT_THAT(refusal("instance,best\na,1\na,2\n"), HasSubstr("a has two values"));
    EXPECT_THAT(refusal("instance,size\na,1\n"), HasSubstr("no column named best_known or"));
    EXPECT_THAT(refusal("a,1\n"), HasSubstr("no header"));
}

} // namespace
