#pragma once

#include <bitswarm/detail/file_error.hpp>
#include <bitswarm/detail/text/message.hpp>

namespace bitswarm::detail {

/// Number `index` of the instances that the file `name` holds.
template <class Instance>
Instance choose_instance(std::vector<Instance> all, std::size_t index, std::string_view name) {
    if (index >= all.size()) {
        throw file_error{
            concat(name, ": has no problem ", index, "; its problems are 0 to ", all.size() - 1)};
    }
    return std::move(all[index]);
}

} // namespace bitswarm::detail
