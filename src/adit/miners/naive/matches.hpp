#pragma once

#include "adit/match/pattern.hpp"
#include "adit/miners/naive/links.hpp"
#include "adit/miners/parts/checker.hpp"

namespace adit::naive {

/// Throws Unchecked once the budget is used up.
inline void spend(std::uint64_t& budget, std::uint64_t steps) {
  if (steps > budget) throw Unchecked{};
  budget -= steps;
}

struct MatchHost {
  explicit MatchHost(Graph source);

  Graph graph;
  /// By vertex, ascending: the other end of each of its edges, twice the label, and one if it comes in.
  std::vector<std::vector<std::pair<VertexId, std::uint32_t>>> ends;
  /// By their names in normal form.
  std::map<std::string, std::uint32_t> items;
  std::map<std::string, std::uint32_t> labels;
};

/// The matches of one pattern, found one embedding at a time.
class Matches {
 public:
  Matches(const match::Pattern& pattern, bool is_induced, const MatchHost& host, std::uint64_t& budget);

  /// Among these vertices, which no edge leaves.
  std::uint64_t count(std::size_t begin, std::size_t end);
  std::uint64_t count_at(VertexId vertex);
  std::uint64_t support();

  bool is_embedding(const Ids& images);
  /// For two embeddings on the same vertices.
  bool are_one_match(const Ids& one, const Ids& other);

 private:
  using Node = match::Node;

  struct Wanted {
    Node other;
    /// 0 for either way, 1 for out, and 2 for in.
    int way;
    std::optional<std::uint32_t> label;

    auto operator<=>(const Wanted&) const = default;
  };

  [[nodiscard]] bool fits(Node node, VertexId vertex) const;
  /// Up to `most`.
  std::uint64_t embeddings_at(Node node, VertexId vertex, std::uint64_t most = UINT64_MAX);
  std::uint64_t extend(std::uint64_t most);
  [[nodiscard]] bool keeps(const Ids& permutation) const;
  std::uint64_t symmetries(Ids& permutation);

  bool is_induced_;
  const MatchHost& host_;
  std::uint64_t& budget_;
  /// All by node. An item or a label that the graph lacks is kAbsent, as is an image that is not chosen.
  std::vector<Ids> items_;
  std::vector<std::set<Wanted>> wanted_;
  Ids images_;
};

}  // namespace adit::naive
