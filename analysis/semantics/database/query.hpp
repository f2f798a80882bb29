#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace graphcal {

/// A memoised computation that records what it read and who read it.
///
/// It guarantees that after `read`, a result is what computing it afresh would give, and that the work
/// follows what a change affects rather than the size of the model. A change marks its direct readers Dirty
/// and all of theirs MaybeDirty, and computes nothing. When a MaybeDirty query is read, it first brings its
/// inputs up to date, and runs again only if one of them has come out different. So an edit stops spreading
/// at the first result that it leaves equal.
///
/// That holds only if a computation reads everything that can change through a Query or a Signal. What it
/// reads in any other way, such as a position in the text, leaves a wrong result in place after an edit, with
/// no sign. It must also change nothing that another query reads.
///
/// Queries are not thread-safe. They point at each other, so they are destroyed either all together, or while
/// an Unlinking lives.
class Query {
public:
    /// While one lives, what is read does not become an input of the running query.
    class Untracked {
    public:
        Untracked();
        Untracked(const Untracked&) = delete;
        ~Untracked();

    private:
        Query* outer_;
    };

    /// While one lives, a query that is destroyed takes its edges out of the others. Its readers must be
    /// stale.
    class Unlinking {
    public:
        Unlinking();
        Unlinking(const Unlinking&) = delete;
        ~Unlinking();
    };

    Query() = default;
    Query(const Query&) = delete;
    Query& operator=(const Query&) = delete;
    virtual ~Query();

    /// Brings it up to date, and makes it an input of the query that is running, if any.
    void read() {
        if (state_ != State::Clean) update();
        track();
    }
    bool stale() const { return state_ != State::Clean; }
    /// Call before `read`, to keep this from becoming an input of the running query in its present run. That
    /// saves memory. It is right only if that query has read something else that changes whenever this does.
    void skip_tracking();
    /// Makes the next read rerun it.
    void invalidate();

protected:
    enum class State : std::uint8_t { Clean, MaybeDirty, Dirty };

    explicit Query(State state) : state_(state) {}

    /// Returns whether the result changed.
    virtual bool recompute() = 0;
    /// Called in place of `recompute` if `request_amendment` is the only reason. It keeps its inputs, and
    /// adds to them.
    virtual bool amend() { return recompute(); }
    virtual void on_stale() {}

    void request_amendment();
    bool must_recompute() const { return state_ == State::Dirty; }

    void update();
    /// Makes it an input of the running query as it is, even stale.
    void track();
    void mark_readers_dirty(std::span<const Query* const> spared = {});
    /// Reruns stale queries that track each other in a cycle, and leaves them all up to date.
    static void settle(std::span<Query* const> group);
    /// True when a query is asked for in the course of its own computation.
    bool running() const { return running_; }

private:
    class Running;
    struct [[gnu::packed]] Edge {
        Query* other;
        /// Where the other end keeps this edge.
        std::uint32_t position;
    };

    /// A declaration has dozens of edges, and a `std::vector` of them would take half as much room again.
    class Edges {
    public:
        Edges() = default;
        Edges(const Edges&) = delete;
        ~Edges();

        Edge* begin() const { return edges_; }
        Edge* end() const { return edges_ + size; }
        Edge& operator[](size_t position) const { return edges_[position]; }
        void add(Edge edge) {
            if (size == capacity_) reserve(size + std::max(2U, size));
            edges_[size++] = edge;
        }
        void reserve(std::uint32_t capacity);
        void swap(Edges& other);

        std::uint32_t size = 0;

    private:
        std::uint32_t capacity_ = 0;
        Edge* edges_ = nullptr;
    };

    void mark(State state);
    void forget_inputs();

    Edges inputs_;
    Edges readers_;
    std::uint32_t last_read_in_ = 0;
    State state_ = State::Dirty;
    bool running_ = false;
    bool needs_amendment_ = false;
};

/// An input that is set from outside the queries. Its owner calls `read` on each use, and `fire` on each
/// change.
class Signal final : public Query {
public:
    Signal() : Query(State::Clean) {}
    void fire() { mark_readers_dirty(); }
    /// For a change that some readers are told of in another way.
    void fire_except_at(std::span<const Query* const> spared) { mark_readers_dirty(spared); }

private:
    bool recompute() override { return false; }
};

/// A query with a result. Its readers are rerun only if a new result compares unequal to the last.
template <typename T>
class Memo : public Query {
public:
    /// A default `T` if it is called during its own computation, which happens in a cycle.
    const T& get() {
        static const T circular{};
        read();
        return running() ? circular : value_;
    }

protected:
    const T& last_result() const { return value_; }

private:
    virtual T compute() = 0;

    bool recompute() final {
        T next = compute();
        const bool changed = !(next == value_);
        value_ = std::move(next);
        return changed;
    }

    T value_{};
};

}  // namespace graphcal
