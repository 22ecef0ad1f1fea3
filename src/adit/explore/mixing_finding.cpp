// A column's mixing in words.
#include <fmt/format.h>

#include <numeric>

#include "adit/explore/bounds.hpp"
#include "adit/explore/mixing_level.hpp"
#include "adit/explore/wording.hpp"
#include "adit/graph/indexes/step_graph.hpp"

namespace adit::explore {
namespace {

/// Of a table that shows only the strongest pairs.
constexpr std::size_t kMostChosenValues = 8;

enum PairKind : std::uint8_t { kAlike, kDrawn, kApart, kPairKinds };

PairKind kind_of(const Tested& pair) {
  return pair.observed < pair.expected ? kApart : items_in(pair)[0] == items_in(pair)[1] ? kAlike : kDrawn;
}

/// Whether a third of the holders of `item` hold `told` too, or are next to one of its few holders.
bool are_one_crowd(const mixing::Tables& tables, ItemId told, ItemId item) {
  const mixing::Holdings held = tables.holdings_of({told});
  const bool is_few =
      tables.holders[told].size() < 3 * tables.holders[item].size() && 50 * tables.holders[told].size() < held.size();
  const auto near = std::ranges::count_if(tables.holders[item], [&](VertexId holder) {
    return held[holder] != 0 || (is_few && std::ranges::any_of(neighbours_in(tables.graph).edges[holder],
                                                               [&](VertexId next) { return held[next] != 0; }));
  });
  return 3 * static_cast<std::size_t>(near) > tables.holders[item].size();
}

class MixingTeller {
 public:
  /// It tells of `pairs`, which are some of the column's.
  MixingTeller(const mixing::Tables& tables, const MixedColumn& mixed, const std::vector<Tested>& pairs)
      : tables_(tables), graph_(tables.graph), mixed_(mixed) {
    for (const Tested& pair : pairs) {
      // Items that go together at the vertices are drawn to each other by homophily alone.
      const auto [from, to] = items_in(pair);
      if (kind_of(pair) != kDrawn || !go_together(tables, from, to)) by_kind_[kind_of(pair)].push_back(pair);
    }
    if (std::ranges::all_of(by_kind_, &std::vector<Tested>::empty)) by_kind_[kDrawn] = pairs;
    for (std::vector<Tested>& own : by_kind_) {
      std::ranges::stable_sort(own, std::greater(),
                               [](const Tested& pair) { return poisson_evidence(pair.observed, pair.expected + 0.1); });
    }
    items_ = mixed.is_plain() ? mixed.items : tables.in_order(chosen_items());
    table_ = tables.table_of(mixed.column.title, items_);
  }

  [[nodiscard]] const Ids& items() const { return items_; }

  [[nodiscard]] Finding finding() const {
    Finding finding{Mixing::kMiner, object(), {}, "", "", {Mixing::kMiner, {only(names_to_keep())}}};
    std::vector<std::string> parts;
    if (mixed_.alike) finding.claim = with_exact_mean(*mixed_.alike), parts.push_back(about_alike(*finding.claim));
    for (const PairKind kind : {kAlike, kDrawn, kApart}) {
      // Where like links to like, one pair on each side says enough.
      if (by_kind_[kind].empty() || (mixed_.alike && kind == (mixed_.alike->score > 0 ? kAlike : kApart))) continue;
      const Claim claim = with_exact_mean(by_kind_[kind][0]);
      if (mixed_.alike && items_.size() == 2) continue;
      parts.push_back(about_pair(by_kind_[kind][0], claim, parts.empty()));
      if (!finding.claim) finding.claim = claim;
    }
    finding.sentence = mixed_.column.title ? "By " + *mixed_.column.title + ", " : "By their items, ";
    if (!finding.claim) {
      finding.sentence += about_alike(with_exact_mean({})) + '.';
      finding.reason = "it shows what the graph is like; no claim is made for it";
      return finding;
    }
    for (const std::string& part : parts)
      finding.sentence += (&part == parts.data() ? part : ' ' + capitalised(part)) + '.';
    finding.sentence +=
        chance_means("the same links, with the items shuffled among vertices of the same degree", *finding.claim);
    finding.reason = mixed_.parent != nullptr
                         ? "this mixing is more than that by " + mixed_.parent->name() + " explains"
                         : "who links to whom comes first, as it explains many larger patterns";
    return finding;
  }

 private:
  /// Those of the strongest pairs of each kind in turn, or else the commonest.
  [[nodiscard]] Ids chosen_items() const {
    Ids items;
    for (std::size_t turn = 0; turn < kMostChosenValues * kPairKinds; ++turn) {
      const std::vector<Tested>& pairs = by_kind_[turn % kPairKinds];
      if (turn / kPairKinds >= pairs.size()) continue;
      const auto [from, to] = items_in(pairs[turn / kPairKinds]);
      if (Ids more = united({items, {from, to}}); more.size() <= kMostChosenValues) items = std::move(more);
    }
    const Ids& all = mixed_.column.items;
    return items.empty() ? Ids(all.begin(), all.begin() + std::min<std::ptrdiff_t>(std::ssize(all), kMostChosenValues))
                         : items;
  }

  [[nodiscard]] std::vector<std::string> names_to_keep() const {
    if (mixed_.is_plain() && mixed_.column.title && !mixed_.column.title->empty() && is_whole())
      return {*mixed_.column.title};
    std::vector<std::string> names;
    names.reserve(items_.size());
    for (const ItemId item : items_) names.emplace_back(graph_.item_names[item]);
    return names;
  }

