#pragma once

// What the page's scripts draw from. Each name is written once, and patterns refer to it by number.

#include "adit/graph/indexes/step_graph.hpp"
#include "adit/miners/parts/definition.hpp"
#include "adit/patterns/codec.hpp"

namespace adit {

class PageNames {
 public:
  explicit PageNames(const Graph& graph) : graph_(graph), vertex_places_(graph.vertex_count(), kAbsent) {}

  std::uint32_t word(std::string_view text) { return words_.intern(text); }
  std::uint32_t vertex(VertexId id);
  /// JSON lists of their numbers.
  std::string words(const std::vector<std::string>& texts);
  std::string vertices(const Ids& ids);

  /// The fields `molecules`, `words`, `ids`, `names` and `times`.
  [[nodiscard]] std::string fields() const;

 private:
  const Graph& graph_;
  Interner words_;
  Ids vertices_;
  Ids vertex_places_;
};

/// Control characters would be invisible on the page, and would make a saved drawing ill-formed.
inline std::string shown(std::string_view name) { return json_string(printable(name)); }

/// A JSON list of what `text_of` makes of each element.
template <class Range, class TextOf>
std::string json_list(const Range& range, TextOf text_of) {
  std::string out = "[";
  append_joined(out, range, ",", [&](const auto& element) { out += text_of(element); });
  return out + "]";
}

template <class Range>
std::string json_numbers(const Range& numbers) {
  return json_list(numbers, [](auto number) { return std::to_string(number); });
}

/// Up to `most` of `vertices`, for a drawing that cannot hold them all: the best linked at `time`, in an order that
/// keeps them connected. Those in `favoured` go first where they can.
Ids pick_connected(const StepGraph& links, const Ids& vertices, Step time, std::size_t most, const Ids& favoured = {});

/// The edges among `drawn` at some of `times`, as [place, place, whether at all of them]. kAbsent is a gap.
std::string json_edges(const StepGraph& links, const Ids& drawn, const Ids& times);

/// Turns one kind of pattern into the fields that its drawing needs.
class Drawing : public PatternReader {
 public:
  using PatternReader::PatternReader;
  /// Throws Untrue if it names what the graph lacks.
  virtual std::string fields(const AnyPattern& pattern, PageNames& names) const = 0;
  /// JSON for what all its patterns share.
  virtual std::string shared(PageNames& /*names*/) const { return "null"; }
};

}  // namespace adit
