#include "support/support.hpp"

#include <fstream>
#include <random>
#include <sstream>

const std::vector<bs::any_optimizer>& all_optimizers() {
    static const auto all = cli::optimizers_named({"every"});
    return all;
}

const std::vector<bs::any_transfer>& all_transfers() {
    static const auto all = cli::transfers_named({"every"});
    return all;
}

fs::path sample(const fs::path& name) { return fs::path{BITSWARM_SAMPLES} / name; }

fs::path public_data() {
    const char* const folder = std::getenv("BITSWARM_DATA"); // NOLINT(concurrency-mt-unsafe)
    return folder == nullptr ? "" : folder;
}

std::string read_file(const fs::path& path) {
    const std::ifstream in{path, std::ios::binary};
    if (!in) {
        throw std::runtime_error{"cannot open " + path.string()};
    }
    std::ostringstream text;
    text << in.rdbuf();
    return text.str();
}

void write_file(const fs::path& path, std::string_view text) {
    std::ofstream{path, std::ios::binary} << text;
}

std::vector<std::vector<std::string>> csv_rows(const fs::path& path) {
    std::string text = read_file(path);
    std::erase(text, '\r');
    std::istringstream lines{text.substr(text.find('\n') + 1)};
    std::vector<std::vector<std::string>> rows;
    for (std::string line; std::getline(lines, line);) {
        std::istringstream fields{line};
        auto& row = rows.emplace_back();
        for (std::string field; std::getline(fields, field, ',');) {
            row.push_back(field);
        }
    }
    return rows;
}

temporary_folder::temporary_folder()
    : path_{fs::temp_directory_path() /
            ("bitswarm test " + std::to_string(std::random_device{}()))} {
    fs::create_directories(path_);
}

temporary_folder::~temporary_folder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

bs::bit_vector random_bits(std::size_t size, double density, bs::random_engine& random) {
    bs::bit_vector bits{size};
    for (std::size_t i = 0; i < size; ++i) {
        bits[i] = random.uniform() < density;
    }
    return bits;
}

void for_each_solution(std::size_t size, const std::function<void(bs::bit_view)>& visit) {
    for (std::uint64_t word = 0; word < std::uint64_t{1} << size; ++word) {
        visit({&word, size});
    }
}

double rugged(bs::bit_view bits) {
    double sum = 0;
    bits.for_each_one([&](std::size_t i) {
        sum += static_cast<double>(i * 37 % 101) - 50 + (bits[(i + 7) % bits.size()] ? 9 : -9);
    });
    return sum;
}

double count_ones(bs::bit_view bits) { return static_cast<double>(bits.count()); }

test_problem repaired_problem() {
    return {.bits = 70, .objective = rugged, .mend = [](bs::bit_span bits) {
                for (std::size_t i = 1; i < bits.size(); ++i) {
                    bits[i] = bits[i] && !bits[i - 1];
                }
            }};
}

bs::result<double> run(const test_problem& problem, const bs::options& given,
                       const bs::any_optimizer& optimizer, const bs::any_transfer& transfer) {
    return test_solver{problem, given, optimizer, transfer}.run();
}

bs::result<double> run(const test_problem& problem, const bs::options& given,
                       const bs::any_search& search) {
    return bs::solve(problem, given, search);
}
