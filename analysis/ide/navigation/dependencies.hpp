#pragma once

#include "analysis/eval/instance.hpp"
#include "analysis/ide/navigation/references.hpp"

namespace graphcal::ide {

/// A declaration in the graph of what reads what. An include's binding stands for the param that it binds.
struct Vertex {
    Decl* decl = nullptr;
    /// The include whose instance is meant; null for every instance.
    Decl* include = nullptr;

    friend auto operator<=>(const Vertex&, const Vertex&) = default;
};

/// A neighbour, and where the one reads the other. The spans lie in the reader's file.
struct Dependency {
    Vertex other;
    std::vector<Span> spans;
};

/// The value, assertion, plot, dag, plugin's function or run-time unit that a name refers to.
std::optional<Vertex> vertex_of(const Occurrence& name);
/// Finds a declaration again by where its name stood, or by the name alone if edits have moved it.
Decl* declaration_named(File& file, std::string_view name, Offset was_at);

/// Null if it has no value of its own, or one for each use of its dag.
Computation* computation_of(Vertex vertex);

/// What it reads, in the order of the text. A dag reads what its members read outside it.
std::vector<Dependency> dependencies(Vertex vertex);
/// The files in which it can be read.
Reach reach_of(Vertex vertex);
/// What reads it among `paths`, under any name, by file and then by position.
std::vector<Dependency> dependents(Vertex vertex, const std::vector<std::string>& paths);

}  // namespace graphcal::ide
