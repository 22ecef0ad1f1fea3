#pragma once

#include "adit/match/draft.hpp"

namespace adit::match {

/// Writes the counts of queries as sums of terms, which they may share. For one thread.
class Planner {
 public:
  /// The terms will be counted in `uses` graphs like this one.
  Planner(const Subject& subject, std::size_t uses) : dictionary_(subject), uses_(static_cast<double>(uses)) {}

  /// By the number of each term: its factor.
  using Sum = std::map<std::size_t, Count>;

  /// For the embeddings of a query. With a `target`, that of each term stands for that node. Tests set the size of the
  /// `core`.
  Sum embeddings(const Query& query, Node target = kNoNode, std::optional<std::size_t> core = {});

  [[nodiscard]] const Term& term(std::size_t number) const { return terms_[number].arranged.term; }

 private:
  struct Entry {
    Draft draft;
    CostedTerm arranged;
    bool is_careful = false;
    /// Whether an earlier sum has it.
    bool is_paid_for = false;
  };

  std::optional<Sum> expand(const Draft& draft, const Count& factor, double most_effort);
  std::optional<Draft> merged(const Draft& draft, Node kept, Node gone);
  std::string settle(Draft& draft);
  Sum cheapest(std::vector<Sum> sums);
  [[nodiscard]] double cost_of(const Sum& sum) const;

  Dictionary dictionary_;
  double uses_;
  double effort_ = 0;
  Symmetry symmetry_;
  std::map<Ids, std::uint32_t> colours_;
  std::map<std::string, std::size_t> numbers_;
  std::vector<Entry> terms_;
};

/// A chain that starts with the nodes `first`. With `each_match_once`, it finds only the embedding of each match whose
/// images are least, in the order of the nodes; those of `first` stay in place.
Term listing(const Query& query, const Subject& subject, const Ids& first, bool each_match_once);

}  // namespace adit::match
