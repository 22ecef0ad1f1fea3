// Maximal homogeneous clique sets of one graph (Mougel, Plantevit, Rigotti, Gandrillon and Boulicaut, 2011).
//
// It walks the closed sets of fewer than α labels, by LCM's prefix-preserving closure (Uno, Kiyomi and Arimura, 2004).
// Their children with α or more are the candidates. Each set inherits its parent's k-core and peels it further, so most
// sets cost little, and one that lacks κ large cliques ends its branch. Cliques come from Bron–Kerbosch with Tomita's
// pivots in degeneracy order (Eppstein, Löffler and Strash, 2010), and one enumeration can split into many tasks.

#include "adit/miners/cliques/definition.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/engine/place.hpp"
#include "adit/miners/cliques/codec.hpp"
#include "adit/miners/cliques/quota.hpp"
#include "adit/miners/common/long_step.hpp"

namespace adit::cliques {
namespace {

struct Place {
  enum Job : std::uint32_t {
    root,
    /// Add each label in [begin, end).
    add_labels,
    /// List a stretch of the pattern's cliques. The task with the last stretch counts the pattern.
    list_cliques,
    list_last_cliques,
    /// Go on with the test for κ cliques, whose state follows; then add the labels from `begin`. Or one part of that
    /// test.
    test_quota,
    test_part,
  };

  Job job = root;
  std::vector<Item> labels;
  CliqueStretch stretch;

  void fields(auto& io) { io(job, labels, stretch); }
};

/// A label set whose test for κ cliques has paused.
struct PausedTest {
  std::shared_ptr<const LabelSet> set;
  DegeneracyOrder order;
};

/// A pattern's subgraph, ready for its cliques to be listed.
struct Listing {
  Listing(const LabelSet& set, const Subgraph& graph, DegeneracyOrder ordered, const RecordWriter& writer)
      : labels(set.labels), key(writer.pattern_key(set)), grade{set.holders.size()}, order(std::move(ordered)) {
    for (std::uint32_t& vertex : order.original) vertex = graph.vertices[vertex];
  }

  std::vector<Item> labels;
  std::string key;
  Grade grade;
  /// Its `original` holds the input's vertices.
  DegeneracyOrder order;
};

class PieceWriter : public CliqueVisitor {
 public:
  PieceWriter(const Listing& listing, Context& context)
      : vertices_(listing.order.original), context_(context), memberships_(vertices_.size(), 0) {
    piece_.lists.begin(Part::more);
  }

  bool visit(std::span<const std::uint32_t> clique) override {
    constexpr std::size_t kLargestPiece = std::size_t{1} << 17;
    members_.clear();
    for (const std::uint32_t member : clique) {
      members_.push_back(vertices_[member]);
      ++memberships_[member];
    }
    std::ranges::sort(members_);
    ++piece_.cliques;
    return piece_.lists.list(Tag::vertex, members_).bytes().size() >= kLargestPiece;
  }

  bool should_pause() override { return context_.should_split(); }

  Piece finish() {
    for (std::size_t member = 0; member < memberships_.size(); ++member) {
      if (memberships_[member] > 0) piece_.memberships.push_back({vertices_[member], memberships_[member]});
    }
    return std::move(piece_);
  }

 private:
  const std::vector<VertexId>& vertices_;
  Context& context_;
  std::vector<std::uint32_t> memberships_;
  std::vector<VertexId> members_;
  Piece piece_;
};

class CliqueWorker : public Worker {
 public:
  CliqueWorker(const LabelledGraph& graph, const RecordWriter& writer)
      : graph_(graph), params_(graph.params), writer_(writer), label_sets_(graph) {}

