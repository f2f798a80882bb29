#pragma once

#include <deque>

#include "analysis/semantics/database/file.hpp"

namespace graphcal {

/// The imports, imported items and private constants of a file that nothing names.
///
/// Each declaration keeps a tally of what it names, so an edit costs the declarations that it touches.
class UnusedNames {
public:
    /// A file with more is a list of data, and sending them all would make every key slow.
    static constexpr size_t most_listed = 100;

    explicit UnusedNames(File& file) : file_(file) {}

    /// The first few, in the order of the text.
    const std::vector<Decl*>& decls();
    /// How often a declaration's uses have been gathered, for tests that count work.
    size_t tallies() const { return tallies_; }

private:
    class Tally final : public Query {
    public:
        Tally(UnusedNames& owner, Decl& decl) : owner_(owner), decl_(decl) {}

    private:
        bool recompute() override;
        void on_stale() override { owner_.stale_.push_back(this); }

        UnusedNames& owner_;
        Decl& decl_;
        std::vector<Decl*> named_;
    };
    struct Usage {
        int uses = 0;
        bool needs_use = false;
    };

    void count(Decl* decl, int uses);
    void require_use(Decl* decl, bool needed);

    File& file_;
    std::deque<Tally> all_;
    std::vector<Tally*> stale_;
    std::unordered_map<Decl*, Usage> usages_;
    std::unordered_set<Decl*> unused_;
    std::vector<Decl*> listed_;
    bool list_outdated_ = false;
    size_t tallies_ = 0;
};

/// Whether an import or an item is there for the assertions that it runs, named or not.
bool runs_assertions(Decl& decl);
/// The diagnostic for one of them.
Diagnostic unused_diagnostic(Decl& decl);

}  // namespace graphcal
