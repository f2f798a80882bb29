#pragma once

#include <functional>
#include <span>

#include "analysis/semantics/database/module.hpp"

namespace graphcal::ide {

/// The names that can be written in a module, or after the name of another. The prelude is not among them.
class Visible {
public:
    explicit Visible(Module& module) : module_(&module) {}
    /// What an Alias or a Dag shows to outsiders.
    explicit Visible(const Entity& holder) : module_(module_of(holder)), holder_(holder) {}

    /// What follows a path of modules and dags; nothing if it is no such path.
    Visible through(std::span<const Name> path) const;
    /// Missing inside a module.
    const Entity& holder() const { return holder_; }
    Entity find(Name name, Space space) const;
    Entity find(std::span<const Name> path, Space space) const;
    /// Each name once, in the order of the text.
    void for_each(Space space, const std::function<void(Name, const Entity&)>& visit) const;

private:
    Module* module_;
    Entity holder_;
};

/// The entries of an index, as any include binds it; null if it is none, or broken.
std::shared_ptr<const AxisData> entries_of(const Entity& index);

}  // namespace graphcal::ide
