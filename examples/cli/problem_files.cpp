#include "problem_files.hpp"

#include "streams.hpp"

#include <bitswarm/experiment/references.hpp>
#include <bitswarm/problems/kp01.hpp>
#include <bitswarm/problems/mkp.hpp>
#include <bitswarm/problems/solution_file.hpp>
#include <bitswarm/problems/sukp.hpp>
#include <bitswarm/problems/uflp.hpp>

#include <sstream>

namespace cli {
namespace {

/// Advice for a file that fails as a set-union knapsack, if it reads as another kind.
std::string advise_kind(const std::string& file) {
    std::string advice;
    const auto attempt = [&](std::string_view kind, auto read) {
        try {
            read();
            advice += concat(advice.empty() ? ". It reads with" : " or", " --problem ", kind);
        } catch (const bs::file_error&) { // NOLINT(bugprone-empty-catch): it is not of that kind
        }
    };
    if (std::error_code ignored; file != "-" && std::filesystem::is_regular_file(file, ignored)) {
        attempt("mkp", [&] { bs::mkp::read_all(file); });
        attempt("kp01", [&] { bs::kp01::read(file); });
        attempt("uflp", [&] { bs::uflp::read(file); });
    }
    return advice;
}

} // namespace

void problem_files::declare(CLI::App& command) {
    command.add_option("--problem", kind_, "sukp, mkp, kp01 or uflp [sukp]")->type_name("NAME");
    add_number(command, "--index", index_, "Which problem of a file that holds several, from 0");
    command.add_option("--repair", repair_, "For sukp: qgros or sgroa [qgros]")->type_name("NAME");
}

std::vector<named_problem> problem_files::read(const std::string& file,
                                               std::optional<std::size_t> index) const {
    const std::string_view kind = this->kind();
    const bool sgroa =
        choose("repair", repair_.value_or("qgros"), std::array{"qgros", "sgroa"}) == 1;
    if (repair_ && kind != "sukp") {
        refuse("--repair applies only to --problem sukp");
    }
    if (index.value_or(0) > 0 && kind != "mkp") {
        refuse("--index is ", *index, ", but a ", kind, " file holds one problem");
    }
    input from{file};
    std::istream& in = from.stream();
    const std::string& source = from.name();
    const std::string name = bs::experiment::instance_name(source);

    std::vector<named_problem> found;
    if (kind == "kp01") {
        found.push_back({name, bs::kp01::read(in, source)});
    } else if (kind == "uflp") {
        found.push_back({name, bs::uflp::read(in, source)});
    } else if (kind == "sukp") {
        try {
            found.push_back({name, sgroa ? any_problem{bs::sukp::read<bs::sukp::sgroa>(in, source)}
                                         : any_problem{bs::sukp::read(in, source)}});
        } catch (const bs::file_error& error) {
            throw bs::file_error{error.what() + (kind_ ? "" : advise_kind(file))};
        }
    } else {
        auto all = bs::mkp::read_all(in, source);
        bs::detail::require_between("--index", index.value_or(0), 0, all.size() - 1);
        for (std::size_t k = index.value_or(0); k < (index ? *index + 1 : all.size()); ++k) {
            found.push_back({all.size() == 1 ? name : bs::experiment::instance_name(source, k),
                             bs::mkp::problem{std::move(all[k])}});
        }
    }
    return found;
}

bs::bit_vector solution_of(const std::string& argument, std::size_t size) {
    std::error_code ignored;
    if (argument.find_first_not_of("01") == std::string::npos &&
        !std::filesystem::exists(argument, ignored)) {
        std::istringstream text{argument};
        return bs::read_solution(text, size, "the command line");
    }
    input from{argument};
    return bs::read_solution(from.stream(), size, from.name());
}

} // namespace cli
