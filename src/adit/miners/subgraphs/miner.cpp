// Frequent attributed subgraphs of one graph or a collection (AADAGE: Pasquier, Flouvat, Sanhes and Selmaoui-Folcher,
// 2014). In one graph, support is the minimum image support (Bringmann and Nijssen, 2008).
//
// It walks a tree of patterns depth first. Canonical augmentation (McKay, 1998) gives each pattern one parent, so
// nothing found has to be remembered, and automorphic copies cost nothing. A child inherits its parent's list of
// extensions that are still worth trying, and its evidence: occurrence lists in a collection, as in Gaston, and in one
// graph a domain for each vertex, as in GraMi.
//
// A task is a pattern and one extension: count what that makes and, if it is frequent, report it and go on.

#include "adit/miners/subgraphs/definition.hpp"

#include <algorithm>
#include <stdexcept>

#include "adit/miners/subgraphs/ancestry.hpp"
#include "adit/miners/subgraphs/candidates.hpp"
#include "adit/miners/subgraphs/render.hpp"

namespace adit::subgraphs {
namespace {

using BranchPointer = std::shared_ptr<const Branch>;

class Walker : public Worker {
 public:
  Walker(const Alphabet& alphabet, const Params& params, const Vocabulary& vocabulary,
         std::unique_ptr<SupportCounter> counter)
      : params_(params),
        directed_(alphabet.graph.directed),
        rooted_(directed_ && params.shape == Shape::rooted),
        goal_{params.min_support, !params.skip_support || params.closed},
        counter_(std::move(counter)),
        lister_(alphabet, params, *counter_),
        ancestry_(rooted_, params.tuning.colour_mask),
        renderer_(vocabulary, params) {}

  std::shared_ptr<const void> rebuild(const Task& task, Context& context) override {
    if (task.place.size() == 1) return nullptr;
    const ExtensionPlace place(task.place);
    Pattern pattern = place.parent(directed_);
    // Stolen tasks come in families.
    if (!rebuilt_ || rebuilt_->pattern != pattern) rebuilt_ = start(std::move(pattern), place.hint(), context);
    return rebuilt_;
  }

  void expand(const Task& task, Context& context) override {
    if (task.place.size() == 1) return grow(start({directed_, {task.place[0]}, {}, {}}, {}, context), context);
    const auto parent = std::static_pointer_cast<const Branch>(task.cache);
    const auto candidate =
        std::ranges::find(parent->candidates, ExtensionPlace(task.place).extension(), &Candidate::extension);
    if (candidate == parent->candidates.end()) throw std::logic_error("a task names an extension that cannot be taken");
    visit(parent, *candidate, context);
  }

 private:
  std::shared_ptr<Branch> start(Pattern pattern, std::span<const std::uint32_t> hint, const Context& context) {
    auto branch = std::make_shared<Branch>();
    branch->pattern = std::move(pattern);
    counter_->start(*branch, hint, context);
    lister_.list_all(*branch);
    return branch;
  }

  void visit(const BranchPointer& parent, const Candidate& candidate, Context& context) {
    auto branch = std::make_shared<Branch>();
    branch->parent = parent;
    branch->pattern = parent->pattern.with(candidate.extension);
    lister_.inherit(*branch, candidate);
    const bool has_newcomer = candidate.extension.type == Extension::add_vertex && lister_.may_add(branch->pattern);
    const bool childless = branch->candidates.empty() && !has_newcomer;
    if (!counter_->count(*branch, *parent, candidate, goal_, childless, context)) return candidate.refute();
    if (has_newcomer) lister_.add_newest(*branch);
    grow(std::move(branch), context);
  }

  void grow(std::shared_ptr<Branch> branch, Context& context) {
    const std::vector<const Candidate*> children = choose_children(*branch, context);
    const Pattern& pattern = branch->pattern;
    if (pattern.size() >= params_.min_vertices && (!params_.is_condensed() || !is_outdone(*branch, context))) {
      renderer_.emit(pattern, branch->support, context);
    }
    const auto depth = static_cast<std::uint32_t>(pattern.edges.size() + pattern.extra_items.size() + 1);
    const BranchPointer parent = std::move(branch);
    std::vector<std::uint32_t> hint;
    for (const Candidate* child : children) {
      if (child->is_refuted()) continue;
      if (context.should_split()) {
        if (hint.empty()) hint = counter_->hint(*parent);
        context.spawn({ExtensionPlace::words(pattern, child->extension, hint), depth, parent});
      } else {
        visit(parent, *child, context);
      }
    }
  }

