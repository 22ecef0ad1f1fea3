#pragma once

// What a miner owes the rest of Adit. The other headers of this folder describe its parts.

#include <any>
#include <memory>

#include "adit/base/array.hpp"
#include "adit/base/shelf.hpp"
#include "adit/engine/contract.hpp"
#include "adit/graph/indexes/names.hpp"
#include "adit/graph/indexes/once_a_node.hpp"
#include "adit/options/option.hpp"

namespace adit {

struct Codec;
class Measure;
class Checker;
class Drawing;
using AnyPattern = std::any;

enum class GraphKind { static_or_collection, single_static, dynamic, any };

struct About {
  std::string_view name;
  std::string_view summary;
  std::string_view example;
  GraphKind needs;
  /// If so, it has no best patterns, no forecast of them, and no items to leave out.
  bool answers_question = false;
  /// As operands, or by its option `patterns`.
  bool takes_patterns = false;
};

/// What a run needs to know of its miner before there is a graph.
struct MiningPlan {
  /// What to try when there is no pattern, and when there are too many.
  std::string to_relax;
  std::string to_bound;
  /// What the best patterns have most of, such as "support".
  std::string score;
  /// Whether the run is a test of significance, on the graphs' classes.
  bool is_test = false;
};

/// What every search is told, beside its own thresholds.
struct MinerSetup : IndexSetup {
  /// What a process may spend on caches, in bytes.
  std::size_t cache_memory = std::size_t{1} << 30;
  /// Gives a part of that to the node, for what all its ranks would build. Null if they share nothing. Every rank must
  /// call it, while the miner is being made.
  std::function<std::shared_ptr<Shelf>(std::size_t bytes)> open_shelf = [](std::size_t) { return nullptr; };
  /// The patterns that it was given.
  std::vector<std::string> texts;
  /// False where the format has no place for a pattern's canonical text.
  bool wants_text = true;
};

/// How a result was mined, beside the miner's own options.
struct MinedWith {
  NameFilter filter;
  /// Display names in place of ids.
  bool names = false;
  /// If not, each pattern is held only to what it would meet under any thresholds.
  bool has_thresholds = true;
  /// The patterns that a test of significance corrected for, if the account says.
  std::uint64_t tested = 0;
  /// The patterns that it was given, likewise.
  std::vector<std::string> texts;
};

/// What the parts that are given patterns go by.
class PatternReader {
 public:
  PatternReader(const Graph& graph, MinedWith run) : graph_(graph), run_(std::move(run)) {}
  virtual ~PatternReader() = default;

 protected:
  const Graph& graph_;
  const MinedWith run_;
  const PatternNames names_{graph_, run_.names};
};

class PatternSearch : public Miner {
 public:
  /// What the words of its records stand for.
  [[nodiscard]] virtual StringList words() const = 0;
};

/// A miner with values for its options. The graph must outlive each part that is made for it.
class MinerDefinition {
 public:
  virtual ~MinerDefinition() = default;

  [[nodiscard]] virtual About about() const = 0;
  /// Bound to this object.
  virtual std::vector<Option> options() = 0;
  /// Refuses options that do not go together. `is_top` is whether only the best patterns are wanted.
  [[nodiscard]] virtual MiningPlan plan(bool is_top) const = 0;
  /// Refuses a graph that does not suit the options, and settles those that depend on it. By default, it needs items.
  virtual void fit(const Graph& graph);
  /// After `fit`, like `checker`.
  [[nodiscard]] virtual std::unique_ptr<PatternSearch> search(const Graph&, const MinerSetup&) const = 0;
  [[nodiscard]] virtual const Codec& codec() const = 0;
  /// The titles of its CSV. By default, the codec's fields but for those that its options leave out.
  [[nodiscard]] virtual std::vector<std::string> columns(const Graph&, const std::vector<std::string>& texts) const;
  [[nodiscard]] virtual std::unique_ptr<Measure> measure(const Graph&, const MinedWith&) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Checker> checker(const Graph&, const MinedWith&) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Drawing> drawing(const Graph&, const MinedWith&) const = 0;

  /// Throws InputError, naming the miners that fit, unless the graph is of the kind that this one needs.
  void require_kind(const Graph& graph) const;

 protected:
  [[nodiscard]] virtual std::vector<std::string_view> absent_fields() const { return {}; }
  /// A miner that has this option is given the snapshots of a log.
  Option snapshots_option() {
    return option::length("snapshots", snapshot_length_, "cut a log of events into stretches, such as 1w").incidental();
  }

 private:
  /// The graph is read with it.
  std::optional<Instant> snapshot_length_;
};

}  // namespace adit