  /// False if the user has left out some of its values.
  [[nodiscard]] bool is_whole() const {
    std::size_t values = 0;
    for (std::size_t item = 0; item < graph_.item_names.size(); ++item)
      values += graph_.item_names[item].starts_with(table_.item("")) ? 1 : 0;
    return values == items_.size();
  }

  [[nodiscard]] std::string object() const {
    const auto pair_of = [](const Mixing::Pair& pair) {
      return Json::object({{"values", Json::list(pair.values, std::identity())},
                           {"links", pair.links},
                           {"expected", Json::raw(real_number(pair.expected))}});
    };
    return Json::object({{"column", table_.column ? Json(*table_.column) : Json()},
                         {"pairs", Json::list(table_.pairs, pair_of)}})
        .text;
  }

  /// The table's numbers, for a pair or else for all that are alike.
  [[nodiscard]] Claim with_exact_mean(const Tested& tested) const {
    Claim claim = static_cast<const Claim&>(tested);
    claim.observed = claim.expected = 0;
    for (const auto& [values, links, expected] : table_.pairs) {
      const std::array names{table_.item(values[0]), table_.item(values[1])};
      const auto is = [&](std::size_t first) {
        return names[first] == graph_.item_names[items_in(tested)[0]] &&
               names[1 - first] == graph_.item_names[items_in(tested)[1]];
      };
      if (tested.name.empty() ? names[0] == names[1] : is(0) || (!graph_.directed && is(1)))
        claim.observed += static_cast<double>(links), claim.expected += expected;
    }
    return claim;
  }

  [[nodiscard]] double all_links() const {
    return static_cast<double>(tables_.targets.values.size()) / (graph_.directed ? 1 : 2);
  }

  [[nodiscard]] std::string about_alike(const Claim& claim) const {
    const std::string_view noun = graph_.directed ? "arcs" : "links";
    if (!mixed_.is_plain()) {
      return fmt::format("the {} {} join two holders of one of the {} commonest {}{}", count_text(all_links()), noun,
                         items_.size(), times_text(claim.observed), against(claim.expected));
    }
    return fmt::format("{}{} {} join two vertices with the same {}{}",
                       !mixed_.alike             ? ""
                       : mixed_.alike->score > 0 ? "like links to like: "
                                                 : "like avoids like: ",
                       part_of_whole(claim.observed, all_links()), noun, mixed_.column.title.value_or("item"),
                       against(claim.expected));
  }

  [[nodiscard]] std::string about_pair(const Tested& pair, const Claim& claim, bool is_first) const {
    const auto [from, to] = items_in(pair);
    const auto name = [&](ItemId item) { return fmt::format("{{{}}}", graph_.item_names[item]); };
    const std::string_view noun = graph_.directed ? "arc" : "link";
    std::string text = is_first              ? fmt::format("{} {}s", part_of_whole(claim.observed, all_links()), noun)
                       : claim.observed == 0 ? fmt::format("no {}s", noun)
                                             : counted(static_cast<std::uint64_t>(claim.observed), noun);
    if (kind_of(pair) == kApart && claim.observed > 0) text.insert(0, "only ");
    text += from == to ? fmt::format(" join two of the {} vertices with {}", with_commas(tables_.holders[from].size()),
                                     name(from))
            : graph_.directed ? fmt::format(" go from {} to {}", name(from), name(to))
                              : fmt::format(" join {} to {}", name(from), name(to));
    text += against(claim.expected);
    for (const auto& [own, other] : {std::pair(from, to), std::pair(to, from)}) {
      if (kind_of(pair) != kApart && all_have_neighbour(own, other))
        return text + fmt::format(", and all {} holders of {} have a neighbour with {}",
                                  with_commas(tables_.holders[own].size()), name(own),
                                  own == other ? "the same" : name(other));
    }
    return text;
  }

  [[nodiscard]] bool all_have_neighbour(ItemId own, ItemId other) const {
    const mixing::Holdings held = tables_.holdings_of({other});
    return std::ranges::all_of(tables_.holders[own], [&](VertexId holder) {
      return std::ranges::any_of(neighbours_in(graph_).edges[holder], [&](VertexId next) { return held[next] != 0; });
    });
  }

  const mixing::Tables& tables_;
  const Graph& graph_;
  const MixedColumn& mixed_;
  std::array<std::vector<Tested>, kPairKinds> by_kind_;
  Ids items_;
  Mixing table_;
};

}  // namespace

Findings mixing_findings(const mixing::Tables& tables, const MixedColumn& mixed) {
  constexpr std::size_t kMostTables = 4;
  constexpr double kLeastTightLift = 3;
  Findings all;
  std::vector<Tested> left = mixed.pairs;
  std::ranges::stable_sort(left, std::greater(),
                           [](const Tested& pair) { return pair.observed / (pair.expected + 5); });
  for (std::vector<Tested> told = mixed.pairs; all.size() < kMostTables;) {
    const MixingTeller teller(tables, mixed, told);
    all.push_back(teller.finding());
    if (all.size() > 1)
      all.back().reason = "these items keep close together, and their holders are not those of a table above";
    std::erase_if(left, [&](const Tested& pair) {
      return pair.observed < kLeastTightLift * pair.expected || std::ranges::any_of(teller.items(), [&](ItemId item) {
               return are_one_crowd(tables, item, items_in(pair)[0]) || are_one_crowd(tables, item, items_in(pair)[1]);
             });
    });
    if (left.empty() || mixed.column.title || mixed.is_plain()) break;
    told.clear();
    std::ranges::copy_if(left, std::back_inserter(told), [&](const Tested& pair) {
      return std::ranges::any_of(
          items_in(pair), [ends = items_in(left[0])](ItemId item) { return item == ends[0] || item == ends[1]; });
    });
  }
  return all;
}

}  // namespace adit::explore
