#include "analysis/semantics/database/module.hpp"

#include <algorithm>

#include "analysis/semantics/database/database.hpp"
#include "analysis/semantics/database/dimensions_key.hpp"
#include "analysis/semantics/names/declared_names.hpp"

namespace graphcal {
namespace {

// No declaration can have these names.
Name bindables_key() {
    static const Name key("pub(bind)");
    return key;
}

Name units_key() {
    static const Name key("(units)");
    return key;
}

/// A key under which a declaration stands in its module.
struct ListedName {
    Name name;
    bool constructor = false;
    friend bool operator==(const ListedName&, const ListedName&) = default;
};

std::vector<ListedName> listed_names(const LoweredDecl& lowered) {
    const Head& head = lowered.head;
    std::vector<ListedName> names;
    if (head.name && head.kind != DeclKind::Binding && head.kind != DeclKind::Function)
        names.push_back({head.name});
    if (head.uses_module()) names.push_back({Name()});
    if (head.visibility == Visibility::Bindable) names.push_back({bindables_key()});
    if (head.kind == DeclKind::Unit ||
        (head.kind == DeclKind::Item && (head.marker == Marker::None || head.marker == Marker::Unit)))
        names.push_back({units_key()});
    if (head.kind == DeclKind::Dimension ||
        (head.kind == DeclKind::Item && (head.marker == Marker::None || head.marker == Marker::Dimension)))
        names.push_back({dimensions_key()});
    if (head.kind != DeclKind::Type) return names;
    for (const ExprId constructor : lowered.operands(lowered.value)) {
        const ListedName entry{.name = lowered.name_of(constructor), .constructor = true};
        if (entry.name && std::find(names.begin(), names.end(), entry) == names.end()) names.push_back(entry);
    }
    return names;
}

}  // namespace

const EditionRules& Module::rules() const {
    return file_.database().rules();
}

const std::vector<Module::Entry>& Module::named(Name name) {
    NameBucket& bucket = names_[name];
    bucket.changed.read();
    return bucket.entries;
}

const std::vector<Module::Entry>& Module::bindables() {
    return named(bindables_key());
}

const std::vector<Module::Entry>& Module::units() {
    return named(units_key());
}

const std::vector<Decl*>& Module::members() {
    members_changed_.read();
    if (!std::exchange(members_known_, true)) members_ = file_.decl_table().decls_in(*this);
    return members_;
}

DeclaredNames& Module::declared_names() {
    members_changed_.read();
    if (!declared_names_) {
        const Query::Untracked untracked;
        declared_names_ = std::make_shared<DeclaredNames>();
        for (Decl* member : members()) declared_names_->add(member->lowered());
    }
    return *declared_names_;
}

void Module::forget_members() {
    members_known_ = false;
    members_changed_.fire();
}

bool Module::add(Decl& decl, const LoweredDecl& lowered) {
    for (const auto& [name, constructor] : listed_names(lowered)) {
        NameBucket& bucket = names_[name];
        bucket.entries.push_back({&decl, constructor});
        if (bucket.entries.size() > 1) unsorted_.push_back(&bucket);
        bucket.changed.fire();
    }
    if (declared_names_) declared_names_->add(lowered);
    forget_members();
    return !unsorted_.empty();
}

void Module::remove(Decl& decl, const LoweredDecl& lowered) {
    for (const auto& [name, constructor] : listed_names(lowered)) {
        NameBucket& bucket = names_[name];
        std::erase(bucket.entries, Entry{&decl, constructor});
        bucket.changed.fire();
    }
    if (declared_names_) declared_names_->remove(lowered);
    forget_members();
}

bool Module::lists_differently(const LoweredDecl& before, const LoweredDecl& after) {
    if (before.head != after.head) return true;
    if (after.head.kind == DeclKind::Type && listed_names(before) != listed_names(after)) return true;
    if (before.has_syntax_error == after.has_syntax_error) return false;
    const auto names = listed_names(after);
    return std::any_of(names.begin(), names.end(),
                       [&](const ListedName& listed) { return names_[listed.name].entries.size() > 1; });
}

void Module::sort_namesakes() {
    std::sort(unsorted_.begin(), unsorted_.end());
    unsorted_.erase(std::unique(unsorted_.begin(), unsorted_.end()), unsorted_.end());
    const Query::Untracked untracked;
    // While `mass_total` is being typed, it is `mass` for a moment, and must not displace the real `mass`.
    const auto comes_first = [](const Entry& a, const Entry& b) {
        const bool a_broken = a.decl->lowered().has_syntax_error;
        const bool b_broken = b.decl->lowered().has_syntax_error;
        return a_broken != b_broken ? b_broken : a.decl->precedes(*b.decl);
    };
    for (NameBucket* bucket : std::exchange(unsorted_, {}))
        std::stable_sort(bucket->entries.begin(), bucket->entries.end(), comes_first);
}

}  // namespace graphcal
