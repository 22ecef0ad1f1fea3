// Each family is a few items. They are chosen by their mixing alone, which their shuffles keep, so the choice costs
// nothing. All their chains and triangles are counted, and the larger patterns that their ties suggest.
#include <fmt/format.h>

#include "adit/chance/mixing_chain.hpp"
#include "adit/explore/levels.hpp"
#include "adit/explore/mixing_level.hpp"
#include "adit/explore/triads.hpp"
#include "adit/explore/wording.hpp"
#include "adit/match/canonical_text.hpp"
#include "adit/match/locator.hpp"
#include "adit/match/matcher.hpp"
#include "adit/match/planner.hpp"

namespace adit::explore {
namespace {

constexpr std::string_view kArrangements = "arrangements of items";
constexpr double kLeastSweeps = MixingChain::kLeastSweeps;

struct ItemFamily {
  /// Those whose mixing is kept. The first few are counted.
  Ids items;
  std::size_t counted = 0;
  /// Null unless they are a column's.
  const MixedColumn* column = nullptr;
  /// Their nodes are the first items. Each is named by one byte.
  std::vector<match::Query> larger;

  /// Of one sweep, and of counting in one graph.
  double sweep_cost = 0;
  double count_cost = 0;
  double sweeps_to_mix = 0;
};

/// What the steps of one family share.
struct Shuffler {
  /// By value.
  mixing::Holdings holdings;
  Ids values;
  std::unique_ptr<MixingChain> chain;
  /// By larger pattern: terms whose sum is its count.
  std::vector<std::vector<std::pair<match::Term, match::Count>>> plans;
};

class Arrangements : public Level {
 public:
  Arrangements(Workbench& bench, const Ground& ground, const MixingLevel& mixed)
      : bench_(bench), ground_(ground), mixed_(mixed), tables_(mixed.tables), graph_(bench.graph) {
    propose_columns(), propose_groups();
    for (ItemFamily& own : proposed_) work_out_costs(own);
    plan();
  }

  Findings findings(const Findings& /*earlier*/) override {
    std::vector<Family*> all;
    all.reserve(families_.size());
    for (Family& family : families_) all.push_back(&family);
    bench_.compared += test_together(all);
    std::vector<std::pair<const ItemFamily*, const Tested*>> claims;
    for (std::size_t i = 0; i < families_.size(); ++i) {
      for (const Tested& each : families_[i].tested) {
        if (each.stands_out()) claims.emplace_back(&proposed_[i], &each);
      }
    }
    // A larger pattern explains its parts, and a triangle its chains.
    std::ranges::stable_sort(claims, std::greater(), [](const auto& each) {
      const std::string& name = each.second->name;
      return std::pair(name.size() == 1 ? 2 + name[0] : is_triangle(name) ? 1 : 0, each.second->score);
    });
    Findings found;
    for (const auto& [family, tested] : claims) {
      if (found.size() < bench_.means.top) consider(*family, *tested, found);
    }
    return found;
  }

 private:
  struct Shown {
    const ItemFamily* family;
    std::set<std::set<std::string>> links;
    std::set<std::string> items;
    Ids vertices;
  };

  void propose_columns() {
    for (const MixedColumn& mixed : mixed_.columns) {
      const Ids& items = mixed.column.items;
      // One value that all hold has no arrangement.
      if (!mixed.family || !mixed.is_plain() || tables_.holders[items[0]].size() == graph_.vertex_count()) continue;
      proposed_.push_back({items, std::min(items.size(), graph_.directed ? 8 : kMostTriadItems), &mixed});
    }
  }

  void propose_groups() {
    std::set<Ids> known;
    const auto propose = [&](const Ids& items) -> ItemFamily* {
      return known.insert(distinct(items)).second ? &proposed_.emplace_back(ItemFamily{items, items.size()}) : nullptr;
    };
    for (const TiedItems& group : mixed_.tie_search ? mixed_.tie_search->groups() : std::vector<TiedItems>()) {
      if (ItemFamily* const family = propose(group.items)) family->larger = larger_patterns(group);
    }
    for (const MixedColumn& mixed : mixed_.columns) {
      if (mixed.is_plain() || !mixed.family) continue;
      const Ids& items = mixed.column.items;
      propose({items.begin(), items.begin() + std::min<std::ptrdiff_t>(std::ssize(items), 3)});
      for (const Tested& pair : mixed.pairs) {
        if (items_in(pair)[0] == items_in(pair)[1] && pair.score > 0) propose({items_in(pair)[0]});
      }
    }
  }

