#include "analysis/semantics/database/file.hpp"

#include <unordered_set>

#include "analysis/semantics/database/checkouts.hpp"
#include "analysis/semantics/database/database.hpp"

namespace graphcal {
namespace {

class PackageQuery final : public Memo<Package> {
public:
    explicit PackageQuery(File& file) : file_(file) {}

private:
    Package compute() override {
        Database& database = file_.database();
        std::string fault;
        Package package = locate_package(
            file_.path(), database.rules(), database.documents().root(), [&](const std::string& path) {
                File& manifest = database.file_used_by(file_, path);
                fault = manifest.fault();
                return manifest.exists() ? std::optional(manifest.text()) : std::nullopt;
            });
        if (!fault.empty()) package.manifest.error = fault;
        if (package.member && !package.manifest.dependencies.empty())
            package.checkouts =
                database.file_used_by(file_, (package.root + "/").append(manifest_name)).checkouts();
        return package;
    }

    File& file_;
};

class CheckoutsQuery final : public Memo<Checkouts> {
public:
    explicit CheckoutsQuery(File& file) : file_(file) {}

private:
    Checkouts compute() override { return find_checkouts(file_); }

    File& file_;
};

}  // namespace

File::File(Database& database, Document& document)
    : database_(database),
      document_(document),
      module_(*this, nullptr),
      decl_table_(*this),
      package_(std::make_unique<PackageQuery>(*this)) {}

File::~File() = default;

bool File::exists() {
    existence_changed_.read();
    return document_.exists;
}

const std::string& File::fault() {
    existence_changed_.read();
    return document_.fault;
}

std::string_view File::text() {
    text_changed_.read();
    return document_.text();
}

const Package& File::package() {
    return package_->get();
}

const Checkouts& File::checkouts() {
    if (!checkouts_) checkouts_ = std::make_unique<CheckoutsQuery>(*this);
    return checkouts_->get();
}

void File::sync() {
    ++sync_count_;
    database_.bump_diagnostics_revision();
    if (std::exchange(existed_, document_.exists) != document_.exists) existence_changed_.fire();
    if (std::exchange(fault_, document_.fault) != document_.fault) existence_changed_.fire();
    text_changed_.fire();
    decl_table_.sync();
}

File* used_file(Decl& use) {
    Module* target = use.signature().target;
    return target != nullptr && &target->file() != &use.file() ? &target->file() : nullptr;
}

std::vector<File*> reachable_files(File& file) {
    std::vector<File*> order;
    std::unordered_set<File*> seen{&file};
    std::vector<std::pair<File*, size_t>> path{{&file, 0}};
    while (!path.empty()) {
        auto& [current, next] = path.back();
        if (next == current->imports_and_includes().size()) {
            order.push_back(current);
            path.pop_back();
        } else if (File* used = used_file(*current->imports_and_includes()[next++]);
                   used != nullptr && seen.insert(used).second) {
            path.emplace_back(used, 0);
        }
    }
    return order;
}

}  // namespace graphcal
