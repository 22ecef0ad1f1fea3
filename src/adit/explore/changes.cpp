// The changes that are tried are each trend or item, then two trends at once, and one trend followed by another.
#include <fmt/format.h>

#include "adit/engine/place.hpp"
#include "adit/explore/bounds.hpp"
#include "adit/explore/change_patterns.hpp"
#include "adit/explore/levels.hpp"
#include "adit/explore/wording.hpp"
#include "adit/miners/recurrent/history.hpp"

namespace adit::explore {
namespace {

constexpr std::string_view kChanges = "changes over time";

/// The trends, or else the items and categories, which have one step more.
struct Source {
  Source(const Graph& whole, const recurrent::Params& params, const NameFilter& filter, bool of_states)
      : is_of_states(of_states),
        history(whole, params, {{filter}}),
        graph([&whole, this] { return StepGraph(whole, history.steps, {}, true); }),
        facts_of(history.item_names.size()) {
    for (VertexId vertex = 0; vertex < whole.vertex_count(); ++vertex) {
      for (recurrent::Fact fact = history.first_fact[vertex]; fact < history.first_fact[vertex + 1]; ++fact)
        facts_of[history.items[fact]].emplace_back(vertex, fact);
    }
  }

  bool is_of_states;
  recurrent::History history;
  OnDemand<StepGraph> graph;
  /// By item.
  std::vector<std::vector<std::pair<VertexId, recurrent::Fact>>> facts_of;
};

struct Tried {
  const Source* source;
  /// One or two.
  Ids items;
  Step length = 1;
  /// What the choice of this change costs.
  double price = 0;
};

class Changes : public Level {
 public:
  Changes(Workbench& bench, const NameFilter& filter) : bench_(bench), graph_(bench.graph) {
    TrendReader reader(graph_, {});
    std::vector<std::string> numeric;
    for (AttributeId attribute = 0; attribute < graph_.snapshots.attributes.size(); ++attribute) {
      const std::string name(graph_.snapshots.attributes[attribute]);
      reader.is_numeric(attribute, "")     ? numeric.push_back(name),
          void(numbers_[name] = attribute) : void(texts_.push_back(name));
    }
    const recurrent::Params params{.min_support = {{1}}, .categorical = globs_for(texts_)};
    NameFilter of_trends = filter;
    NameFilter of_states = filter;
    std::ranges::copy(globs_for(texts_), std::back_inserter(of_trends.exclude));
    std::ranges::copy(globs_for(numeric), std::back_inserter(of_states.exclude));
    if (!numeric.empty() && graph_.snapshots.times.size() > 1) sources_.emplace_back(graph_, params, of_trends, false);
    if (!texts_.empty() || !graph_.snapshots.row_items.values.empty())
      sources_.emplace_back(graph_, params, of_states, true);
    plan();
  }

  Findings findings(const Findings& /*earlier*/) override {
    std::vector<std::pair<const Tried*, Together>> all;
    for (std::size_t i = 0; steps_ != nullptr && steps_->is_done && i < tried_.size(); ++i, ++bench_.compared) {
      const Ids words = values_from<std::uint32_t>(steps_->answers[i]);
      for (Together& each : PlaceReader(words).next<std::vector<Together>>())
        each.evidence -= tried_[i].price, all.emplace_back(&tried_[i], std::move(each));
    }
    std::ranges::stable_sort(all, std::greater(), [](const auto& each) {
      return std::pair(!each.second.peaks.empty() && each.first->items.size() == 1, each.second.evidence);
    });
    Findings found;
    std::vector<std::pair<const Tried*, Together>> shown;
    for (const auto& next : all) {
      const Together& own = next.second;
      const bool stands_out = p_of(own.evidence) <= kLevel && own.observed >= kLeastLift * own.expected;
      if (found.size() == bench_.means.top || (!own.peaks.empty() && next.first->items.size() > 1)) continue;
      if (stands_out ? std::ranges::any_of(shown, [&](const auto& each) { return explains(each, next); })
                     : !found.empty())
        continue;
      if (std::optional<Finding> finding = change_finding(bench_, describe(*next.first), own, stands_out))
        found.push_back(std::move(*finding)), shown.push_back(next);
    }
    if (found.size() > 1) std::erase_if(found, [](const Finding& each) { return !each.claim; });
    return found;
  }

 private:
  [[nodiscard]] static std::string attribute_of(const Source& source, std::uint32_t item) {
    const std::string_view name = source.history.item_names[item];
    return std::string(source.is_of_states ? name.substr(0, name.find('=')) : name.substr(0, name.size() - 1));
  }

  [[nodiscard]] double cost_of(const Tried& tried) const {
    const double steps = tried.source->history.steps;
    const double vertices = graph_.vertex_count();
    const auto makers = static_cast<double>(tried.source->facts_of[tried.items.back()].size());
    const auto links = static_cast<double>(graph_.edges.values.size());
    return 1e5 + 500 * vertices + 10 * vertices * steps + 150 * makers * steps +
           10 * std::min(steps, 8 + steps / 2) * links * makers / vertices;
  }

