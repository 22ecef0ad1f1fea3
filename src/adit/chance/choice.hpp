#pragma once

#include "adit/chance/null_model.hpp"
#include "adit/options/option.hpp"

namespace adit {

/// Which null model the user asks for.
struct NullChoice {
  enum class Kind : std::uint8_t { items, edges, labels, times };

  /// `null` and `keep`.
  std::vector<Option> options();

  /// Throws InputError if the options do not go together, or with the graph. Warns if it can give nothing but the graph
  /// itself.
  [[nodiscard]] std::unique_ptr<NullModel> model_for(const Graph& graph,
                                                     const std::function<void(const Diagnostic&)>& note) const;

  Kind kind = Kind::items;
  bool is_given = false;
  std::vector<std::string> keep;
};

/// By vertex: a number for the set of its items that are kept, and perhaps for its graph too.
Ids values_by(const Graph& graph, const std::vector<bool>& is_kept, bool within_graphs);

}  // namespace adit
