// Maximal homogeneous clique sets of one graph (Mougel, Plantevit, Rigotti, Gandrillon and Boulicaut, 2011).
//
// It walks the closed sets of fewer than α labels, by LCM's prefix-preserving closure (Uno, Kiyomi and Arimura, 2004).
// Their children with α or more are the candidates. Each set inherits its parent's k-core and peels it further, so most
// sets cost little, and one that lacks κ large cliques ends its branch. Cliques come from Bron–Kerbosch with Tomita's
// pivots in degeneracy order (Eppstein, Löffler and Strash, 2010), and one enumeration can split into many tasks.

#include "adit/miners/cliques/definition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "adit/engine/place.hpp"
#include "adit/miners/cliques/lister.hpp"
#include "adit/miners/cliques/quota.hpp"
#include "adit/miners/common/long_step.hpp"

namespace adit::cliques {
namespace {

struct Place {
  enum Job : std::uint32_t {
    root,
    /// Add each label in [begin, end).
    add_labels,
    /// Of earlier releases, whose stretches were in another order. Their sets start again.
    old_list,
    old_last_list,
    old_test,
    old_part,
    /// Start with the set, and add the labels from `begin`; or list its cliques, which have been counted.
    visit,
    list_again,
    /// Go on with the test for κ cliques, whose state follows; then add the labels from `begin`. Or one part of that
    /// test.
    test_quota,
    test_part,
    /// A part that lists a stretch of the pattern's cliques.
    list_part,
    /// Pool the tallies that follow: for an answer, or for the pattern, which counts unless `begin` is set.
    pool_tallies,
    finish,
  };

  Job job = root;
  std::vector<Item> labels;
  CliqueStretch stretch;

  void fields(auto& io) { io(job, labels, stretch); }
};

class CliqueWorker : public Worker {
 public:
  CliqueWorker(const Shared& graph, const RecordWriter& writer)
      : graph_(graph), params_(graph.params), writer_(writer), label_sets_(graph), lister_(graph, writer) {}

  std::shared_ptr<const void> rebuild(const Task& task, Context& /*context*/) override {
    const auto place = PlaceReader(task.place).next<Place>();
    if (place.job == Place::root || (place.job == Place::add_labels && place.labels == graph_.root.labels))
      return root();
    if (place.job < Place::list_part) return set_of(place.labels);
    if (!last_listing_ || last_listing_->labels != place.labels) last_listing_ = make_listing(*set_of(place.labels));
    return last_listing_;
  }

  void expand(const Task& task, Context& context) override {
    PlaceReader in(task.place);
    const auto place = in.next<Place>();
    if (place.job >= Place::list_part) {
      const auto listing = std::static_pointer_cast<const Listing>(task.cache);
      return place.job == Place::list_part ? list(listing, place, task.depth, context)
                                           : pool(*listing, place, in, context);
    }
    const auto set = std::static_pointer_cast<const LabelSet>(task.cache);
    if (place.job == Place::root)
      return is_candidate(*set) ? visit(set_of(set->labels), 0, context) : add_labels(set, 0, UINT32_MAX, context);
    if (place.job == Place::add_labels) return add_labels(set, place.stretch.begin, place.stretch.end, context);
    if (place.job == Place::visit) return visit(set, place.stretch.begin, context);
    if (place.job == Place::list_again) return list(make_listing(*set), place, task.depth, context);
    if (place.job == Place::test_quota) return resume_test(task, place, in, context);
    auto quota = in.next<Quota>();
    search_quota(quota, *set, context, [&] { return context.has_run_for(place.stretch.begin); });
    context.answer(place_of(quota));
  }

 private:
  using SetPointer = std::shared_ptr<const LabelSet>;
  using ListingPointer = std::shared_ptr<const Listing>;

  /// Does not own it.
  [[nodiscard]] SetPointer root() const { return {SetPointer(), &graph_.root}; }

  /// Stolen tasks come in families.
  SetPointer set_of(const std::vector<Item>& labels) {
    if (!last_set_ || last_set_->labels != labels)
      last_set_ = std::make_shared<const LabelSet>(label_sets_.rebuild(labels));
    return last_set_;
  }

  [[nodiscard]] bool is_candidate(const LabelSet& set) const { return set.labels.size() >= params_.min_labels; }

