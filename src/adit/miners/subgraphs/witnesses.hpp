#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "adit/miners/subgraphs/domains.hpp"

namespace adit::subgraphs {

/// The embeddings that one thread has found of small patterns, kept for their family: the patterns whose vertices have
/// the same rarest items. Those differ only in edges and further items, so one witness often serves hundreds of them,
/// and testing it costs far less than a search.
class Witnesses {
 public:
  Witnesses(Relations& relations, std::size_t memory) : relations_(relations), kins_(memory, 1) {}

  /// Whether those of this pattern are worth keeping.
  [[nodiscard]] static bool suit(const Pattern& pattern);
  /// For each orbit, the values that kept witnesses show to be images. It stops once each orbit has `enough`.
  std::vector<Domain> recall(const Pattern& pattern, const Query& query, const Domains& domains, std::uint32_t enough);
  /// `found` has a value for each vertex of each embedding.
  void keep(const Pattern& pattern, const Query& query, std::span<const Holder> found);

 private:
  /// Not a plain byte, which the compiler would take to alias everything.
  enum class Mark : std::uint8_t { seen, unseen };
  struct Family;
  struct Seating;
  template <Node Places>
  class Recall;
  /// The cache's values are constant, but only one thread uses these.
  struct Entry {
    std::shared_ptr<Family> family;
    [[nodiscard]] std::size_t memory() const;
  };

  /// Sets `order_` and `key_`.
  std::shared_ptr<Family> family_of(const Query& query);
  /// The next way to put the vertices in the places of their items. False after the last.
  bool reseat(const Query& query);

  Relations& relations_;
  SharedCache<Entry> kins_;
  /// The vertex in each place. Places go by ascending item.
  std::vector<Node> order_;
  std::string key_;
  std::vector<Mark> marks_;
};

}  // namespace adit::subgraphs
