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
#include <optional>
#include <stdexcept>

#include "adit/miners/subgraphs/ancestry.hpp"
#include "adit/miners/subgraphs/candidates.hpp"
#include "adit/miners/subgraphs/codec.hpp"
#include "adit/miners/subgraphs/long_count.hpp"

namespace adit::subgraphs {
namespace {

using BranchPointer = std::shared_ptr<const Branch>;

constexpr std::uint32_t kWideDomain = 4096;

/// What the threads share.
struct Shared {
  Shared(const Graph& graph, const Params& thresholds, const MinerSetup& setup)
      : params(thresholds),
        alphabet(graph, setup, params),
        words(alphabet, setup.wants_text || params.smarts),
        shelf(graph.is_collection() ? nullptr : setup.open_shelf(setup.cache_memory / 2)),
        counters(counters_for(alphabet, params, setup.cache_memory / (shelf ? 2 : 1))) {
    counters->relations.shelf = shelf.get();
    if (!params.is_test()) return;
    for (const std::string_view name : test.emplace(graph, params).class_names) words.all.push_back(name);
  }

  Params params;
  Alphabet alphabet;
  Words words;
  std::shared_ptr<Shelf> shelf;
  std::unique_ptr<SupportCounters> counters;
  std::optional<ClassTest> test;
};

class Walker : public Worker {
 public:
  Walker(const Shared& shared, const Round& round)
      : shared_(shared),
        params_(shared.params),
        round_(round),
        directed_(shared.alphabet.graph.directed),
        rooted_(directed_ && params_.shape == Shape::rooted),
        counter_(shared.counters->make_counter()),
        lister_(shared.alphabet, params_, *counter_),
        ancestry_(rooted_, !params_.containing.empty(), params_.tuning.colour_mask),
        writer_(shared.words, params_) {
    params_.min_support = params_.frequent_in(round);
  }

  std::shared_ptr<const void> rebuild(const Task& task, Context& context) override {
    if (task.place[0] != PausedVisit::kMark) return parent_at(task.place, context);
    const auto paused = PlaceReader(task.place).next<PausedVisit>();
    return paused.job == PausedVisit::visit ? parent_at(paused.place, context) : nullptr;
  }

  void expand(const Task& task, Context& context) override {
    const auto parent = std::static_pointer_cast<const Branch>(task.cache);
    if (task.place[0] != PausedVisit::kMark) return visit_at(task.place, parent, {}, context);
    PlaceReader in(task.place);
    auto paused = in.next<PausedVisit>();
    if (paused.job == PausedVisit::visit) return visit_at(paused.place, parent, paused.counts, context);
    const Pattern& pattern = paused.counts[0].pattern;
    if (paused.job == PausedVisit::count && paused.step.holds_up()) {
      context.report_hold_up(static_cast<double>(paused.step.slices), writer_.hold_up(pattern));
    }
    Symmetry symmetry(params_.tuning.colour_mask);
    const Query query = Query::linked(pattern, symmetry, shared_.counters->relations);
    advance_long_count(std::move(paused), in, task, query, context);
  }

 private:
  BranchPointer parent_at(std::span<const std::uint32_t> words, const Context& context) {
    if (words.size() == 1) return nullptr;
    const ExtensionPlace place(words);
    Pattern pattern = place.parent(directed_);
    // Stolen tasks come in families.
    if (!rebuilt_ || rebuilt_->pattern != pattern)
      rebuilt_ = start(std::move(pattern), place.open(), place.hint(), context);
    return rebuilt_;
  }

  void visit_at(const std::vector<std::uint32_t>& place, const BranchPointer& parent,
                const std::vector<SavedCount>& saved, Context& context) {
    if (place.size() == 1) return visit_root(place[0], saved, context);
    const auto candidate =
        std::ranges::find(parent->candidates, ExtensionPlace(place).extension(), &Candidate::extension);
    if (candidate == parent->candidates.end()) throw std::logic_error("a task names an extension that cannot be taken");
    visit(parent, *candidate, saved, context);
  }

  void visit_root(Item item, const std::vector<SavedCount>& saved, Context& context) {
    if (shared_.alphabet.items.supports[item] < wanted_support(0, context)) return;
    std::shared_ptr<Branch> branch = start({{directed_, {item}}}, {}, {}, context);
    counter_->begin_visit(saved);
    try {
      grow(std::move(branch), context);
    } catch (Paused& paused) {
      pause({item}, 0, nullptr, paused, context);
    }
  }

  static void pause(std::vector<std::uint32_t> place, std::uint32_t depth, const BranchPointer& parent, Paused& paused,
                    Context& context) {
    const LongStep step{static_cast<std::uint64_t>(context.slices_run())};
    context.spawn(
        {place_of(PausedVisit{PausedVisit::count, step, std::move(place), std::move(paused.counts)}), depth, parent});
  }

  static std::uint32_t depth_below(const Pattern& pattern) {
    return static_cast<std::uint32_t>(pattern.edges.size() + pattern.extra_items.size() + 1);
  }

