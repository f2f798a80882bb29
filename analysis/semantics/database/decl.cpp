#include "analysis/semantics/database/decl.hpp"

#include "analysis/diagnostics/decl_diagnostics.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/workspace/workspace.hpp"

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
    ++decl.file().database().workspace().work.checked;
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

Decl::Decl(File& file) : file_(file), report_(std::make_unique<DeclDiagnostics>(*this)) {}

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
    if (expr == no_expr || expr >= lowered_.spans.size())
        expr = lowered_.name != no_expr ? lowered_.name : lowered_.value;
    return (expr != no_expr ? lowered_.spans[expr] : lowered_.extent).shifted(start());
}

Span Decl::extent() const {
    return lowered_.extent.shifted(start());
}

Offset Decl::start() const {
    return piece_ < file_.source().pieces().size() ? file_.source().pieces()[piece_].span.start : 0;
}

Module::Module(File& file, Decl* dag) : file_(file), dag_(dag) {}

Module::~Module() = default;

const EditionRules& Module::rules() const {
    return file_.database().rules();
}

Name Module::bindables_key() {
    static const Name key("pub(bind)");
    return key;
}

const std::vector<Module::Entry>& Module::named(Name name) {
    Cell& cell = names_[name];
    cell.changed.read();
    return cell.entries;
}

const std::vector<Decl*>& Module::members() {
    members_changed_.read();
    if (!std::exchange(members_known_, true)) members_ = file_.decls_in(*this);
    return members_;
}

Instance& Module::standalone() {
    if (!standalone_) standalone_ = std::make_unique<Instance>(*this);
    return *standalone_;
}

}  // namespace graphcal
