// The double bonds of a Kekulé form are a perfect matching of the atoms that have one. Two forms differ in cycles.

#include "adit/graph/bonds.hpp"

#include "adit/graph/blossoms.hpp"
#include "adit/graph/rows.hpp"

namespace adit {
namespace {

class Molecules {
 public:
  explicit Molecules(const Graph& graph) : graph_(graph), bonds_(entries_of(graph.edges, graph.edge_labels)) {
    for (const LabelId label : bonds_.labels) orders_.push_back(graph.label_names[label]);
    std::vector<std::vector<std::size_t>> own(graph.vertex_count());
    for (std::size_t bond = 0; bond < orders_.size(); ++bond)
      own[bonds_.entries[bond].vertex].push_back(bond), own[bonds_.entries[bond].value].push_back(bond);
    for (const auto& list : own) bonds_of_.push_back(list);
    find_rings();
  }

  /// Gives orders to the aromatic bonds of each molecule that has a Kekulé form. Only carbon and cations must take a
  /// double bond, since a ring's nitrogen may have a hydrogen that is not drawn.
  void kekulize() {
    const auto is_aromatic = [&](std::size_t bond) { return is_in_ring_[bond] && orders_[bond] == "aromatic"; };
    const Lists<VertexId> neighbours = neighbours_by(is_aromatic);
    std::vector<Need> needs(neighbours.size(), Need::kNone);
    for (VertexId atom = 0; atom < needs.size(); ++atom) {
      if (!neighbours[atom].empty() && doubles_at(atom) == 0) needs[atom] = need_of(atom);
    }
    Blossoms matching(neighbours);
    for (const auto& [root, open] :
         {std::pair(Need::kMust, Need::kMust), {Need::kMust, Need::kMay}, {Need::kMay, Need::kMay}}) {
      const auto is_open = [&needs, least = open](VertexId other) { return needs[other] >= least; };
      for (VertexId atom = 0; atom < needs.size(); ++atom) {
        if (needs[atom] == root && matching.mates[atom] == kAbsent)
          matching.augment(atom, is_open, [](VertexId, VertexId) {});
      }
    }
    const auto molecule_of = [&](VertexId atom) { return graph_.is_collection() ? graph_.graph_of(atom) : 0; };
    std::vector<bool> has_form(graph_.graph_count(), true);
    for (VertexId atom = 0; atom < needs.size(); ++atom) {
      if (needs[atom] == Need::kMust && matching.mates[atom] == kAbsent) has_form[molecule_of(atom)] = false;
    }
    for (std::size_t bond = 0; bond < orders_.size(); ++bond) {
      const auto [one, other] = bonds_.entries[bond];
      if (is_aromatic(bond) && has_form[molecule_of(one)])
        orders_[bond] = matching.mates[one] == other ? "double" : "single";
    }
  }

  /// A single bond is double in another form if the atoms that its ends leave free can be matched anew.
  void find_changing_bonds() {
    std::vector<VertexId> mates(graph_.vertex_count(), kAbsent);
    for (std::size_t bond = 0; bond < orders_.size(); ++bond) {
      const auto [one, other] = bonds_.entries[bond];
      if (is_in_ring_[bond] && orders_[bond] == "double" && doubles_at(one) + doubles_at(other) == 2)
        mates[one] = other, mates[other] = one;
    }
    const auto may_change = [&](std::size_t bond) {
      return is_in_ring_[bond] && (orders_[bond] == "single" || orders_[bond] == "double") &&
             mates[bonds_.entries[bond].vertex] != kAbsent && mates[bonds_.entries[bond].value] != kAbsent;
    };
    const Lists<VertexId> neighbours = neighbours_by(may_change);
    Blossoms matching(neighbours);
    matching.mates = mates;
    const auto flip = [&](VertexId one, VertexId other) {
      for (const std::size_t bond : bonds_of_[one])
        orders_[bond] = across(bond, one) == other ? "aromatic" : orders_[bond];
    };
    for (std::size_t bond = 0; bond < orders_.size(); ++bond) {
      if (orders_[bond] != "single" || !may_change(bond)) continue;
      const VertexId ends[] = {bonds_.entries[bond].vertex, bonds_.entries[bond].value};
      const VertexId freed[] = {matching.mates[ends[0]], matching.mates[ends[1]]};
      // Only a bond that is listed twice.
      if (freed[0] == ends[1]) continue;
      matching.mates[freed[0]] = matching.mates[freed[1]] = kAbsent;
      if (matching.augment(
              freed[0], [&](VertexId atom) { return atom != ends[0] && atom != ends[1]; }, flip)) {
        matching.pair(ends[0], ends[1]);
        flip(ends[0], ends[1]), flip(ends[0], freed[0]), flip(ends[1], freed[1]);
      } else {
        matching.pair(ends[0], freed[0]), matching.pair(ends[1], freed[1]);
      }
    }
  }