  std::shared_ptr<Branch> start(Pattern pattern, std::span<const std::uint32_t> open,
                                std::span<const std::uint32_t> hint, const Context& context) {
    auto branch = std::make_shared<Branch>();
    branch->pattern = std::move(pattern);
    counter_->start(*branch, hint, context);
    lister_.list_all(*branch);
    if (!open.empty()) CandidateLister::keep_open(*branch, open);
    return branch;
  }

  /// The least support that a pattern of this size needs, to be of any interest.
  [[nodiscard]] std::uint32_t wanted_support(std::uint64_t size, const Context& context) const {
    const std::uint64_t floor = round_.type == Round::Type::test ? 0 : context.floor(size);
    return std::max(params_.min_support, static_cast<std::uint32_t>(floor));
  }

  void visit(const BranchPointer& parent, const Candidate& candidate, const std::vector<SavedCount>& saved,
             Context& context) {
    const std::uint64_t size = parent->pattern.size_code_with(candidate.extension);
    Goal goal{wanted_support(size, context), !params_.skip_support || params_.closed};
    if (!params_.maximal) params_.min_support = wanted_support(0, context);
    const std::uint32_t at_most = std::min(candidate.bound, params_.skip_support ? UINT32_MAX : parent->support);
    if (round_.type == Round::Type::best) {
      if (at_most < goal.floor) return;
      if (size > round_.largest_size) return context.skip({at_most, size});
      goal.patience = params_.tuning.first_patience << std::min<std::uint64_t>(3 * round_.effort, 48);
    }
    if (round_.type == Round::Type::test && candidate.graphs != nullptr && !has_hope(candidate.graphs, candidate.bound))
      return;

    auto branch = std::make_shared<Branch>();
    branch->parent = parent;
    branch->pattern = parent->pattern.with(candidate.extension);
    lister_.inherit(*branch, candidate);
    const bool has_newcomer = candidate.extension.type == Extension::add_vertex && lister_.may_add(branch->pattern);
    const bool childless = branch->candidates.empty() && !has_newcomer && round_.type != Round::Type::test;
    counter_->begin_visit(saved);
    try {
      if (!counter_->count(*branch, *parent, candidate, goal, childless, context)) {
        return goal.floor == params_.min_support ? candidate.refute() : void();
      }
      if (has_newcomer) lister_.add_newest(*branch);
      grow(std::move(branch), context);
    } catch (const GaveUp& count) {
      context.skip({std::min(at_most, count.at_most), size});
    } catch (Paused& paused) {
      pause(ExtensionPlace::words(parent->pattern, candidate.extension, lister_.still_open(*parent),
                                  counter_->hint(*parent)),
            depth_below(parent->pattern), parent, paused, context);
    }
  }

  /// Whether a pattern in `count` or fewer of `graphs` could be significant.
  [[nodiscard]] bool has_hope(const Word* graphs, std::uint32_t count) const {
    const std::uint32_t chosen = shared_.test->chosen_among(graphs);
    return shared_.test->has_hope(std::min(chosen, count), std::min(shared_.test->others_among(graphs), count));
  }

  [[nodiscard]] bool has_wanted_items(const Pattern& pattern) const {
    if (params_.containing.size() < 2) return true;
    std::vector<Item> items = pattern.first_items;
    for (const ExtraItem& extra : pattern.extra_items) items.push_back(extra.item);
    return shared_.alphabet.items.has_wanted(items);
  }

  void report(const Branch& branch, Context& context) {
    const Pattern& pattern = branch.pattern;
    if (pattern.size() < params_.min_vertices || !has_wanted_items(pattern)) return;
    const auto is_dropped = [&] { return params_.is_condensed() && is_outdone(branch, context); };
    if (round_.type != Round::Type::test) {
      const Grade grade{branch.support, round_.type == Round::Type::best ? pattern.size_code() : UINT64_MAX};
      return is_dropped() ? void() : writer_.emit(pattern, branch.support, grade, context);
    }
    const Bits graphs = counter_->supporters(branch);
    const std::uint32_t chosen = shared_.test->chosen_among(graphs.data());
    const auto significance = shared_.test->test(chosen, branch.support - chosen);
    if (!significance || is_dropped()) return;
    const RecordWriter::Verdict verdict{*significance, shared_.test->by_class(graphs.data())};
    writer_.emit(pattern, branch.support, {significance->score}, context, &verdict);
  }