  /// One vertex for each of the first four items or more, with all their ties. Common items would have too many
  /// matches.
  [[nodiscard]] std::vector<match::Query> larger_patterns(const TiedItems& group) const {
    constexpr std::size_t kMostHolders = 2000;
    std::vector<match::Query> all;
    for (std::size_t size = 1;
         size <= group.items.size() && tables_.holders[group.items[size - 1]].size() <= kMostHolders; ++size) {
      if (size < 4) continue;
      match::Query& query = all.emplace_back();
      for (ItemId item = 0; item < size; ++item) query.items.push_back({item});
      for (const Tie& tie : group.ties) {
        const auto node = [&](ItemId item) {
          return static_cast<match::Node>(std::ranges::find(group.items, item) - group.items.begin());
        };
        if (std::max(node(tie.from), node(tie.to)) < size && !query.needs.contains({node(tie.from), node(tie.to)}))
          query.add_edge(node(tie.from), node(tie.to), {});
      }
    }
    return all;
  }

  void work_out_costs(ItemFamily& own) const {
    const Lists<VertexId>& rows = ground_.subject.links.neighbours;
    double holders = 0;
    double ends = 0;
    for (const ItemId item : own.items) {
      for (const VertexId holder : tables_.holders[item]) ++holders, ends += static_cast<double>(rows[holder].size());
    }
    const double share = std::min(1.0, ends / static_cast<double>(rows.values.size() + 1));
    const auto kinds = static_cast<double>(own.counted) * (graph_.directed ? 2 : 1);
    const auto vertices = static_cast<double>(rows.size());
    // The commonest value waits to be met.
    const double moving = std::min(holders, vertices - static_cast<double>(tables_.holders[own.items[0]].size()));
    own.sweep_cost = moving * (55 + (vertices > 20'000 ? 5 : 2) * ends / holders);
    own.sweeps_to_mix = static_cast<double>(
        MixingChain::sweeps_to_mix(own.items.size() + (holders < vertices ? 1 : 0), graph_.directed));
    own.count_cost = 20'000 + 4 * vertices + (8 + 3 * kinds) * ends + 5 * share * share * ground_.triangle_cost +
                     100 * std::min(kinds * kinds * kinds, ends * kinds) +
                     static_cast<double>(own.larger.size()) * (30 * vertices + 50 * ends + 50'000);
  }

  /// As many families as the budget has room for, then as many shuffles, and then as many sweeps.
  void plan() {
    constexpr double kUsualGraphs = 40;
    // More effort goes to more shuffles and to more families alike.
    const double growth = std::sqrt(std::max(bench_.means.effort, 1.0));
    double least = 0;
    double counting = 0;
    double mixing = 0;
    bool skips_column = false;
    const std::size_t left_out = std::erase_if(proposed_, [&](const ItemFamily& own) {
      const bool is_needed = own.column != nullptr || least == 0;
      const double cost = own.count_cost + own.sweep_cost * (is_needed ? kLeastSweeps : own.sweeps_to_mix / 4);
      const bool fits = is_needed ? bench_.shuffles_for(least + cost, kUsualGraphs) > 0
                                  : kUsualGraphs * growth * (least + cost) <= bench_.budget;
      if (fits) least += cost, counting += own.count_cost, mixing += own.sweep_cost * own.sweeps_to_mix;
      return skips_column |= !fits && own.column != nullptr, !fits;
    });
    if (skips_column || (left_out > 0 && proposed_.empty()))
      bench_.skip(proposed_.empty() ? kArrangements : "the arrangements of some columns");
    if (left_out > 0 && !proposed_.empty()) {
      bench_.remarks.push_back(fmt::format(
          "Arrangements were sought in the {} likeliest of {} sets of items; more `effort` reaches more."_msg,
          proposed_.size(), proposed_.size() + left_out));
    }
    const std::uint32_t shuffles = bench_.shuffles_for(least, kUsualGraphs / growth + 1e-6);
    const double share = std::min(growth, (bench_.budget / (shuffles + 1) - counting) / std::max(mixing, 1.0));
    for (const ItemFamily& own : proposed_)
      add_family(own, shuffles, static_cast<std::size_t>(std::max(kLeastSweeps, share * own.sweeps_to_mix)));
  }

  void add_family(const ItemFamily& own, std::uint32_t shuffles, std::size_t sweeps) {
    const auto shared =
        std::make_shared<OnDemand<Shuffler>>([this, &own, sweeps] { return shuffler_for(own, sweeps); });
    const auto count = [this, &own, shared](std::uint32_t variant, const Heed& heed, NamedCounts& counts) {
      const Shuffler& shuffler = **shared;
      mixing::Holdings held = variant == 0 ? shuffler.values : shuffler.chain->draw(variant, heed);
      for (std::uint32_t& value : held) value = shuffler.holdings[value];
      count_triads(ground_, held, heed, counts);
      if (!own.larger.empty()) count_larger(shuffler, subject_with(own, held), heed, counts);
    };
    Family& family = families_.emplace_back(bench_, kArrangements, shuffles, "items", count);
    family.is_one_sided = true;
    // The counts of looser patterns come in larger clumps.
    family.weight = [](std::string_view name) { return name.size() > 1 && is_triangle(name) ? 1 : 0.7; };
  }

  [[nodiscard]] Shuffler shuffler_for(const ItemFamily& own, std::size_t sweeps) const {
    Shuffler made{{}, tables_.holdings_of(own.items)};
    made.holdings = distinct(made.values);
    for (std::uint32_t& value : made.values)
      value = static_cast<std::uint32_t>(std::ranges::lower_bound(made.holdings, value) - made.holdings.begin());
    for (std::uint32_t& held : made.holdings) held &= (1U << own.counted) - 1;
    made.chain = std::make_unique<MixingChain>(ground_.subject.links,
                                               own.column != nullptr ? mixed_.strata_of(*own.column) : tables_.strata,
                                               made.values, sweeps);
    if (own.larger.empty()) return made;
    const auto real = subject_with(own, tables_.holdings_of(own.items));
    for (const match::Query& query : own.larger) {
      match::Planner planner(*real, 1);
      auto& plan = made.plans.emplace_back();
      for (const auto& [term, factor] : planner.embeddings(query)) plan.emplace_back(planner.term(term), factor);
    }
    return made;
  }

  /// Its items are numbered by their bits.
  [[nodiscard]] std::unique_ptr<match::Subject> subject_with(const ItemFamily& own,
                                                             const mixing::Holdings& held) const {
    GrowingLists<ItemId> items;
    for (const Word bits : held)
      for_each_bit(bits, 0, [&](ItemId item) { items.values.push_back(item); }), items.close();
    StringList names;
    for (const ItemId item : own.items) names.push_back(graph_.item_names[item]);
    Graph graph = ground_.bare;
    graph.items = std::move(items).freeze(), graph.item_names = std::move(names).freeze();
    return std::make_unique<match::Subject>(std::move(graph), ground_.subject,
                                            bench_.means.cache_memory / bench_.means.engine.threads);
  }

  /// No two vertices of one have the same item, so each embedding is a match.
  static void count_larger(const Shuffler& shuffler, const std::unique_ptr<match::Subject>& subject, const Heed& heed,
                           NamedCounts& counts) {
    match::Scratch scratch;
    for (std::size_t i = 0; i < shuffler.plans.size(); ++i) {
      match::Count sum = 0;
      for (const auto& each : shuffler.plans[i]) {
        match::Walk walk(heed);
        match::Matcher(each.first, *subject, scratch).count(walk, [&](VertexId /*root*/, const match::Count& maps) {
          sum += maps * each.second;
        });
      }
      counts.add(std::string(1, static_cast<char>(i)),
                 std::min<match::Count>(sum, UINT64_MAX).convert_to<std::uint64_t>());
    }
  }

  [[nodiscard]] match::Pattern pattern_of(const ItemFamily& own, const Tested& tested) const {
    std::vector<std::string> names;
    names.reserve(own.items.size());
    for (const ItemId item : own.items) names.emplace_back(graph_.item_names[item]);
    if (tested.name.size() > 1) return triad_named(tested.name, names);
    const match::Query& query = own.larger[static_cast<std::size_t>(tested.name[0])];
    match::Pattern pattern;
    for (match::Node node = 0; node < query.size(); ++node) pattern.vertices.push_back({"", {names[node]}});
    for (const auto& [ends, needs] : query.needs) {
      if (ends.first < ends.second) pattern.edges.push_back({ends.first, ends.second, false});
    }
    return pattern;
  }

  /// Within a family, one with a link in common may explain it; across them, one with an item in common.
  [[nodiscard]] bool is_explained(const Shown& next) const {
    constexpr std::ptrdiff_t kMostAlike = 2;
    const auto meet = [](const auto& one, const auto& other) {
      return std::ranges::any_of(one, [&](const auto& each) { return other.contains(each); });
    };
    const auto is_alike = [&](const Shown& each) {
      return each.family == next.family || (each.items.size() == 1 && next.items.size() == 1);
    };
    return std::ranges::count_if(shown_, is_alike) >= kMostAlike || std::ranges::any_of(shown_, [&](const Shown& each) {
             if (each.family == next.family) return meet(each.links, next.links) || each.items == next.items;
             const std::size_t fewer = std::min(each.vertices.size(), next.vertices.size());
             return meet(each.items, next.items) ||
                    (each.family->column == nullptr && 2 * common(each.vertices, next.vertices).size() > fewer &&
                     fewer > 0);
           });
  }

  void consider(const ItemFamily& own, const Tested& tested, Findings& found) {
    const std::string text = match::Texts(pattern_of(own, tested)).text;
    const match::Pattern pattern = match::parse_pattern(text, true);
    Shown next{&own};
    for (const match::Pattern::Edge& edge : pattern.edges) {
      const std::set ends{*pattern.vertices[edge.source].items.begin(), *pattern.vertices[edge.target].items.begin()};
      next.links.insert(ends), next.items.insert(ends.begin(), ends.end());
    }
    if (is_explained(next)) return;
    const auto subject = subject_with(own, tables_.holdings_of(own.items));
    const match::Query query(pattern, match::Lexicon(subject->graph), false);
    const std::vector<Ids> images = match::Locator(*subject, [] {}).images(query);
    if (next.vertices = united(images); is_explained(next)) return;
    shown_.push_back(std::move(next));

    const std::string meaning = fmt::format(
        "the same links, with the items shuffled among vertices of the same degree{} so that every two of {} keep "
        "their number of links",
        own.column != nullptr && own.column->parent != nullptr ? " and " + own.column->parent->name() : "",
        own.column != nullptr && own.column->column.title ? "the values of " + own.column->name() : "these");
    found.push_back(
        {"match",
         counted_object(pattern, text, tested.observed, {{"support", std::ranges::min(images, {}, &Ids::size).size()}}),
         tested,
         fmt::format("The {} occurs {}{}. It takes in {}.{}", shape_in_words(pattern), times_text(tested.observed),
                     against(tested.expected), fullest_part(own, query, images), chance_means(meaning, tested)),
         "who links to whom does not explain how these links are arranged",
         {"match", {}, text}});
    found.back().is_triangle = tested.name.size() > 1 && is_triangle(tested.name);
  }

  /// "all 18 vertices with {a}", for the item that has the greatest share of its holders in it.
  [[nodiscard]] std::string fullest_part(const ItemFamily& own, const match::Query& query,
                                         const std::vector<Ids>& images) const {
    std::map<ItemId, std::vector<Ids>> by_item;
    for (match::Node node = 0; node < query.size(); ++node)
      by_item[own.items[query.items[node][0]]].push_back(images[node]);
    std::pair<double, std::string> best;
    for (const auto& [item, parts] : by_item) {
      const auto part = static_cast<double>(united(parts).size());
      const auto whole = static_cast<double>(tables_.holders[item].size());
      if (part / whole > best.first)
        best = {part / whole,
                fmt::format("{} vertices with {{{}}}", part_of_whole(part, whole), graph_.item_names[item])};
    }
    return best.second;
  }

  Workbench& bench_;
  const Ground& ground_;
  const MixingLevel& mixed_;
  const mixing::Tables& tables_;
  const Graph& graph_;
  std::vector<ItemFamily> proposed_;
  std::deque<Family> families_;
  std::vector<Shown> shown_;
};

}  // namespace

std::unique_ptr<Level> arrangements(Workbench& bench, const Ground& ground, const MixingLevel& mixed) {
  return std::make_unique<Arrangements>(bench, ground, mixed);
}

}  // namespace adit::explore