  void save_in(Graph& graph) && {
    Interner names;
    for (std::size_t bond = 0; bond < orders_.size(); ++bond) bonds_.labels[bond] = names.intern(orders_[bond]);
    graph.label_names = std::move(names).freeze();
    Notes unused;
    set_edges(graph, {std::move(bonds_)}, unused);
  }

 private:
  enum class Need : std::uint8_t { kNone, kMay, kMust };

  [[nodiscard]] VertexId across(std::size_t bond, VertexId atom) const {
    return bonds_.entries[bond].vertex ^ bonds_.entries[bond].value ^ atom;
  }
  [[nodiscard]] std::ptrdiff_t doubles_at(VertexId atom) const {
    return std::ranges::count_if(bonds_of_[atom], [&](std::size_t bond) { return orders_[bond] == "double"; });
  }

  [[nodiscard]] Need need_of(VertexId atom) const {
    const auto has = [&](std::string_view name) {
      return std::ranges::any_of(graph_.items[atom], [&](ItemId item) { return graph_.item_names[item] == name; });
    };
    if (has("charge=+1") || has("charge=-1"))
      return has(has("B") ? "charge=-1" : "charge=+1") && !has("C") ? Need::kMust : Need::kNone;
    if (has("C") || has("Si")) return Need::kMust;
    return (has("N") || has("P") || has("As") || has("B")) && bonds_of_[atom].size() == 2 ? Need::kMay : Need::kNone;
  }

  /// Each bond outside a spanning forest closes a ring.
  void find_rings() {
    is_in_ring_.resize(orders_.size());
    std::vector<std::size_t> up(graph_.vertex_count(), SIZE_MAX);
    std::vector<VertexId> depth(up.size(), kAbsent);
    for (VertexId root = 0; root < up.size(); ++root) {
      if (depth[root] != kAbsent) continue;
      depth[root] = 0;
      std::vector<VertexId> queue{root};
      for (std::size_t next = 0; next < queue.size(); ++next) {
        for (const std::size_t bond : bonds_of_[queue[next]]) {
          VertexId one = queue[next];
          VertexId other = across(bond, one);
          if (depth[other] == kAbsent) depth[other] = depth[one] + 1, up[other] = bond, queue.push_back(other);
          if (up[one] == bond || up[other] == bond || is_in_ring_[bond]) continue;
          for (is_in_ring_[bond] = true; one != other; one = across(up[one], one)) {
            if (depth[one] < depth[other]) std::swap(one, other);
            is_in_ring_[up[one]] = true;
          }
        }
      }
    }
  }

  template <class Test>
  [[nodiscard]] Lists<VertexId> neighbours_by(Test test) const {
    GrowingLists<VertexId> neighbours;
    for (VertexId atom = 0; atom < bonds_of_.size(); ++atom, neighbours.close()) {
      for (const std::size_t bond : bonds_of_[atom]) {
        if (test(bond)) neighbours.values.push_back(across(bond, atom));
      }
    }
    return std::move(neighbours).freeze();
  }

  const Graph& graph_;
  EntryBlock bonds_;
  GrowingLists<std::size_t> bonds_of_;
  // By bond.
  std::vector<std::string_view> orders_;
  std::vector<bool> is_in_ring_;
};

}  // namespace

void find_aromatic_bonds(Graph& graph) {
  if (graph.edge_labels.empty()) return;
  Molecules molecules(graph);
  molecules.kekulize();
  molecules.find_changing_bonds();
  std::move(molecules).save_in(graph);
}

}  // namespace adit
