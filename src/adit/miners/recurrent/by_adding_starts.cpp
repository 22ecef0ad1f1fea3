// When a stage need only be connected at each step, it may grow by two vertices together and by neither alone. So this
// search goes the other way: it adds starts, and the stages fall apart.
//
// Given the starts, a vertex anchors one longest evolution: its own components, stage after stage. A node holds the
// anchors that share one. Starts at which that evolution holds anyway join for free, and the others are branches.

#include <algorithm>
#include <numeric>

#include "adit/engine/place.hpp"
#include "adit/miners/recurrent/searches.hpp"

namespace adit::recurrent {
namespace {

struct Family {
  /// Those that were branched on.
  Bits starts;
  /// Those that a descendant may have. The others belong to earlier siblings.
  Bits allowed;
  Group anchors;
  std::vector<const Stage*> stages;
};

class StartAdder : public Worker {
 public:
  explicit StartAdder(const Shared& shared)
      : shared_(shared),
        history_(shared.history),
        params_(history_.params),
        stages_(history_, shared.graph),
        everyone_(shared.graph.edges.size()) {
    std::iota(everyone_.begin(), everyone_.end(), 0);
  }

  static std::vector<Task> roots(const Shared& shared) {
    std::vector<Task> tasks;
    Bits allowed = all_bits(shared.history.steps);
    for (Step first = 0; first + std::uint64_t{shared.history.min_support} <= shared.history.steps; ++first) {
      Bits starts(allowed.size(), 0);
      set_bit(starts.data(), first);
      tasks.push_back(task_for({starts, allowed, {}, {}}, first));
      clear_bit(allowed.data(), first);
    }
    return tasks;
  }

  /// A place is the starts with the newest among them, what is allowed, and the anchors; none stands for all.
  void expand(const Task& task, Context& context) override {
    Step newest = 0;
    Family family;
    PlaceReader(task.place)(newest, family.starts, family.allowed, family.anchors);
    const Group anchors = family.anchors.empty() ? everyone_ : family.anchors;
    divide(family, newest, nullptr, anchors, {}, context);
  }

  static Task task_for(const Family& family, Step newest) {
    return {place_of(newest, family.starts, family.allowed, family.anchors), std::uint32_t(count_bits(family.starts))};
  }

 private:
  /// The vertices of `among` with an item at all `steps` that can still reach the support within `allowed`.
  [[nodiscard]] Group present(const Group& among, const Bits& steps, const Bits& allowed) const {
    Group kept;
    for (const VertexId vertex : among) {
      for (Fact fact = history_.first_fact[vertex]; fact < history_.first_fact[vertex + 1]; ++fact) {
        const Word* const holds = history_.steps_of(fact);
        if (!is_subset(steps, holds) || count_common(allowed, holds) < history_.min_support) continue;
        kept.push_back(vertex);
        break;
      }
    }
    return kept;
  }

  /// Sorts `anchors` by the next stage of their evolutions, which lie inside `parent`'s if there is one.
  void divide(Family& family, Step newest, const Family* parent, Group anchors, const Group& core, Context& context) {
    context.check_cancelled();
    const std::size_t index = family.stages.size();
    const int offset = static_cast<int>(index);
    const Bits steps = shifted_steps(family.starts, offset, history_.steps);
    if (count_bits(steps) == count_bits(family.starts) && (parent == nullptr || index < parent->stages.size())) {
      std::vector<Step> order = listed(steps);
      std::swap(order[0], *std::ranges::find(order, newest + offset));
      const Bits allowed = shifted_steps(family.allowed, offset, history_.steps);
      Group holders = present(parent == nullptr ? everyone_ : parent->stages[index]->vertices, steps, allowed);
      for (Group& stage : stages_.splitter.split(std::move(holders), order, params_.min_vertices)) {
        Group own = intersection(anchors, stage);
        if (own.empty()) continue;
        const Group own_core = index == 0 ? stage : intersection(core, stage);
        if (own_core.size() < params_.min_common) continue;
        std::erase_if(anchors, [&](VertexId anchor) { return std::ranges::binary_search(own, anchor); });
        const Stage next{std::move(stage), {}};
        family.stages.push_back(&next);
        divide(family, newest, parent, std::move(own), own_core, context);
        family.stages.pop_back();
      }
    }
    if (index == 0 || anchors.empty()) return;
    family.anchors = std::move(anchors);
    visit(family, core, context);
  }

  void visit(const Family& family, const Group& core, Context& context) {
    StageSequence evolution{family.starts, family.stages, core};
    const int length = static_cast<int>(family.stages.size());
    for_each_bit(stages_.starts_with_its_items(evolution), [&](Step start) {
      for (int i = 0; i < length; ++i) {
        if (!stages_.splitter.is_connected(family.stages[i]->vertices, start + i)) return;
      }
      set_bit(evolution.starts.data(), start);
    });
    if (!is_subset(evolution.starts, family.allowed.data())) {
      if (belongs_to_a_sibling(family, evolution.starts)) return;
    } else if (family.anchors[0] == core[0] && count_bits(evolution.starts) >= history_.min_support &&
               !stages_.can_extend(evolution, length) &&
               !(params_.drop_suffixes && stages_.can_extend(evolution, -1))) {
      shared_.writer.emit(evolution, context);
    }

    Family child{family.starts, family.allowed, family.anchors, {}};
    for (const Step start : listed(family.allowed)) {
      if (test_bit(evolution.starts.data(), start)) continue;
      if (count_bits(child.allowed) < std::max<std::size_t>(history_.min_support, context.floor())) return;
      set_bit(child.starts.data(), start);
      child.anchors = family.anchors;
      if (context.should_split()) {
        context.spawn(task_for(child, start));
      } else {
        divide(child, start, &family, family.anchors, {}, context);
      }
      clear_bit(child.starts.data(), start);
      clear_bit(child.allowed.data(), start);
    }
  }

  /// Whether a start that is not allowed can join not just this evolution but every part of it.
  bool belongs_to_a_sibling(const Family& family, const Bits& joined) {
    return std::ranges::any_of(listed(joined), [&](Step start) {
      if (test_bit(family.allowed.data(), start)) return false;
      for (int i = 0; i < static_cast<int>(family.stages.size()); ++i) {
        const std::vector<Step> steps = listed(shifted_steps(family.starts, i, history_.steps));
        if (!stages_.splitter.is_covered(family.stages[i]->vertices, steps, start + i)) return false;
      }
      return true;
    });
  }

  const Shared& shared_;
  const History& history_;
  const Params& params_;
  Stages stages_;
  Group everyone_;
};

}  // namespace

const Search kByAddingStarts = kSearchBy<StartAdder>;

}  // namespace adit::recurrent
