// The parameter-less population pyramid, P3, of Goldman and Punch (2014). A random solution is
// climbed to a local optimum and joins the lowest level. It is then mixed with each level in turn:
// for each cluster of linked bits, it takes a member's bits if that is no worse. Whenever a level
// improves it, it joins the next.
#pragma once

#include <bitswarm/core/search.hpp>
#include <bitswarm/searches/detail/linkage_tree.hpp>
#include <bitswarm/searches/detail/trajectory.hpp>

namespace bitswarm {

namespace detail {

class pyramid_searcher {
public:
    explicit pyramid_searcher(std::size_t size) : here_{size}, sweep_{size} {}

    void propose(batch& next) {
        if (stage_ != stage::fresh && here_.propose_merged(next)) {
            return;
        }
        while (next.size() == 0 || next.wants_more()) {
            if (stage_ == stage::fresh) {
                next.add_random();
            } else if (!(stage_ == stage::climbing ? propose_flip(next) : propose_mix(next))) {
                if (next.size() > 0) {
                    return; // what follows depends on these
                }
                ascend(next.random());
            }
        }
    }

    void update(const batch& scored) {
        if (stage_ == stage::fresh) {
            here_.reset(scored.bits(0), score{});
            sweep_.shuffle(scored.random());
            stage_ = stage::climbing;
            failures_ = 0;
        }
        const score before = here_.fitness();
        here_.advance(scored, [&](std::size_t i) {
            return stage_ == stage::climbing ? scored.fitness(i) > before
                                             : scored.fitness(i) >= before;
        });
        if (here_.fitness() > before) {
            improved_ = true;
            failures_ = before == score{} || scored.size() > 1 ? 0 : 1; // flipping back must fail
        }
    }

    /// Adds a solution to a level, unless the pyramid holds it.
    [[gnu::noinline]] void store(std::size_t height, bit_view bits, random_engine& random) {
        for (const level& each : levels_) {
            if (each.members.contains(bits)) {
                return;
            }
        }
        if (height == levels_.size()) {
            levels_.push_back({solution_pool{bits.size()}});
        }
        auto& [members, tree, added] = levels_[height];
        const std::size_t count = members.size();
        members.set(count < most_members ? count : random.below(count), bits, {});
        // The paper learns after every addition, which would take longer than most objectives.
        if (8 * ++added >= members.size() && members.size() > 1) {
            tree = learn_linkage(members, random);
            added = 0;
        }
    }

    void serialize(auto& state) {
        std::size_t height = levels_.size();
        state(here_, sweep_, stage_, level_, cluster_, failures_, improved_, height);
        if (state.restoring()) {
            levels_.clear();
        }
        for (std::size_t i = 0; i < height; ++i) {
            if (state.restoring()) {
                levels_.push_back({solution_pool{sweep_.size()}});
            }
            auto& [members, tree, added] = levels_[i];
            state(members, tree, added);
            state.require(members.size() > 0 && tree.fits(sweep_.size()), "a level is incomplete");
        }
        state.require(stage_ <= stage::mixing && (stage_ != stage::mixing || level_ < height),
                      "the pyramid lacks the current level");
    }

private:
    enum class stage : unsigned { fresh, climbing, mixing };
    static constexpr std::size_t most_members = 4096; // of a level
    static constexpr std::size_t most_donors = 32;    // that are searched for one that differs

    struct level {
        solution_pool members;
        linkage_tree tree{};
        std::size_t added = 0; // since the tree was learned
    };

    bool propose_flip(batch& next) {
        if (failures_ >= sweep_.size()) {
            return false;
        }
        ++failures_;
        next.add(here_.bits()).flip(sweep_.next());
        return true;
    }

    bool propose_mix(batch& next) {
        const auto& [members, tree, added] = levels_[level_];
        while (cluster_ < tree.size()) {
            const auto cluster = tree[cluster_++];
            std::size_t donor = next.random().below(members.size());
            for (std::size_t left = std::min(members.size(), most_donors); left > 0; --left) {
                donor = donor + 1 == members.size() ? 0 : donor + 1;
                if (propose_donation(members.bits(donor), cluster, next)) {
                    return true;
                }
            }
        }
        return false;
    }

    /// False if the donor has nothing new in this cluster.
    bool propose_donation(bit_view donor, std::span<const std::size_t> cluster, batch& next) const {
        for (const std::size_t tried : cluster) {
            if (donor[tried] != here_.bits()[tried]) {
                const bit_span mixed = next.add(here_.bits());
                for (const std::size_t bit : cluster) {
                    mixed[bit] = donor[bit];
                }
                return true;
            }
        }
        return false;
    }

    void ascend(random_engine& random) {
        level_ = stage_ == stage::climbing ? 0 : level_ + 1;
        if (improved_ || level_ == 0) {
            store(level_, here_.bits(), random);
        }
        stage_ = level_ < levels_.size() ? stage::mixing : stage::fresh;
        cluster_ = 0;
        improved_ = false;
    }

    trajectory here_;
    bit_sweep sweep_;
    std::vector<level> levels_;
    stage stage_ = stage::fresh;
    std::size_t level_ = 0;
    std::size_t cluster_ = 0;  // the next of that level's
    std::size_t failures_ = 0; // flips since the last improvement
    bool improved_ = false;    // on this level
};

} // namespace detail

/// As in its authors' program, a solution that it has seen costs no evaluation.
struct population_pyramid {
    static constexpr std::string_view name = "p3";
    static search_requests requests() noexcept { return {.free_repeats = true}; }
    static detail::pyramid_searcher start(const search_context& run) {
        return detail::pyramid_searcher{run.size};
    }
};

} // namespace bitswarm
