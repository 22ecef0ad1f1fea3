#include "adit/explore/mixing_level.hpp"

#include <fmt/format.h>
#include <set>

#include "adit/explore/bounds.hpp"

namespace adit::explore {
namespace {

/// In a table of very many links, any difference is sure.
constexpr double kLeastMixingLift = 1.05;

std::string name_of_pair(ItemId from, ItemId to) { return to_bytes(std::array{from, to}); }

double strength_of(const MixedColumn& mixed) {
  double most = mixed.alike ? poisson_evidence(mixed.alike->observed, mixed.alike->expected + 0.1) : 0;
  for (const Tested& pair : mixed.pairs) most = std::max(most, poisson_evidence(pair.observed, pair.expected + 0.1));
  return most;
}

/// Whether the values of two columns are far from independent, by the G statistic.
bool are_associated(const Ids& one, const Ids& other) {
  constexpr std::size_t kSide = mixing::kMostValues + 1;
  std::array<std::array<double, kSide>, kSide> both{};
  std::array<double, kSide> rows{};
  std::array<double, kSide> columns{};
  for (std::size_t vertex = 0; vertex < one.size(); ++vertex)
    ++both[one[vertex]][other[vertex]], ++rows[one[vertex]], ++columns[other[vertex]];
  double evidence = 0;
  double cells = 0;
  for (std::size_t cell = 0; cell < kSide * kSide; ++cell) {
    const double expected = rows[cell / kSide] * columns[cell % kSide] / static_cast<double>(one.size());
    if (expected > 0) evidence += poisson_evidence(both[cell / kSide][cell % kSide], expected), ++cells;
  }
  return evidence > cells + 5;
}

}  // namespace

MixingLevel::MixingLevel(Workbench& bench) : tables(bench.graph, {}), bench_(bench) {
  std::vector<const mixing::Column*> owners(tables.graph.vertex_count());
  owners_.resize(tables.holders.size());
  Ids loose;
  for (const mixing::Column& column : tables.columns) {
    MixedColumn& mixed = columns.emplace_back(MixedColumn{column, tables.in_order(column.items), true});
    for (const ItemId item : column.items) {
      owners_[item] = &mixed;
      for (const VertexId holder : tables.holders[item])
        mixed.is_exclusive &= std::exchange(owners[holder], &column) != &column;
    }
    if (!mixed.is_plain()) loose.insert(loose.end(), column.items.begin(), column.items.end());
  }
  std::ranges::stable_sort(loose, std::greater(), [&](ItemId item) { return tables.holders[item].size(); });
  loose_items_ = loose.size();
  plan_tables();
  tie_search.emplace(bench, tables, std::move(loose));
  bench.run();
  gather_pairs();
  find_parents();
}

void MixingLevel::plan_tables() {
  const auto vertices = static_cast<double>(tables.graph.vertex_count());
  double cost = 0;
  std::size_t afforded = 0;
  for (const MixedColumn& mixed : columns) {
    double held = 0;
    for (const ItemId item : mixed.items) held += static_cast<double>(tables.holders[item].size()) / vertices;
    const auto cells = static_cast<double>(mixed.items.size() * mixed.items.size());
    const double own = 2000 + 100 * cells + (25 + 4 * held * held) * vertices +
                       (4 + 3 * held) * static_cast<double>(tables.targets.values.size());
    // Half of the budget is for the ties.
    if (bench_.shuffles_for(2 * (cost + own), 1000) == 0) break;
    cost += own, ++afforded;
  }
  if (afforded < columns.size())
    bench_.skip(fmt::format("the mixing of {}", counted(columns.size() - afforded, "column")));
  shuffles_ = bench_.shuffles_for(2 * cost, 1000);
  for (std::size_t i = 0; i < afforded; ++i) columns[i].family.emplace(family_for(columns[i], shuffles_));
}

Family MixingLevel::family_for(const MixedColumn& mixed, std::uint32_t shuffles) {
  const auto strata = std::make_shared<OnDemand<Strata>>([this, &mixed] { return strata_of(mixed); });
  const auto count = [this, &mixed, strata](std::uint32_t variant, const Heed& /*heed*/, NamedCounts& counts) {
    const mixing::Holdings real = tables.holdings_of(mixed.items);
    mixing::Holdings held = variant == 0 ? ids_below(real.size()) : (*strata)->givers(variant);
    for (std::uint32_t& own : held) own = real[own];
    const std::size_t size = mixed.items.size();
    const std::vector<std::uint64_t> links = tables.count(held, size);
    std::uint64_t alike = 0;
    for (std::size_t from = 0; from < size; alike += links[from * (size + 1)], ++from) {
      for (std::size_t to = tables.graph.directed ? 0 : from; to < size; ++to)
        counts.add(name_of_pair(mixed.items[from], mixed.items[to]), links[from * size + to]);
    }
    if (mixed.is_plain() && size > 1) counts.add("", alike);
  };
  return {bench_, "mixing", shuffles, "items", count};
}

void MixingLevel::gather_pairs() {
  std::vector<Family*> families;
  for (MixedColumn& mixed : columns) {
    if (mixed.family) families.push_back(&*mixed.family);
  }
  bench_.compared += test_together(families);
  // Tables and ties share the level, if the tables have shuffles enough to spare half of it.
  const double sides = loose_items_ > 0 && shuffles_ > 20 ? 2 : 1;
  for (MixedColumn& mixed : columns) {
    for (Tested each : mixed.family ? mixed.family->tested : std::vector<Tested>()) {
      each.adjusted_p *= sides;
      if (!each.stands_out(kLeastMixingLift)) continue;
      each.name.empty() ? void(mixed.alike = std::move(each)) : mixed.pairs.push_back(std::move(each));
    }
  }
  if (sides > 1) add_tied_pairs(sides);
  for (MixedColumn& mixed : columns) {
    if (mixed.alike || !mixed.pairs.empty()) standing.push_back(&mixed);
  }
  std::ranges::stable_sort(standing, std::greater(), [](const MixedColumn* mixed) { return strength_of(*mixed); });
}

std::vector<Tie> MixingLevel::ties_to_test() const {
  constexpr std::size_t kMostOfAKind = 25;
  // Of an item with itself, and with another.
  std::array<std::size_t, 2> taken{};
  std::set<std::string> known;
  for (const MixedColumn& mixed : columns) {
    for (const Tested& pair : mixed.pairs) known.insert(pair.name);
  }
  std::vector<Tie> ties = tie_search ? tie_search->ties() : std::vector<Tie>();
  std::erase_if(ties, [&](const Tie& tie) {
    std::size_t& own = taken[tie.from == tie.to ? 0 : 1];
    const bool is_new = own < kMostOfAKind && owners_[tie.from] == owners_[tie.to] &&
                        !known.contains(name_of_pair(tie.to, tie.from)) &&
                        known.insert(name_of_pair(tie.from, tie.to)).second &&
                        (tie.from == tie.to || !go_together(tables, tie.from, tie.to));
    return own += is_new ? 1 : 0, !is_new;
  });
  return ties;
}

void MixingLevel::add_tied_pairs(double sides) {
  struct Answer {
    std::array<ItemId, 2> items;
    double observed;
    double expected;
    double p;
  };
  const std::vector<Tie> ties = ties_to_test();
  if (ties.empty()) return;
  const double price = std::log(sides * static_cast<double>(loose_items_) * static_cast<double>(loose_items_));
  const Steps& steps = bench_.add("mixing", ties.size(), [&](std::uint32_t step, const Heed& /*heed*/) {
    const Tie& tie = ties[step];
    const Ids items = tie.from == tie.to ? Ids{tie.from} : Ids{tie.from, tie.to};
    const mixing::Holdings held = tables.holdings_of(items);
    const std::vector<std::uint64_t> links = tables.count(held, items.size());
    const bool turns = items.size() > 1 && links[2] > links[1];
    const std::size_t cell = turns ? 2 : items.size() - 1;
    return to_bytes(Answer{{turns ? tie.to : tie.from, turns ? tie.from : tie.to},
                           static_cast<double>(links[cell]),
                           tables.expect(held, items.size())[cell],
                           p_of(tie_evidence(tables, tie) - price)});
  });
  bench_.run();
  for (std::size_t i = 0; steps.is_done && i < ties.size(); ++i, ++bench_.compared) {
    const auto [items, observed, expected, p] = from_bytes<Answer>(steps.answers[i]);
    if (p <= kLevel && observed >= kLeastLift * expected)
      owners_[items[0]]->pairs.push_back({{"items", observed, expected, p}, to_bytes(items), 1});
  }
}

void MixingLevel::find_parents() {
  constexpr std::size_t kMostParents = 20;
  std::vector<std::pair<const MixedColumn*, Ids>> earlier;
  std::vector<MixedColumn*> order = standing;
  for (MixedColumn& mixed : columns) {
    if (!mixed.alike && mixed.pairs.empty() && mixed.family && !standing.empty()) order.push_back(&mixed);
  }
  for (MixedColumn* mixed : order) {
    if (!mixed->is_plain()) continue;
    Ids values = values_of(*mixed);
    const auto parent =
        std::ranges::find_if(earlier, [&](const auto& each) { return are_associated(each.second, values); });
    if (parent != earlier.end()) mixed->parent = parent->first;
    if (!mixed->alike && mixed->pairs.empty()) continue;
    if (mixed->parent != nullptr) mixed->beyond_parent.emplace(family_for(*mixed, std::min(shuffles_, 199U)));
    if (earlier.size() < kMostParents) earlier.emplace_back(mixed, std::move(values));
  }
}

Ids MixingLevel::values_of(const MixedColumn& mixed) const {
  Ids values(tables.graph.vertex_count());
  for (std::uint32_t value = 0; value < mixed.items.size(); ++value) {
    for (const VertexId holder : tables.holders[mixed.items[value]]) values[holder] = value + 1;
  }
  return values;
}

Strata MixingLevel::strata_of(const MixedColumn& mixed) const {
  return mixed.parent == nullptr ? tables.strata : tables.strata.within(values_of(*mixed.parent));
}

Findings MixingLevel::findings() {
  Findings all;
  std::map<std::string, std::vector<std::string>> explained;
  for (MixedColumn* mixed : standing) {
    std::optional<Family>& beyond = mixed->beyond_parent;
    if (beyond) test_together({&*beyond});
    const auto stands_out = [](const Tested& each) { return each.stands_out(kLeastMixingLift); };
    if (beyond && beyond->steps.is_done && std::ranges::none_of(beyond->tested, stands_out)) {
      explained[mixed->parent->name()].push_back(mixed->name());
    } else if (all.size() < bench_.means.top) {
      std::ranges::move(mixing_findings(tables, *mixed), std::back_inserter(all));
    }
  }
  for (const auto& [parent, names] : explained)
    bench_.remarks.push_back(fmt::format("Mixing by {} explains that by {}.", parent, listed(names)));
  return all;
}

Findings MixingLevel::plain_tables() const {
  constexpr std::size_t kMostTables = 3;
  Findings all;
  for (std::size_t i = 0; i < std::min(columns.size(), kMostTables); ++i)
    all.push_back(mixing_findings(tables, columns[i])[0]);
  return all;
}

}  // namespace adit::explore