  void grow(std::shared_ptr<Branch> branch, Context& context) {
    const std::vector<const Candidate*> children = choose_children(*branch, context);
    const Pattern& pattern = branch->pattern;
    report(*branch, context);
    const BranchPointer parent = std::move(branch);
    std::vector<std::uint32_t> open;
    std::vector<std::uint32_t> hint;
    for (const Candidate* child : children) {
      if (child->is_refuted()) continue;
      if (context.should_split()) {
        if (open.empty()) open = lister_.still_open(*parent), hint = counter_->hint(*parent);
        context.spawn({ExtensionPlace::words(pattern, child->extension, open, hint), depth_below(pattern), parent});
      } else {
        visit(parent, *child, {}, context);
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
      counter_->screen(branch, candidate, params_.min_support);
      candidate.refuted = candidate.bound < params_.min_support;
      return !candidate.refuted;
    };
    const bool screen_all = params_.is_condensed();
    if (!screen_all) {
      std::erase_if(branch.candidates,
                    [&](const Candidate& each) { return ancestry_.is_beaten_for_good(each.extension); });
    }
    for (Candidate& candidate : branch.candidates) {
      if (screen_all && !survives_screen(candidate)) continue;
      if (!ancestry_.may_be_child(candidate.extension)) continue;
      if (!screen_all && screen_first && !survives_screen(candidate)) continue;
      if (!ancestry_.accept(candidate.extension)) continue;
      if (screen_all || screen_first || survives_screen(candidate)) children.push_back(&candidate);
    }
    // Items and edges go first: those that fail need not be tried again under the new vertices.
    std::ranges::sort(children, {}, [](const Candidate* child) { return child->extension; });
    // But in one wide graph a cycle is dear to refute from a low bound, and trees are the quickest way to raise it.
    if (round_.type == Round::Type::best && round_.effort == 0 && context.floor() == round_.floor &&
        branch.support >= kWideDomain && !shared_.alphabet.graph.is_collection()) {
      std::stable_partition(children.begin(), children.end(),
                            [](const Candidate* child) { return child->extension.type != Extension::add_edge; });
    }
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

  const Shared& shared_;
  /// Its `min_support` follows the bound of a ranked run.
  Params params_;
  Round round_;
  bool directed_;
  bool rooted_;
  std::unique_ptr<SupportCounter> counter_;
  CandidateLister lister_;
  Ancestry ancestry_;
  RecordWriter writer_;
  BranchPointer rebuilt_;
};

class SubgraphMiner : public PatternSearch {
 public:
  SubgraphMiner(const Graph& graph, const Params& params, const MinerSetup& setup) : shared_(graph, params, setup) {}

  [[nodiscard]] std::vector<Task> roots() const override {
    const Alphabet& alphabet = shared_.alphabet;
    std::vector<Task> tasks;
    for (auto item = alphabet.frequent.rbegin(); item != alphabet.frequent.rend(); ++item) {
      if (*item < alphabet.items.anchors) tasks.push_back({.place = {*item}});
    }
    return tasks;
  }

  [[nodiscard]] StringList words() const override { return shared_.words.all; }
  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override {
    return std::make_unique<Walker>(shared_, round_);
  }

  [[nodiscard]] Ranking ranking() const override {
    Ranking ranking{.least_score = shared_.params.min_support};
    const ItemIndex& items = shared_.alphabet.items;
    for (Item item = 0; item < items.anchors; ++item)
      ranking.first_floor = std::max<std::uint64_t>(ranking.first_floor, items.supports[item]);
    ranking.first_size = size_code_of(std::uint64_t{shared_.params.min_vertices} + 8, 0, 0);
    // The pairs of items take their square, so no round may have many times more than the last.
    std::vector<std::uint32_t> supports = items.supports;
    std::ranges::sort(supports, std::greater());
    ranking.lowest_after = [supports](std::uint64_t floor) -> std::uint64_t {
      const auto now =
          static_cast<std::size_t>(std::ranges::upper_bound(supports, floor, std::greater()) - supports.begin());
      return 256 + 3 * now < supports.size() ? supports[256 + 3 * now] : 0;
    };
    ranking.remembers = !shared_.alphabet.graph.is_collection();
    if (!shared_.test) return ranking;
    ranking.capacity = [this](std::uint64_t support) { return shared_.test->capacity(support); };
    const std::uint64_t most = std::exchange(ranking.first_floor, 1);
    while (ranking.first_floor <= most && ranking.capacity(ranking.first_floor) < 1) ++ranking.first_floor;
    return ranking;
  }

  [[nodiscard]] std::vector<std::string> take_lessons() const override { return shared_.counters->take_lessons(); }
  void learn(std::string_view lesson) const override { shared_.counters->learn(lesson); }

  void begin_round(const Round& round, const Spread& spread) override {
    const std::uint32_t floor = shared_.params.frequent_in(round_ = round);
    if (floor_ != floor) shared_.alphabet.set_floor(floor, spread), floor_ = floor;
    if (round.type == Round::Type::test) shared_.test->set_tested(round.tested);
  }

 private:
  Shared shared_;
  Round round_;
  std::uint32_t floor_ = 0;
};

}  // namespace

std::unique_ptr<PatternSearch> Definition::search(const Graph& graph, const MinerSetup& setup) const {
  return std::make_unique<SubgraphMiner>(graph, params, setup);
}

}  // namespace adit::subgraphs
