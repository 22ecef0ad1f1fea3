#pragma once

// What the graph, or a shuffle of it, says of a pattern that is given: its measure, and where it is.

#include "adit/miners/parts/definition.hpp"
#include "adit/miners/parts/occurrences.hpp"
#include "adit/patterns/codec.hpp"
#include "adit/patterns/cover.hpp"

namespace adit {

/// A pattern, by the graph's own numbers.
struct Prepared {
  /// What a counter goes by. Patterns that can share work sort together by it.
  std::vector<std::uint32_t> recipe;
  /// If the pattern states them.
  std::optional<std::uint64_t> measure;
  Cover cover;
  /// Of a subgraph: its own number for each vertex of the recipe.
  std::vector<std::uint32_t> order;
};

struct Location {
  Cover cover;
  /// A few embeddings of a subgraph, end to end.
  std::vector<VertexId> examples;
};

/// The task that a count runs in. A long count may go on in others, whose places are `prefix` and then its own `state`.
struct CountTask {
  const Task& task;
  std::span<const std::uint32_t> prefix;
  std::span<const std::uint32_t> state;
  Context& context;
};

/// For one thread. By itself it knows only what patterns state.
class Counter {
 public:
  virtual ~Counter() = default;
  /// Nothing if it goes on in other tasks.
  virtual std::optional<std::uint64_t> count(const Prepared& /*pattern*/, const CountTask& /*task*/) { return 0; }
  virtual Location find(const Prepared& pattern, std::size_t /*examples*/, const Context& /*context*/) {
    return {pattern.cover};
  }
};

/// What the counters of one graph share. It must outlive them.
class Counters {
 public:
  virtual ~Counters() = default;
  [[nodiscard]] virtual std::unique_ptr<Counter> make_counter() { return std::make_unique<Counter>(); }
};

/// Safe across threads. Those that take a pattern throw Untrue if it names what the graph lacks.
class Measure : public PatternReader {
 public:
  using PatternReader::PatternReader;

  [[nodiscard]] virtual Prepared prepare(const AnyPattern& pattern) const = 0;
  [[nodiscard]] virtual occurrences::Found locate(const AnyPattern& pattern, const occurrences::Request&) const = 0;

  // For patterns that are counted in draws from the null model.
  /// The field that has the measure.
  [[nodiscard]] virtual std::string_view field() const { return {}; }
  /// Those that its measure depends on.
  virtual void mark_items(const Prepared& /*pattern*/, std::vector<bool>& /*items*/) const {}
  /// `variant` is this one's graph or a shuffle of it, and may lack the items that are not marked.
  [[nodiscard]] virtual std::unique_ptr<Counters> make_counters(const Graph& /*variant*/,
                                                                std::size_t /*memory*/) const {
    return std::make_unique<Counters>();
  }
};

}  // namespace adit
