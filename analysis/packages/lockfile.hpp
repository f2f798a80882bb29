#pragma once

#include "analysis/packages/package.hpp"

namespace graphcal {

constexpr std::string_view lockfile_name = "graphcal.lock";
/// The end of every message that upstream's tool can put right.
constexpr std::string_view lock_advice = "run `graphcal deps lock`";

/// What a `graphcal.lock` says.
struct Lockfile {
    struct Entry {
        std::string name;
        std::string source_dir;
        /// These two are empty for the root.
        GitSource source;
        std::string tree_hash;
        /// From alias to id.
        std::map<std::string, std::string> dependencies;
    };

    /// The id of the package that the lockfile belongs to.
    std::string root;
    /// By id. Every id that is mentioned is among them.
    std::map<std::string, Entry> packages;
    /// From a plugin's path to its SHA-256.
    std::map<std::string, std::string> plugins;
    /// Why it cannot be used, and what to do about it; empty if it can.
    std::string error;

    /// `fault` says why the file cannot be read, if it cannot.
    static Lockfile parse(std::string_view text, const std::string& fault);
    /// The release of upstream that wrote a lockfile, if it is one that we know.
    static std::optional<Edition> release_in(std::string_view text);
};

}  // namespace graphcal
