#pragma once

#include "adit/match/query.hpp"
#include "adit/match/subject.hpp"

namespace adit::match {

/// Where a query lies. Each question ends at the first embedding that answers it. The subject must keep the graph's own
/// numbers, and outlive this. For one thread.
class Locator {
 public:
  /// `heed` is called now and then, and may throw.
  Locator(const Subject& subject, std::function<void()> heed);
  ~Locator();

  /// By node, ascending.
  std::vector<Ids> images(const Query& query);

  /// Gives `take` the embeddings, or one for each match, until it returns false.
  void list(const Query& query, bool each_match_once, const std::function<bool(std::span<const VertexId>)>& take);

  /// The graph's edges that stand for one of the query's in some embedding. Some repeat.
  std::vector<Arc> edges(const Query& query, const std::vector<Ids>& images);

 private:
  const Subject& subject_;
  std::function<void()> heed_;
  std::unique_ptr<struct Scratch> scratch_;
};

}  // namespace adit::match
