// Uses the public names of release 1.0, as a program written against it may. It is compiled and
// never run. A later release adds a file of its own, and must not need an edit here.
#include <bitswarm/bitswarm.hpp>
#include <bitswarm/catalog.hpp>
#include <bitswarm/experiment.hpp>
#include <bitswarm/problems/kp01.hpp>
#include <bitswarm/problems/mkp.hpp>
#include <bitswarm/problems/solution_file.hpp>
#include <bitswarm/problems/sukp.hpp>
#include <bitswarm/problems/uflp.hpp>

#include <iostream>

namespace bs = bitswarm;
namespace ex = bs::experiment;
namespace tf = bs::transfer;

template <class... Used> void use(const Used&... /*values*/) {}

struct full_neighbourhood {
    void reset(bs::bit_view bits, bs::random_engine& random);
    void apply(bs::bit_move move);
    void shake(bs::random_engine& random);
    bs::bit_view bits() const;
    int value() const;
    static void scan(bs::move_chooser& chooser) {
        chooser.offer({.drop = 0, .add = bs::bit_move::none}, chooser.threshold());
        use(chooser.allows({0, 1}), chooser.chosen(), bs::move_chooser{});
    }
};

struct full_problem {
    std::size_t size() const;
    bs::direction direction() const;
    std::vector<int> make_scratch() const;
    int evaluate(bs::bit_view bits, std::vector<int>& scratch) const;
    void repair(bs::bit_span bits, std::vector<int>& scratch) const;
    double violation(bs::bit_view bits) const;
    bool feasible(bs::bit_view bits) const;
    std::uint64_t checksum() const;
    full_neighbourhood make_neighbourhood() const;
};

struct full_transfer {
    double real = 0;
    float single = 0;
    int whole = 0;
    std::size_t count = 0;
    bool flag = false;

    static constexpr std::string_view name = "full";
    static constexpr auto parameters() {
        using self = full_transfer;
        return std::array{
            bs::parameter{"real", &self::real, 0, 1}, bs::parameter{"single", &self::single, 0, 1},
            bs::parameter{"whole", &self::whole, 0, 1}, bs::parameter{"count", &self::count, 0, 1},
            bs::parameter{"flag", &self::flag}};
    }
    double operator()(double x, const bs::transfer_context& at) const {
        return x / at.bound + at.progress;
    }
    bool bit(double x) const;
    double write_back(double x, bool high, double u) const;
};

struct full_optimizer {
    struct memory {
        bs::population kept;
        bs::score record;
        std::vector<bs::bit_vector> seen;
        void serialize(bs::archive& state) {
            state(kept, record, seen);
            state.require(state.restoring(), "what must hold");
        }
    };
    std::size_t minimum_population() const;
    std::size_t trial_count(std::size_t parents) const;
    static memory make_memory(const bs::population& all) {
        return {{all.size(), all.dimension()}, {}, {}};
    }
    static void propose(bs::generation& now, memory& /*own*/) {
        now.parents.sort();
        now.trials.replace(now.parents.worst(), now.parents, now.parents.best());
        now.random.fill_uniform(now.trials.position(0));
        now.random.fill_normal(now.trials.position(now.random.below(2)));
        use(now.random(), now.random.uniform(), now.number, now.planned, now.bound,
            now.parents.bits(0));
    }
    static void select(bs::generation& now) {
        now.trials.fitness(0) > now.parents.fitness(0) ? now.keep_all(1) : now.keep_no_worse();
    }
};

struct full_local_search {
    full_local_search make_searcher(const full_problem& problem) const;
    static void improve(bs::bit_span bits, bs::local_search_context<full_problem>& context) {
        context.repair(bits);
        const bs::score merit =
            context.evaluate(bits).value_or(bs::score{1, bs::direction::maximise, 0});
        use(context.random(), context.step(), context.feasible(bits), context.meets_target(merit),
            merit.gain(), merit.violation());
    }
};

struct full_observer {
    static void on_generation(const auto& search) { use(search.members()); }
    static void on_improvement(const auto& search) { use(search.best()); }
    static void on_finish(const auto& search) { use(search.problem()); }
};

struct full_repair {
    explicit full_repair(const bs::sukp::instance& data);
    int make_scratch(const bs::sukp::instance& data) const;
    void repair(const bs::sukp::instance& data, bs::bit_span bits, int& scratch) const;
};

static_assert(bs::Problem<full_problem> && bs::TransferFunction<full_transfer> &&
              bs::Optimizer<full_optimizer> && bs::LocalSearch<full_local_search, full_problem> &&
              bs::Neighbourhood<full_neighbourhood> && bs::Value<bs::value_of<full_problem>>);

void use_bits(bs::bit_view view, bs::bit_span span) {
    bs::bit_vector own{view};
    own[0] = span[0] = view[0];
    own.flip(0), own.reset(), own.assign(span), span.flip(0), span.reset(), span.assign(own);
    view.for_each_one([](std::size_t /*bit*/) {});
    std::cout << view << span << own;
    use(view.size(), view.count(), view.none(), view.to_string(), view == own,
        bs::hamming_distance(view, span), bs::bit_vector{"01"}, bs::bit_vector{2},
        bs::bit_view{view.words().data(), 1}, bs::bit_span{own.words().data(), 1});
}