  /// Half of the budget is for the models and single steps, and half for the groups that recur.
  void plan() {
    double spent = 0;
    const auto add = [&](const Tried& tried) {
      const bool fits = spent + cost_of(tried) <= (tried.items.size() == 1 ? 2 : 0.5) * bench_.budget;
      if (fits) spent += cost_of(tried), tried_.push_back(tried);
      return fits;
    };
    Ids trends;
    for (const Source& source : sources_) {
      Ids items = ids_below(source.facts_of.size());
      std::erase_if(items, [&](std::uint32_t item) {
        return source.facts_of[item].size() < 2 ||
               (!source.is_of_states && !numbers_.contains(attribute_of(source, item)));
      });
      std::ranges::stable_sort(items, std::greater(), [&](std::uint32_t item) { return source.facts_of[item].size(); });
      if (!std::ranges::all_of(items, [&](std::uint32_t item) { return add({&source, {item}}); }))
        bench_.skip("the rarest changes");
      if (!source.is_of_states) trends = items;
    }
    const std::size_t single = tried_.size();
    bool fits = true;
    for (std::size_t later = 1; later < trends.size() && fits; ++later) {
      for (std::size_t earlier = 0; earlier < later && fits; ++earlier) {
        const Source& source = sources_[0];
        const Ids pair{trends[earlier], trends[later]};
        if (attribute_of(source, pair[0]) == attribute_of(source, pair[1])) continue;
        fits = add({&source, pair}) && add({&source, pair, 2}) && add({&source, {pair[1], pair[0]}, 2});
      }
    }
    if (!fits)
      bench_.remarks.emplace_back("Only the commonest trends were tried in pairs; more `effort` reaches more."_msg);
    // A third of the level each: shared changes, groups with one change, and groups with two.
    for (Tried& tried : tried_)
      tried.price = std::log(3.0 * static_cast<double>(tried.items.size() == 1 ? single : tried_.size() - single));
    if (tried_.empty()) return;
    steps_ = &bench_.add(kChanges, tried_.size(), [this](std::uint32_t step, const Heed& heed) {
      const Tried& tried = tried_[step];
      const Ids words = place_of(search_change(change_of(tried), *tried.source->graph, tried.price - std::log(kLevel),
                                               bench_.budget / 2 / static_cast<double>(tried_.size()), heed));
      return std::string(bytes_of<std::uint32_t>(words));
    });
  }

  /// A trend needs a value at both ends of its step, and the start of a state needs a row before it.
  [[nodiscard]] Change change_of(const Source& source, std::uint32_t item) const {
    const Step steps = source.history.steps;
    const Snapshots& snapshots = graph_.snapshots;
    Change change{{graph_.vertex_count(), steps}, {graph_.vertex_count(), steps}, source.is_of_states};
    for (const auto& [vertex, fact] : source.facts_of[item])
      std::copy_n(source.history.steps_of(fact), change.made.words, change.made.at(vertex));
    const std::size_t first_cell =
        source.is_of_states ? 0 : numbers_.at(attribute_of(source, item)) * snapshots.rows.values.size();
    Ids last_times(graph_.vertex_count(), kAbsent - 1);
    for (Step time = 0; time < snapshots.times.size(); ++time) {
      for (std::uint64_t row = snapshots.rows.offsets[time]; row < snapshots.rows.offsets[time + 1]; ++row) {
        const VertexId vertex = snapshots.rows.values[row];
        if (!source.is_of_states && snapshots.cells[first_cell + row] == 0) continue;
        if (std::exchange(last_times[vertex], time) + 1 == time)
          set_bit(change.known.at(vertex), source.is_of_states ? time : time - 1);
      }
    }
    return change;
  }

  [[nodiscard]] Change change_of(const Tried& tried) const {
    Change change = change_of(*tried.source, tried.items[0]);
    if (tried.items.size() == 1) return change;
    const Change second = change_of(*tried.source, tried.items[1]);
    for (VertexId vertex = 0; vertex < graph_.vertex_count(); ++vertex) {
      for (StepSets Change::*const sets : {&Change::made, &Change::known}) {
        const Bits own = recurrent::shifted_steps((second.*sets)[vertex], 1 - static_cast<int>(tried.length),
                                                  tried.source->history.steps);
        and_into({(change.*sets).at(vertex), own.size()}, own.data());
      }
    }
    return change.length = tried.length, change;
  }

  [[nodiscard]] NamedChange describe(const Tried& tried) const {
    NamedChange named{{}, {}, tried.source->is_of_states, tried.length, tried.source->history.steps};
    for (const std::uint32_t item : tried.items) {
      named.items.emplace_back(tried.source->history.item_names[item]);
      named.attributes.push_back(attribute_of(*tried.source, item));
    }
    named.is_category = std::ranges::count(texts_, named.attributes[0]) > 0;
    return named;
  }

  /// A shared change is told once, with its rebound. A group is told once for an attribute, and once for its steps.
  static bool explains(const std::pair<const Tried*, Together>& earlier,
                       const std::pair<const Tried*, Together>& later) {
    const bool is_shared = !later.second.peaks.empty();
    if (earlier.second.peaks.empty() == is_shared) return false;
    const auto steps_of = [&](const Together& each) { return distinct(is_shared ? each.peaks : each.steps); };
    const Ids told = steps_of(earlier.second);
    const Ids own = steps_of(later.second);
    if (is_shared) return 2 * common(united({shifted(told, -1), told, shifted(told, 1)}), own).size() > own.size();
    const auto has_attribute = [&](std::uint32_t item) {
      return std::ranges::any_of(earlier.first->items, [&](std::uint32_t other) {
        return attribute_of(*earlier.first->source, other) == attribute_of(*later.first->source, item);
      });
    };
    return mostly_meet(earlier.second.vertices, later.second.vertices) &&
           (std::ranges::any_of(later.first->items, has_attribute) || mostly_meet(told, own) ||
            mostly_meet(shifted(told, 1), own) || mostly_meet(told, shifted(own, 1)));
  }

  Workbench& bench_;
  const Graph& graph_;
  std::map<std::string, AttributeId> numbers_;
  std::vector<std::string> texts_;
  std::deque<Source> sources_;
  std::vector<Tried> tried_;
  const Steps* steps_ = nullptr;
};

}  // namespace

std::unique_ptr<Level> changes(Workbench& bench, const NameFilter& filter) {
  return std::make_unique<Changes>(bench, filter);
}

}  // namespace adit::explore
