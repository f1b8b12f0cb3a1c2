// The options that `solve` and `experiment` share.
#pragma once

#include "problem_files.hpp"

#include <bitswarm/core/any_optimizer.hpp>
#include <bitswarm/core/any_transfer.hpp>
#include <bitswarm/local_search/tabu_search.hpp>

namespace cli {

/// The policies of a search.
struct method {
    bs::any_optimizer optimizer;
    bs::any_transfer transfer;
    std::optional<bs::tabu_search> tabu;
    std::optional<bs::rule> rule; ///< of a default pair that has its own

    /// Whether `name`, which is PARAMETER or POLICY.PARAMETER, is one of its parameters.
    bool has(std::string_view name) const;
    void set(std::string_view name, std::string_view value);
    /// As POLICY.PARAMETER.
    std::vector<std::string> parameter_names() const;
};

/// NAME=VALUE
bs::setting parse_assignment(std::string_view text);

/// Refuses a parameter that none of the methods has.
void require_parameter(std::string_view name, const std::vector<method>& methods);

class search_settings {
public:
    static constexpr std::array<std::string_view, 2> presets{"paper", "literal"};
    static constexpr std::array<std::string_view, 2> local_searches{"none", "tabu"};

    void declare(CLI::App& command);

    /// Each optimizer with each transfer function, under the preset and --set. An empty list means
    /// the default for that kind of problem.
    std::vector<method> methods(std::string_view problem, std::vector<bs::any_optimizer> optimizers,
                                std::vector<bs::any_transfer> transfers) const;

    bs::options options() const;
    /// The budget that the preset gives a problem, for when the user gives none.
    std::optional<std::uint64_t> preset_generations(const any_problem& problem) const;

    std::size_t threads = 0;

private:
    bool has_preset(std::string_view name) const;

    bs::options given_;
    std::optional<std::string> preset_;
    std::optional<std::string> rule_;
    std::optional<std::string> restart_;
    std::optional<std::string> write_back_;
    std::string local_search_ = "none";
    std::vector<std::string> assignments_;
};

} // namespace cli