void use_solver(std::iostream& stream, const std::stop_token& stop) {
    const bs::options all{.seed = 1,
                          .population = 4,
                          .generations = 1,
                          .evaluations = bs::unlimited,
                          .seconds = 1,
                          .target = 1,
                          .stagnation = 1,
                          .local_search_steps = 1,
                          .stop = stop,
                          .restart = 1,
                          .rule = bs::rule::standard,
                          .write_back = true,
                          .bound = 1,
                          .start = {},
                          .threads = 1,
                          .cache = 1};
    using solver = bs::solver<full_problem, full_transfer, full_optimizer, full_local_search>;
    solver search{solver::problem_type{}, all, {}, {}, {}};
    search.step(), search.save(stream), search.restore(stream);
    const solver::result_type& found = search.run(full_observer{}, [](const solver& /*now*/) {});
    const bs::improvement<solver::value_type>& first = found.history[0];
    use(found.value, found.bits, found.feasible, found.violation, found.seed, found.evaluations,
        found.cache_hits, found.generations, found.local_search_steps, found.restarts,
        found.seconds, to_string(found.reason), first.value, first.violation, first.evaluations,
        first.local_search_steps, first.seconds);

    bs::solver outside{bs::external_problem<int>{1, bs::direction::minimise}, all,
                       bs::random_search{}, tf::o4{}};
    outside.tell(std::vector<int>(outside.ask().size()), std::vector<double>{});

    const std::vector<bs::result<int>> runs =
        bs::repeat(bs::repeat_options{.runs = 1, .threads = 1}, all, [](const bs::options& own) {
            return bs::solve<bs::random_search, tf::o4, bs::tabu_search>(full_problem{}, own);
        });
    const auto ones = bs::make_problem(
        1, [](bs::bit_view bits) { return bits.count(); }, bs::direction::minimise);
    use(runs, bs::run_seed(1, 1), bs::version, to_string(bs::direction::minimise),
        bs::check_problem(ones, bs::check_options{.samples = 1, .seed = 1, .tolerance = 0}));
    using enum bs::stop_reason;
    use(running, generations, evaluations, seconds, target, stagnation, local_search_steps,
        requested);
}

void use_policies(std::span<const float> positions, bs::bit_span bits) {
    use(
        bs::moth_search{
            .max_step = 1, .acceleration = 1, .beta = 2, .elites = 1, .printed_step = true},
        bs::particle_swarm{.inertia = 1, .cognitive = 1, .social = 1},
        bs::binary_particle_swarm{.inertia = 1, .cognitive = 1, .social = 1},
        bs::differential_evolution{.weight = 1, .crossover = 1},
        bs::global_harmony_search{
            .memory_rate = 1, .pitch_rate = 1, .harmonies = 1, .random_coordinate = true},
        bs::firefly{.alpha = 1, .beta = 1, .gamma = 1, .raw_distance = true},
        bs::monarch_butterfly{.migration_ratio = 0.5,
                              .migration_period = 1,
                              .adjusting_rate = 1,
                              .max_step = 1,
                              .elites = 1},
        bs::tabu_search{.patience = 1, .memory = 1, .shakes = 1}, bs::no_local_search{});
    use(tf::s1{}(0), tf::s2{}, tf::s3{}, tf::s4{}, tf::v1{}, tf::v2{}, tf::v3{}, tf::v4{},
        tf::o1{}.bit(0), tf::o2{}, tf::o3{}, tf::o4{}, tf::u1{}, tf::u2{}, tf::u3{}, tf::u4{},
        tf::z1{}, tf::z2{}, tf::z3{}, tf::z4{}, tf::t1{}, tf::t2{}, tf::t3{}, tf::t4{},
        tf::time_varying_sigmoid{.first_phi = 1, .last_phi = 1}.phi(0));

    using enum bs::rule;
    bs::random_engine random{1};
    const bs::any_transfer function = bs::transfer_named("s1").with("name", 1);
    const bs::any_optimizer optimizer = bs::optimizer_named("de").with("name", "1");
    bs::decode(function, positions, bits, random,
               bs::decode_options{.rule = flip, .previous = bits, .elite = bits, .context = {}});
    tf::workload<bs::any_transfer> work{function, threshold, 1};
    use(work(), work.positions(), tf::throughput(function, elitist, 1),
        tf::share_of_ones(function, roulette), tf::largest_error(function, tf::s1{}, {}),
        bs::is_deterministic(function), bs::apply_rule(inverted, 0, 0, true, true),
        bs::rule_named(bs::rule_names[0]), to_string(static_probability), function.name(),
        function.settings()[0].name, optimizer.name(), optimizer.settings()[0].value,
        bs::paper_optimizers(), bs::every_optimizer(), bs::paper_transfers(), bs::every_transfer());
}

template <class P> void use_problem(const P& problem, bs::bit_span bits) {
    typename P::scratch scratch = problem.make_scratch();
    problem.repair(bits);
    use(scratch, problem.size(), problem.evaluate(bits), problem.feasible(bits), problem.checksum(),
        problem.make_neighbourhood());
}

