#include <map>

#include "adit/miners/naive/measurements.hpp"
#include "adit/miners/parts/checker.hpp"
#include "adit/miners/recurrent/stages.hpp"

namespace adit::recurrent {
namespace {

using naive::Attribute;
using naive::Move;
using naive::Time;

/// The items that each vertex holds at each step.
class StepItems {
 public:
  StepItems(const Graph& graph, const Params& params, const NameFilter& filter)
      : measurements_(graph, params.tolerance), filter_(filter), by_row_(graph.snapshots.rows.values.size()) {
    const Snapshots& data = graph.snapshots;
    bool any_numeric = false;
    for (Attribute attribute = 0; attribute < data.attributes.size(); ++attribute) {
      any_numeric = add_attribute(attribute, std::string(data.attributes[attribute]), params) || any_numeric;
    }
    for (std::size_t row = 0; row < data.row_items.size(); ++row) {
      for (const ItemId item : data.row_items[row]) {
        if (filter.keeps(graph.item_names[item])) by_row_[row].push_back(names.intern(graph.item_names[item]));
      }
    }
    for (Ids& items : by_row_) items = distinct(std::move(items));
    steps = static_cast<Time>(data.times.size() - (any_numeric ? 1 : 0));
  }

  [[nodiscard]] Ids at_all(VertexId vertex, const Ids& times) const {
    Ids held;
    for (const Time time : times) {
      const auto row = measurements_.row(vertex, time);
      if (!row || time >= steps) return {};
      held = time == times[0] ? by_row_[*row] : common(held, by_row_[*row]);
    }
    return held;
  }

  Interner names;
  Time steps = 0;

 private:
  /// Returns whether it is in use as a number.
  bool add_attribute(Attribute attribute, const std::string& name, const Params& params) {
    const bool wanted =
        filter_.keeps(name, name + "+") || filter_.keeps(name, name + "-") || filter_.keeps(name, name + "=");
    const auto names_values = [](const std::string& glob) { return glob.find('=') != std::string::npos; };
    if (!wanted && std::ranges::none_of(filter_.only, names_values)) return false;
    const bool numeric = wanted && measurements_.is_numeric(attribute) && !matches_any(params.categorical, name);
    std::map<std::string, bool> kept;
    for (std::size_t row = 0; row < by_row_.size(); ++row) {
      const Move move = numeric ? measurements_.move(attribute, row) : Move::unknown;
      const std::string_view text = measurements_.text(attribute, row);
      if (numeric ? move == Move::unknown || (move == Move::steady && !params.steady) : text.empty()) continue;
      const std::string item = numeric ? name + static_cast<char>(move) : name + "=" + std::string(text);
      if (!kept.contains(item)) kept[item] = filter_.keeps(name, item);
      if (kept[item]) by_row_[row].push_back(names.intern(item));
    }
    return numeric;
  }

  naive::Measurements measurements_;
  NameFilter filter_;
  std::vector<Ids> by_row_;
};

class EvolutionChecker : public Checker {
 public:
  EvolutionChecker(const Graph& graph, const Params& params, const MinedWith& claim)
      : Checker(graph, claim), params_(params) {}

  [[nodiscard]] std::uint64_t check(const AnyPattern& parsed) const override {
    const auto& pattern = as<Evolution>(parsed);
    const std::vector<Ids> stages = stages_of(pattern, names_);
    const Ids starts = names_.times(pattern.times, stages.size() + graph_.snapshots.times.size() - items_.steps);
    Ids core = stages[0];
    for (const Ids& stage : stages) core = common(core, stage);
    if (names_.vertices(pattern.core) != core) refute("its core is not the vertices of all its steps");
    require_stated("support", pattern.support, starts.size());

    const std::size_t smallest = std::ranges::min_element(stages, {}, &Ids::size)->size();
    const Least least =
        run_.has_thresholds ? Least{params_.min_vertices, params_.min_common} : Least{smallest, core.size()};
    if (run_.has_thresholds)
      require_at_least("support", starts.size(), "min-support", params_.min_support.of(items_.steps));
    require_at_least("smallest step's size", smallest, "min-vertices", least.vertices);
    require_at_least("core's size", core.size(), "min-common", least.common);

    for (std::size_t i = 0; i < stages.size(); ++i) check_stage(pattern.steps[i], stages[i], shifted(starts, i), i + 1);
    if (continues(core, shifted(starts, stages.size()), least))
      refute("it is not maximal: it goes on for another step");
    if (params_.drop_suffixes && starts[0] > 0 && continues(core, shifted(starts, -1), least)) {
      refute("it is a suffix: it also holds a step earlier");
    }
    for (Time start = 0; start + stages.size() <= items_.steps; ++start) {
      if (!contains(starts, start) && can_also_start(stages, starts, start)) {
        refute("it is not maximal: it also starts at {}", excerpt(graph_.snapshots.times[start]));
      }
    }
    return hash_of(stages.back(), hash_of(starts, stages.size()));
  }

