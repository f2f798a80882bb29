#include "analysis/semantics/database/query.hpp"

#include <algorithm>
#include <deque>

namespace graphcal {
namespace {

struct Run {
    Query* query = nullptr;
    std::uint32_t number = 0;
};

thread_local Run current_run;
thread_local std::uint32_t run_count = 0;
thread_local size_t scratch_lists_in_use = 0;
thread_local bool unlinking = false;

}  // namespace

/// Makes a query the running one, and leaves it to be rerun if its computation throws.
class Query::Running {
public:
    explicit Running(Query& query) : query_(query), outer_(current_run) {
        query.running_ = true;
        current_run = {};
    }
    Running(const Running&) = delete;
    ~Running() {
        query_.running_ = false;
        current_run = outer_;
        if (saved_inputs_ == nullptr) return;
        --scratch_lists_in_use;
        Edges& own = *saved_inputs_;
        try {
            own.reserve(query_.inputs_.size);
        } catch (const std::bad_alloc&) {
            // The query keeps the scratch list, then.
            return;
        }
        own.size = std::exchange(query_.inputs_.size, 0);
        std::copy_n(query_.inputs_.begin(), own.size, own.begin());
        query_.inputs_.swap(own);
    }

    void start_tracking() {
        query_.forget_inputs();
        // Inputs are gathered in a reused list that is large already, and then copied into one of the exact
        // size.
        thread_local std::deque<Edges> scratch_lists;
        saved_inputs_ = scratch_lists_in_use < scratch_lists.size() ? &scratch_lists[scratch_lists_in_use]
                                                                    : &scratch_lists.emplace_back();
        ++scratch_lists_in_use;
        query_.inputs_.swap(*saved_inputs_);
        current_run = {&query_, ++run_count};
    }

    void resume_tracking() {
        current_run = {&query_, ++run_count};
        for (const Edge& input : query_.inputs_) input.other->last_read_in_ = current_run.number;
    }

private:
    Query& query_;
    Run outer_;
    /// Holds the query's own list meanwhile.
    Edges* saved_inputs_ = nullptr;
};

Query::Edges::~Edges() {
    delete[] edges_;
}

void Query::Edges::reserve(std::uint32_t capacity) {
    if (capacity <= capacity_) return;
    Edge* grown = new Edge[capacity];
    std::copy_n(edges_, size, grown);
    delete[] std::exchange(edges_, grown);
    capacity_ = capacity;
}

void Query::Edges::swap(Edges& other) {
    std::swap(size, other.size);
    std::swap(capacity_, other.capacity_);
    std::swap(edges_, other.edges_);
}

Query::Untracked::Untracked() : outer_(std::exchange(current_run.query, nullptr)) {}

Query::Untracked::~Untracked() {
    current_run.query = outer_;
}

Query::Unlinking::Unlinking() {
    unlinking = true;
}

Query::Unlinking::~Unlinking() {
    unlinking = false;
}

Query::~Query() {
    if (!unlinking) return;
    forget_inputs();
    while (readers_.size > 0) {
        Query* const reader = readers_[readers_.size - 1].other;
        reader->forget_inputs();
        reader->state_ = State::Dirty;
    }
}

void Query::update() {
    if (running_) return;
    Running running(*this);
    // An input that turns out changed marks this dirty; later ones may no longer be read at all.
    for (size_t each = 0; state_ == State::MaybeDirty && each < inputs_.size; ++each) {
        if (inputs_[each].other->stale()) inputs_[each].other->update();
    }
    if (state_ == State::Dirty) {
        running.start_tracking();
        if (recompute()) mark_readers_dirty();
    } else if (needs_amendment_) {
        // If it throws, nothing that it kept can be trusted.
        state_ = State::Dirty;
        running.resume_tracking();
        if (amend()) mark_readers_dirty();
    }
    needs_amendment_ = false;
    state_ = State::Clean;
}

void Query::track() {
    Query* reader = current_run.query;
    if (reader == nullptr || last_read_in_ == current_run.number) return;
    last_read_in_ = current_run.number;
    readers_.add({reader, reader->inputs_.size});
    reader->inputs_.add({this, readers_.size - 1});
}

void Query::skip_tracking() {
    if (current_run.query != nullptr) last_read_in_ = current_run.number;
}

void Query::forget_inputs() {
    for (const Edge& input : inputs_) {
        Edges& readers = input.other->readers_;
        const Edge moved = readers[--readers.size];
        readers[input.position] = moved;
        moved.other->inputs_[moved.position].position = input.position;
    }
    inputs_.size = 0;
}

void Query::invalidate() {
    mark(State::Dirty);
}

void Query::request_amendment() {
    needs_amendment_ = true;
    mark(State::MaybeDirty);
}

void Query::mark_readers_dirty(std::span<const Query* const> spared) {
    for (const Edge& reader : readers_) {
        Query* const other = reader.other;
        if (std::find(spared.begin(), spared.end(), other) == spared.end()) other->mark(State::Dirty);
    }
}

void Query::mark(State state) {
    const bool was_clean = state_ == State::Clean;
    if (state > state_) state_ = state;
    if (!was_clean) return;
    // A chain of values can be far longer than the call stack is deep.
    std::vector<Query*> newly_stale{this};
    while (!newly_stale.empty()) {
        Query* query = newly_stale.back();
        newly_stale.pop_back();
        query->on_stale();
        for (const Edge& reader : query->readers_) {
            // A copy, since no reference may be bound to a packed member.
            Query* const other = reader.other;
            if (other->state_ != State::Clean) continue;
            other->state_ = State::MaybeDirty;
            newly_stale.push_back(other);
        }
    }
}

void Query::settle(std::span<Query* const> group) {
    for (Query* member : group) {
        Running running(*member);
        running.start_tracking();
        member->state_ = State::Dirty;
        if (member->recompute()) member->mark_readers_dirty();
    }
    for (Query* member : group) member->state_ = State::Clean;
}

}  // namespace graphcal
