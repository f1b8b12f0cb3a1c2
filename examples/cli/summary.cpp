#include "summary.hpp"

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

std::string load_of(const bs::pbo::problem& function, bs::bit_view /*bits*/) {
    const auto optimum = function.optimum();
    return summary_line("function", concat(function.name(),
                                           optimum ? concat(", whose optimum is ", *optimum) : ""));
}

} // namespace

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
               std::holds_alternative<bs::uflp::problem>(problem)  ? "open"
               : std::holds_alternative<bs::pbo::problem>(problem) ? "ones"
                                                                   : "items",
               concat(chosen.size(), " of ", bits.size(),
                      chosen.empty() ? "" : ", counted from 0: ", bs::detail::join(chosen, " "))) +
           std::visit([&](const auto& data) { return load_of(data, bits); }, problem);
}

} // namespace cli
