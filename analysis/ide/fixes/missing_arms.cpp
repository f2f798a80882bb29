// The fix for a `match` that lacks labels or constructors.

#include <fmt/format.h>

#include "analysis/edit/line_edits.hpp"
#include "analysis/edit/placeholders.hpp"
#include "analysis/ide/fixes/mistake.hpp"
#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

// That of its other arms, or else the one that the declaration asks of it.
Type arm_type(Decl& decl, ExprId match, const PerExpr<Type>& types) {
    const LoweredDecl& lowered = decl.lowered();
    for (const ExprId arm : lowered.operands(match).subspan(1)) {
        if (const Type type = types[lowered.operand(arm, 2)]) return type;
    }
    Type type = decl.signature().type;
    ExprId at = lowered.value;
    for (; lowered[at].form == Form::For; at = lowered.operands(at).back()) {
        for (size_t axis = 1; axis < lowered.operands(at).size(); ++axis) type = type->element;
    }
    return at == match ? type : Type();
}

std::string arm_placeholder(Decl& decl, Type type) {
    Module& module = decl.module();
    const std::optional<std::string> text = takes_holes(decl) ? written_type(type, module) : std::nullopt;
    return text ? hole_text(*text) : unknown_name(module);
}

std::vector<std::string> missing_patterns(Decl& decl, ExprId match, Type subject) {
    const LoweredDecl& lowered = decl.lowered();
    Module& module = decl.module();
    std::unordered_set<Name> matched;
    for (const ExprId arm : lowered.operands(match).subspan(1)) {
        const ExprId pattern = lowered.operand(arm, 0);
        const Entity renamed = subject.is(TypeKind::Record) && lowered[pattern].form == Form::Name
                                   ? lookup(module, {}, Space::Constructor, lowered.name_of(pattern))
                                   : Entity();
        matched.insert(renamed.found() ? renamed.name : lowered.name_of(pattern));
    }
    std::vector<std::string> patterns;
    if (subject.is(TypeKind::Key)) {
        const std::string index = label_text(subject->axis, {}, module);
        for (const Name label : axis_data(subject->axis)->labels) {
            if (!matched.contains(label)) patterns.push_back(index + label.str());
        }
        return patterns;
    }
    for (const Variant& variant : subject->decl->signature(subject->env).variants) {
        const auto& [name, fields] = *variant.constructor;
        if (matched.contains(name)) continue;
        // One that is not imported gets an error of its own, whose fix imports it.
        patterns.push_back(
            written_name(Space::Constructor, *subject->decl, name, module).value_or(name.str()));
        for (const Name& field : fields)
            patterns.back() += fmt::format("{}{}: _", &field == fields.data() ? "(" : ", ", field.text());
        if (!fields.empty()) patterns.back() += ')';
    }
    return patterns;
}

FileEdits missing_arms(Decl& decl, ExprId match) {
    const SourceFile& source = decl.file().source();
    const auto parts = decl.lowered().operands(match);
    const PerExpr<Type> types = expression_types(decl);
    const Type subject = types[parts.front()];
    if (!subject.is(TypeKind::Key) && !subject.is(TypeKind::Record)) return {};
    const std::string value = arm_placeholder(decl, arm_type(decl, match, types));
    std::vector<std::string> arms = missing_patterns(decl, match, subject);
    for (std::string& arm : arms) arm.append(" => ").append(value);
    const Span last = decl.span(parts.back());
    return {
        {decl.file().path(),
         appended_items(source, parts.size() > 1 ? last : next_token(source.text(), last.end).span, arms)}};
}

}  // namespace

void fix_missing_arms(const Mistake& mistake) {
    const Diagnostic& diagnostic = mistake.diagnostic;
    if (diagnostic.code != Code::S015 && diagnostic.code != Code::S019) return;
    Decl* holder = decl_at(mistake.file, diagnostic.span.start);
    if (holder == nullptr) return;
    for (Decl* decl : mistake.file.decls(holder->piece())) {
        const LoweredDecl& lowered = decl->lowered();
        for (const ExprId id : lowered.ids()) {
            if (lowered[id].form == Form::Match && decl->span(lowered.operand(id, 0)) == diagnostic.span)
                return mistake.offer("Add the missing arms", [decl, id] { return missing_arms(*decl, id); });
        }
    }
}

}  // namespace graphcal::ide
