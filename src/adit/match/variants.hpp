#pragma once

#include "adit/chance/null_model.hpp"
#include "adit/engine/contract.hpp"
#include "adit/match/subject.hpp"

namespace adit::match {

/// A graph, which is variant 0, and its shuffles. A task that needs one draws it, so they spread over ranks.
class Variants {
 public:
  /// The vertices to search, in the order of their numbers. Null for all.
  using Numbering = std::function<Ids(const Graph&)>;

  /// Without a `model` there are no shuffles. `memory` is for the relations of each. Every rank must make one.
  Variants(const Graph& graph, std::unique_ptr<NullModel> model, std::uint32_t shuffles, std::uint64_t first_seed,
           Numbering numbering, std::size_t memory, const IndexSetup& setup)
      : real(numbering ? std::make_shared<const Subject>(graph, numbering(graph), memory, setup)
                       : Subject::whole(graph, memory, setup)),
        size(model ? shuffles + 1 : 1),
        model_(std::move(model)),
        first_seed_(first_seed),
        numbering_(numbering ? std::move(numbering) : Subject::by_rising_degree),
        memory_(memory) {}

  [[nodiscard]] std::shared_ptr<const Subject> at(std::uint32_t variant, const Context& context) const {
    if (variant == 0) return real;
    const Graph& graph = real->graph;
    Graph drawn = model_->draw(graph, first_seed_ + variant - 1, [&] { context.check_cancelled(); });
    if (drawn.indexes == graph.indexes && real->original.size() == graph.vertex_count())
      return std::make_shared<const Subject>(std::move(drawn), *real, memory_);
    Ids order = numbering_(drawn);
    return std::make_shared<const Subject>(std::move(drawn), std::move(order), memory_);
  }

  std::shared_ptr<const Subject> real;
  std::uint32_t size;

 private:
  std::unique_ptr<NullModel> model_;
  std::uint64_t first_seed_;
  Numbering numbering_;
  std::size_t memory_;
};

}  // namespace adit::match
