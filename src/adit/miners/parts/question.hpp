// What `match` and `motifs` are both asked.
#pragma once

#include "adit/chance/choice.hpp"
#include "adit/counted.hpp"
#include "adit/match/pattern.hpp"
#include "adit/miners/parts/definition.hpp"

namespace adit {

struct Question {
  enum class Ask : std::uint8_t { count, support, list, per_vertex, per_graph };

  /// A flag that asks for this in place of counts.
  Option asking(std::string_view name, Ask what, std::string_view help);
  Option within_option(std::string_view help) { return option::length("within", within, help); }
  std::vector<Option> test_options();

  /// Refuses options that do not go together.
  void check() const;
  /// Likewise with a graph.
  void fit(const Graph& graph) const;

  /// Null unless it is a test.
  [[nodiscard]] std::unique_ptr<NullModel> null_model(const Graph& graph, const MinerSetup& setup) const;

  /// The columns of its lines. `own` follow `matches`.
  [[nodiscard]] std::vector<std::string> columns(const Graph& graph, bool has_text, std::vector<std::string> own) const;

  [[nodiscard]] bool is_total() const { return ask == Ask::count || ask == Ask::support; }

  Ask ask = Ask::count;
  /// Set if it is about sequences of events.
  std::optional<Instant> within;
  NullChoice null;
  std::uint32_t shuffles = 999;
  std::uint64_t seed = 1;

 private:
  /// The options that have been given.
  std::vector<std::string_view> asked_;
  std::string_view of_test_;
};

/// A line of either, with the pattern that it is about.
struct AskedLine {
  const Counted& line;
  match::Pattern pattern;
  std::optional<Instant> within;
  bool is_induced;
  std::optional<std::uint64_t> support;
  /// In a list.
  std::vector<std::pair<std::string, std::string>> images;
  std::vector<std::string> times;
};

/// Throws Untrue if the line does not say what it is about.
using LineReader = std::function<AskedLine(const AnyPattern&)>;

/// The pattern of a line of a result.
match::Pattern pattern_in(std::string_view text, const Graph& graph);

/// Finds a vertex by its name and, in a collection, its graph's. Throws Untrue if there is none.
class LineNames {
 public:
  LineNames(const Graph& graph, bool display) : graph_(graph), display_(display), names_(graph, display) {}

  /// Zero in a single graph.
  [[nodiscard]] std::size_t member(const Counted& line) const;
  [[nodiscard]] VertexId vertex(const Counted& line, std::string_view name) const;

 private:
  const Graph& graph_;
  bool display_;
  PatternNames names_;
  Directory graphs_{"graph", graph_.graph_names};
};

}  // namespace adit
