#include "analysis/semantics/database/decl_table.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

#include "analysis/semantics/database/database.hpp"

namespace graphcal {
namespace {

bool has_parts(const Head& head) {
    return head.uses_module() || head.kind == DeclKind::Plugin;
}

}  // namespace

const std::vector<Decl*>& DeclTable::imports_and_includes() {
    imports_changed_.read();
    return imports_and_includes_;
}

std::vector<Decl*> DeclTable::decls_in(const Module& module) const {
    std::vector<Decl*> found;
    for (const LoweredPiece& piece : pieces_) {
        if (!piece.decls.empty() && piece.decls[0]->module_ == &module)
            found.insert(found.end(), piece.decls.begin(), piece.decls.end());
    }
    return found;
}

void DeclTable::note_checked(Decl& decl) {
    constexpr size_t most_remembered = 2048;
    if (decl.number() == UINT32_MAX) return;
    ++check_count_;
    // Only an editor asks, and only about a file that it has open.
    if (!file_.is_open()) return lately_checked_.clear();
    if (lately_checked_.size() == most_remembered)
        lately_checked_.erase(lately_checked_.begin(), lately_checked_.begin() + most_remembered / 2);
    lately_checked_.push_back(&decl);
}

std::optional<std::span<Decl* const>> DeclTable::checked_since(std::uint64_t count) const {
    if (check_count_ - count > lately_checked_.size()) return std::nullopt;
    return std::span(lately_checked_).last(check_count_ - count);
}

Decl& DeclTable::spare_decl() {
    if (spare_.empty()) spare_.push_back(&decls_.emplace_back(file_, decls_.size()));
    Decl& decl = *spare_.back();
    spare_.pop_back();
    // It may last have stood in a dag, and a file without dags is never nested again.
    decl.module_ = &file_.module();
    return decl;
}

Decl& DeclTable::add_unwritten(LoweredDecl declaration, Decl* owner) {
    Decl& decl = unwritten_.emplace_back(file_, UINT32_MAX);
    decl.module_ = &file_.module();
    decl.owner_ = owner;
    decl.piece_ = UINT32_MAX;
    decl.lowered_ = std::move(declaration);
    return decl;
}

std::vector<Decl*> DeclTable::add_temporary_decls(std::vector<LoweredDecl> declarations, Module& module) {
    while (temporary_.size() < declarations.size()) temporary_.push_back(&add_unwritten({}, nullptr));
    std::vector<Decl*> used(temporary_.begin(), temporary_.begin() + declarations.size());
    for (size_t i = 0; i < used.size(); ++i) {
        Decl& decl = *used[i];
        decl.lowered_ = std::move(declarations[i]);
        decl.module_ = &module;
        set_owner_and_parts(decl, i, used, used[0]->lowered_.head);
        decl.head_changed_.fire();
        decl.lowered_changed_.fire();
    }
    return used;
}

// An import, an include or a plugin owns the declarations that follow it in its piece.
void DeclTable::set_owner_and_parts(Decl& decl, size_t position, std::span<Decl* const> piece,
                                    const Head& first) {
    Decl* owner = has_parts(first) && position > 0 ? piece[0] : nullptr;
    std::vector<Decl*> parts(has_parts(first) && position == 0 ? piece.begin() + 1 : piece.end(),
                             piece.end());
    if (decl.owner_ == owner && decl.parts_ == parts) return;
    decl.owner_ = owner;
    decl.parts_ = std::move(parts);
    decl.head_changed_.fire();
    decl.lowered_changed_.fire();
}

void DeclTable::add_to_module(Decl& decl) {
    if (decl.module_->add(decl, decl.lowered_) && (unsorted_.empty() || unsorted_.back() != decl.module_))
        unsorted_.push_back(decl.module_);
    note_listing_change(decl, 1);
}

void DeclTable::remove_from_module(Decl& decl) {
    decl.module_->remove(decl, decl.lowered_);
    note_listing_change(decl, -1);
}

void DeclTable::note_listing_change(Decl& decl, int delta) {
    const Head& head = decl.lowered_.head;
    if (head.kind == DeclKind::Const || head.kind == DeclKind::Import || head.kind == DeclKind::Plugin)
        constants_and_imports_ += delta;
    imports_outdated_ = imports_outdated_ || head.uses_module();
    decl.head_changed_.fire();
}

void DeclTable::assign(Decl& decl, LoweredDecl next) {
    if (decl.lowered_.same_meaning(next)) {
        decl.lowered_ = std::move(next);
        return;
    }
    ++file_.database().work().lowered;
    const bool relisted = decl.module_->lists_differently(decl.lowered_, next);
    if (relisted) remove_from_module(decl);
    decl.lowered_ = std::move(next);
    if (relisted) add_to_module(decl);
    decl.lowered_changed_.fire();
}

void DeclTable::move_to(Decl& decl, Module& module) {
    if (decl.module_ == &module) return;
    remove_from_module(decl);
    decl.module_ = &module;
    add_to_module(decl);
    decl.lowered_changed_.fire();
}

// Returns false if the tree differs from the piece's in more than the cells of some rows.
bool DeclTable::follow_row_edits(LoweredPiece& piece, const TreePointer& tree) {
    const auto rows = piece.regular_table ? tree->rows_changed_since(*piece.tree) : std::nullopt;
    if (!rows) return false;
    std::vector<LoweredDecl*> slots;
    for (Decl* decl : piece.decls) slots.push_back(&decl->lowered_);
    WorkCounts& work = file_.database().work();
    work.rows_lowered += rows->size() * slots.size();
    piece.tree = tree;
    piece.faults = relower_rows(*tree, file_.database().rules(), *rows, slots, *piece.regular_table,
                                [&](size_t slot, const std::optional<RowChange>& change) {
                                    work.lowered += change ? 1 : 0;
                                    piece.decls[slot]->note_row_change(change);
                                });
    return true;
}

// An edit inside a table replaces that piece, and at most a neighbour.
std::optional<EarlierLowering> DeclTable::earlier_table(const Replacement& change) const {
    for (size_t i = change.first; i < std::min(change.old_end, change.first + 2); ++i) {
        const LoweredPiece& piece = pieces_[i];
        if (!piece.tree || piece.tree->rows.empty()) continue;
        EarlierLowering earlier{*piece.tree, {}, piece.faults};
        for (const Decl* decl : piece.decls) earlier.decls.push_back(&decl->lowered_);
        return earlier;
    }
    return std::nullopt;
}

// A piece that is reused is taken out of `pieces_`, which leaves there only those whose Decls are free.
void DeclTable::reuse_or_lower(Replacement& change) {
    std::unordered_map<const SyntaxTree*, LoweredPiece*> by_tree;
    for (size_t i = change.first; i < change.old_end; ++i) {
        if (!pieces_[i].tree) continue;
        for (size_t now = 0; pieces_[i].tree->row_edits && now < change.fresh.size(); ++now) {
            const TreePointer& tree = file_.source().pieces()[change.first + now].tree;
            if (tree && tree != pieces_[i].tree && follow_row_edits(pieces_[i], tree)) break;
        }
        by_tree.emplace(pieces_[i].tree.get(), &pieces_[i]);
    }
    for (size_t i = 0; i < change.fresh.size(); ++i) {
        const TreePointer& tree = file_.source().pieces()[change.first + i].tree;
        if (const auto known = by_tree.find(tree.get()); known != by_tree.end()) {
            change.fresh[i] = std::exchange(*known->second, {});
        } else if (tree) {
            const std::optional<EarlierLowering> earlier =
                tree->rows.empty() ? std::nullopt : earlier_table(change);
            Lowered result = lower(*tree, file_.database().rules(), earlier ? &*earlier : nullptr);
            file_.database().work().rows_lowered += result.rows_lowered;
            change.fresh[i] = {tree, std::vector<Decl*>(result.decls.size()), std::move(result.faults),
                               std::move(result.regular_table)};
            change.lowered[i] = std::move(result.decls);
        }
    }
}

void DeclTable::match_identities(Replacement& change) {
    std::multimap<std::pair<DeclKind, Name>, Decl*> free;
    for (size_t i = change.first; i < change.old_end; ++i) {
        for (Decl* decl : pieces_[i].decls)
            free.emplace(std::pair(decl->lowered_.head.kind, decl->lowered_.head.name), decl);
    }
    const auto match_the_rest = [&](const auto& take) {
        for (size_t i = 0; i < change.fresh.size(); ++i) {
            for (size_t part = 0; part < change.lowered[i].size(); ++part) {
                Decl*& decl = change.fresh[i].decls[part];
                if (decl == nullptr) decl = take(change.lowered[i][part].head);
            }
        }
    };
    match_the_rest([&](const Head& head) {
        const auto found = free.lower_bound({head.kind, head.name});
        return found != free.end() && found->first == std::pair(head.kind, head.name)
                   ? free.extract(found).mapped()
                   : nullptr;
    });
    match_the_rest([&](const Head& head) {
        const auto found = free.lower_bound({head.kind, Name()});
        return found != free.end() && found->first.first == head.kind ? free.extract(found).mapped()
                                                                      : &spare_decl();
    });
    for (const auto& [key, decl] : free) {
        assign(*decl, {});
        decl->owner_ = nullptr;
        decl->parts_.clear();
        spare_.push_back(decl);
    }
}

void DeclTable::assign_parts(Replacement& change) {
    for (size_t i = 0; i < change.fresh.size(); ++i) {
        const std::vector<Decl*>& decls = change.fresh[i].decls;
        for (size_t part = 0; part < change.lowered[i].size(); ++part) {
            assign(*decls[part], std::move(change.lowered[i][part]));
            set_owner_and_parts(*decls[part], part, decls, decls[0]->lowered_.head);
        }
    }
}

// Which of two declarations comes first decides which is the duplicate, and which reports a cycle.
void DeclTable::relist_reordered(std::vector<Decl*> before, const Replacement& change) {
    const std::unordered_set<Decl*> kept(before.begin(), before.end());
    std::erase_if(before, [](Decl* decl) { return decl->lowered_.head.kind == DeclKind::None; });
    std::vector<Decl*> after;
    for (const LoweredPiece& piece : change.fresh) {
        std::copy_if(piece.decls.begin(), piece.decls.end(), std::back_inserter(after),
                     [&](Decl* decl) { return kept.contains(decl); });
    }
    if (before == after) return;
    for (Decl* decl : after) {
        remove_from_module(*decl);
        add_to_module(*decl);
        decl->lowered_changed_.fire();
    }
}

void DeclTable::splice(Replacement& change) {
    const size_t first = change.first;
    const size_t old_end = change.old_end;
    std::vector<LoweredPiece>& fresh = change.fresh;
    const size_t new_end = first + fresh.size();
    std::erase_if(faulty_pieces_, [&](size_t position) { return first <= position && position < old_end; });
    for (std::uint32_t& position : faulty_pieces_) position += position >= old_end ? new_end - old_end : 0;
    for (size_t i = 0; i < fresh.size(); ++i) {
        if (!fresh[i].faults.empty()) faulty_pieces_.push_back(first + i);
    }
    if (pieces_.empty()) {
        pieces_ = std::move(fresh);
    } else if (old_end == new_end) {
        std::move(fresh.begin(), fresh.end(), pieces_.begin() + first);
    } else {
        pieces_.insert(pieces_.erase(pieces_.begin() + first, pieces_.begin() + old_end),
                       std::make_move_iterator(fresh.begin()), std::make_move_iterator(fresh.end()));
    }
    const size_t renumbered_end = old_end == new_end ? new_end : pieces_.size();
    for (size_t i = first; i < renumbered_end; ++i) {
        std::uint32_t place = 0;
        for (Decl* decl : pieces_[i].decls) {
            decl->piece_ = i;
            decl->place_ = place++;
        }
    }
}

void DeclTable::relower(size_t first, size_t old_end, size_t new_end) {
    std::vector<Decl*> order_before;
    for (size_t i = first; i < old_end; ++i)
        order_before.insert(order_before.end(), pieces_[i].decls.begin(), pieces_[i].decls.end());
    Replacement change{first, old_end, std::vector<LoweredPiece>(new_end - first),
                       std::vector<std::vector<LoweredDecl>>(new_end - first)};
    reuse_or_lower(change);
    match_identities(change);
    assign_parts(change);
    relist_reordered(std::move(order_before), change);
    splice(change);
}

void DeclTable::nest_in_dags(size_t first, size_t end) {
    for (size_t i = first; i < end; ++i) {
        const std::uint32_t parent = file_.source().pieces()[i].parent;
        const bool in_dag = parent != Piece::top_level && !pieces_[parent].decls.empty();
        for (Decl* decl : pieces_[i].decls)
            move_to(*decl, in_dag ? pieces_[parent].decls[0]->inner_module() : file_.module());
    }
}

void DeclTable::outdate_all() {
    for (Decl& decl : decls_) {
        decl.head_changed_.fire();
        decl.lowered_changed_.fire();
    }
}

void DeclTable::sync() {
    const SourceFile& source = file_.source();
    const std::uint64_t earlier = std::exchange(revision_, source.revision());
    const auto [first, old_end, new_end] = changed_pieces(
        source, earlier, pieces_.size(), [&](size_t i) -> const TreePointer& { return pieces_[i].tree; });
    relower(first, old_end, new_end);

    if (std::exchange(has_dags_, source.has_dags()) || has_dags_) {
        const KeptPieces kept = source.kept_since(earlier);
        nest_in_dags(kept.front, pieces_.size() - std::min(kept.back, pieces_.size()));
    }
    for (Module* module : std::exchange(unsorted_, {})) module->sort_namesakes();

    if (!std::exchange(imports_outdated_, false)) return;
    imports_and_includes_.clear();
    for (const LoweredPiece& piece : pieces_) {
        if (!piece.decls.empty() && piece.decls[0]->lowered_.head.uses_module())
            imports_and_includes_.push_back(piece.decls[0]);
    }
    imports_changed_.fire();
}

}  // namespace graphcal
