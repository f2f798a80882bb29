// The fix for a unit or a dimension that everyone knows, but that is not built in.

#include "analysis/ide/fixes/everyday_names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "analysis/edit/line_edits.hpp"
#include "analysis/edit/numbers.hpp"
#include "analysis/ide/fixes/mistake.hpp"
#include "analysis/semantics/resolve/everyday_units.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "parser/text/number_text.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

/// Gathers the declarations that one module needs, each after those that it uses.
class Declarer {
public:
    explicit Declarer(Module& module) : module_(&module) {}

    /// Each is absent if the module neither has it nor can declare it.
    std::optional<Dimension> dimension(Name name) {
        if (const auto found = dimensions_.find(name); found != dimensions_.end()) return found->second;
        if (const Entity own = lookup(*module_, {}, Space::Dimension, name); own.found()) {
            const Type type = own.decl->signature(own.env).type;
            return type ? std::optional(type->dimension) : std::nullopt;
        }
        if (const PreludeDimension* builtin = prelude_dimension(name)) return builtin->dimension;
        const std::optional<std::string_view> definition = everyday_dimension(name);
        if (!definition || !is_free(name, Space::Dimension)) return std::nullopt;
        const std::optional<Dimension> result =
            definition->empty() ? Dimension({name})
                                : product(*definition, [&](Name factor) { return dimension(factor); });
        if (!result) return std::nullopt;
        // A param may show it to other modules.
        lines.push_back(definition->empty() ? fmt::format("pub base dim {};", name.text())
                                            : fmt::format("pub dim {} = {};", name.text(), *definition));
        definitions[name] = *definition;
        return dimensions_[name] = *result;
    }

    std::optional<Dimension> unit(Name name, std::optional<Dimension> wanted) {
        if (const auto found = units_.find(name); found != units_.end()) return found->second;
        if (has_unit(*module_, name))
            return is_constant(name) ? dimension_of_unit(name, *module_) : std::nullopt;
        const std::optional<EverydayUnit> everyday = everyday_unit(name, *module_);
        if (!everyday || everyday->is_misspelt || !is_free(name, Space::Unit)) return std::nullopt;
        const bool is_base = everyday->meaning.empty();
        const std::optional<Dimension> result =
            is_base ? take_base(Name(everyday->base_dimension), wanted)
                    : product(everyday->meaning, [&](Name factor) { return unit(factor, wanted); });
        const std::optional<std::string> type = result ? text_of(*result) : std::nullopt;
        if (!result || !type) return std::nullopt;
        const std::string size = is_base ? "" : fmt::format("{} {}", size_text(*everyday), everyday->meaning);
        lines.push_back(is_base ? fmt::format("base unit {}: {};", name.text(), *type)
                                : fmt::format("const unit {}: {} = {};", name.text(), *type, size));
        definitions[name] = size;
        return units_[name] = *result;
    }

    std::vector<std::string> lines;
    std::map<Name, std::string> definitions;

private:
    static std::string size_text(const EverydayUnit& unit) {
        if (unit.size == 1 && unit.power_of_ten != 0) return fmt::format("1.0e{}", unit.power_of_ten);
        return number_text(times_power_of_ten(unit.size, unit.power_of_ten), NumberStyle::Literal);
    }

    static std::optional<Dimension> product(std::string_view text,
                                            const std::function<std::optional<Dimension>(Name)>& factor) {
        std::optional<Dimension> result = Dimension();
        for (const auto& [name, exponent] : name_powers(text)) {
            const std::optional<Dimension> part = factor(name);
            result = result && part ? result->times(*part, exponent) : std::nullopt;
        }
        return result;
    }

    bool is_constant(Name unit) const {
        const Entity own = lookup(*module_, {}, Space::Unit, unit);
        return !own.found() || own.decl->head().constant || own.decl->head().base ||
               module_->rules().every_unit_is_constant;
    }

    bool is_free(Name name, Space space) const {
        return std::all_of(all_spaces.begin(), all_spaces.end(), [&](Space other) {
            return (other != space && !spaces_clash(space, other, module_->rules())) ||
                   lookup(*module_, {}, other, name).missing();
        });
    }

    std::optional<std::string> text_of(Dimension dimension) const {
        for (const auto& [name, meant] : dimensions_) {
            if (meant == dimension) return name.str();
        }
        return written_type(Type::quantity(dimension), *module_);
    }

    bool lacks_base_unit(Dimension::Base base) const {
        if (base.decl == nullptr) return dimensions_.contains(base.name);
        const std::vector<Decl*>& members = module_->members();
        return &base.decl->module() == module_ && base.decl->head().base &&
               std::none_of(members.begin(), members.end(), [&](Decl* each) {
                   return each->head().kind == DeclKind::Unit &&
                          each->signature().type == Type::quantity(Dimension(base));
               });
    }

    // A dimension has one base unit, and no rate between two currencies is known.
    std::optional<Dimension> take_base(Name usual, std::optional<Dimension> wanted) {
        const std::optional<Dimension> whole = wanted ? wanted : dimension(usual);
        if (!whole) return std::nullopt;
        std::vector<Dimension::Base> open;
        for (const Dimension::Factor& factor : whole->factors()) {
            if (lacks_base_unit(factor.base)) open.push_back(factor.base);
        }
        if (open.size() != 1 || !taken_.insert(open[0]).second) return std::nullopt;
        return Dimension(open[0]);
    }

