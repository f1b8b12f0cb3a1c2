// The smallest vertex cover again: fast moves for tabu search, and a local search of one's own.
#include <bitswarm/bitswarm.hpp>
#include <iostream>
namespace bs = bitswarm;

using graph = std::vector<std::vector<std::size_t>>; // the neighbours of each vertex

/// A cover that grows or shrinks by one vertex at a time.
class cover_moves {
public:
    explicit cover_moves(const graph& given) : graph_{given}, chosen_{given.size()} {}

    void reset(bs::bit_view start) { chosen_.assign(start); }
    bs::bit_view bits() const { return chosen_; }
    std::size_t value() const { return chosen_.count(); }

    // The greatest merit wins, so where the problem minimises it is what a move saves.
    void scan(bs::move_chooser& chooser) const {
        for (std::size_t v = 0; v < graph_.size(); ++v) {
            if (!chosen_[v]) {
                chooser.offer({.add = v}, -1);
            } else if (std::all_of(graph_[v].begin(), graph_[v].end(),
                                   [&](std::size_t other) { return chosen_[other]; })) {
                chooser.offer({.drop = v}, +1);
            }
        }
    }

    void apply(bs::bit_move move) {
        chosen_.flip(move.add == bs::bit_move::none ? move.drop : move.add);
    }

private:
    const graph& graph_;
    bs::bit_vector chosen_;
};

struct vertex_cover {
    graph given;

    static constexpr auto direction = bs::direction::minimise;
    std::size_t size() const { return given.size(); }
    std::size_t evaluate(bs::bit_view chosen) const { return chosen.count(); }
    cover_moves make_neighbourhood() const { return cover_moves{given}; }

    void repair(bs::bit_span chosen) const {
        for (std::size_t v = 0; v < given.size(); ++v) {
            for (const std::size_t other : given[v]) {
                chosen[v] = chosen[v] || !chosen[other];
            }
        }
    }
};

/// Flips random bits, and keeps what is no worse. It serves any problem.
struct random_descent {
    static constexpr std::string_view name = "descent";

    struct searcher {
        bs::bit_vector trial;

        void improve(bs::bit_span bits, auto& context) {
            std::optional<bs::score> best = context.evaluate(bits);
            for (int i = 0; i < 10 && best && context.step(); ++i) {
                trial.assign(bits);
                trial.flip(context.random().below(trial.size()));
                context.repair(trial);
                if (const auto found = context.evaluate(trial); found && *found >= *best) {
                    best = found;
                    bits.assign(trial);
                }
            }
        }
    };
    searcher make_searcher(const auto& problem) const { return {bs::bit_vector{problem.size()}}; }
};

int main() {
    vertex_cover ring;
    for (std::size_t v = 0; v < 21; ++v) {
        ring.given.push_back({(v + 20) % 21, (v + 1) % 21});
    }
    for (const std::string& fault : bs::check_problem(ring)) {
        std::cout << "fault: " << fault << '\n';
    }

    using optimizer = bs::random_search;
    using transfer = bs::transfer::o4;
    const bs::options limit{.local_search_steps = 10'000};
    std::cout << "tabu search: "
              << bs::solve<optimizer, transfer, bs::tabu_search>(ring, limit).value << " vertices\n"
              << "own search: " << bs::solve<optimizer, transfer, random_descent>(ring, limit).value
              << " vertices\n";
}