  [[nodiscard]] bool are_equal(const AnyPattern& a, const AnyPattern& b) const override {
    const auto identity = [&](const Evolution& pattern) {
      return std::pair(names_.times(pattern.times, 0), stages_of(pattern, names_));
    };
    return identity(as<Evolution>(a)) == identity(as<Evolution>(b));
  }

 private:
  struct Least {
    std::size_t vertices;
    std::size_t common;
  };

  [[nodiscard]] Ids component(VertexId start, const naive::StepLinks::Admits& admits, const Ids& times) const {
    return params_.connectivity == Connectivity::each ? links_.reach_at_each(start, admits, times)
                                                      : links_.reach(start, admits, times);
  }

  /// The largest stage at these steps that holds `start`, which must have an item there.
  [[nodiscard]] Ids whole_stage(VertexId start, const Ids& times) const {
    return component(
        start, [&](VertexId vertex) { return !items_.at_all(vertex, times).empty(); }, times);
  }

  void check_stage(const std::vector<Evolution::Member>& members, const Ids& stage, const Ids& times,
                   std::size_t number) const {
    for (const Evolution::Member& member : members) {
      const Ids held = items_.at_all(names_.vertex(member.vertex), times);
      const std::string who = fmt::format("in step {}, {}", number, excerpt(member.vertex));
      Ids stated;
      for (const std::string& item : member.items) {
        stated.push_back(items_.names.find(item));
        if (!contains(held, stated.back())) refute("{} does not always hold {}", who, excerpt(item));
      }
      if (stated.empty()) refute("{} has no item", who);
      if (distinct(stated).size() < stated.size()) refute("{} has one item twice", who);
      if (stated.size() < held.size()) refute("it is not maximal: {} always holds a further item", who);
    }
    if (component(stage[0], naive::within(stage), times) != stage) refute("step {} is not connected", number);
    for (const VertexId vertex : whole_stage(stage[0], times)) {
      if (!contains(stage, vertex)) {
        refute("it is not maximal: {} belongs in step {}", excerpt(graph_.vertex_ids[vertex]), number);
      }
    }
  }

  /// Whether some stage at these steps is large enough, and keeps enough of the core.
  [[nodiscard]] bool continues(Ids core, const Ids& times, Least least) const {
    std::erase_if(core, [&](VertexId vertex) { return items_.at_all(vertex, times).empty(); });
    while (!core.empty()) {
      const Ids stage = whole_stage(core[0], times);
      if (std::erase_if(core, naive::within(stage)) >= least.common && stage.size() >= least.vertices) return true;
    }
    return false;
  }

  [[nodiscard]] bool can_also_start(const std::vector<Ids>& stages, const Ids& starts, Time start) const {
    Ids more = starts;
    more.insert(std::ranges::lower_bound(more, start), start);
    for (std::size_t i = 0; i < stages.size(); ++i) {
      const Ids before = shifted(starts, i);
      const Ids after = shifted(more, i);
      const auto keeps_items = [&](VertexId vertex) {
        return items_.at_all(vertex, after) == items_.at_all(vertex, before);
      };
      if (!std::ranges::all_of(stages[i], keeps_items)) return false;
      if (component(stages[i][0], naive::within(stages[i]), after) != stages[i]) return false;
    }
    return true;
  }

  Params params_;
  naive::StepLinks links_{graph_};
  StepItems items_{graph_, params_, run_.filter};
};

}  // namespace

std::unique_ptr<Checker> Definition::checker(const Graph& graph, const MinedWith& claim) const {
  return std::make_unique<EvolutionChecker>(graph, params, claim);
}

}  // namespace adit::recurrent
