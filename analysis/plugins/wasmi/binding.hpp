#pragma once

// What binding.rs offers of the Wasmi interpreter. The two must agree.

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace graphcal::wasmi {

/// Validated and compiled code, which any thread may use.
struct Module;
/// An instance of a module, with its fuel. It belongs to the thread that made it.
struct Run;

struct Bytes {
    const char* data;
    size_t size;

    static Bytes of(std::string_view text) { return {text.data(), text.size()}; }
    std::string_view view() const { return {data, size}; }
};

enum class Status : std::uint8_t {
    Done,
    Invalid,
    /// The module called its import; the detail is its message.
    Failed,
    OutOfFuel,
    Cancelled,
    MemoryLimit,
    TableLimit,
    Unreachable,
    OutsideMemory,
    OutsideTable,
    TooDeep,
    OtherTrap,
    /// Only absent.cpp gives this.
    Absent,
};

enum class Part : std::uint8_t { Import, Export, CustomSection };

/// Takes the words, in UTF-8, that go with any status but Done.
struct Detail {
    void* context;
    void (*write)(void* context, Bytes text) noexcept;

    static Detail into(std::string& text) {
        return {&text, [](void* to, Bytes words) noexcept { *static_cast<std::string*>(to) = words.view(); }};
    }
};

struct Limits {
    /// For all calls of the instance together.
    std::uint64_t fuel;
    size_t memory_bytes;
    size_t table_elements;
    const std::atomic<bool>* cancelled;
};
static_assert(sizeof(std::atomic<bool>) == 1 && std::atomic<bool>::is_always_lock_free);

extern "C" {

Status graphcal_wasmi_compile(Bytes bytes, Module** module, const Detail& detail);
void graphcal_wasmi_free_module(Module* module);
/// An import's name is `module::name`. The content is a section's bytes, or else a type: `memory`, `table`,
/// `global`, or a function's as in `(i32, f64) -> ()`.
void graphcal_wasmi_list_parts(const Module* module, void* context,
                               void (*take)(void* context, Part part, Bytes name, Bytes content) noexcept);

/// Every import is given the function `fail`. The module must have no start function.
Status graphcal_wasmi_instantiate(const Module* module, const Limits& limits, Run** run,
                                  const Detail& detail);
void graphcal_wasmi_free_run(Run* run);
/// An `i32` is passed and returned as its unsigned value.
Status graphcal_wasmi_call(Run* run, Bytes name, const double* arguments, size_t count, double* result,
                           const Detail& detail);
/// The export `memory`. It moves when the instance runs.
char* graphcal_wasmi_memory(Run* run, size_t* size);
}

}  // namespace graphcal::wasmi
