#pragma once

// The commands that read a result in one process. Their `run` is left to each front end.

#include "adit/commands/mined_result.hpp"

namespace adit::commands {

Command report_command();
/// Writes the page to --output, if there is one, and returns it.
std::string make_report(const Arguments& arguments, const FrontEnd& front, InHand in_hand = {});
Command occurrences_command();
/// For one pattern or, with --all, the covers of them all.
void write_occurrences(const Arguments& arguments, const FrontEnd& front, InHand in_hand = {});
/// The options of `for_each_cover`, for front ends that have no files.
Command covers_command();
/// Hands over each pattern's cover, in the order of the file. That may be in a `foreign` graph, which it was not mined
/// from.
void for_each_cover(const Arguments& arguments, const MinedResult& result, const FrontEnd& front,
                    const std::function<void(std::size_t index, const Cover&)>& take, const Graph* foreign = nullptr);

/// The names of what a cover holds: a vertex, a graph of a collection, or a vertex and a time.
class CoverNames {
 public:
  CoverNames(const Graph& graph, bool display) : graph_(graph), display_(display) {}

  [[nodiscard]] std::string_view title() const { return graph_.is_collection() ? "graph" : "vertex"; }
  [[nodiscard]] std::string_view name(std::uint64_t member) const;
  /// In a dynamic graph.
  [[nodiscard]] std::string_view time(std::uint64_t member) const {
    return graph_.snapshots.times[member / graph_.vertex_count()];
  }

 private:
  const Graph& graph_;
  bool display_;
};

struct Verification {
  bool passed = false;
  std::string text;
  /// Each wrong pattern's number, and its first fault.
  std::vector<std::pair<std::uint64_t, std::string>> faults;
};

Command verify_command();
Verification verify_result(const Arguments& arguments, const FrontEnd& front, InHand in_hand = {});

}  // namespace adit::commands
