#pragma once

#include <map>
#include <set>

#include "server/lsp/protocol/client.hpp"
#include "server/lsp/session/buffers.hpp"

namespace graphcal::lsp {

struct Session;

/// Tells the client what it did not ask for: diagnostics, status, and that its hints are out of date.
///
/// It guarantees three things.
/// - The last version of each open document gets its diagnostics, even if they equal the ones before.
///   A client ties them to a version, and would otherwise go on showing them at the old positions.
/// - A change to any file is followed by the new diagnostics of every open file that it affects, and by
///   nothing for the others. It does not work out which those are: it marks all as possibly outdated, asks
///   the core again, which is cheap where nothing has changed, and sends what differs from what the client
///   has.
/// - The client has each diagnostic once. Editors show what is pushed beside what they pull, so a document's
///   diagnostics are pushed until the client first pulls them, are then taken back, and are pushed again if
///   it stops pulling.
///
/// The `note_` methods only record a change. The work is done in `step`, one document at a time and only
/// while no message is waiting, so a burst of keys is analysed once and needs no timer.
class Publisher {
public:
    explicit Publisher(Session& session) : session_(session) {}

    /// A buffer has a new version, which gets its diagnostics even if they are the same.
    void note_version(const Buffer& buffer);
    void note_closed(const Buffer& buffer);
    /// The text at a path changed; anything may have if the path is empty.
    void note_change(const std::string& path);
    void note_evaluated();
    /// An answer showed a value as still being computed.
    void note_provisional_answer() { provisional_answers_ = true; }

    /// A file's diagnostics, for a client that asks.
    JsonText pull(File& file);

    /// Brings one buffer up to date. Returns false if there is nothing to do yet.
    bool step();

private:
    struct PublishedState {
        /// In the order in which buffers are served.
        enum class State : std::uint8_t { Edited, MaybeOutdated, AwaitingValues, Current };

        State state = State::Current;
        /// Its present version has had no diagnostics yet.
        bool must_publish = false;
        /// The client asks for them itself.
        bool pulled = false;
        /// The client still shows some that were pushed.
        bool pushed = false;
        /// The latest that the client has, or has been told to ask for.
        JsonText diagnostics;
        std::optional<Edition> edition;
        JsonText status;
        /// The errors of the files that it imports, by path.
        std::map<std::string, JsonText> imported;
        /// Changed files that it may import; the empty path stands for any.
        std::set<std::string> changes;
    };

    void mark_all_maybe_outdated();
    void update(const Buffer& buffer, PublishedState& published);
    void deliver(const Buffer& buffer, PublishedState& published, JsonText diagnostics);
    void await_pull(const Buffer& buffer);
    void update_status(const Buffer& buffer, PublishedState& published,
                       const std::vector<Diagnostic>& diagnostics);
    void update_closed_files();
    void publish(std::string_view uri, const JsonText& version, const JsonText& diagnostics);

    Session& session_;
    /// Open sources, by path.
    std::map<std::string, PublishedState> open_;
    /// The closed files whose errors the client has, by path.
    std::map<std::string, JsonText> closed_;
    bool provisional_answers_ = false;
    /// The requests in `Session::refresh_requests` are due, such as `workspace/inlayHint/refresh`.
    bool views_outdated_ = false;
    /// `workspace/diagnostic/refresh` is due.
    bool pulls_outdated_ = false;
};

}  // namespace graphcal::lsp