  std::shared_ptr<const void> rebuild(const Task& task, Context& /*context*/) override {
    const auto place = PlaceReader(task.place).next<Place>();
    if (place.job == Place::root || (place.job == Place::add_labels && place.labels == graph_.root.labels))
      return root();
    // Stolen tasks come in families.
    if (place.job == Place::add_labels) {
      if (!last_set_ || last_set_->labels != place.labels) {
        last_set_ = std::make_shared<const LabelSet>(label_sets_.rebuild(place.labels));
      }
      return last_set_;
    }
    if (place.job >= Place::test_quota) {
      if (!last_paused_ || last_paused_->set->labels != place.labels) {
        const auto set = std::make_shared<const LabelSet>(label_sets_.rebuild(place.labels));
        last_paused_ = std::make_shared<const PausedTest>(PausedTest{set, DegeneracyOrder(set->core.edges)});
      }
      return last_paused_;
    }
    if (!last_listing_ || last_listing_->labels != place.labels) {
      const LabelSet set = label_sets_.rebuild(place.labels);
      last_listing_ = make_listing(set, DegeneracyOrder(set.core.edges));
    }
    return last_listing_;
  }

  void expand(const Task& task, Context& context) override {
    PlaceReader in(task.place);
    const auto place = in.next<Place>();
    if (place.job == Place::root) {
      if (graph_.root.labels.size() < params_.min_labels) return add_labels(root(), 0, UINT32_MAX, context);
      return visit(std::make_shared<const LabelSet>(label_sets_.rebuild(graph_.root.labels)), 0, context);
    }
    if (place.job == Place::add_labels) {
      return add_labels(std::static_pointer_cast<const LabelSet>(task.cache), place.stretch.begin, place.stretch.end,
                        context);
    }
    if (place.job == Place::test_quota) return resume_test(task, place, in, context);
    if (place.job == Place::test_part) {
      return test_part(*std::static_pointer_cast<const PausedTest>(task.cache), place.stretch.begin, in.next<Quota>(),
                       context);
    }
    list(std::static_pointer_cast<const Listing>(task.cache), place.stretch, place.job == Place::list_last_cliques,
         context);
  }

 private:
  using SetPointer = std::shared_ptr<const LabelSet>;
  using ListingPointer = std::shared_ptr<const Listing>;

  /// Does not own it.
  [[nodiscard]] SetPointer root() const { return {SetPointer(), &graph_.root}; }

  [[nodiscard]] bool is_candidate(const LabelSet& set) const { return set.labels.size() >= params_.min_labels; }

  void search_quota(Quota& quota, const DegeneracyOrder& order, const Context& context,
                    const std::function<bool()>& pauses) {
    quota.search(order, params_.min_clique_size, search_, context.splits_always() ? 1 : 256, [&] {
      context.check_cancelled();
      return pauses();
    });
  }

  void visit(const SetPointer& set, Item next_label, Context& context) {
    if (is_candidate(*set) && !graph_.items.has_wanted(set->labels)) return;
    DegeneracyOrder order(set->core.edges);
    // A listing of the large cliques answers the question anyway. But a bound rests on counts.
    const bool lists_them = is_candidate(*set) && context.keeps() && !params_.all_cliques && !context.is_ranked();
    Quota quota{params_.min_cliques};
    int looks = context.splits_always() ? 1 : 16;
    search_quota(quota, order, context, [&] { return lists_them ? --looks == 0 : context.should_pause(); });
    if (quota.is_met() || (quota.is_open() && lists_them)) return go_on(set, std::move(order), next_label, context);
    if (!quota.is_open()) return;
    const LongStep step{static_cast<std::uint64_t>(context.slices_run())};
    context.spawn({place_of(Place{Place::test_quota, set->labels, {{}, next_label}}, step, quota),
                   static_cast<std::uint32_t>(set->labels.size() + 1),
                   std::make_shared<const PausedTest>(PausedTest{set, std::move(order)})});
  }

