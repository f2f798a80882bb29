// Gathers and stores on a 2,000 by 2,000 matrix: the VM beside a plain C loop and GNU Octave.
//
// Each side runs a statement for j = 1, 2, ... in several rounds, and the least processor time counts.
// Parsing is not timed. The loop checks no bounds, and like the others allocates each result. The VM's result
// must equal it.

#include <fmt/format.h>

#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <limits>

#include "analysis/slicing/session.hpp"

namespace {

using namespace graphcal::slicing;

constexpr std::size_t n = 2000;
constexpr int rounds = 25;
/// `I` is a shuffle of half the rows, `K` a million scattered positions, and `M` an irregular mask.
constexpr const char* setup =
    "A = reshape(1:4000000, 2000, 2000); I = mod((1:1000) * 773, 2000) + 1; "
    "K = mod((1:1000000) * 1234577, 4000000) + 1; M = mod(A .* A, 1000003) < 500000; "
    "c = -(1:2000)'; r = -(1:2000);";

/// The operands of the loops, which work on the session's own memory.
struct Operands {
    double* a;
    const double* c;
    const double* r;
    const bool* mask;
    std::vector<std::size_t> rows;
    std::vector<std::size_t> positions;
    double* result = nullptr;

    double* allocate(std::size_t count) {
        auto* fresh = static_cast<double*>(std::malloc(count * sizeof(double)));
        std::free(std::exchange(result, fresh));
        return fresh;
    }
};

struct Workload {
    const char* name;
    std::string_view statement;
    std::size_t repeats;
    void (*loop)(Operands&, std::size_t j);

