#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/slicing/arrays/host.hpp"
#include "server/cli/slice/slice_command.hpp"

namespace graphcal::console {
class ModelHost;
enum class Formulas : std::uint8_t;
struct Effect;
}  // namespace graphcal::console

namespace graphcal::cli {

/// The file that `slice` works on. What fails throws a `slicing::Error`, and leaves file and what-ifs alone.
class SliceModel {
public:
    /// Throws FileError. Mistakes in the file are printed, and cost only the values that depend on them.
    explicit SliceModel(const SliceOptions& options);
    SliceModel(const SliceModel&) = delete;
    ~SliceModel();

    slicing::Host& host();
    /// Prints what the stores so far have changed, but holds the last back if it was into that param.
    void report_effects(std::string_view but_last_of);
    /// Under `--diff`, it only previews.
    void write(console::Formulas formulas);
    void diff(console::Formulas formulas);
    void reset();

private:
    const SliceOptions& options_;
    std::unique_ptr<console::ModelHost> host_;
    std::vector<console::Effect> unreported_;
};

}  // namespace graphcal::cli
