// Keeps a file's declarations in step with its text.

#include "analysis/semantics/database/file.hpp"

#include <algorithm>

#include "analysis/diagnostics/decl_diagnostics.hpp"
#include "analysis/diagnostics/unused_names.hpp"
#include "analysis/model/lowering/lowering.hpp"
#include "analysis/semantics/database/checkouts.hpp"
#include "analysis/workspace/workspace.hpp"

namespace graphcal {
namespace {

class PackageQuery final : public Memo<Package> {
public:
    explicit PackageQuery(File& file) : file_(file) {}

private:
    Package compute() override {
        Database& database = file_.database();
        std::string fault;
        Package package = locate_package(
            file_.path(), database.rules(), database.workspace().root(), [&](const std::string& path) {
                File& manifest = database.file(path);
                fault = manifest.fault();
                return manifest.exists() ? std::optional(manifest.text()) : std::nullopt;
            });
        if (!fault.empty()) package.manifest.error = fault;
        if (package.member && !package.manifest.dependencies.empty())
            package.checkouts = database.file((package.root + "/").append(manifest_name)).checkouts();
        return package;
    }

    File& file_;
};

class CheckoutsQuery final : public Memo<Checkouts> {
public:
    explicit CheckoutsQuery(File& file) : file_(file) {}

private:
    Checkouts compute() override { return find_checkouts(file_); }

