#pragma once

#include "adit/adit.hpp"
#include "adit/run/graph_input.hpp"
#include "adit/run/mining.hpp"

namespace adit::api {

/// What the caller calls an option, where that is not its name with _ for -.
using Spellings = std::map<std::string, std::string, std::less<>>;

/// One call of the library. It turns the caller's words into the program's, and messages back.
class LibraryDoor {
 public:
  explicit LibraryDoor(const Callbacks& callbacks, Spellings spellings = {});
  LibraryDoor(const LibraryDoor&) = delete;
  LibraryDoor& operator=(const LibraryDoor&) = delete;

  /// Reads `input`, or else `path`.
  [[nodiscard]] std::shared_ptr<const Graph> load(const std::string& path, const Options& options,
                                                  std::optional<Input> input = {}) const;
  RunAccount mine(std::string_view miner, const Graph& graph, const Options& options,
                  const std::function<void(const std::any&)>& take) const;
  void note(std::string_view text) const;

 private:
  [[nodiscard]] std::string respelled(std::string_view message) const;
  template <class Call>
  auto respelling_errors(Call call) const;

  const Callbacks& callbacks_;
  Spellings spellings_;
  run::Door door_;
};

}  // namespace adit::api
