// Translates what is particular to each kind of declaration.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "analysis/migration/translate/translator.hpp"
#include "analysis/semantics/resolve/resolver.hpp"

namespace graphcal::migration {
namespace {

// The shortest number that is the same but for the last bits, always with a decimal point or an exponent.
std::string real_literal(double value) {
    const std::string text = fmt::format("{:.15g}", value);
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

bool is_assertion(Decl& item) {
    const Entity target = item_target(item, {}, Space::Value);
    return target.found() && target.decl->head().kind == DeclKind::Assert;
}

bool has_assertions(Module& module) {
    return std::any_of(module.members().begin(), module.members().end(),
                       [](Decl* each) { return each->head().kind == DeclKind::Assert; });
}

}  // namespace

void Translator::declaration() {
    const Head& head = lowered().head;
    switch (head.kind) {
        case DeclKind::Import:
        case DeclKind::Include: return module_use();
        case DeclKind::Index: return stepped_axis();
        case DeclKind::Type: return payloads();
        case DeclKind::Binding: {
            Module* target = decl_->owner()->signature().target;
            Decl* bound = target != nullptr ? bound_declaration(*target, head.name, head.marker) : nullptr;
            if (bound != nullptr && head.marker == Marker::None)
                patch_.prefix(decl_->extent(),
                              marker_before(space_of(bound->head().kind).value_or(Space::Value)));
            return;
        }
        case DeclKind::Plot:
            if (!rules_.hidden_attribute && head.visibility == Visibility::Private)
                patch_.prefix(decl_->extent(), "#[hidden]" + patch_.line_break_at(decl_->extent().start));
            return;
        default: return;
    }
}

void Translator::module_use() {
    const Head& head = lowered().head;
    const Piece& piece = file_.source().pieces()[decl_->piece()];
    const SyntaxNode root = piece.tree->root();
    Module* target = decl_->signature().target;
    if (target == nullptr) return;
    const bool included = head.kind == DeclKind::Include;

    if (const SyntaxNode word = root.child(Syntax::Visibility); word && (included || head.selective))
        patch_.remove_with_line(word.span().shifted(piece.span.start));
    if (const Name now = renaming_.name_of(*decl_); !head.selective && !head.aliased) {
        const Name module = target->dag() != nullptr ? renaming_.name_of(*target->dag()) : head.name;
        if (now != module)
            patch_.prefix(root.child(";").span().shifted(piece.span.start), " as " + now.str());
    }

    std::vector<std::string> assertions;
    std::vector<Decl*> dropped;
    size_t items = 0;
    for (Decl* part : decl_->parts()) {
        if (part->head().kind != DeclKind::Item) continue;
        ++items;
        const bool kept = item(*part);
        const bool moves = !included && is_assertion(*part);
        if (moves) assertions.push_back(patch_.rendered(part->extent()));
        if (moves || !kept) dropped.push_back(part);
    }
    // Only an include runs a module's assertions now.
    const std::string include =
        assertions.empty()
            ? ""
            : fmt::format("include {}()::{{ {} }};", text(lowered().value), fmt::join(assertions, ", "));
    if (items > 0 && dropped.size() == items && !included) {
        include.empty() ? patch_.remove_with_line(decl_->extent())
                        : void(patch_.replace(decl_->extent(), include));
    } else {
        for (Decl* part : dropped) patch_.remove_element(part->extent());
        if (!include.empty())
            patch_.suffix(decl_->extent(), patch_.line_break_at(decl_->extent().start) + include);
    }

    if (rules_.all_assertions_run && included && head.selective) keep_assertions();
    if (rules_.all_assertions_run && !included && &target->file() != &file_ && has_assertions(*target)) {
        note(span(lowered().value), "an import no longer runs the assertions of its module",
             "evaluate that module too, or `include` it");
    }
}

bool Translator::item(Decl& item) {
    const Head& head = item.head();
    const Span own = item.span(item.lowered().value);
    const bool was_passed_on = lowered().head.visibility != Visibility::Private;
    const std::string alias = head.aliased ? " as " + renaming_.name_of(item).str() : "";
    const auto comes_earlier = [&](Decl* other) {
        return other->precedes(item) && other->head().kind == DeclKind::Item && other->head() == head;
    };
    if (std::any_of(decl_->parts().begin(), decl_->parts().end(), comes_earlier)) return false;

    // An item without a marker brought everything of its name, and each of those now needs its own.
    std::vector<std::string> items;
    for (const Space space : spaces_of_item(item)) {
        const Entity target = item_target(item, {}, space);
        if (renaming_.is_redundant(target.decl)) continue;
        const bool needs_pub = was_passed_on || (!items.empty() && head.visibility != Visibility::Private);
        items.push_back(fmt::format("{}{}{}{}", needs_pub ? "pub " : "",
                                    head.marker == Marker::None ? marker_before(space) : "",
                                    renaming_.name_of(target.symbol(space), head.original).text(), alias));
    }
    if (items.empty()) return false;
    if (was_passed_on && head.marker != Marker::None) {
        patch_.prefix(item.extent(), "pub ");
        items.front().erase(0, std::string_view("pub ").size());
    }
    const std::string joined = fmt::format("{}", fmt::join(items, ", "));
    if (joined != head.original.str() + (head.aliased ? " as " + head.name.str() : ""))
        patch_.replace({own.start, item.extent().end}, joined);
    return true;
}

// An include with a list of items now runs only the assertions that it lists.
void Translator::keep_assertions() {
    const std::vector<Decl*>& parts = decl_->parts();
    Module& target = *decl_->signature().target;
    for (Decl* member : target.members()) {
        const Name name = member->head().name;
        if (member->head().kind != DeclKind::Assert ||
            std::any_of(parts.begin(), parts.end(),
                        [&](Decl* part) { return part->head().original == name; }))
            continue;
        const Name own = renaming_.name_of(*member);
        const Name here = renaming_.fresh(fmt::format("{}_{}", lowered().head.name.text(), own.text()));
        patch_.suffix(parts.back()->extent(), fmt::format(", {} as {}", own.text(), here.text()));
    }
}

// Braces become parentheses anyway; on one line, their spaces go too.
void Translator::payloads() {
    const Piece& piece = file_.source().pieces()[decl_->piece()];
    for (const SyntaxNode constructor : piece.tree->root().parts()) {
        const SyntaxNode fields = constructor.child(Syntax::FieldList);
        if (!fields.child("{") || !fields.part(0) ||
            constructor.text().find_first_of("\r\n") != std::string_view::npos)
            continue;
        const Offset start = piece.span.start;
        patch_.replace(Span{constructor.part(0).span().end, fields.part(0).span().start}.shifted(start), "(");
        patch_.replace(Span{fields.last_part().span().end, fields.span().end}.shifted(start), ")");
    }
}

// A step that missed the end stopped short of it; now the end must be where it stops.
void Translator::stepped_axis() {
    const std::shared_ptr<const AxisData> data = decl_->signature().axis;
    if (!rules_.stepped_linspace || lowered()[lowered().value].form != Form::Call || !data) return;
    const ExprId end = lowered().operand(lowered().value, 1);
    SideOutputs unused;
    const std::optional<Resolver::Folded> written = Resolver(*decl_, {}, unused).fold(end, Code::D037);
    if (!written || std::abs(written->value - data->last) <=
                        1e-12 * std::max(std::abs(data->start), std::abs(data->last)))
        return;
    ExprId literal = without_parentheses(end);
    while (lowered()[literal].form == Form::Negate)
        literal = without_parentheses(lowered().operand(literal, 0));
    std::string replacement =
        real_literal(data->last / (written->display != nullptr ? written->display->scale : 1));
    if (lowered()[literal].form == Form::Quantity)
        replacement += " " + patch_.rendered({span(lowered().operand(literal, 0)).start, span(literal).end});
    patch_.replace(span(end), replacement);
}

}  // namespace graphcal::migration