    bool is_gather() const { return statement.starts_with("B ="); }
};

const Workload workloads[] = {
    {"column gather", "B = A(:, j);", n,
     [](Operands& x, std::size_t j) {
         double* b = x.allocate(n);
         for (std::size_t i = 0; i < n; ++i) b[i] = x.a[j * n + i];
     }},
    {"row gather", "B = A(j, :);", n,
     [](Operands& x, std::size_t j) {
         double* b = x.allocate(n);
         for (std::size_t i = 0; i < n; ++i) b[i] = x.a[i * n + j];
     }},
    {"strided gather", "B = A(1:2:end, 1:2:end);", 8,
     [](Operands& x, std::size_t) {
         double* b = x.allocate(n * n / 4);
         for (std::size_t j = 0; j < n; j += 2) {
             for (std::size_t i = 0; i < n; i += 2) *b++ = x.a[j * n + i];
         }
     }},
    {"vector gather", "B = A(I, I);", 8,
     [](Operands& x, std::size_t) {
         double* b = x.allocate(x.rows.size() * x.rows.size());
         for (const std::size_t j : x.rows) {
             for (const std::size_t i : x.rows) *b++ = x.a[j * n + i];
         }
     }},
    {"linear gather", "B = A(K);", 4,
     [](Operands& x, std::size_t) {
         double* b = x.allocate(x.positions.size());
         for (const std::size_t at : x.positions) *b++ = x.a[at];
     }},
    {"mask gather", "B = A(M);", 2,
     [](Operands& x, std::size_t) {
         std::size_t count = 0;
         for (std::size_t at = 0; at < n * n; ++at) count += static_cast<std::size_t>(x.mask[at]);
         double* b = x.allocate(count + 1);
         for (std::size_t at = 0; at < n * n; ++at) {
             if (x.mask[at]) *b++ = x.a[at];
         }
     }},
    {"scalar to column", "A(:, j) = 7;", n,
     [](Operands& x, std::size_t j) {
         for (std::size_t i = 0; i < n; ++i) x.a[j * n + i] = 7;
     }},
    {"scalar to row", "A(j, :) = 7;", n,
     [](Operands& x, std::size_t j) {
         for (std::size_t i = 0; i < n; ++i) x.a[i * n + j] = 7;
     }},
    {"scalar to mask", "A(M) = 7;", 2,
     [](Operands& x, std::size_t) {
         for (std::size_t at = 0; at < n * n; ++at) {
             if (x.mask[at]) x.a[at] = 7;
         }
     }},
    {"broadcast column", "A(:, :) = c;", 4,
     [](Operands& x, std::size_t) {
         for (std::size_t j = 0; j < n; ++j) {
             for (std::size_t i = 0; i < n; ++i) x.a[j * n + i] = x.c[i];
         }
     }},
    {"broadcast row", "A(:, :) = r;", 4,
     [](Operands& x, std::size_t) {
         for (std::size_t j = 0; j < n; ++j) {
             const double element = x.r[j];
             for (std::size_t i = 0; i < n; ++i) x.a[j * n + i] = element;
         }
     }},
    {"one element", "A(j, j) = 7;", n, [](Operands& x, std::size_t j) { x.a[j * n + j] = 7; }},
};

template <class Function>
double seconds_each(std::size_t repeats, Function function) {
    const std::clock_t start = std::clock();
    for (std::size_t j = 0; j < repeats; ++j) function(j);
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / static_cast<double>(repeats);
}

/// NaN if Octave is missing.
double time_octave(const Workload& workload) {
    std::string statement(workload.statement);
    // Octave's stores do not broadcast.
    if (statement.ends_with("= c;")) statement = "A(:, :) = c(:, ones(1, 2000));";
    if (statement.ends_with("= r;")) statement = "A(:, :) = r(ones(1, 2000), :);";
    const std::string script = fmt::format(
        "{0} best = Inf; for pass = 1:{1}, start = cputime; for j = 1:{2}, {3} end; "
        "best = min(best, cputime - start); end; disp(best / {2});",
        setup, rounds, workload.repeats, statement);
    setenv("SLICING_SCRIPT", script.c_str(), 1);
    // Idle linear algebra threads would add to its processor time.
    setenv("OMP_NUM_THREADS", "1", 1);
    double time = 0;
    std::FILE* output = popen("octave-cli --norc --quiet --no-history --eval \"$SLICING_SCRIPT\"", "r");
    if (output == nullptr || std::fscanf(output, "%lf", &time) != 1)
        time = std::numeric_limits<double>::quiet_NaN();
    if (output != nullptr) pclose(output);
    return time;
}

std::vector<std::size_t> from_zero(const Value& indices) {
    std::vector<std::size_t> positions;
    for (const double index : indices.numbers()) positions.push_back(static_cast<std::size_t>(index) - 1);
    return positions;
}

struct Times {
    double vm = std::numeric_limits<double>::infinity();
    double loop = std::numeric_limits<double>::infinity();
};

Times measure(const Workload& workload) {
    Session session;
    session.run(std::string(setup) + "j = 1;", {});
    Variables& variables = session.variables();
    const auto elements = [&](const char* name) { return variables.at(name).as<Numbers>()->begin(); };
    Operands operands{const_cast<double*>(elements("A")),
                      elements("c"),
                      elements("r"),
                      variables.at("M").as<Logicals>()->begin(),
                      from_zero(variables.at("I")),
                      from_zero(variables.at("K"))};
    const Code code = session.compile(workload.statement);
    Values counters;
    for (std::size_t j = 1; j <= n; ++j) counters.push_back(Value::number(static_cast<double>(j)));
    Value& counter = variables.at("j");
    const auto run_vm = [&](std::size_t j) {
        counter = counters[j];
        session.execute(code, {});
    };

    std::vector<double> expected(operands.a, operands.a + n * n);
    double* matrix = std::exchange(operands.a, expected.data());
    workload.loop(operands, 1);
    operands.a = matrix;
    run_vm(1);
    const Numbers& got = *variables.at(workload.is_gather() ? "B" : "A").as<Numbers>();
    if (!std::equal(got.begin(), got.end(), workload.is_gather() ? operands.result : expected.data()) ||
        elements("A") != matrix) {
        throw std::runtime_error(
            fmt::format("{}: the VM differs from the loop, or copied the matrix", workload.name));
    }

    Times best;
    for (int round = 0; round < rounds; ++round) {
        best.vm = std::min(best.vm, seconds_each(workload.repeats, run_vm));
        best.loop = std::min(
            best.loop, seconds_each(workload.repeats, [&](std::size_t j) { workload.loop(operands, j); }));
    }
    std::free(operands.result);
    return best;
}

}  // namespace

int main() try {
    fmt::print("{:<18}{:<26}{:>10}{:>10}{:>11}\n", "workload", "statement", "VM, us", "VM/loop", "VM/Octave");
    for (const Workload& workload : workloads) {
        const Times times = measure(workload);
        fmt::print("{:<18}{:<26}{:>10.2f}{:>10.2f}{:>11.2f}\n", workload.name, workload.statement,
                   times.vm * 1e6, times.vm / times.loop, times.vm / time_octave(workload));
    }
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
