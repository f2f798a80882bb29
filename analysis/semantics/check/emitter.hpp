#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <unordered_map>
#include <utility>

#include "analysis/runtime/program/program.hpp"
#include "analysis/semantics/check/body.hpp"

namespace graphcal {

/// A checked expression: its type, and the instruction that computes it.
struct Typed {
    Type type;
    std::uint32_t code = 0;
    /// For a positional loop variable plus a constant, one past the largest value that it takes.
    std::int64_t limit = 0;

    explicit operator bool() const { return static_cast<bool>(type); }
};

/// Builds a program, and the list of what it reads and calls.
class Emitter {
public:
    /// While one lives, what is emitted counts as run this many times more often.
    class Loop {
    public:
        Loop(Emitter& emitter, std::uint32_t count) : emitter_(emitter), outer_(emitter.repeats_) {
            emitter.repeats_ *= std::max(count, 1U);
        }
        Loop(const Loop&) = delete;
        ~Loop() { emitter_.repeats_ = outer_; }

    private:
        Emitter& emitter_;
        double outer_;
    };

    explicit Emitter(const struct EditionRules& rules);

    Typed emit(Type type, Op op, std::uint32_t a = 0, std::uint32_t b = 0, std::uint32_t c = 0,
               std::int64_t integer = 0);
    /// An instruction whose `a` and `b` are a list.
    Typed emit_list(Type type, Op op, std::span<const std::uint32_t> codes, std::uint32_t c = 0,
                    std::int64_t integer = 0);
    Typed real(Type type, double value, const DisplayUnit* shown = nullptr);
    Typed integer(Type type, std::int64_t value) { return emit(type, Op::Integer, 0, 0, 0, value); }
    Typed constant(Type type, Value value);
    Typed fail(Type type, const std::string& message) { return emit(type, Op::Fail, text(message)); }
    Typed lack(Type type, Lack cause) {
        return emit(type, Op::Fail, text(""), static_cast<std::uint32_t>(cause));
    }
    Typed read(Type type, Read read);
    Typed call(Type type, DagCall call, std::span<const std::uint32_t> arguments);
    std::optional<std::int64_t> constant_integer(const Typed& value) const;

    std::uint32_t list(std::span<const std::uint32_t> codes);
    std::uint32_t text(const std::string& text);
    std::uint32_t display(const DisplayUnit* display);
    std::uint32_t new_locals(std::uint32_t count) {
        return std::exchange(program.local_count, program.local_count + count);
    }
    /// Work that no instruction count shows, such as a sum's.
    void charge(double operations) { program.cost += repeats_ * operations; }
    void degrade(Body::Status to) { status = std::max(status, to); }

    Program program;
    std::vector<Read> reads;
    std::vector<DagCall> calls;
    Body::Status status = Body::Status::Ready;

private:
    double repeats_ = 1;
    std::unordered_multimap<const Decl*, std::uint32_t> read_places_;
};

/// The place of an entry in one of a program's tables, which gains it if need be.
template <typename T>
std::uint32_t place_in(std::vector<T>& table, const T& entry) {
    const auto found = std::find(table.begin(), table.end(), entry);
    if (found != table.end()) return found - table.begin();
    table.push_back(entry);
    return table.size() - 1;
}

}  // namespace graphcal
