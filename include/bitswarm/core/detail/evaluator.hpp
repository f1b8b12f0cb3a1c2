#pragma once

#include <bitswarm/core/detail/solution_cache.hpp>
#include <bitswarm/core/search.hpp>
#include <bitswarm/detail/system/worker_pool.hpp>

#include <memory>

namespace bitswarm::detail {

/// The part of a solver that knows the problem. Repaired candidates are submitted, one at a time or
/// many at once; those that need the objective are evaluated, here or by the caller; and all are
/// then committed in order, so that the result does not depend on how many went at once.
template <Problem P> class evaluator {
public:
    using value_type = value_of<P>;

    /// `largest_batch` is 0 where it is not known.
    BITSWARM_COLD evaluator(std::shared_ptr<const P> problem, const options& given,
                            const search_requests& requests, std::size_t largest_batch)
        : problem_{std::move(problem)},
          free_repeats_{requests.free_repeats},
          skips_infeasible_{requests.skip_infeasible},
          capacity_{std::min(given.cache == 0 && free_repeats_ ? default_cache : given.cache,
                             most_cached)},
          previewed_{has_repair<P> ? static_cast<std::size_t>(problem_->size()) : 0},
          cache_{std::min({capacity_, default_cache / 8,
                           static_cast<std::size_t>(given.evaluations.value_or(default_cache))})} {
        make_room(std::max<std::size_t>(largest_batch, 1));
        const std::size_t workers =
            std::min(thread_count(given.threads), largest_batch > 0 ? largest_batch : most_threads);
        scratch_.reserve(workers);
        for (std::size_t i = 0; i < workers; ++i) {
            scratch_.push_back(make_scratch(*problem_));
        }
        if (workers > 1) {
            pool_ = std::make_unique<worker_pool>(workers);
        }
    }

    const P& problem() const noexcept { return *problem_; }
    bool is_parallel() const noexcept { return pool_ != nullptr; }
    bool has_free_candidates() const noexcept { return free_repeats_ || skips_infeasible(); }
    bool skips_infeasible() const noexcept { return has_violation<P> && skips_infeasible_; }

    /// Calls `job(index, worker)` for each index below `count`.
    template <class Job> void share_out(std::size_t count, Job job) {
        if (count > 1 && pool_) {
            return pool_->run(count, job);
        }
        for (std::size_t i = 0; i < count; ++i) {
            job(i, 0);
        }
    }

    void repair(bit_span bits, std::size_t worker = 0) {
        repair_if_able(*problem_, bits, scratch_[worker]);
    }
    double violation(bit_view bits, std::size_t worker = 0) {
        return violation_of(*problem_, bits, scratch_[worker]);
    }
    value_type value(bit_view bits, std::size_t worker = 0) {
        return call_evaluate(*problem_, bits, scratch_[worker]);
    }

    batch_preview preview(bool counts_costly) noexcept {
        batch_preview offered{this};
        if constexpr (has_violation<P>) {
            offered.violation = skips_infeasible_ ? &previewed_violation : nullptr;
        }
        if (counts_costly && has_free_candidates()) {
            offered.is_costly = &is_costly;
        }
        return offered;
    }

    /// Takes `bits_of(i)` for each i below `count`, in place of any earlier submission. It
    /// stops when they have spent the `budget`.
    template <class Bits> void submit(std::size_t count, std::uint64_t budget, Bits bits_of) {
        withdraw();
        if (count > entries_.size()) {
            make_room(count);
        }
        for (std::size_t i = 0; i < count; ++i) {
            entries_[i].bits = bits_of(i);
            entries_[i].found = {};
        }
        if (skips_infeasible()) {
            share_out(count, [this](std::size_t i, std::size_t worker) {
                entries_[i].found.violation = violation(entries_[i].bits, worker);
            });
        }
        for (; submitted_ < count && budget > 0; ++submitted_) {
            entry& each = entries_[submitted_];
            each.from = !is_feasible(each.found.violation) ? source::nowhere
                        : capacity_ > 0                    ? look_up(each)
                                                           : source::objective;
            if (each.from == source::objective) {
                each.question = asked_++;
                questions_[each.question] = each.bits;
            }
            budget -= cost_of(each.from) == cost::none ? 0U : 1U;
        }
    }

    void withdraw() noexcept {
        submitted_ = 0;
        asked_ = 0;
    }

    /// The submitted candidates that need the objective.
    std::span<const bit_view> questions() const noexcept { return {questions_.begin(), asked_}; }
    void answer(std::size_t question, const outcome<value_type>& found) noexcept {
        answers_[question] = found;
    }

    void answer_all() {
        share_out(asked_, [this](std::size_t i, std::size_t worker) {
            answers_[i] = {value(questions_[i], worker),
                           skips_infeasible() ? 0 : violation(questions_[i], worker)};
        });
    }

    /// Records the answered candidates in order, and passes each score to `take`.
    template <class Take> void commit(run_tracker<value_type>& tracker, Take take) {
        for (std::size_t i = 0; i < submitted_; ++i) {
            const entry& each = entries_[i];
            const bool is_new = each.from == source::objective;
            const auto& found =
                is_new || each.from == source::twin ? answers_[each.question] : each.found;
            if (is_new && capacity_ > 0 && (free_repeats_ || cache_.size() < capacity_)) {
                cache_.insert(each.key, found);
            }
            take(tracker.record(each.bits, found, cost_of(each.from)));
        }
        withdraw();
    }

    /// Where repeats are free the latest solutions matter most, so a full cache starts again. That
    /// happens between generations, where it cannot depend on the threads.
    void end_generation() noexcept {
        if (free_repeats_ && cache_.size() > capacity_) {
            cache_.clear();
        }
        cache_.forget_failures();
    }

    solution_cache<value_type>& cache() noexcept { return cache_; }

private:
    /// Where a candidate's value comes from. A twin equals an earlier one of the same submission.
    enum class source { objective, cache, twin, nowhere };

    struct entry {
        bit_view bits;
        std::uint64_t key;
        source from;
        std::size_t question;
        outcome<value_type> found;
    };

    cost cost_of(source from) const noexcept {
        return from == source::objective                  ? cost::call
               : free_repeats_ || from == source::nowhere ? cost::none
                                                          : cost::cache_hit;
    }

    BITSWARM_COLD void make_room(std::size_t count) {
        entries_ = buffer<entry>{count};
        questions_ = buffer<bit_view>{count};
        answers_ = buffer<outcome<value_type>>{count};
    }

    bit_view repaired(bit_view bits) {
        if constexpr (has_repair<P>) {
            previewed_.assign(bits);
            repair(previewed_);
            return previewed_;
        } else {
            return bits;
        }
    }

    static double previewed_violation(void* erased, bit_view bits) {
        auto& self = *static_cast<evaluator*>(erased);
        return score{0, direction::maximise, self.violation(self.repaired(bits))}.violation();
    }

    static bool is_costly(void* erased, bit_view proposed) {
        auto& self = *static_cast<evaluator*>(erased);
        const bit_view bits = self.repaired(proposed);
        outcome<value_type> known;
        return !(self.free_repeats_ && self.cache_.find(solution_key(bits.words()), known)) &&
               !(self.skips_infeasible() && !is_feasible(self.violation(bits)));
    }

    source look_up(entry& added) const noexcept {
        added.key = solution_key(added.bits.words());
        if (cache_.find(added.key, added.found)) {
            return source::cache;
        }
        for (std::size_t i = 0; i < submitted_; ++i) {
            const entry& earlier = entries_[i];
            if (earlier.from == source::objective && earlier.key == added.key) {
                added.question = earlier.question;
                return source::twin;
            }
        }
        return source::objective;
    }

    std::shared_ptr<const P> problem_;
    bool free_repeats_;
    bool skips_infeasible_;
    std::size_t capacity_; // of the cache
    bit_vector previewed_;
    std::vector<scratch_of<P>> scratch_; // one for each worker
    solution_cache<value_type> cache_;
    buffer<entry> entries_;
    buffer<bit_view> questions_;
    buffer<outcome<value_type>> answers_;
    std::size_t submitted_ = 0; // of entries_
    std::size_t asked_ = 0;     // of questions_
    std::unique_ptr<worker_pool> pool_;
};

} // namespace bitswarm::detail
