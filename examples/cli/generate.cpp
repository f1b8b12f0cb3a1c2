#include "commands.hpp"
#include "streams.hpp"

#include <bitswarm/problems/sukp/generator.hpp>
#include <bitswarm/problems/sukp/writer.hpp>

namespace cli {

action generate_command(CLI::App& command) {
    struct generate_request {
        bs::sukp::recipe recipe;
        std::string out = "-";
    };
    const auto request = std::make_shared<generate_request>();
    bs::sukp::recipe& recipe = request->recipe;
    add_number(command, "--items", recipe.items, "m");
    add_number(command, "--elements", recipe.elements, "n");
    add_number(command, "--density", recipe.density, "The chance that an item holds an element");
    add_number(command, "--capacity-ratio", recipe.capacity_ratio,
               "The capacity over the total weight");
    add_number(command, "--max-profit", recipe.max_profit, "Profits are uniform from 1 to this");
    add_number(command, "--max-weight", recipe.max_weight, "Weights are uniform from 1 to this");
    add_number(command, "--seed", recipe.seed, "The same seed gives the same instance");
    command.add_option("--out", request->out, "Write to this file, not to standard output")
        ->type_name("FILE");
    return [request] {
        const auto made = bs::sukp::generate(request->recipe);
        write_output(request->out, [&](std::ostream& out) { bs::sukp::write(out, made); });
        return done;
    };
}

} // namespace cli
