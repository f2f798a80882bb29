#include "analysis/semantics/names/declared_names.hpp"

#include <set>

#include "analysis/semantics/database/decl.hpp"

namespace graphcal {
namespace {

bool names_an_index(const Head& head) {
    return head.name &&
           (head.kind == DeclKind::Index || (head.kind == DeclKind::Item && head.marker == Marker::Index));
}

}  // namespace

void DeclaredNames::update(const LoweredDecl& lowered, void (NameIndex::*change)(Name)) {
    const Head& head = lowered.head;
    const bool is_item = head.kind == DeclKind::Item;
    const std::optional<Space> space = space_of(head.kind);
    if (head.name && (is_item || space == Space::Value)) (values.*change)(head.name);
    if (head.name && (is_item || (space && space != Space::Value))) (others.*change)(head.name);
    if (head.name && is_item && !head.aliased) (items.*change)(head.name);
    if (head.kind != DeclKind::Type) return;
    // The module hears of a change to its constructors, but not of one that only repeats a name.
    std::set<Name> constructors;
    for (const ExprId each : lowered.operands(lowered.value)) constructors.insert(lowered.name_of(each));
    constructors.erase(Name());
    for (const Name each : constructors) (others.*change)(each);
}

void DeclaredNames::add(const LoweredDecl& lowered) {
    update(lowered, &NameIndex::add);
    if (names_an_index(lowered.head)) ++indexes[lowered.head.name];
}

void DeclaredNames::remove(const LoweredDecl& lowered) {
    update(lowered, &NameIndex::remove);
    if (names_an_index(lowered.head) && --indexes[lowered.head.name] == 0) indexes.erase(lowered.head.name);
}

const NameIndex& DeclaredNames::labels(const Decl* index, const std::shared_ptr<const AxisData>& data) {
    Labels& kept = labels_[index];
    if (kept.data != data) {
        kept = {data, {}};
        for (const Name label : data->labels) kept.names.add(label);
    }
    return kept.names;
}

}  // namespace graphcal
