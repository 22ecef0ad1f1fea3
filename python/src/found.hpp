#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "adit/api/library.hpp"
#include "adit/commands/inspection.hpp"

namespace adit::python {

using GraphPointer = std::shared_ptr<const Graph>;

/// A copy that no file can change or cut short, which would end the interpreter.
GraphPointer detached(Graph graph);

/// Patterns with their graph. It knows no Python.
class Found {
 public:
  using Pointer = std::shared_ptr<Found>;

  /// `match` takes `texts`, or the patterns of `given`.
  static Pointer mine(const api::Library& front, const std::string& miner, const Graph& graph, const Options& options,
                      std::vector<std::string> texts, const Found* given);
  static Pointer explore(const api::Library& front, const Graph& graph, const Options& options);
  /// Without `graph`, that at `graph_path` is read as the run read it.
  static Pointer read(const api::Library& front, const std::string& path, const Graph* graph,
                      const std::string& graph_path, const Options& options);

  /// The patterns at some places, with this account.
  [[nodiscard]] Pointer part(const std::vector<std::size_t>& indexes, std::string account) const;
  [[nodiscard]] Pointer rank(const api::Library& front, const Options& options) const;
  [[nodiscard]] commands::Verification verify(const api::Library& front, const Options& options) const;
  [[nodiscard]] std::string report(const api::Library& front, const Options& options) const;
  void save(const api::Library& front, const Options& options) const;

  /// For each member of each cover: its pattern's place, and itself.
  struct Covers {
    std::vector<std::uint64_t> patterns;
    std::vector<std::uint64_t> members;
  };
  [[nodiscard]] Covers covers(const api::Library& front, const Graph* foreign, const Options& options) const;

  [[nodiscard]] bool has_display_names() const { return mined().mined_with.names; }
  // Of one pattern.
  [[nodiscard]] std::string text(std::size_t index) const;
  [[nodiscard]] std::string drawing(std::size_t index) const;
  [[nodiscard]] occurrences::Found place(std::size_t index) const;

  GraphPointer graph;
  std::unique_ptr<HeldResult> held;
  /// As --estimate prints it.
  std::string forecast;

 private:
  auto call(const api::Library& front, std::string_view command, const Options& options, auto work) const {
    return front.call(command, {graph->origin.path, held->name}, options, work);
  }
  [[nodiscard]] const commands::MinedResult& mined() const;

  mutable std::mutex mutex_;
  mutable std::unique_ptr<commands::MinedResult> mined_;
};

}  // namespace adit::python
