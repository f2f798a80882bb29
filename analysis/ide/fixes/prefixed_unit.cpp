// The fix for a unit such as `MW`, which everyone knows but is not built in.

#include <fmt/core.h>

#include "analysis/edit/line_edits.hpp"
#include "analysis/ide/fixes/mistake.hpp"
#include "analysis/semantics/resolve/suggestions.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/workspace/workspace.hpp"

namespace graphcal::ide {

void fix_prefixed_unit(const Mistake& mistake) {
    if (mistake.diagnostic.code != Code::D003) return;
    const SourceFile& source = mistake.file.source();
    const std::string_view name = mistake.diagnostic.span.of(source.text());
    Decl* user = decl_at(mistake.file, mistake.diagnostic.span.start);
    const std::optional<PrefixedUnit> unit = as_prefixed_unit(Name(name), mistake.file.database().rules());
    if (user == nullptr || !unit) return;
    const std::string size = fmt::format("1.0e{} {}", unit->power_of_ten, unit->base->name.text());
    const std::string declaration =
        fmt::format("const unit {}: {} = {};", name,
                    type_text(Type::quantity(unit->base->dimension), user->module()), size);
    mistake.offer(fmt::format("Declare the unit `{}` as `{}`", name, size),
                  {insertion_before(source, user->piece(), declaration)});
}

}  // namespace graphcal::ide
