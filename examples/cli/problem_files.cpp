#include "problem_files.hpp"

#include <bitswarm/experiment/references.hpp>
#include <bitswarm/problems/kp01.hpp>
#include <bitswarm/problems/mkp.hpp>
#include <bitswarm/problems/sukp.hpp>
#include <bitswarm/problems/uflp.hpp>

#include <iostream>

namespace cli {
namespace {

std::string load_of(const bs::sukp::instance& data, bs::bit_view bits) {
    return summary_line("weight", concat(data.weight(bits), " of capacity ", data.capacity()));
}

std::string load_of(const bs::mkp::instance& data, bs::bit_view bits) {
    std::vector<std::string> loads;
    for (std::size_t k = 0; k < data.constraints(); ++k) {
        loads.push_back(
            concat(data.weight(bits, k), k == 0 ? " of capacity " : " of ", data.capacities()[k]));
    }
    return summary_line("weight", bs::detail::join(loads));
}

std::string load_of(const bs::uflp::problem& /*data*/, bs::bit_view /*bits*/) { return {}; }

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
    std::ifstream opened = file == "-" ? std::ifstream{} : bs::detail::open_input(file);
    std::istream& in = file == "-" ? std::cin : opened;
    const std::string source = file == "-" ? "standard input" : file;
    const std::string name = bs::experiment::instance_name(source);

    std::vector<named_problem> found;
    if (kind == "kp01") {
        found.push_back({name, bs::kp01::read(in, source)});
    } else if (kind == "uflp") {
        found.push_back({name, bs::uflp::read(in, source)});
    } else if (kind == "sukp" && sgroa) {
        found.push_back({name, bs::sukp::read<bs::sukp::sgroa>(in, source)});
    } else if (kind == "sukp") {
        found.push_back({name, bs::sukp::read(in, source)});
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

std::string summary_line(std::string_view label, std::string_view text) {
    constexpr std::size_t margin = 12;
    constexpr std::size_t width = 100;
    std::string lines{label};
    lines.resize(margin - 1, ' ');
    std::size_t column = lines.size();
    for (const std::string_view word : bs::detail::split(text, ' ')) {
        if (column + word.size() >= width && column > margin) {
            column = margin - 1;
            lines += '\n' + std::string(column, ' ');
        }
        lines += concat(" ", word);
        column += word.size() + 1;
    }
    return lines + '\n';
}

std::string describe(const any_problem& problem, bs::bit_view bits) {
    std::vector<std::size_t> chosen;
    bits.for_each_one([&](std::size_t item) { chosen.push_back(item); });
    return summary_line(
               std::holds_alternative<bs::uflp::problem>(problem) ? "open" : "items",
               concat(chosen.size(), " of ", bits.size(),
                      chosen.empty() ? "" : ", counted from 0: ", bs::detail::join(chosen, " "))) +
           std::visit([&](const auto& data) { return load_of(data, bits); }, problem);
}

} // namespace cli
