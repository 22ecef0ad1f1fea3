#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "adit/api/library_door.hpp"
#include "adit/run/inspection.hpp"

namespace adit::python {

using GraphPointer = std::shared_ptr<const Graph>;

/// A copy that no file can change or cut short, which would end the interpreter.
GraphPointer detached(Graph graph);

run::HeldResult held_text(std::string_view lines);

/// Patterns as JSON Lines, in memory or in a file without a name, with their graph and account. It knows no Python.
class Found {
 public:
  using Pointer = std::shared_ptr<Found>;

  static Pointer mine(const api::LibraryDoor& door, const std::string& miner, const Graph& graph,
                      const Options& options);
  static Pointer explore(const api::LibraryDoor& door, const Graph& graph, const Options& options);
  /// Without `graph`, that at `graph_path` is read as the run read it.
  static Pointer read(const api::LibraryDoor& door, const std::string& path, const Graph* graph,
                      const std::string& graph_path, const Options& options);

  [[nodiscard]] Pointer rank(const api::LibraryDoor& door, const Options& options) const;
  [[nodiscard]] run::Verification verify(const api::LibraryDoor& door, const Options& options) const;
  [[nodiscard]] std::string report(const api::LibraryDoor& door, const Options& options) const;
  void save(const api::LibraryDoor& door, const Options& options) const;

  /// For each member of each cover: its pattern's place, and itself.
  struct Covers {
    std::vector<std::uint64_t> patterns;
    std::vector<std::uint64_t> members;
  };
  [[nodiscard]] Covers covers(const api::LibraryDoor& door, const Graph* foreign, const Options& options) const;

  [[nodiscard]] const results::ResultFile& file() const;
  // Of one pattern.
  [[nodiscard]] results::ParsedLine parsed(std::size_t index) const;
  [[nodiscard]] std::string text(std::size_t index) const;
  [[nodiscard]] std::string drawing(std::size_t index) const;
  [[nodiscard]] occurrences::Found part(std::size_t index) const;

  GraphPointer graph;
  run::HeldResult held;
  /// What messages and commands call it.
  std::string name = "found.jsonl";
  /// As --estimate prints it.
  std::string forecast;
  std::shared_ptr<const explore::Exploration> exploration;

 private:
  void call(const api::LibraryDoor& door, std::string_view command, const Options& options,
            const std::function<void(const Arguments&)>& work) const;
  /// Not of an exploration.
  [[nodiscard]] const run::MinedResult& mined() const;
  [[nodiscard]] bool has_display_names() const { return !exploration && mined().setup.names; }

  mutable std::mutex mutex_;
  mutable std::unique_ptr<results::ResultFile> file_;
  mutable std::unique_ptr<run::MinedResult> mined_;
};

}  // namespace adit::python
