#pragma once

#include <mutex>

#include "adit/adit.hpp"
#include "adit/explore/explore.hpp"
#include "adit/run/graph_input.hpp"
#include "adit/run/mined_result.hpp"

namespace adit::api {

/// What the caller calls an option, where that is not its name with _ for -.
using Spellings = std::map<std::string, std::string, std::less<>>;

/// The miners, and every other command that has a function. Reading a graph is "import", and a result "read".
const std::vector<Command>& commands();

/// One call of the library. It turns the caller's words into the program's, and messages back.
class LibraryDoor {
 public:
  explicit LibraryDoor(const Callbacks& callbacks, Spellings spellings = {});
  LibraryDoor(const LibraryDoor&) = delete;
  LibraryDoor& operator=(const LibraryDoor&) = delete;

  /// Checks the names and kinds of the options, and does `work` on the threads that they ask for.
  void call(std::string_view command, std::vector<std::string> operands, const Options& options,
            const std::function<void(const Arguments&)>& work) const;

  /// Reads `input`, which holds tables in memory, or else `path`.
  [[nodiscard]] std::shared_ptr<const Graph> load(const std::string& path, const Options& options,
                                                  const std::function<Input()>& input = {}) const;
  RunAccount mine(std::string_view miner, const Graph& graph, const Options& options,
                  const std::function<void(const std::any&)>& take) const;
  void note(std::string_view text) const;

  run::Door door;

 private:
  [[nodiscard]] std::string respelled(std::string_view message) const;

  const Callbacks& callbacks_;
  Spellings spellings_;
};

/// Hold it while HDF5 is in use, since that may not be safe across threads.
[[nodiscard]] std::unique_lock<std::recursive_mutex> lock_hdf5();

/// Runs are given JSON Lines, perhaps in pieces. This hands on each whole line as a pattern.
class PatternSink : public Sink {
 public:
  PatternSink(std::vector<results::PatternKind> kinds, std::function<void(const results::ParsedLine&)> take)
      : kinds_(std::move(kinds)), take_(std::move(take)) {}

  void add_pattern(std::string_view text) override { add_text(text); }
  void add_text(std::string_view text) override {
    if (!(line_ += text).ends_with('\n')) return;
    if (take_) take_(results::parse_line(line_, kinds_));
    line_.clear();
  }
  /// Null if the patterns are to be written as the program writes them.
  Sink* unless_written(const Arguments& arguments) {
    return arguments.has("output") || arguments.has("format") ? nullptr : this;
  }

 private:
  std::vector<results::PatternKind> kinds_;
  std::function<void(const results::ParsedLine&)> take_;
  std::string line_;
};

}  // namespace adit::api