  void search_quota(Quota& quota, const LabelSet& set, const Context& context, const std::function<bool()>& pauses) {
    quota.search(set.core.edges, params_.min_clique_size, search_, context.splits_always() ? 1 : 16, [&] {
      context.check_cancelled();
      return pauses();
    });
  }

  void visit(const SetPointer& set, Item next_label, Context& context) {
    if (is_candidate(*set) && !graph_.items.has_wanted(set->labels)) return;
    // A listing of the large cliques answers the question anyway. But a bound rests on counts.
    const bool lists_them = is_candidate(*set) && context.keeps() && !params_.all_cliques && !context.is_ranked();
    Quota quota{params_.min_cliques};
    int looks = context.splits_always() ? 1 : 16;
    search_quota(quota, *set, context, [&] { return lists_them ? --looks == 0 : context.should_pause(); });
    if (quota.is_met() || (quota.is_open() && lists_them)) return go_on(set, next_label, context);
    if (!quota.is_open()) return;
    // Short of α labels, a core lacks vertices that a thief's would have, so a stretch of it would mean another there.
    if (!is_candidate(*set)) quota = {params_.min_cliques};
    const LongStep step{static_cast<std::uint64_t>(context.slices_run())};
    context.spawn({place_of(Place{Place::test_quota, set->labels, {{}, next_label}}, step, quota),
                   static_cast<std::uint32_t>(set->labels.size() + 1), is_candidate(*set) ? set : nullptr});
  }

  void resume_test(const Task& task, const Place& place, PlaceReader& in, Context& context) {
    const auto set = std::static_pointer_cast<const LabelSet>(task.cache);
    if (set->holders.size() < context.floor()) return;
    const auto step = in.next<LongStep>();
    auto quota = in.next<Quota>();
    std::vector<Quota> answers;
    while (!in.at_end()) answers.push_back(PlaceReader(in.next_words()).next<Quota>());
    quota.pool(answers);
    if (quota.is_met()) go_on(set, place.stretch.begin, context);
    if (!quota.is_open()) return;
    if (step.holds_up()) {
      context.report_hold_up(static_cast<double>(step.slices),
                             fmt::format("looking for cliques in {}, which `min-clique-size` {} would shorten"_msg,
                                         writer_.described(*set), params_.min_clique_size + 1));
    }
    const std::vector<Quota> shares = quota.deal(step.parts(context));
    const std::uint32_t slices = step.slices_a_part(shares.size());
    std::vector<Ids> parts;
    parts.reserve(shares.size());
    for (const Quota& share : shares)
      parts.push_back(place_of(Place{Place::test_part, place.labels, {{}, slices}}, share));
    context.fork({place_of(place, LongStep{step.slices + slices * shares.size()}, quota), task.depth, task.cache},
                 std::move(parts));
  }

  /// For a set that has, or may have, κ cliques.
  void go_on(const SetPointer& set, Item next_label, Context& context) {
    if (!is_candidate(*set)) return add_labels(set, next_label, UINT32_MAX, context);
    if (!label_sets_.is_maximal(*set)) return;
    if (!context.keeps({set->holders.size()})) return context.count({set->holders.size()});
    list(make_listing(*set), {Place::visit}, params_.min_labels, context);
  }

  void add_labels(const SetPointer& parent, Item begin, Item end, Context& context) {
    const ItemIndex& items = graph_.items;
    end = std::min(end, items.end_of_additions(parent->labels));
    while (begin < end && items.supports[begin] < context.floor()) ++begin;
    if (begin >= end || parent->holders.size() < context.floor()) return;
    const Stopwatch scan;
    std::vector<LabelSets::Addition> additions = label_sets_.additions_to(*parent, begin, end);
    const auto take = [&](std::uint32_t i) {
      const Item label = additions[i].label;
      if (items.supports[label] < context.floor()) return;
      if (auto child = label_sets_.take(*parent, std::move(additions[i]), context.floor())) {
        visit(std::make_shared<const LabelSet>(std::move(*child)), label + 1, context);
      }
    };
    // Each task scans the parent's core again, so the labels go in a few ranges rather than one by one.
    visit_or_spawn(additions.size(), scan.seconds(), context, take, [&](std::uint32_t from, std::uint32_t to) {
      const Place place{Place::add_labels, parent->labels, {{}, additions[from].label, additions[to - 1].label + 1}};
      context.spawn({place_of(place), static_cast<std::uint32_t>(parent->labels.size() + 1), parent});
    });
  }

