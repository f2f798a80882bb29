// Passes arguments into a new instance of a module, and its result out. No address that it gives is trusted.

#include "analysis/plugins/plugin_instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "analysis/plugins/plugin_fault.hpp"

namespace graphcal {
namespace {

static_assert(std::endian::native == std::endian::little, "numbers are copied as WebAssembly stores them");

constexpr size_t most_memory_mebibytes = 64;
constexpr size_t most_memory = most_memory_mebibytes << 20U;
constexpr size_t most_table_elements = 10'000;

/// Ends a call. It has no failure if the call was cancelled.
struct CallStopped {
    std::optional<std::string> failure;
};

class PluginInstance {
public:
    PluginInstance(const InstanceCall& call, const std::atomic<bool>& cancelled) : call_(call) {
        wasmi::Run* run = nullptr;
        require_done(graphcal_wasmi_instantiate(&call.code,
                                                {call.fuel, most_memory, most_table_elements, &cancelled},
                                                &run, wasmi::Detail::into(detail_)));
        run_.reset(run);
    }

    PluginNumbers run() {
        if (!call_.start.empty()) invoke(call_.start, {});
        std::vector<double> slots;
        for (const auto& [numbers, shape] : call_.arguments) {
            if (shape.empty()) {
                slots.push_back(numbers.front());
                continue;
            }
            const Buffer buffer = allocate(numbers.size());
            std::memcpy(bytes_of(buffer), numbers.data(), buffer.size);
            slots.push_back(buffer.address);
            slots.insert(slots.end(), shape.begin(), shape.end());
        }
        PluginNumbers result = call_.signature.result.is_buffer()
                                   ? invoke_with_buffer(std::move(slots))
                                   : PluginNumbers{{invoke(call_.function, slots)}};
        for (const auto& [address, size] : buffers_)
            invoke(plugin_deallocator,
                   std::array<double, 2>{static_cast<double>(address), static_cast<double>(size)});
        return result;
    }

private:
    struct Buffer {
        std::uint32_t address;
        std::uint32_t size;
    };

    PluginNumbers invoke_with_buffer(std::vector<double> slots) {
        const PluginType& type = call_.signature.result;
        PluginNumbers result;
        size_t count = std::max<size_t>(type.fields.size(), 1);
        for (const std::string& axis : type.axes) {
            result.shape.push_back(extent_of(axis));
            // An axis may be used many times over, so the product could overflow.
            count = std::min(count * result.shape.back(), most_memory);
        }
        const Buffer buffer = allocate(count);
        slots.push_back(buffer.address);
        invoke(call_.function, slots);
        result.numbers.resize(count);
        std::memcpy(result.numbers.data(), bytes_of(buffer), buffer.size);
        return result;
    }

    std::uint32_t extent_of(const std::string& axis) const {
        for (size_t each = 0;; ++each) {
            const std::vector<std::string>& axes = call_.signature.parameters.at(each).type.axes;
            if (const auto found = std::find(axes.begin(), axes.end(), axis); found != axes.end())
                return call_.arguments[each].shape.at(found - axes.begin());
        }
    }

    Buffer allocate(size_t count) {
        if (count > most_memory / sizeof(double))
            throw CallStopped{fmt::format("needs an array larger than a plugin's memory, which is {} MiB",
                                          most_memory_mebibytes)};
        const auto size = static_cast<std::uint32_t>(count * sizeof(double));
        const auto address =
            static_cast<std::uint32_t>(invoke(plugin_allocator, std::array{static_cast<double>(size)}));
        if (address == 0)
            throw CallStopped{fmt::format("got no room for {} bytes from `{}`", size, plugin_allocator)};
        if (address % sizeof(double) != 0)
            throw CallStopped{fmt::format("got the address {} from `{}`, which is no multiple of 8", address,
                                          plugin_allocator)};
        bytes_of(buffers_.emplace_back(Buffer{address, size}));
        return buffers_.back();
    }

    char* bytes_of(Buffer buffer) const {
        size_t size = 0;
        char* memory = graphcal_wasmi_memory(run_.get(), &size);
        if (buffer.address > size || buffer.size > size - buffer.address)
            throw CallStopped{fmt::format("got the address {} from `{}`, where its memory has no {} bytes",
                                          buffer.address, plugin_allocator, buffer.size)};
        return memory + buffer.address;
    }

    double invoke(std::string_view name, std::span<const double> slots) {
        double result = 0;
        require_done(graphcal_wasmi_call(run_.get(), wasmi::Bytes::of(name), slots.data(), slots.size(),
                                         &result, wasmi::Detail::into(detail_)));
        return result;
    }

    void require_done(wasmi::Status status) const {
        if (status == wasmi::Status::Cancelled) throw CallStopped{};
        if (status != wasmi::Status::Done) throw CallStopped{failure(status)};
    }

    std::string failure(wasmi::Status status) const {
        using enum wasmi::Status;
        switch (status) {
            case Failed: return detail_.empty() ? "failed" : "failed: " + printable_words(detail_);
            case OutOfFuel:
                return fmt::format(
                    "ran out of fuel after {} units; if it needs more, raise `fuel_per_call` under "
                    "`[plugins]` in graphcal.toml",
                    call_.fuel);
            case MemoryLimit:
                return fmt::format("needs more memory than a plugin's {} MiB", most_memory_mebibytes);
            case TableLimit:
                return fmt::format("needs more than a plugin's one table of {} elements",
                                   most_table_elements);
            case Unreachable: return "crashed: it reached an `unreachable` instruction";
            case OutsideMemory: return "crashed: it used an address outside its memory";
            case OutsideTable: return "crashed: it used an element outside its table";
            case TooDeep: return "crashed: its calls are nested too deeply";
            default: return "crashed: " + printable_words(detail_);
        }
    }

    const InstanceCall& call_;
    std::string detail_;
    std::unique_ptr<wasmi::Run, void (*)(wasmi::Run*)> run_{nullptr, wasmi::graphcal_wasmi_free_run};
    std::vector<Buffer> buffers_;
};

}  // namespace

std::optional<PluginResult> run_in_new_instance(const InstanceCall& call,
                                                const std::atomic<bool>& cancelled) {
    try {
        return PluginResult{PluginInstance(call, cancelled).run()};
    } catch (CallStopped& stopped) {
        if (!stopped.failure) return std::nullopt;
        return PluginResult{.failure = std::move(*stopped.failure)};
    }
}

}  // namespace graphcal
