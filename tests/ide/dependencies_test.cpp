#include "analysis/ide/navigation/dependencies.hpp"

#include <fmt/format.h>

#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

// Each as its name, the instance if it has one, and how often it is read if that is more than once.
std::string neighbours(const std::vector<Dependency>& edges) {
    std::string text;
    for (const Dependency& edge : edges) {
        text += (text.empty() ? "" : " ") + edge.other.decl->head().name.str();
        if (edge.other.include != nullptr) text += "@" + edge.other.include->head().name.str();
        if (edge.spans.size() > 1) text += fmt::format("*{}", edge.spans.size());
    }
    return text;
}

// As `what it reads > what reads it`.
std::string edges_in(const std::string& text, Edition edition = Edition::Latest) {
    Project project(text, edition);
    const std::optional<Vertex> vertex = vertex_of(project.name());
    if (!vertex) return "none";
    return neighbours(dependencies(*vertex)) + " > " + neighbours(dependents(*vertex, project.paths()));
}

TEST_CASE("each slot has its own dependents") {
    CHECK(edges_in(budget("draw:")) == " > total load");
    CHECK(edges_in(budget("fitted:")) == " > total");
    CHECK(edges_in(budget("total <")) == "draw fitted > enough");
    CHECK(edges_in(budget("Part =")) == "none");
}

TEST_CASE("dependents are found in other files, under any name, and an argument's name reads nothing") {
    CHECK(edges_in(fleet("margin: ")) == " > room*2");
    CHECK(edges_in(fleet("wet: ")) == "dry > all*2");
    CHECK(edges_in(fleet("dry: Mass")) == " > wet");
    CHECK(edges_in(fleet("x: Mass")) == " > y");
    CHECK(edges_in(fleet("double {")) == " > all");
    CHECK(edges_in(fleet("all:")) == "wet@upper wet@stage double y > ");
}

TEST_CASE("the graph is followed through one instance, in both directions") {
    Project project(R"(dag stage { param dry: Mass; pub node wet: Mass = @dry * 2.0; }
param $0payload: Mass = 1.0 kg;
include stage(dry: @payload) as upper;
include stage(dry: 5.0 kg) as lower;
node top: Mass = @upper::wet;
node bottom: Mass = @lower::wet;
)",
                    Edition::Latest);
    Vertex vertex = vertex_of(project.name()).value_or(Vertex{});
    for (const char* next : {"dry", "wet@upper", "top"}) {
        const std::vector<Dependency> edges = dependents(vertex, project.paths());
        REQUIRE(neighbours(edges) == next);
        vertex = edges[0].other;
    }
    for (const char* next : {"wet@upper", "dry", "payload"}) {
        const std::vector<Dependency> edges = dependencies(vertex);
        REQUIRE(neighbours(edges) == next);
        vertex = edges[0].other;
    }
}

TEST_CASE("a run-time unit is part of the graph, and so is a broken formula") {
    CHECK(edges_in("param rate: Dimensionless = 2.0;\nunit $0pace: Length = (@rate) m;\nnode far: Length = "
                   "3.0 pace;",
                   Edition::Latest) == "rate > far");
    CHECK(edges_in("param $0a: Int = 1;\nnode b: Int = (@a + ;\nnode c: Mass = @a + @gone",
                   Edition::Transitional) == " > b c");
}

}  // namespace
}  // namespace graphcal::ide
