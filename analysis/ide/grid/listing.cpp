#include "analysis/ide/grid/listing.hpp"

#include <map>
#include <set>

#include "analysis/eval/results.hpp"

namespace graphcal::ide {
namespace {

class ListingQuery final : public Memo<Listing> {
public:
    explicit ListingQuery(File& file) : file_(file) {}

    /// An include without a name is called after its place in the text, which no query follows.
    bool has_places = false;

private:
    Listing compute() override {
        const Results results(file_);
        Listing listing;
        has_places = false;
        for (const std::vector<Results::Entry>* entries : {&results.values, &results.assertions}) {
            for (const Results::Entry& entry : *entries) {
                if (entry.name.empty()) continue;
                has_places = has_places || entry.name.find('@') != std::string::npos;
                (entry.kind == DeclKind::Param    ? listing.params
                 : entry.kind == DeclKind::Assert ? listing.assertions
                                                  : listing.results)
                    .push_back(named_computation(file_, entry.name, *entry.computation));
            }
        }
        return listing;
    }

    File& file_;
};

using ResultsByAxis = std::map<Axis, std::vector<NamedValue>>;

class ResultsByAxisQuery final : public Memo<ResultsByAxis> {
public:
    explicit ResultsByAxisQuery(ListingQuery& listing) : listing_(listing) {}

private:
    ResultsByAxis compute() override {
        ResultsByAxis found;
        for (const NamedValue& result : listing_.get().results) {
            const std::vector<Axis> axes = result.computation->type().axes();
            for (const Axis& axis : std::set(axes.begin(), axes.end())) found[axis].push_back(result);
        }
        return found;
    }

    ListingQuery& listing_;
};

struct ListingQueries {
    explicit ListingQueries(File& file) : listing(file), by_axis(listing) {}

    static ListingQueries& of(File& file) {
        auto& queries = file.module().listing_attachment.get<ListingQueries>(file);
        if (queries.listing.has_places) queries.listing.invalidate();
        return queries;
    }

    ListingQuery listing;
    ResultsByAxisQuery by_axis;
};

}  // namespace

bool is_own(File& file, Computation& computation) {
    return &computation.instance() == &standalone(file.module());
}

NamedValue named_computation(File& file, std::string name, Computation& computation) {
    return {std::move(name), &computation,
            &computation.decl().file() == &file && computation.instance().parent() == nullptr &&
                computation.decl().head().kind == DeclKind::Param};
}

const Listing& listing_of(File& file) {
    return ListingQueries::of(file).listing.get();
}

std::span<const NamedValue> results_along(File& file, Axis axis) {
    const ResultsByAxis& all = ListingQueries::of(file).by_axis.get();
    const auto found = all.find(axis);
    return found != all.end() ? found->second : std::span<const NamedValue>();
}

}  // namespace graphcal::ide