    File& file_;
};

bool uses_module(const Head& head) {
    return head.kind == DeclKind::Import || head.kind == DeclKind::Include;
}

bool has_parts(const Head& head) {
    return uses_module(head) || head.kind == DeclKind::Plugin;
}

/// The keys under which a declaration stands in its module, and whether each is a constructor's.
std::vector<std::pair<Name, bool>> listed_names(const LoweredDecl& lowered, Name bindables_key) {
    const Head& head = lowered.head;
    std::vector<std::pair<Name, bool>> names;
    if (head.name && head.kind != DeclKind::Binding && head.kind != DeclKind::Function)
        names.emplace_back(head.name, false);
    if (uses_module(head)) names.emplace_back(Name(), false);
    if (head.visibility == Visibility::Bindable) names.emplace_back(bindables_key, false);
    for (const ExprId each :
         head.kind == DeclKind::Type ? lowered.operands(lowered.value) : std::span<const ExprId>()) {
        const std::pair entry(lowered.name_of(each), true);
        if (entry.first && std::find(names.begin(), names.end(), entry) == names.end())
            names.push_back(entry);
    }
    return names;
}

}  // namespace

File::File(Database& database, Document& document)
    : database_(database),
      document_(document),
      module_(*this, nullptr),
      package_(std::make_unique<PackageQuery>(*this)) {}

File::~File() = default;

bool File::exists() {
    existence_changed_.read();
    return document_.exists;
}

const std::string& File::fault() {
    existence_changed_.read();
    return document_.fault;
}

std::string_view File::text() {
    text_changed_.read();
    return document_.text();
}

const Package& File::package() {
    return package_->get();
}

const Checkouts& File::checkouts() {
    if (!checkouts_) checkouts_ = std::make_unique<CheckoutsQuery>(*this);
    return checkouts_->get();
}

const std::vector<Decl*>& File::imports_and_includes() {
    imports_and_includes_changed_.read();
    return imports_and_includes_;
}

UnusedNames& File::unused_names() {
    if (!unused_names_) unused_names_ = std::make_unique<UnusedNames>(*this);
    return *unused_names_;
}

std::vector<Decl*> File::decls_in(const Module& module) const {
    std::vector<Decl*> found;
    for (const Unit& unit : units_) {
        if (!unit.decls.empty() && unit.decls[0]->module_ == &module)
            found.insert(found.end(), unit.decls.begin(), unit.decls.end());
    }
    return found;
}

Decl& File::spare_decl() {
    if (spare_.empty()) {
        Decl& fresh = decls_.emplace_back(*this);
        fresh.module_ = &module_;
        stale_reports_.push_back(&fresh);
        return fresh;
    }
    Decl* reused = spare_.back();
    spare_.pop_back();
    // It may last have stood in a dag, and a file without dags is never nested again.
    reused->module_ = &module_;
    return *reused;
}

Decl& File::add_unwritten(LoweredDecl declaration, Decl* owner) {
    Decl& decl = decls_.emplace_back(*this);
    decl.module_ = &module_;
    decl.owner_ = owner;
    decl.piece_ = UINT32_MAX;
    decl.lowered_ = std::move(declaration);
    return decl;
}

std::vector<Decl*> File::add_temporary_decls(std::vector<LoweredDecl> declarations, Module& module) {
    while (temporary_decls_.size() < declarations.size())
        temporary_decls_.push_back(&add_unwritten({}, nullptr));
    std::vector<Decl*> used(temporary_decls_.begin(), temporary_decls_.begin() + declarations.size());
    const bool owns = !used.empty() && has_parts(declarations[0].head);
    for (size_t each = 0; each < used.size(); ++each) {
        Decl& decl = *used[each];
        decl.lowered_ = std::move(declarations[each]);
        decl.module_ = &module;
        decl.owner_ = owns && each > 0 ? used[0] : nullptr;
        decl.parts_.assign(owns && each == 0 ? used.begin() + 1 : used.end(), used.end());
        decl.head_changed_.fire();
        decl.lowered_changed_.fire();
    }
    return used;
}

void File::list_names(Decl& decl, bool listed) {
    Module& module = *decl.module_;
    for (const auto& [name, constructor] : listed_names(decl.lowered_, Module::bindables_key())) {
        Module::Cell& cell = module.names_[name];
        const Module::Entry entry{&decl, constructor};
        if (listed) {
            cell.entries.push_back(entry);
            if (cell.entries.size() > 1) unsorted_.push_back(&cell);
        } else {
            std::erase(cell.entries, entry);
        }
        cell.changed.fire();
    }
    if (const DeclKind kind = decl.lowered_.head.kind;
        kind == DeclKind::Const || kind == DeclKind::Import || kind == DeclKind::Plugin)
        constants_and_imports_ += listed ? 1 : -1;
    module.members_known_ = false;
    module.members_changed_.fire();
    uses_changed_ = uses_changed_ || uses_module(decl.lowered_.head);
    decl.head_changed_.fire();
}

void File::assign(Decl& decl, LoweredDecl next) {
    if (decl.lowered_.same_meaning(next)) {
        decl.lowered_ = std::move(next);
        return;
    }
    ++database_.workspace().work.lowered_decls;
    const auto has_namesake = [&] {
        const auto names = listed_names(next, Module::bindables_key());
        return std::any_of(names.begin(), names.end(), [&](const auto& each) {
            return decl.module_->names_[each.first].entries.size() > 1;
        });
    };
    const bool relisted =
        decl.lowered_.head != next.head ||
        (decl.lowered_.has_syntax_error != next.has_syntax_error && has_namesake()) ||
        (next.head.kind == DeclKind::Type && listed_names(decl.lowered_, {}) != listed_names(next, {}));
    if (relisted) list_names(decl, false);
    decl.lowered_ = std::move(next);
    if (relisted) list_names(decl, true);
    decl.lowered_changed_.fire();
}

void File::place(Decl& decl, Module* module) {
    if (decl.module_ == module) return;
    list_names(decl, false);
    decl.module_ = module;
    list_names(decl, true);
    decl.lowered_changed_.fire();
}

// An edit inside a table replaces that piece, and at most a neighbour.
std::optional<EarlierLowering> File::earlier_table(size_t first, size_t end) const {
    for (size_t each = first; each < std::min(end, first + 2); ++each) {
        const Unit& unit = units_[each];
        if (!unit.tree || unit.tree->rows.empty()) continue;
        EarlierLowering earlier{*unit.tree, {}, unit.faults};
        for (const Decl* decl : unit.decls) earlier.decls.push_back(&decl->lowered_);
        return earlier;
    }
    return std::nullopt;
}

// Lowers the pieces that replace units [first, old_end), keeping the identity of what they declare.
void File::relower(size_t first, size_t old_end, size_t new_end) {
    const std::vector<Piece>& pieces = source().pieces();
    std::unordered_map<const SyntaxTree*, Unit*> by_tree;
    std::vector<Decl*> order_before;
    for (size_t each = first; each < old_end; ++each) {
        if (units_[each].tree) by_tree.emplace(units_[each].tree.get(), &units_[each]);
        order_before.insert(order_before.end(), units_[each].decls.begin(), units_[each].decls.end());
    }
    std::vector<Unit> fresh(new_end - first);
    std::vector<std::vector<LoweredDecl>> lowered_decls(fresh.size());
    for (size_t each = 0; each < fresh.size(); ++each) {
        const TreePointer& tree = pieces[first + each].tree;
        if (const auto known = by_tree.find(tree.get()); known != by_tree.end()) {
            fresh[each] = std::exchange(*known->second, {});
        } else if (tree) {
            const std::optional<EarlierLowering> earlier =
                tree->rows.empty() ? std::nullopt : earlier_table(first, old_end);
            Lowered result = lower(*tree, database_.rules(), earlier ? &*earlier : nullptr);
            database_.workspace().work.rows_lowered += result.rows_lowered;
            fresh[each] = {tree, std::vector<Decl*>(result.decls.size()), std::move(result.faults)};
            lowered_decls[each] = std::move(result.decls);
        }
    }

    // A declaration is first looked for under its name, and failing that is any other of its kind.
    std::multimap<std::pair<DeclKind, Name>, Decl*> orphans;
    for (size_t each = first; each < old_end; ++each) {
        for (Decl* decl : units_[each].decls)
            orphans.emplace(std::pair(decl->lowered_.head.kind, decl->lowered_.head.name), decl);
    }
    for (const bool by_name : {true, false}) {
        for (size_t each = 0; each < fresh.size(); ++each) {
            for (size_t part = 0; part < lowered_decls[each].size(); ++part) {
                Decl*& decl = fresh[each].decls[part];
                const Head& head = lowered_decls[each][part].head;
                const auto found = orphans.lower_bound({head.kind, by_name ? head.name : Name()});
                if (decl == nullptr && found != orphans.end() && found->first.first == head.kind &&
                    (!by_name || found->first.second == head.name)) {
                    decl = orphans.extract(found).mapped();
                }
                if (decl == nullptr && !by_name) decl = &spare_decl();
            }
        }
    }
    for (const auto& [key, decl] : orphans) {
        assign(*decl, {});
        decl->owner_ = nullptr;
        decl->parts_.clear();
        spare_.push_back(decl);
    }

    std::vector<Decl*> order_after;
    for (size_t each = 0; each < fresh.size(); ++each) {
        const std::vector<Decl*>& decls = fresh[each].decls;
        const bool owns = !lowered_decls[each].empty() && has_parts(lowered_decls[each][0].head);
        for (size_t part = 0; part < lowered_decls[each].size(); ++part) {
            Decl& decl = *decls[part];
            assign(decl, std::move(lowered_decls[each][part]));
            Decl* owner = owns && part > 0 ? decls[0] : nullptr;
            std::vector<Decl*> parts(owns && part == 0 ? decls.begin() + 1 : decls.end(), decls.end());
            if (decl.owner_ != owner || decl.parts_ != parts) {
                decl.head_changed_.fire();
                decl.lowered_changed_.fire();
            }
            decl.owner_ = owner;
            decl.parts_ = std::move(parts);
        }
        order_after.insert(order_after.end(), decls.begin(), decls.end());
    }
    // Which of two declarations comes first decides which is a duplicate, or speaks for a cycle.
    const std::unordered_set<Decl*> kept(order_before.begin(), order_before.end());
    std::erase_if(order_before, [](Decl* decl) { return decl->lowered_.head.kind == DeclKind::None; });
    std::erase_if(order_after, [&](Decl* decl) { return !kept.contains(decl); });
    for (Decl* decl : order_before != order_after ? order_after : std::vector<Decl*>()) {
        list_names(*decl, false);
        list_names(*decl, true);
        decl->lowered_changed_.fire();
    }

    std::erase_if(faulty_units_, [&](size_t each) { return first <= each && each < old_end; });
    for (std::uint32_t& each : faulty_units_) each += each >= old_end ? new_end - old_end : 0;
    for (size_t each = 0; each < fresh.size(); ++each) {
        if (!fresh[each].faults.empty()) faulty_units_.push_back(first + each);
    }
    const size_t renumbered_end = old_end == new_end ? new_end : pieces.size();
    if (units_.empty()) {
        units_ = std::move(fresh);
    } else if (old_end == new_end) {
        std::move(fresh.begin(), fresh.end(), units_.begin() + first);
    } else {
        units_.insert(units_.erase(units_.begin() + first, units_.begin() + old_end),
                      std::make_move_iterator(fresh.begin()), std::make_move_iterator(fresh.end()));
    }
    for (size_t each = first; each < renumbered_end; ++each) {
        std::uint32_t place = 0;
        for (Decl* decl : units_[each].decls) {
            decl->piece_ = each;
            decl->place_ = place++;
        }
    }
}

void File::nest(size_t first, size_t end) {
    const std::vector<Piece>& pieces = source().pieces();
    for (size_t each = first; each < end; ++each) {
        const std::uint32_t parent = pieces[each].parent;
        const bool in_dag = parent != Piece::top_level && !units_[parent].decls.empty();
        for (Decl* decl : units_[each].decls)
            place(*decl, in_dag ? &units_[parent].decls[0]->inner_module() : &module_);
    }
}

void File::stir() {
    ++own_stirs_;
    ++database_.stirs;
}

void File::sync() {
    stir();
    if (std::exchange(existed_, document_.exists) != document_.exists) existence_changed_.fire();
    if (std::exchange(fault_, document_.fault) != document_.fault) existence_changed_.fire();
    text_changed_.fire();
    const std::uint64_t earlier = std::exchange(revision_, source().revision());
    const auto [first, old_end, new_end] =
        changed_pieces(source(), earlier, units_.size(),
                       [&](size_t each) -> const TreePointer& { return units_[each].tree; });
    relower(first, old_end, new_end);
    if (std::exchange(has_dags_, source().has_dags()) || has_dags_) {
        const KeptPieces kept = source().kept_since(earlier);
        nest(kept.front, units_.size() - std::min(kept.back, units_.size()));
    }

    std::sort(unsorted_.begin(), unsorted_.end());
    unsorted_.erase(std::unique(unsorted_.begin(), unsorted_.end()), unsorted_.end());
    for (Module::Cell* cell : std::exchange(unsorted_, {})) {
        // On the way to `mass_total`, half a declaration must not take the name of a whole `mass`.
        std::stable_sort(cell->entries.begin(), cell->entries.end(),
                         [](const Module::Entry& a, const Module::Entry& b) {
                             return a.decl->lowered_.has_syntax_error != b.decl->lowered_.has_syntax_error
                                        ? b.decl->lowered_.has_syntax_error
                                        : a.decl->precedes(*b.decl);
                         });
    }
    if (std::exchange(uses_changed_, false)) {
        imports_and_includes_.clear();
        for (const Unit& unit : units_) {
            if (!unit.decls.empty() && uses_module(unit.decls[0]->lowered_.head))
                imports_and_includes_.push_back(unit.decls[0]);
        }
        imports_and_includes_changed_.fire();
    }
}

}  // namespace graphcal
