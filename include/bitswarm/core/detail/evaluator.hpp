#pragma once

#include <bitswarm/core/concepts.hpp>
#include <bitswarm/core/detail/solution_cache.hpp>
#include <bitswarm/detail/system/worker_pool.hpp>

#include <memory>

namespace bitswarm::detail {

/// The side of a search that knows the problem. It takes candidates in batches: one at a time, or
/// a generation at once for threads and for ask and tell.
template <Problem P> class evaluator {
public:
    using value_type = value_of<P>;

    BITSWARM_COLD evaluator(std::shared_ptr<const P> problem, const options& given,
                            std::size_t largest_batch)
        : problem_{std::move(problem)},
          cache_{given.cache, static_cast<std::size_t>(problem_->size())},
          batch_(largest_batch),
          questions_(largest_batch),
          answers_(largest_batch) {
        const std::size_t workers = std::min(thread_count(given.threads), largest_batch);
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

    /// Calls `job(index, worker)` for each index below `count`.
    template <class Job> void share_out(std::size_t count, Job job) {
        if (pool_) {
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

    void clear() noexcept {
        added_ = 0;
        asked_ = 0;
    }

    /// Adds a repaired candidate to the batch. It becomes a question unless its value is known, or
    /// will be from an earlier question.
    void add(bit_view bits) {
        entry& added = batch_[added_++];
        added = {bits, asked_, {}, false};
        if (cache_.enabled()) {
            look_up(added);
        }
        added.asked = !added.known && added.question == asked_;
        if (added.asked) {
            questions_[asked_++] = bits;
        }
    }

    std::span<const bit_view> questions() const noexcept { return {questions_.data(), asked_}; }
    void answer(std::size_t question, const outcome<value_type>& found) noexcept {
        answers_[question] = found;
    }

    outcome<value_type> evaluate(bit_view bits, std::size_t worker = 0) {
        return {call_evaluate(*problem_, bits, scratch_[worker]), violation(bits, worker)};
    }

    void answer_all() {
        share_out(asked_, [this](std::size_t i, std::size_t worker) {
            answers_[i] = evaluate(questions_[i], worker);
        });
    }

    /// Books the answered batch in order, and passes each score to `hear`.
    template <class Hear> void commit(ledger<value_type>& books, Hear hear) {
        for (const entry& each : std::span{batch_.data(), added_}) {
            const auto& found = each.known ? *each.known : answers_[each.question];
            if (each.asked && cache_.enabled()) {
                cache_.insert(each.bits, found);
            }
            hear(books.record(each.bits, found, !each.asked));
        }
        clear();
    }

    void serialize(archive& state) { state(cache_); }

private:
    struct entry {
        bit_view bits;
        std::size_t question = 0;
        std::optional<outcome<value_type>> known;
        bool asked = false;
    };

    BITSWARM_COLD void look_up(entry& added) const noexcept {
        if (const auto* known = cache_.find(added.bits)) {
            added.known = *known;
        }
        for (added.question = 0;
             added.question < asked_ && questions_[added.question] != added.bits;) {
            ++added.question;
        }
    }

    std::shared_ptr<const P> problem_;
    std::vector<scratch_of<P>> scratch_; // one for each worker
    solution_cache<value_type> cache_;
    std::vector<entry> batch_;
    std::vector<bit_view> questions_;
    std::vector<outcome<value_type>> answers_;
    std::size_t added_ = 0; // of batch_
    std::size_t asked_ = 0; // of questions_
    std::unique_ptr<worker_pool> pool_;
};

} // namespace bitswarm::detail
