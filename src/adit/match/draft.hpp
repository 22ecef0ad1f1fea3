#pragma once

#include "adit/match/query.hpp"
#include "adit/match/subject.hpp"

namespace adit::match {

/// A term before its steps have an order.
struct Draft {
  enum class Role : std::uint8_t {
    /// Its image differs from every other.
    core,
    /// From those of the core, and of the others of this role.
    distinct,
    /// From those of the core alone.
    free
  };

  struct Vertex {
    /// A number in `Dictionary`.
    std::uint32_t items;
    Role role;
    Node node;
    /// Whether the counts are wanted for each of its images.
    bool is_target = false;
  };

  /// What one vertex means for another.
  struct Tie {
    /// A number in `Dictionary`. Zero is none.
    std::uint32_t needs = 0;
    Side side = Side::any;
  };

  [[nodiscard]] Node size() const { return static_cast<Node>(vertices.size()); }
  Tie& tie(Node from, Node to) { return ties[std::size_t{from} * size() + to]; }
  [[nodiscard]] Tie tie(Node from, Node to) const { return ties[std::size_t{from} * size() + to]; }
  void set_side(Node from, Node to, Side side) { tie(from, to).side = side, tie(to, from).side = opposite(side); }

  bool is_induced = false;
  std::vector<Vertex> vertices;
  std::vector<Tie> ties;
};

/// Numbers the itemsets and needs of some drafts, and knows what the graph has of them. For one thread.
class Dictionary {
 public:
  explicit Dictionary(const Subject& graph) : subject(graph) { needs_.number({}); }

  [[nodiscard]] Draft draft_of(const Query& query);
  [[nodiscard]] const Ids& items(std::uint32_t number) const { return *items_.all[number]; }
  [[nodiscard]] const Needs& needs(std::uint32_t number) const { return *needs_.all[number]; }

  /// The itemset of a vertex that has both, or kAbsent if there is no such vertex. Shuffles do not change that.
  std::uint32_t both_items(std::uint32_t one, std::uint32_t other);
  std::uint32_t both_needs(std::uint32_t one, std::uint32_t other);

  const Ids& holders(std::uint32_t itemset);
  const Relation& relation(const Draft& draft, Node from, Node to);

  const Subject& subject;

 private:
  template <class Value>
  struct Numbers {
    std::uint32_t number(const Value& value) {
      const auto [entry, is_new] = by_value.try_emplace(value, static_cast<std::uint32_t>(all.size()));
      if (is_new) all.push_back(&entry->first);
      return entry->second;
    }

    std::map<Value, std::uint32_t> by_value;
    std::vector<const Value*> all;
  };

  Numbers<Ids> items_;
  Numbers<Needs> needs_;
  std::vector<std::shared_ptr<const Domain>> holders_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> unions_;
  std::map<std::array<std::uint32_t, 3>, std::shared_ptr<const Relation>> relations_;
};

/// What an arrangement of a draft would cost, in rough nanoseconds.
struct CostedTerm {
  Term term;
  double cost = 0;
  /// That of finding it.
  double effort = 0;
};

/// Orders the steps of a draft by a model of their cost. It looks further if it `is_careful` and that may pay. Those of
/// `first` go first, and then the tree is a chain.
CostedTerm arrange(const Draft& draft, Dictionary& dictionary, bool is_careful, const std::optional<Ids>& first = {});

}  // namespace adit::match
