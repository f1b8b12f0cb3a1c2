// The local search of one run: the solver's own policy, or else the tabu search that a search may
// request on the problem's neighbourhood.
#pragma once

#include <bitswarm/core/detail/tabu_searcher.hpp>

namespace bitswarm::detail {

// clang-format off
template <class P>
concept has_usable_neighbourhood = requires(const P& problem) {
    requires Neighbourhood<decltype(problem.make_neighbourhood())>;
};
// clang-format on

template <class P, class Local, bool MayRequest> class improver {
public:
    static constexpr bool possible = !std::is_same_v<Local, no_local_search>;

    improver(const P& problem, const Local& policy, bool /*requested*/)
        : searcher_{policy.make_searcher(problem)} {}

    static constexpr bool exists(bool /*requested*/) noexcept { return possible; }
    void improve(bit_span bits, local_search_context<P>& context) {
        searcher_.improve(bits, context);
    }
    void serialize(archive& state) {
        carry_memory(state, searcher_, "the local search's searcher");
    }

private:
    searcher_of<Local, P> searcher_;
};

template <has_usable_neighbourhood P> class improver<P, no_local_search, true> {
public:
    static constexpr bool possible = true;

    improver(const P& problem, no_local_search /*policy*/, bool requested) {
        if (requested) {
            searcher_.emplace(problem, tabu_settings{});
        }
    }

    static constexpr bool exists(bool requested) noexcept { return requested; }
    void improve(bit_span bits, local_search_context<P>& context) {
        searcher_->improve(bits, context);
    }
    void serialize(archive& state) {
        if (searcher_) {
            state(*searcher_);
        }
    }

private:
    std::optional<tabu_searcher<P>> searcher_;
};

} // namespace bitswarm::detail