    Module* module_;
    std::map<Name, Dimension> dimensions_;
    std::map<Name, Dimension> units_;
    std::set<Dimension::Base> taken_;
};

bool is_unknown_unit_or_dimension(const Diagnostic& diagnostic) {
    return diagnostic.code == Code::D003 || diagnostic.code == Code::D004;
}

bool has_variable(const LoweredDecl& lowered, Name name) {
    for (const ExprId id : lowered.ids()) {
        if (lowered[id].form == Form::Named && lowered.name_of(id) == name) return true;
    }
    return false;
}

bool add_unit(Declarer& declarer, File& file, size_t piece, Span span) {
    for (Decl* decl : file.decls(piece)) {
        const LoweredDecl& lowered = decl->lowered();
        for (const ExprId id : lowered.ids()) {
            if (lowered[id].form != Form::Name || decl->span(id) != span) continue;
            const UnitUse use = use_of_unit(*decl, {}, id);
            const Name name = lowered[id].name();
            if (!doubt_about_unit(*decl, id, use).empty() ||
                (use.follows_another && !use.wanted && has_variable(lowered, name)))
                return false;
            const std::optional<Dimension> made = declarer.unit(name, use.wanted);
            return made && (!use.wanted || made == use.wanted);
        }
    }
    return false;
}

}  // namespace

EverydayDeclarations declare_everyday_names(File& file, std::span<const Diagnostic> diagnostics) {
    struct Target {
        Declarer declarer;
        size_t piece = 0;
        std::map<Name, bool> tried;
    };
    std::map<Module*, Target> targets;
    EverydayDeclarations result;
    // The units are then declared in terms of the new dimensions.
    for (const Code code : {Code::D004, Code::D003}) {
        for (const Diagnostic& diagnostic : diagnostics) {
            const std::string_view word = diagnostic.span.of(file.source().text());
            Decl* user = diagnostic.code == code && is_identifier(word) ? decl_at(file, diagnostic.span.start)
                                                                        : nullptr;
            if (user == nullptr) continue;
            const Name name(word);
            Module& module = user->module();
            Target& target = targets.try_emplace(&module, Target{Declarer(module), SIZE_MAX}).first->second;
            const auto [tried, is_new] = target.tried.try_emplace(name, false);
            if (is_new && (code == Code::D004 || everyday_unit(name, module))) {
                Declarer next = target.declarer;
                tried->second = (code == Code::D004 ? next.dimension(name).has_value()
                                                    : add_unit(next, file, user->piece(), diagnostic.span)) &&
                                next.definitions.contains(name);
                if (!tried->second) continue;
                result.declared.push_back(
                    {name, code == Code::D004 ? "the dimension" : "the unit", next.definitions.at(name)});
                target.declarer = std::move(next);
            }
            if (!tried->second) continue;
            ++result.mended;
            target.piece = std::min<size_t>(target.piece, user->piece());
        }
    }
    for (const auto& [module, target] : targets) {
        if (target.declarer.lines.empty()) continue;
        TextEdit edit;
        for (const std::string& line : target.declarer.lines) {
            const TextEdit one = insertion_before(file.source(), target.piece, line);
            edit = {one.span, edit.text + one.text};
        }
        result.edits.push_back(std::move(edit));
    }
    sort_edits(result.edits);
    return result;
}

// `Voltage` and `V` are of no use apart, so each fix declares all that its declaration lacks.
void fix_everyday_name(const Mistake& mistake) {
    if (!is_unknown_unit_or_dimension(mistake.diagnostic)) return;
    const SourceFile& source = mistake.file.source();
    Decl* user = decl_at(mistake.file, mistake.diagnostic.span.start);
    if (user == nullptr) return;
    std::vector<Diagnostic> unknown{mistake.diagnostic};
    std::set<std::string_view> seen{mistake.diagnostic.span.of(source.text())};
    for (const Diagnostic& other : mistake.all) {
        if (is_unknown_unit_or_dimension(other) && source.pieces()[user->piece()].span.touches(other.span) &&
            seen.insert(other.span.of(source.text())).second)
            unknown.push_back(other);
    }
    EverydayDeclarations found = declare_everyday_names(mistake.file, unknown);
    std::string title;
    std::vector<std::string> others;
    for (const auto& [name, what, definition] : found.declared) {
        if (name != mistake.diagnostic.span.of(source.text())) {
            others.push_back(fmt::format("`{}`", name.text()));
            continue;
        }
        title = fmt::format("Declare {} `{}`", what, name.text());
        if (!definition.empty()) title += fmt::format(" as `{}`", definition);
    }
    if (title.empty()) return;
    if (!others.empty()) title += fmt::format(", and also {}", fmt::join(others, ", "));
    const bool is_first = mistake.actions.empty() || mistake.actions.back().fixes != mistake.diagnostic;
    mistake.offer(std::move(title), std::move(found.edits));
    mistake.actions.back().preferred = is_first;
}

}  // namespace graphcal::ide
