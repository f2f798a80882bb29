// Stands in for binding.rs in a build that had no Cargo. No module compiles, so nothing else is called.

#include "analysis/plugins/wasmi/binding.hpp"

#ifdef GRAPHCAL_WITHOUT_WASMI

namespace graphcal::wasmi {

Status graphcal_wasmi_compile(Bytes, Module**, const Detail&) {
    return Status::Absent;
}

void graphcal_wasmi_free_module(Module*) {}

void graphcal_wasmi_list_parts(const Module*, void*, void (*)(void*, Part, Bytes, Bytes) noexcept) {}

Status graphcal_wasmi_instantiate(const Module*, const Limits&, Run**, const Detail&) {
    return Status::Absent;
}

void graphcal_wasmi_free_run(Run*) {}

Status graphcal_wasmi_call(Run*, Bytes, const double*, size_t, double*, const Detail&) {
    return Status::Absent;
}

char* graphcal_wasmi_memory(Run*, size_t*) {
    return nullptr;
}

}  // namespace graphcal::wasmi

#endif
