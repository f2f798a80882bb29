#include "server/lsp/session/search.hpp"

namespace graphcal::lsp {

Reply search_for_name(Session& session, const Json& params, const NameSearch& answer) {
    std::optional<ide::Occurrence> name = session.document(params).name_at(params);
    if (!name) return Reply::none();
    const auto paths = session.index.sources(ide::reach_of(*name));
    if (!paths) return Reply::after_indexing();
    // The index may have found files changed on the disk.
    name = session.document(params).name_at(params);
    return name ? answer(*name, *paths) : Reply::none();
}

}  // namespace graphcal::lsp