  ListingPointer make_listing(const LabelSet& set) {
    return std::make_shared<const Listing>(Listing{set.labels,
                                                   writer_.pattern_key(set),
                                                   {set.holders.size()},
                                                   params_.all_cliques ? label_sets_.whole(set) : set.core});
  }

  void list(const ListingPointer& listing, const Place& place, std::uint32_t depth, Context& context) {
    const bool is_part = place.job == Place::list_part;
    const Place next{
        is_part ? Place::pool_tallies : Place::finish, listing->labels, {{}, place.job == Place::list_again}};
    std::vector<CliqueStretch> left;
    Tally tally;
    if (listing->grade.score >= context.floor())
      tally = lister_.list(*listing, is_part ? place.stretch : CliqueStretch(), !is_part, left, context);
    if (left.empty()) return hand_on(*listing, next, std::move(tally), context);
    std::vector<Ids> parts;
    parts.reserve(left.size());
    for (const CliqueStretch& rest : left) parts.push_back(place_of(Place{Place::list_part, listing->labels, rest}));
    context.fork({place_of(next, tally.words()), depth + 1, listing}, std::move(parts));
  }

  void pool(const Listing& listing, const Place& place, PlaceReader& in, Context& context) {
    std::vector<Tally> parts;
    while (!in.at_end()) parts.push_back(Tally::from(in.next_words()));
    hand_on(listing, place, writer_.pooled(listing.key, std::move(parts), context), context);
  }

  void hand_on(const Listing& listing, const Place& place, Tally tally, Context& context) {
    if (place.job == Place::pool_tallies) return context.answer(tally.words());
    if (tally.cliques < params_.min_cliques) return;
    if (place.stretch.begin == 0) context.count(listing.grade);
    writer_.finish(listing.key, std::move(tally), context);
  }

  const Shared& graph_;
  const Params& params_;
  const RecordWriter& writer_;
  LabelSets label_sets_;
  CliqueSearch search_;
  Lister lister_;
  SetPointer last_set_;
  ListingPointer last_listing_;
};

class CliqueMiner : public PatternSearch {
 public:
  CliqueMiner(const Graph& graph, const Params& params, const MinerSetup& setup)
      : graph_(graph, params, setup), writer_(graph_.items, params.min_cliques) {}

  [[nodiscard]] std::vector<Task> roots() const override { return {{.place = place_of(Place())}}; }
  [[nodiscard]] StringList words() const override { return writer_.labels.names; }
  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override {
    return std::make_unique<CliqueWorker>(graph_, writer_);
  }
  void migrate(std::vector<Task>& tasks) const override {
    std::map<std::vector<Item>, Place> again;
    std::set<std::uint64_t> old_forks;
    std::erase_if(tasks, [&](const Task& task) {
      if (task.fork.is_waiting && task.fork.member > 0) return false;
      const auto place = PlaceReader(task.place).next<Place>();
      if (place.job < Place::old_list || place.job > Place::old_part) return false;
      if (task.fork.members > 0) old_forks.insert(task.fork.id);
      Place& own = again.try_emplace(place.labels, Place{Place::list_again, place.labels}).first->second;
      if (place.job == Place::old_last_list || place.job == Place::old_test)
        own.job = Place::visit, own.stretch.begin = place.stretch.begin;
      return true;
    });
    std::erase_if(tasks, [&](const Task& task) { return task.fork.members > 0 && old_forks.contains(task.fork.id); });
    for (const auto& [labels, place] : again)
      tasks.push_back({place_of(place), static_cast<std::uint32_t>(labels.size())});
  }
  [[nodiscard]] std::unique_ptr<Filter> make_filter(bool keeps_patterns) const override {
    return keeps_patterns ? writer_.make_assembler() : nullptr;
  }

 private:
  Shared graph_;
  RecordWriter writer_;
};

}  // namespace

std::unique_ptr<PatternSearch> Definition::search(const Graph& graph, const MinerSetup& setup) const {
  return std::make_unique<CliqueMiner>(graph, params, setup);
}

}  // namespace adit::cliques
