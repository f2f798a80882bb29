#include "analysis/semantics/database/decl.hpp"

#include "analysis/semantics/database/database.hpp"

namespace graphcal {
namespace {

class SignatureQuery final : public Memo<Signature> {
public:
    SignatureQuery(Decl& decl, Env env) : decl_(decl), env_(env) {}

private:
    Signature compute() override {
        Signature next = define(decl_, env_);
        if (!next.valid || next.side_outputs.mentions != last_result().side_outputs.mentions)
            decl_.file().decl_table().note_checked(decl_);
        return next;
    }

    Decl& decl_;
    Env env_;
};

class ArgumentQuery final : public Memo<Body> {
public:
    ArgumentQuery(Decl& decl, Env env) : decl_(decl), env_(env) {}

private:
    Body compute() override { return check_argument(decl_, env_); }

    Decl& decl_;
    Env env_;
};

/// After a change inside the rows of a long table, it checks only those.
class BodyQuery final : public Query {
public:
    BodyQuery(Decl& decl, Env env) : decl_(decl), env_(env) {}

    const Body& get() {
        static const Body circular;
        read();
        return running() ? circular : body_;
    }

    void note_row_change(const std::optional<RowChange>& change) {
        const bool keeps_rows = !must_recompute() && body_.literal_rows &&
                                (!change || body_.literal_rows->reopen(*change, body_.side_outputs.mentions));
        keeps_rows ? request_amendment() : invalidate();
    }

private:
    bool recompute() override {
        decl_.file().decl_table().note_checked(decl_);
        return take(check_body(decl_, env_));
    }
    bool amend() override { return take(check_open_rows(decl_, env_, body_)); }

    bool take(Body next) {
        ++decl_.file().database().work().checked;
        const bool changed = next != body_;
        body_ = std::move(next);
        return changed;
    }

    Decl& decl_;
    Env env_;
    Body body_;
};

}  // namespace

/// A list with one entry for each environment that the declaration has been read under.
struct Decl::Memos {
    Memos(Decl& decl, Env env) : env(env), signature(decl, env), body(decl, env) {}

    Env env;
    SignatureQuery signature;
    BodyQuery body;
    std::unique_ptr<ArgumentQuery> argument;
    std::unique_ptr<Memos> next;
};

Decl::Decl(File& file, std::uint32_t number) : file_(file), number_(number) {}

Decl::~Decl() = default;

Decl::Memos& Decl::memos(Env env) {
    std::unique_ptr<Memos>* place = &memos_;
    while (*place && (*place)->env != env) place = &(*place)->next;
    if (!*place) *place = std::make_unique<Memos>(*this, env);
    return **place;
}

void Decl::note_row_change(const std::optional<RowChange>& change) {
    std::vector<const Query*> bodies;
    for (Memos* each = memos_.get(); each != nullptr; each = each->next.get()) {
        each->body.note_row_change(change);
        bodies.push_back(&each->body);
    }
    lowered_changed_.fire_except_at(bodies);
}

const Head& Decl::head() {
    head_changed_.read();
    return lowered_.head;
}

const LoweredDecl& Decl::lowered() {
    lowered_changed_.read();
    head_changed_.skip_tracking();
    return lowered_;
}

Module& Decl::module() {
    head_changed_.read();
    return *module_;
}

Decl* Decl::owner() {
    head_changed_.read();
    return owner_;
}

const std::vector<Decl*>& Decl::parts() {
    head_changed_.read();
    return parts_;
}

Module& Decl::inner_module() {
    if (!inner_) inner_ = std::make_unique<Module>(file_, this);
    return *inner_;
}

const Signature& Decl::signature(Env env) {
    return memos(env).signature.get();
}

const Body& Decl::body(Env env) {
    return memos(env).body.get();
}

const Body& Decl::argument_body(Env env) {
    auto& stage = memos(env).argument;
    if (!stage) stage = std::make_unique<ArgumentQuery>(*this, env);
    return stage->get();
}

Span Decl::span(ExprId expr) const {
    if (expr == no_expr || expr >= lowered_.spans.end_id())
        expr = lowered_.name != no_expr ? lowered_.name : lowered_.value;
    return (expr != no_expr ? lowered_.spans[expr] : lowered_.extent).shifted(start());
}

Span Decl::extent() const {
    return lowered_.extent.shifted(start());
}

Offset Decl::start() const {
    return piece_ < file_.source().pieces().size() ? file_.source().pieces()[piece_].span.start : 0;
}

}  // namespace graphcal
