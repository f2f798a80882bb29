#include "analysis/semantics/database/decl.hpp"

#include "analysis/semantics/database/database.hpp"

namespace graphcal {
namespace {

template <typename T, T (*Compute)(Decl&, Env)>
class Stage final : public Memo<T> {
public:
    Stage(Decl& decl, Env env) : decl_(decl), env_(env) {}

private:
    T compute() override { return Compute(decl_, env_); }

    Decl& decl_;
    Env env_;
};

Body counted_check(Decl& decl, Env env) {
    ++decl.file().database().work().checked;
    return check_body(decl, env);
}

}  // namespace

/// A list with one entry for each environment that the declaration has been read under.
struct Decl::Memos {
    Memos(Decl& decl, Env env) : env(env), signature(decl, env), body(decl, env) {}

    Env env;
    Stage<Signature, define> signature;
    Stage<Body, counted_check> body;
    std::unique_ptr<Stage<Body, check_argument>> argument;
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
    if (!stage) stage = std::make_unique<Stage<Body, check_argument>>(*this, env);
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
