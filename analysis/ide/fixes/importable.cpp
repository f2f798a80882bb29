// The modules that a file can name, and the fix for a path that names none of them.

#include "analysis/ide/fixes/importable.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/edit/moves.hpp"
#include "analysis/ide/fixes/mistake.hpp"
#include "analysis/semantics/resolve/suggestions.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

constexpr std::string_view source_suffix = ".gcl";

// Adds those of `paths` that are `modules` itself or lie in that folder, which paths spell as `name`.
void add_importable(const std::vector<std::string>& paths, const std::string& modules,
                    const std::string& name, std::vector<Importable>& found) {
    for (const std::string& path : paths) {
        if (!path.ends_with(source_suffix)) continue;
        std::string_view rest(path.data(), path.size() - source_suffix.size());
        if (!is_within(rest, modules)) continue;
        Importable next{path, {name}};
        for (rest.remove_prefix(modules.size()); !rest.empty();
             rest.remove_prefix(1 + next.segments.back().size()))
            next.segments.emplace_back(rest.substr(1, rest.find('/', 1) - 1));
        if (!module_path_text(next.segments).empty()) found.push_back(std::move(next));
    }
}

// Whether a path has one slip in it, or looks for the right name in the wrong folder.
bool may_mean(const std::vector<Name>& written, const std::vector<std::string>& real) {
    // Such a file has been found already, and what is wrong comes after it.
    if (real.size() <= written.size() && std::equal(real.begin(), real.end(), written.begin())) return false;
    if (written.back() == real.back()) return true;
    size_t slips = 0;
    for (size_t each = 0; each < written.size() && written.size() == real.size(); ++each) {
        if (written[each] != real[each])
            slips += nearest_names(written[each], std::array{Name(real[each])}).empty() ? 2 : 1;
    }
    return slips == 1;
}

}  // namespace

std::vector<Importable> importable_files(File& file, const Sources& sources) {
    const Package& package = file.package();
    std::vector<Importable> found;
    if (!package.member) return found;
    add_importable(sources.paths(), package.source_folder() + "/" + package.manifest.name,
                   package.manifest.name, found);
    std::erase_if(found, [&](const Importable& each) { return each.path == file.path(); });
    for (const auto& [alias, checkout] : package.checkouts.by_alias)
        add_importable(file.database().documents().disk().sources_under(checkout.root), checkout.modules,
                       alias, found);
    return found;
}

std::string module_path_text(const std::vector<std::string>& segments) {
    const auto is_name = [](const std::string& each) { return is_identifier(each) && !is_keyword(each); };
    return std::all_of(segments.begin(), segments.end(), is_name)
               ? fmt::format("{}", fmt::join(segments, "."))
               : "";
}

void fix_module_path(const Mistake& mistake) {
    constexpr size_t most_offered = 5;
    const Code code = mistake.diagnostic.code;
    if (code != Code::M002 && code != Code::M013 && code != Code::G008) return;
    Decl* use = decl_at(mistake.file, mistake.diagnostic.span.start);
    if (use == nullptr || (use->head().kind != DeclKind::Import && use->head().kind != DeclKind::Include))
        return;
    const LoweredDecl& lowered = use->lowered();
    std::vector<Name> written;
    for (const ExprId segment : lowered.operands(lowered.value)) written.push_back(lowered.name_of(segment));
    if (written.empty()) written.push_back(lowered.name_of(lowered.value));
    size_t offered = 0;
    for (const Importable& each : importable_files(mistake.file, mistake.sources)) {
        if (!may_mean(written, each.segments) ||
            !mistake.file.database().documents().document(each.path).exists)
            continue;
        const std::string path = module_path_text(each.segments);
        if (++offered > most_offered) continue;
        mistake.offer(fmt::format("Change to `{}`", path), {{use->span(lowered.value), path}});
    }
}

}  // namespace graphcal::ide