void use_problems(std::iostream& stream, const std::filesystem::path& path, bs::bit_span bits) {
    const bs::sukp::instance set{{1}, {1}, 1, {{0}}};
    bs::sukp::write(stream, set), bs::sukp::write(path, set);
    use_problem(bs::sukp::problem<bs::sukp::qgros>{{1}, {1}, 1, {{0}}}, bits);
    use_problem(bs::sukp::problem<full_repair>{set}, bits);
    use(set.profits(), set.weights(), set.capacity(), set.elements(0), set.profit(bits),
        set.weight(bits), bs::sukp::read(path) == set,
        bs::sukp::read<bs::sukp::sgroa>(stream, "name"),
        bs::sukp::generate(bs::sukp::recipe{.items = 1,
                                            .elements = 1,
                                            .density = 1,
                                            .capacity_ratio = 1,
                                            .max_profit = 1,
                                            .max_weight = 1,
                                            .seed = 1}));

    const bs::mkp::instance rows{{1}, {{1}}, {1}};
    use_problem(bs::kp01::problem{{1}, {{1}}, {1}}, bits);
    use(rows.constraints(), rows.profits(), rows.weights(0), rows.capacities(), rows.profit(bits),
        rows.weight(bits, 0), bs::mkp::problem{rows}, bs::mkp::read(path, 0),
        bs::mkp::read(stream, 0, "name"), bs::mkp::read_all(path),
        bs::mkp::read_all(stream, "name"), bs::kp01::read(path), bs::kp01::read(stream, "name"));

    use_problem(bs::uflp::problem{{1}, {{1}}}, bits);
    use(bs::uflp::read(path).customers(), bs::uflp::read(stream, "name"),
        bs::read_solution(path, 1), bs::read_solution(stream, 1, "name"),
        bs::file_error{"cause"}.what());
}

void use_experiments(std::iostream& stream, const std::filesystem::path& path) {
    ex::study study{
        .instances = {{"plain", full_problem{}},
                      ex::instance::with<bs::tabu_search, full_local_search>("more",
                                                                             full_problem{})},
        .algorithms = ex::grid({full_optimizer{}}, {full_transfer{}}, {bs::no_local_search{}}),
        .runs = 1,
        .options = {},
        .snapshots = {1}};
    study.instances[0].generations = 1;
    const ex::algorithm own{.optimizer = bs::random_search{},
                            .transfer = tf::o4{},
                            .variant = "own",
                            .rule = bs::rule::flip,
                            .population = 1,
                            .write_back = true,
                            .local_search = ex::local_search_choice{bs::tabu_search{}}};
    const ex::progress last =
        ex::run(study, path,
                ex::run_options{.threads = 1,
                                .shard = 0,
                                .shards = 1,
                                .on_progress = [](const ex::progress& /*now*/) {}});
    use(study.instances[0].name(), own.name(), bool{own.local_search}, own.local_search.name(),
        own.local_search.settings(), last.total, last.done, last.earlier);

    const ex::results found = ex::read_results({path});
    const ex::instance_record& task = found.instances[0];
    const ex::algorithm_record& method = found.algorithms[0];
    const ex::run_record& run =
        found.runs.at(ex::pairing{.instance = task.name, .algorithm = method.name})[0];
    const ex::member_record& member = run.members[0];
    use(found.warnings, task.direction, method.optimizer, method.transfer, run.run, run.value,
        run.violation, run.evaluations, run.generations, run.local_search_steps, run.restarts,
        run.seconds, run.reason, run.seed.value(), run.bits, run.history, member.generation,
        member.rank, member.value, member.distance, member.nearest,
        ex::population_recorder{{1}}.records());

    const ex::references known = ex::read_references(path, "column");
    auto tables =
        ex::report(found, ex::report_options{.references = known, .control = "", .alpha = 0.1});
    tables.push_back(ex::table{.id = "own",
                               .caption = "",
                               .columns = {"a", "b"},
                               .rows = {{"text", {1, 2, true}}},
                               .column_kind = ""});
    const ex::cell& cell = tables[0].rows[0][0];
    for (const auto format :
         {ex::table_format::markdown, ex::table_format::latex, ex::table_format::csv}) {
        ex::write(stream, tables[0], format);
    }
    ex::write_report(path, found, tables, {tf::o4{}});
    use(cell.text, cell.number, cell.best, ex::read_references(stream, "column", "name"),
        ex::instance_name("file", 0));
}

void use_statistics(const std::vector<double>& a, bs::direction goal) {
    namespace st = bs::statistics;
    const st::summary all = st::summarise(a, goal);
    const st::test_result test = st::rank_sum(a, a);
    const st::friedman_result ranks = st::friedman({a}, goal);
    use(all.best, all.mean, all.worst, all.deviation, test.statistic, test.p, st::signed_rank(a, a),
        st::a12(a, a), st::holm(a), st::rpd(1, 1, goal), ranks.chi_square, ranks.p,
        ranks.mean_ranks, ranks.rank_error, ranks.against(0), ranks.critical_difference(0.1));
}
