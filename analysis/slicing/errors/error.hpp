#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace graphcal::slicing {

/// What a statement throws when it fails. Hosts and their objects throw it too.
struct Error : std::runtime_error {
    Error(std::string_view identifier, const std::string& message, std::size_t line = 0)
        : std::runtime_error(message), identifier(identifier), line(line) {}

    std::string identifier;
    /// The line of the source, from 1; 0 until the session knows it.
    std::size_t line;
};

template <class... Arguments>
[[noreturn]] void fail(std::string_view identifier, fmt::format_string<Arguments...> message,
                       Arguments&&... arguments) {
    throw Error(identifier, fmt::format(message, std::forward<Arguments>(arguments)...));
}

/// The identifiers of errors. Scripts match on them, so they never change.
namespace id {
inline constexpr std::string_view index_out_of_bounds = "MATLAB:IndexOutOfBounds";
inline constexpr std::string_view subscript_out_of_bounds = "MATLAB:SubscriptOutOfBounds";
inline constexpr std::string_view index_shape = "MATLAB:IndexShape";
inline constexpr std::string_view index_step_zero = "MATLAB:IndexStepZero";
inline constexpr std::string_view slice_non_tensor = "MATLAB:SliceNonTensor";
inline constexpr std::string_view shape_mismatch = "MATLAB:ShapeMismatch";
inline constexpr std::string_view cell_index_type = "MATLAB:CellIndexType";
inline constexpr std::string_view cell_out_of_bounds = "MATLAB:CellSubscriptOutOfBounds";
inline constexpr std::string_view bad_subscript = "MATLAB:badsubscript";
inline constexpr std::string_view not_a_cell = "MATLAB:cellRefFromNonCell";
inline constexpr std::string_view undefined = "MATLAB:UndefinedFunction";
inline constexpr std::string_view conversion = "MATLAB:UnableToConvert";
inline constexpr std::string_view bad_argument = "MATLAB:InvalidArgument";
inline constexpr std::string_view too_few_inputs = "MATLAB:minrhs";
inline constexpr std::string_view too_many_inputs = "MATLAB:TooManyInputs";
inline constexpr std::string_view too_many_outputs = "MATLAB:TooManyOutputs";
inline constexpr std::string_view unassigned_output = "MATLAB:unassignedOutputs";
inline constexpr std::string_view too_large = "MATLAB:array:SizeLimitExceeded";
inline constexpr std::string_view too_deep = "MATLAB:recursionLimit";
inline constexpr std::string_view syntax = "MATLAB:SyntaxError";
/// The source ends inside a bracket or a function, so a console should read another line.
inline constexpr std::string_view incomplete = "MATLAB:IncompleteStatement";
/// Valid MATLAB that this console leaves out.
inline constexpr std::string_view unsupported = "MATLAB:Unsupported";
}  // namespace id

}  // namespace graphcal::slicing
