#pragma once

#include <optional>
#include <string>

namespace graphcal::slicing {

/// The names of a model. With them, statements may also be spelt as the model is: `@draw[Part#Camera]`.
class ModelNames {
public:
    virtual ~ModelNames() = default;

    /// A value, an assertion or an index. That of an included module is `stage.mass`.
    virtual bool has_name(const std::string& name) const = 0;
    /// The name that tables give the axis of this index; nothing if it is no index of labels.
    virtual std::optional<std::string> axis_of(const std::string& index) const = 0;
    /// Whether that index has the label; or any index, if `index` is empty.
    virtual bool has_label(const std::string& index, const std::string& label) const = 0;
};

}  // namespace graphcal::slicing
