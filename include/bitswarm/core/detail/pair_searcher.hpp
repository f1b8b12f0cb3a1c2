#pragma once

#include <bitswarm/core/detail/coordinates.hpp>
#include <bitswarm/core/detail/write_back.hpp>
#include <bitswarm/core/options.hpp>
#include <bitswarm/core/parameters.hpp>

namespace bitswarm::detail {

/// The side of a search that knows no problem. It opens a generation of candidates (optimizer,
/// clamp, transfer), hears their scores in order, and closes it (write-back, selection).
template <class Transfer, class Optimizer> class breeder {
public:
    BITSWARM_COLD breeder(const options& given, std::size_t size, Optimizer optimizer,
                          Transfer transfer)
        : optimizer_{fitting(checked(std::move(optimizer)), given.population)},
          transfer_{checked(std::move(transfer))},
          rule_{given.rule},
          bound_{given.bound},
          writes_back_{given.write_back},
          patience_{given.restart.value_or(unlimited)},
          random_{given.seed},
          parents_{given.population, size},
          trials_{trial_count(optimizer_, parents_.size()), size},
          decoded_{largest_generation(), size},
          coins_{size},
          write_back_{transfer_, rule_, bound_},
          memory_{make_memory(optimizer_, parents_)},
          planned_{planned_generations(given)} {}

    const Optimizer& optimizer() const noexcept { return optimizer_; }
    const Transfer& transfer() const noexcept { return transfer_; }
    const population& parents() const noexcept { return parents_; }
    random_engine& random() noexcept { return random_; }
    std::size_t largest_generation() const noexcept {
        return std::max(parents_.size(), trials_.size());
    }

    bool is_open() const noexcept { return open_; }
    bool wants_restart() const noexcept { return idle_ >= patience_; }
    /// Of the open generation, the candidates that have a score and those that have none.
    std::size_t scored() const noexcept { return scored_; }
    std::size_t waiting() const noexcept {
        return (move_ == 0 ? parents_ : trials_).size() - scored_;
    }

    /// Opens a generation of random positions, the first of which are given `starts` as bits.
    BITSWARM_COLD void open_fresh(std::span<const bit_vector> starts,
                                  std::uint64_t generations_done) {
        move_ = 0;
        idle_ = 0;
        best_ = {};
        for (std::size_t i = 0; i < parents_.size(); ++i) {
            const auto position = parents_.position(i);
            scatter_position(position, random_, static_cast<float>(bound_));
            std::generate(coins_.words().begin(), coins_.words().end(), [&] { return random_(); });
            coins_.words().back() &= last_word_mask(coins_.size());
            decode(transfer_, position, decoded_[i], random_,
                   {rule_, coins_, coins_, context(generations_done)});
            if (i < starts.size()) {
                write_back_(transfer_, position, decoded_[i], starts[i], random_);
                decoded_[i].assign(starts[i]);
            }
        }
        open_ = true;
    }

    /// Opens a generation of the optimizer's trials.
    void open_next(bit_view best_bits, std::uint64_t generations_done) {
        generation now = current(move_ + 1);
        call_propose(optimizer_, now, memory_);
        const transfer_context where = context(generations_done);
        for (std::size_t i = 0; i < trials_.size(); ++i) {
            clamp_position(trials_.position(i), now.bound);
            const bit_view previous = parents_.bits(i < parents_.size() ? i : i % parents_.size());
            const bit_view elite = rule_ == rule::roulette ? draw_by_rank() : best_bits;
            decode(transfer_, trials_.position(i), decoded_[i], random_,
                   {rule_, previous, elite, where});
        }
        ++move_;
        open_ = true;
    }

    /// The bits of the `offset`th waiting candidate, for repair to work on.
    bit_span candidate(std::size_t offset) noexcept {
        return access::bits(candidates(), scored_ + offset);
    }
    /// The same, set to what was decoded.
    bit_span fresh_candidate(std::size_t offset) {
        const bit_span bits = candidate(offset);
        bits.assign(decoded_[scored_ + offset]);
        return bits;
    }

    /// Gives the first waiting candidate its score.
    void hear(const score& merit) noexcept {
        access::fitness(candidates(), scored_++) = merit;
        idle_ = merit > best_ ? 0 : idle_ + 1;
        best_ = std::max(best_, merit);
    }

    void close() {
        population& members = candidates();
        for (std::size_t i = 0; writes_back_ && i < members.size(); ++i) {
            if (members.bits(i) != decoded_[i]) {
                write_back_(transfer_, members.position(i), decoded_[i], members.bits(i), random_);
            }
        }
        open_ = false;
        scored_ = 0;
        if (move_ > 0) {
            generation now = current(move_);
            call_select(optimizer_, now, memory_);
        }
    }

    void serialize(archive& state) {
        state(random_, parents_, trials_, decoded_, best_, idle_, move_, open_, scored_);
        state.require(open_ ? scored_ < candidates().size() : scored_ == 0,
                      "more candidates have a score than there are");
        carry_memory(state, memory_, "the optimizer's memory");
    }

private:
    static Optimizer fitting(Optimizer optimizer, std::size_t members) {
        check_population(members, minimum_population(optimizer), name_of(optimizer));
        require_between("trial_count", trial_count(optimizer, members), 1, most_members);
        return optimizer;
    }

    /// A run that no count limits plans as if it had the default budget, since a plan that
    /// followed the clock would not repeat.
    std::uint64_t planned_generations(const options& given) const noexcept {
        const auto finite = [](std::optional<std::uint64_t> n) { return n && *n != unlimited; };
        const std::uint64_t budget = finite(given.evaluations)   ? *given.evaluations
                                     : finite(given.generations) ? unlimited
                                                                 : default_evaluations;
        const std::uint64_t rest = budget - std::min<std::uint64_t>(budget, parents_.size());
        return std::min(given.generations.value_or(unlimited),
                        1 + (rest + trials_.size() - 1) / trials_.size());
    }

    transfer_context context(std::uint64_t generations_done) const noexcept {
        const auto last = static_cast<double>(std::max<std::uint64_t>(planned_ - 1, 1));
        return {bound_, std::min(static_cast<double>(generations_done) / last, 1.0)};
    }

    generation current(std::uint64_t number) noexcept {
        return {parents_, trials_, random_, number, planned_, static_cast<float>(bound_)};
    }

    population& candidates() noexcept { return move_ == 0 ? parents_ : trials_; }

    /// The better of two random members, whose chance falls linearly with its rank.
    bit_view draw_by_rank() noexcept {
        const std::size_t a = random_.below(parents_.size());
        const std::size_t b = random_.below(parents_.size());
        return parents_.bits(parents_.fitness(a) >= parents_.fitness(b) ? a : b);
    }

    Optimizer optimizer_;
    Transfer transfer_;
    rule rule_;
    double bound_;
    bool writes_back_;
    std::uint64_t patience_;

    random_engine random_;
    population parents_;
    population trials_;
    bit_matrix decoded_;
    bit_vector coins_; // stand in for the previous and elite bits that a fresh member lacks
    back_writer write_back_;
    memory_of<Optimizer> memory_;
    std::uint64_t planned_;

    score best_;             // since the last restart
    std::uint64_t idle_ = 0; // candidates since best_ rose
    std::uint64_t move_ = 0; // 0 in a fresh generation
    bool open_ = false;
    std::size_t scored_ = 0;
};

} // namespace bitswarm::detail