  std::vector<const Candidate*> choose_children(Branch& branch, const Context& context) {
    std::vector<const Candidate*> children;
    if (branch.candidates.empty()) return children;
    ancestry_.set_parent(branch.pattern);
    // Of edge extensions that make one pattern, the least must win on every path here, or outputs would differ.
    // They stay in order because each vertex's extensions are added after those of the vertices before it.
    const bool screen_first = counter_->screens_quickly(branch);
    const auto survives_screen = [&](Candidate& candidate) {
      context.check_cancelled();
      counter_->screen(branch, candidate);
      candidate.refuted = candidate.bound < params_.min_support;
      return !candidate.refuted;
    };
    const bool screen_all = params_.is_condensed();
    for (Candidate& candidate : branch.candidates) {
      if (screen_all && !survives_screen(candidate)) continue;
      if (!ancestry_.may_be_child(candidate.extension)) continue;
      if (!screen_all && screen_first && !survives_screen(candidate)) continue;
      if (!ancestry_.accept(candidate.extension)) continue;
      if (screen_all || screen_first || survives_screen(candidate)) children.push_back(&candidate);
    }
    // Items and edges go first: those that fail need not be tried again under the new vertices.
    std::ranges::sort(children, {}, [](const Candidate* child) { return child->extension; });
    return children;
  }

  /// Whether a pattern one extension larger has the same support or, for maximal patterns, is frequent at all.
  bool is_outdone(const Branch& branch, const Context& context) {
    const Goal goal{params_.closed ? branch.support : params_.min_support, false};
    for (const Candidate& candidate : branch.candidates) {
      const Extension& extension = candidate.extension;
      if (candidate.bound < goal.floor) continue;
      const bool above_root = rooted_ && extension.type == Extension::add_vertex && is_inward(extension.kind);
      if (above_root && !branch.pattern.spans_from(extension.at, true)) continue;
      if (candidate.exact) return true;
      if (!ancestry_.is_first_of_orbit(extension)) continue;
      Branch larger{.pattern = branch.pattern.with(extension)};
      if (counter_->count(larger, branch, candidate, goal, true, context)) return true;
      if (goal.floor == params_.min_support) candidate.refute();
    }
    return false;
  }

  const Params& params_;
  bool directed_;
  bool rooted_;
  Goal goal_;
  std::unique_ptr<SupportCounter> counter_;
  CandidateLister lister_;
  Ancestry ancestry_;
  Renderer renderer_;
  BranchPointer rebuilt_;
};

class SubgraphMiner : public Miner {
 public:
  SubgraphMiner(const Graph& graph, const Params& params, const MinerSetup& setup)
      : params_(params),
        alphabet_(graph, setup.filter, params.min_support),
        vocabulary_(alphabet_, setup.format),
        counters_(graph.is_collection() ? collection_counters(alphabet_, params_, setup.cache_memory)
                                        : single_graph_counters(alphabet_, params_, setup.cache_memory)) {}

  [[nodiscard]] std::vector<Task> roots() const override {
    std::vector<Task> tasks;
    for (Item item = alphabet_.items.size(); item-- > 0;) tasks.push_back({.place = {item}});
    return tasks;
  }

  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override {
    return std::make_unique<Walker>(alphabet_, params_, vocabulary_, counters_->make_counter());
  }

 private:
  Params params_;
  Alphabet alphabet_;
  Vocabulary vocabulary_;
  std::unique_ptr<SupportCounters> counters_;
};

}  // namespace

std::unique_ptr<Miner> make_miner(const Graph& graph, const Params& params, const MinerSetup& setup) {
  return std::make_unique<SubgraphMiner>(graph, params, setup);
}

}  // namespace adit::subgraphs
