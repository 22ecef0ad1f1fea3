#pragma once

// Adit as a library: the miners, `rank` and `explore`, on this process's threads. It never starts MPI.
// Failures throw InputError, SystemError or std::bad_alloc. What a callback throws is passed on.

#include <any>
#include <concepts>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "adit/errors.hpp"
#include "adit/patterns.hpp"
#include "adit/progress.hpp"

#define ADIT_PUBLIC __attribute__((visibility("default")))

namespace adit {

struct Graph;

/// A flag, a number, a list, or a text as on the command line: "5%", "4G". A double stands for the shortest decimal
/// that gives it, so 1.1 is exactly 11/10.
struct OptionValue : std::variant<bool, double, std::string, std::vector<std::string>> {
  using variant::variant;
  template <std::integral Whole>
  requires(!std::same_as<Whole, bool>) OptionValue(Whole number) : variant(std::to_string(number)) {}
};

/// The program's options, with _ for -: {{"min_support", "5%"}, {"closed", true}}.
using Options = std::map<std::string, OptionValue>;

/// All are optional, and are called one at a time.
struct Callbacks {
  std::function<void(const std::string&)> on_note{};
  /// Without it, warnings go to standard error.
  std::function<void(const std::string&)> on_warning{};
  /// These two are called many times a second during the search. A run that is cancelled ends as at a limit.
  std::function<void(const Progress&)> on_progress{};
  std::function<bool()> should_cancel{};
};

/// Reads any form that the program does, with its options for reading.
ADIT_PUBLIC std::shared_ptr<const Graph> open_graph(const std::string& path, const Options& options = {},
                                                    const Callbacks& callbacks = {});

/// An empty text or NaN is a missing value.
struct Column {
  std::string title;
  std::variant<std::vector<std::string>, std::vector<std::int64_t>, std::vector<double>> cells;
};

/// Their columns mean what they do in a table folder. Only the edges are needed.
struct Tables {
  std::vector<Column> edges;
  std::vector<Column> vertices{};
  std::vector<Column> hierarchy{};
};

ADIT_PUBLIC std::shared_ptr<const Graph> make_graph(const Tables& tables, const Options& options = {},
                                                    const Callbacks& callbacks = {});

struct RunAccount {
  std::uint64_t patterns = 0;
  /// False if a limit stopped the search, or it was cancelled.
  bool complete = false;
  /// As in FILE.run.json.
  std::string json;
  /// With the option `estimate`, this is all that there is.
  std::optional<Forecast> forecast;
};

/// For `mine`, and for callers that choose the miner at run time. `take` gets a type of adit/patterns.hpp.
ADIT_PUBLIC RunAccount mine_by_name(std::string_view miner, const Graph& graph, const Options& options,
                                    const std::function<void(const std::any&)>& take, const Callbacks& callbacks = {});

/// Runs the miner that finds `Pattern`. Once the search ends, `take` gets the patterns one at a time, in the program's
/// order. With the option `output` or `format`, they are written as the program writes them instead.
template <class Pattern>
RunAccount mine(const Graph& graph, const Options& options, const std::function<void(const Pattern&)>& take = {},
                const Callbacks& callbacks = {}) {
  const auto unwrap = [&](const std::any& pattern) { take ? take(std::any_cast<const Pattern&>(pattern)) : void(); };
  return mine_by_name(Pattern::kMiner, graph, options, unwrap, callbacks);
}

/// As `adit match`, for written patterns. Otherwise it is `mine<Match>`, which takes those of the option `patterns`.
ADIT_PUBLIC RunAccount match_patterns(const Graph& graph, std::vector<std::string> patterns,
                                      const Options& options = {}, const std::function<void(const Match&)>& take = {},
                                      const Callbacks& callbacks = {});

/// As `adit generate shuffled`, with its options `null` and `keep`.
ADIT_PUBLIC std::shared_ptr<const Graph> shuffle_graph(const Graph& graph, std::uint64_t seed,
                                                       const Options& options = {});

struct RankedPattern {
  std::string miner;
  /// Of a type of adit/patterns.hpp.
  std::any pattern;
  /// Missing where it was not compared with shuffles.
  std::optional<Surprise> surprise;
};

/// As `adit rank`, for the file `result`. With the option `output` or `format`, the patterns are written instead.
ADIT_PUBLIC RunAccount rank_result(const Graph& graph, const std::string& result, const Options& options,
                                   const std::function<void(const RankedPattern&)>& take = {},
                                   const Callbacks& callbacks = {});

/// A row of `adit occurrences --all`. Its texts last until `take` returns.
struct CoverEntry {
  std::uint64_t pattern = 0;
  /// A vertex, or a graph of a collection.
  std::string_view name;
  /// Empty unless the graph is dynamic.
  std::string_view time;
};

ADIT_PUBLIC void list_covers(const Graph& graph, const std::string& result, const Options& options,
                             const std::function<void(const CoverEntry&)>& take, const Callbacks& callbacks = {});

struct Finding : RankedPattern {
  struct Claim {
    /// What chance means: items, edges, labels, times, steps or classes.
    std::string null;
    double observed = 0;
    double expected = 0;
    double adjusted_p = 1;
  };

  /// Whether it is claimed to be more than chance would give.
  bool stands_out = false;
  std::string sentence;
  std::string reason;
  /// Word by word: a command whose result holds it.
  std::vector<std::string> command;
  /// If it stands out.
  std::optional<Claim> claim{};
};

struct Findings {
  std::vector<Finding> findings;
  /// Whole sentences: the verdict, then what was done.
  std::vector<std::string> remarks;
};

/// As `adit explore`. With the option `output` or `format`, they are written too.
ADIT_PUBLIC Findings explore_graph(const Graph& graph, const Options& options = {}, const Callbacks& callbacks = {});

}  // namespace adit

#undef ADIT_PUBLIC