  void resume_test(const Task& task, const Place& place, PlaceReader& in, Context& context) {
    const PausedTest& paused = *std::static_pointer_cast<const PausedTest>(task.cache);
    if (paused.set->holders.size() < context.floor()) return;
    const auto step = in.next<LongStep>();
    auto quota = in.next<Quota>();
    std::vector<Quota> answers;
    // Each follows its length.
    while (!in.at_end()) in.next(), in(answers.emplace_back());
    quota.pool(answers);
    if (quota.is_met()) go_on(paused.set, paused.order, place.stretch.begin, context);
    if (!quota.is_open()) return;
    if (step.holds_up()) {
      context.report_hold_up(static_cast<double>(step.slices),
                             fmt::format("looking for cliques in {}, which `min-clique-size` {} would shorten"_msg,
                                         writer_.described(*paused.set), params_.min_clique_size + 1));
    }
    const std::vector<Quota> shares = quota.deal(step.parts(context));
    const std::uint32_t slices = step.slices_a_part(shares.size());
    std::vector<std::vector<std::uint32_t>> parts;
    parts.reserve(shares.size());
    for (const Quota& share : shares)
      parts.push_back(place_of(Place{Place::test_part, place.labels, {{}, slices}}, share));
    context.fork({place_of(place, LongStep{step.slices + slices * shares.size()}, quota), task.depth, task.cache},
                 std::move(parts));
  }

  void test_part(const PausedTest& paused, std::uint32_t slices, Quota quota, Context& context) {
    search_quota(quota, paused.order, context, [&] { return context.has_run_for(slices); });
    context.answer(place_of(quota));
  }

  /// For a set that has, or may have, κ cliques.
  void go_on(const SetPointer& set, DegeneracyOrder order, Item next_label, Context& context) {
    if (!is_candidate(*set)) return add_labels(set, next_label, UINT32_MAX, context);
    if (!label_sets_.is_maximal(*set)) return;
    const Grade grade{set->holders.size()};
    context.keeps(grade) ? list(make_listing(*set, std::move(order)), {}, true, context) : context.count(grade);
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

  ListingPointer make_listing(const LabelSet& set, DegeneracyOrder core_order) {
    if (!params_.all_cliques) return std::make_shared<const Listing>(set, set.core, std::move(core_order), writer_);
    const Subgraph whole = label_sets_.whole(set);
    return std::make_shared<const Listing>(set, whole, DegeneracyOrder(whole.edges), writer_);
  }

  void list(const ListingPointer& listing, const CliqueStretch& stretch, bool last, Context& context) {
    if (listing->grade.score < context.floor()) return;
    PieceWriter piece(*listing, context);
    std::vector<CliqueStretch> left =
        search_.run(listing->order, params_.all_cliques ? 1 : params_.min_clique_size, stretch, piece);
    if (!left.empty() && left.back().path.empty()) {
      const CliqueStretch first_vertices = left.back();
      left.pop_back();
      for_each_part(first_vertices.begin, first_vertices.end, [&](auto from, auto to) {
        left.push_back({{}, from, to});
      });
    }
    if (last && left.empty()) context.count(listing->grade);
    writer_.emit(listing->key, stretch, piece.finish(), left.size(), context);
    for (const CliqueStretch& rest : left) {
      const Place place{last && &rest == &left.back() ? Place::list_last_cliques : Place::list_cliques, listing->labels,
                        rest};
      context.spawn({place_of(place), static_cast<std::uint32_t>(params_.min_labels + 1 + rest.path.size()), listing});
    }
  }

  const LabelledGraph& graph_;
  const Params& params_;
  const RecordWriter& writer_;
  LabelSets label_sets_;
  CliqueSearch search_;
  SetPointer last_set_;
  ListingPointer last_listing_;
  std::shared_ptr<const PausedTest> last_paused_;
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
  [[nodiscard]] std::unique_ptr<Filter> make_filter(bool keeps_patterns) const override {
    return keeps_patterns ? writer_.make_assembler() : nullptr;
  }

 private:
  LabelledGraph graph_;
  RecordWriter writer_;
};

}  // namespace

std::unique_ptr<PatternSearch> Definition::search(const Graph& graph, const MinerSetup& setup) const {
  return std::make_unique<CliqueMiner>(graph, params, setup);
}

}  // namespace adit::cliques
