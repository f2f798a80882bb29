#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/types/dimension.hpp"

namespace graphcal {
class Module;
}

namespace graphcal::spreadsheet {

struct Unit {
    /// As the module writes it; empty for a plain number.
    std::string text;
    Dimension dimension;
    /// Its size in SI units; zero if that is only known at run time.
    double scale = 1;
    /// `%`, which is written as a plain number.
    bool percent = false;
    /// `pcs` and the like, whose numbers may be whole.
    bool counts = false;
    /// What the module lacks for it, in order.
    std::vector<std::string> declarations;
};

/// Reads units as people spell them: `kg/m^3`, `m s-1`, `W/(m·K)`, `hrs`, `k€`. Besides the module's own,
/// it knows common ones that the prelude lacks.
class UnitCatalog {
public:
    explicit UnitCatalog(Module& module) : module_(module) {}

    /// Null if it is no unit. The result lives as long as the catalog.
    const Unit* find(const std::string& spelt);
    /// Says why `find` knows no such unit, and what to do.
    static std::string why_unknown(const std::string& spelt);

private:
    std::optional<Unit> product(std::string_view spelt);
    std::optional<Unit> named(std::string_view name);
    std::optional<Unit> in_scope(std::string_view name);
    std::optional<Unit> common(std::string_view name);
    Unit base_unit(std::string_view name, std::string_view dimension);

    Module& module_;
    std::map<std::string, std::optional<Unit>> known_;
    /// For each new base dimension, its unit.
    std::map<std::string, std::string> bases_;
};

}  // namespace graphcal::spreadsheet
