// Supports in a single graph. A pattern's domains start from its parent's and from those of every other sub-pattern
// that the process has counted. An infrequent one among them refutes it outright.

#include <algorithm>

#include "adit/base/bytes.hpp"
#include "adit/base/parallel.hpp"
#include "adit/miners/subgraphs/support_counter.hpp"
#include "adit/miners/subgraphs/witnesses.hpp"

namespace adit::subgraphs {
namespace {

/// The outcome of a count, with the vertices in canonical order.
struct Count {
  std::uint32_t at_least = 0;
  std::uint32_t at_most = 0;
  /// Empty if the pattern missed the floor.
  Domains domains;
  /// Whether it is worth sending to a thief.
  bool was_long = false;
  bool has_all_images = false;

  [[nodiscard]] bool settles(Goal goal) const {
    if (at_most < goal.floor) return true;
    if (goal.all_images) return has_all_images;
    return !domains.orbits.empty() && (goal.exact ? at_least == at_most : at_least >= goal.floor);
  }
  [[nodiscard]] std::size_t memory() const { return sizeof(Count) + domains.memory(); }

  [[nodiscard]] std::vector<std::uint32_t> words(bool with_domains) const {
    return place_of(at_least, at_most, with_domains ? domains : Domains());
  }

  static std::shared_ptr<const Count> of_long(std::span<const std::uint32_t> words) {
    PlaceReader in(words);
    return std::make_shared<const Count>(Count{in.next(), in.next(), in.next<Domains>(), true});
  }
};

/// What is known of a pattern, and which of its vertices (or of a larger pattern's) is at each canonical place.
struct Finding : Evidence {
  std::shared_ptr<const Count> known;
  std::vector<Node> nodes;

  [[nodiscard]] const Domain& domain_of(Node node) const {
    return known->domains.of(static_cast<Node>(std::ranges::find(nodes, node) - nodes.begin()));
  }
};

/// A pattern one extension smaller. Its vertices keep their numbers, but for those above a `removed` leaf.
struct Part {
  Pattern pattern;
  Node removed = kNoNode;
};

Part without_leaf(const Pattern& whole, std::size_t edge, Node leaf) {
  Part part{whole, leaf};
  Pattern& pattern = part.pattern;
  pattern.edges.erase(pattern.edges.begin() + static_cast<std::ptrdiff_t>(edge));
  pattern.first_items.erase(pattern.first_items.begin() + leaf);
  const auto renumber = [&](Node& node) { node -= node > leaf ? 1 : 0; };
  for (Edge& each : pattern.edges) renumber(each.from), renumber(each.to);
  for (ExtraItem& extra : pattern.extra_items) renumber(extra.node);
  return part;
}

/// Automorphic copies are left out, since an orbit shares one domain.
std::vector<Part> parts_of(const Pattern& whole, const Query& query, bool rooted) {
  std::vector<Part> parts;
  for (const Node node : query.representatives) {
    const std::vector<Item> items = whole.items(node);
    for (std::size_t dropped = 0; dropped < items.size() && items.size() > 1; ++dropped) {
      Pattern& pattern = parts.emplace_back(Part{whole}).pattern;
      if (dropped == 0) pattern.first_items[node] = items[1];
      std::erase(pattern.extra_items, ExtraItem{node, items[std::max<std::size_t>(dropped, 1)]});
    }
  }
  std::vector<std::uint32_t> degrees(whole.size(), 0);
  for (const Edge& edge : whole.edges) ++degrees[edge.from], ++degrees[edge.to];
  const auto leads_orbit = [&](Node node) { return query.representatives[query.vertices[node].orbit] == node; };
  for (std::size_t i = 0; i < whole.edges.size() && whole.edges.size() > 1; ++i) {
    const Edge& edge = whole.edges[i];
    const Node leaf = degrees[edge.to] == 1 ? edge.to : degrees[edge.from] == 1 ? edge.from : kNoNode;
    if (leaf != kNoNode) {
      if (leads_orbit(leaf) && whole.item_count(leaf) == 1) parts.push_back(without_leaf(whole, i, leaf));
    } else if (!whole.is_tree() && (leads_orbit(edge.from) || leads_orbit(edge.to)) &&
               whole.holds_together(rooted, i)) {
      std::vector<Edge>& edges = parts.emplace_back(Part{whole}).pattern.edges;
      edges.erase(edges.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }
  // Those that keep every cycle are the likeliest to refute it.
  std::stable_partition(parts.begin(), parts.end(),
                        [&](const Part& part) { return part.pattern.is_tree() == whole.is_tree(); });
  return parts;
}

struct SingleGraph : SupportCounters {
  SingleGraph(const Alphabet& letters, const Params& thresholds, std::size_t memory)
      : SupportCounters(letters, thresholds, memory / 16 * 13),
        known(memory / 8, kShards),
        witness_memory(memory / 16 / available_threads()) {
    const Lists<ItemId>& items = alphabet.graph.items;
    for (std::size_t vertex = 0; vertex < items.size() && has_lone_items; ++vertex)
      has_lone_items = items[vertex].size() < 2;
  }

  std::unique_ptr<SupportCounter> make_counter() override;

  /// If the count is far quicker to send than to make. A miss is a few words, and in a large pattern it stands for
  /// those of many smaller ones.
  void teach(std::string_view form, const Count& count, std::size_t vertices, double seconds) {
    constexpr double kLeastSeconds = 0.5e-3;
    constexpr double kBytesASecond = 2e6;
    constexpr std::size_t kLargePattern = 8;
    constexpr std::size_t kMostWaiting = 4096;
    const bool is_large_miss = count.domains.orbits.empty() && vertices >= kLargePattern;
    if (!is_large_miss && seconds < kLeastSeconds + static_cast<double>(count.domains.memory()) / kBytesASecond) return;
    std::string lesson;
    append_sized(lesson, form), lesson += bytes_of<std::uint32_t>(count.words(true));
    const std::lock_guard lock(lessons_mutex);
    if (lessons.size() < kMostWaiting) lessons.push_back(std::move(lesson));
  }

  std::vector<std::string> take_lessons() override {
    const std::lock_guard lock(lessons_mutex);
    return std::exchange(lessons, {});
  }

  void learn(std::string_view lesson) override {
    const std::string_view form = take_sized(lesson);
    const auto taught = Count::of_long(values_from<std::uint32_t>(lesson));
    const auto own = known.find(form);
    if (!own || taught->at_most < own->at_most || taught->at_least > own->at_least) known.insert(form, taught);
  }

  static constexpr std::size_t kShards = 16;

  std::mutex lessons_mutex;
  std::vector<std::string> lessons;

  SharedCache<Count> known;
  /// For each thread.
  std::size_t witness_memory;
  /// Whether no vertex has two items.
  bool has_lone_items = true;
};

class SingleCounter : public SupportCounter {
 public:
  explicit SingleCounter(SingleGraph& shared)
      : shared_(shared), params_(shared.params), witnesses_(shared.relations, shared.witness_memory) {}

  void start(Branch& branch, std::span<const std::uint32_t> hint, const Context& context) override {
    begin_visit({});
    if (!hint.empty()) saved_.push_back({branch.pattern, true, {hint.begin(), hint.end()}});
    auto finding =
        std::make_shared<Finding>(settle(branch.pattern, nullptr, usual_goal(context), Need::domains, context));
    branch.support = finding->known->at_most;
    branch.evidence = std::move(finding);
  }

  void images(const Pattern& pattern, const Context& context,
              const std::function<void(Node, const Domain&)>& take) override {
    begin_visit({});
    const Finding finding = settle(pattern, nullptr, {.all_images = true}, Need::verdict, context);
    for (Node node = 0; node < pattern.size() && !finding.known->domains.orbits.empty(); ++node)
      take(node, finding.domain_of(node));
  }

  [[nodiscard]] std::vector<std::uint32_t> hint(const Branch& branch) const override {
    constexpr std::size_t kLargestHint = 16 << 10;
    const Count& known = *finding_of(branch).known;
    return known.was_long && known.memory() <= kLargestHint ? known.words(true) : std::vector<std::uint32_t>();
  }

  void begin_visit(const std::vector<SavedCount>& saved) override {
    saved_ = saved;
    finished_.clear();
  }

  bool count(Branch& branch, const Branch& parent, const Candidate& /*candidate*/, Goal goal, bool /*childless*/,
             const Context& context) override {
    Finding finding;
    try {
      finding = settle(branch.pattern, parent.evidence ? &finding_of(parent) : nullptr, goal, Need::verdict, context);
    } catch (Paused& paused) {
      for (const Finished& each : finished_)
        paused.counts.push_back({each.pattern, true, each.known->words(each.has_use)});
      // Nothing may be forgotten, or two long counts could undo each other for ever.
      for (const SavedCount& earlier : saved_) {
        if (std::ranges::count(paused.counts, earlier.pattern, &SavedCount::pattern) == 0)
          paused.counts.push_back(earlier);
      }
      throw;
    }
    if (finding.known->at_most < goal.floor) return false;
    branch.support = finding.known->at_least;
    branch.evidence = std::make_shared<Finding>(std::move(finding));
    return true;
  }

  void screen(Branch& branch, Candidate& candidate, std::uint32_t /*floor*/) override {
    if (candidate.extension.type != Extension::add_item) return;
    const Domain& domain = finding_of(branch).domain_of(candidate.extension.at);
    const auto holders = shared_.relations.co_holders(domain.item, candidate.extension.what);
    candidate.bound = std::min(candidate.bound, static_cast<std::uint32_t>(count_common(domain.bits, holders->data())));
  }

 private:
  /// A branch that is rebuilt needs only some domains, so its count may be left open.
  enum class Need { verdict, domains };

  struct Finished {
    Pattern pattern;
    std::shared_ptr<const Count> known;
    /// Whether its domains have any.
    bool has_use = false;
  };

  static const Finding& finding_of(const Branch& branch) { return static_cast<const Finding&>(*branch.evidence); }

  [[nodiscard]] Goal usual_goal(const Context& context) const {
    return {params_.frequent_in(context.round()), !params_.skip_support || params_.closed};
  }

  /// Leaves `symmetry_` describing `pattern`.
  Finding look_up(const Pattern& pattern, std::string& form) {
    Finding finding;
    symmetry_.analyse(pattern);
    form = symmetry_.canonical_form(pattern, finding.nodes);
    finding.known = shared_.known.find(form);
    return finding;
  }

  [[nodiscard]] const SavedCount* saved_count(const Pattern& pattern) const {
    const auto found = std::ranges::find(saved_, pattern, &SavedCount::pattern);
    return found == saved_.end() ? nullptr : &*found;
  }

  Finding settle(const Pattern& pattern, const Finding* parent, Goal goal, Need need, const Context& context) {
    std::string form;
    Finding finding = look_up(pattern, form);
    const SavedCount* const saved = saved_count(pattern);
    const bool is_recalled = saved != nullptr && saved->is_finished && !(finding.known && finding.known->settles(goal));
    if (is_recalled) finding.known = Count::of_long(saved->words);
    const std::size_t finished_before = finished_.size();
    const bool is_new = !finding.known || !(finding.known->settles(goal) || (need == Need::domains && is_recalled));
    if (is_new) finding.known = count_anew(pattern, form, parent, finding, goal, need, context);
    if (is_new || is_recalled) shared_.known.insert(form, finding.known);
    // What helped this count is of no more use.
    finished_.resize(finished_before);
    if (is_new || saved != nullptr) finished_.push_back({pattern, finding.known, finding.known->at_most >= goal.floor});
    return finding;
  }

  /// `symmetry_` must describe `pattern`.
  std::shared_ptr<const Count> count_anew(const Pattern& pattern, std::string_view form, const Finding* parent,
                                          const Finding& before, Goal goal, Need need, const Context& context) {
    constexpr double kLongSeconds = 5e-3;
    const Stopwatch watch;
    Query query(pattern, symmetry_, shared_.alphabet);
    Domains domains(pattern, query, shared_.relations);
    if (parent != nullptr) domains.inherit(parent->known->domains, parent->nodes, shared_.alphabet);
    if (before.known) domains.inherit(before.known->domains, before.nodes, shared_.alphabet);
    Count known = search(pattern, query, domains, goal, need, context);
    const double seconds = saved_count(pattern) != nullptr ? 1 : watch.seconds();
    known.was_long = seconds >= kLongSeconds;
    known.has_all_images = goal.all_images;
    if (known.at_most >= usual_goal(context).floor) {
      known.domains.orbits = std::move(domains.orbits);
      for (const Node node : before.nodes) known.domains.orbit_of.push_back(domains.orbit_of[node]);
    }
    shared_.teach(form, known, pattern.size(), seconds);
    return std::make_shared<const Count>(std::move(known));
  }

  Count search(const Pattern& pattern, Query& query, Domains& domains, Goal goal, Need need, const Context& context) {
    if (pattern.size() == 1) return {domains.smallest(), domains.smallest(), {}};
    const auto missed = [&] { return Count{0, domains.smallest(), {}}; };
    if (domains.smallest() < goal.floor) return missed();

    std::vector<Part> uncounted;
    std::string form;
    for (Part& part : parts_of(pattern, query, pattern.directed && params_.shape == Shape::rooted)) {
      Finding finding = look_up(part.pattern, form);
      if (!finding.known || saved_count(part.pattern) != nullptr) {
        uncounted.push_back(std::move(part));
      } else if (!inherit(domains, part, std::move(finding), goal)) {
        return missed();
      }
    }
    query.link(pattern, shared_.relations);
    std::optional<ImageCount> count = resumed_count(pattern, query, domains, goal, context);
    if (!count) {
      const bool is_plain = needs_no_search(pattern);
      std::vector<Domain> images;
      if (!is_plain) images = witnesses_.recall(pattern, query, domains, goal.images_needed(domains));
      if (!make_consistent(domains, query, goal.floor, context, images)) return missed();
      if (is_plain) return {domains.smallest(), domains.smallest(), {}};
      count.emplace(query, std::move(domains), std::move(images), goal, params_.tuning.first_budget, context);
      // Counting the other parts pays when this count is hard. Otherwise each rank would repeat the others' work.
      if (!uncounted.empty()) count->begin_trial(params_.tuning.patience);
    }
    std::vector<Holder> found;
    if (Witnesses::suit(pattern)) count->witnesses = &found;
    try {
      finish(*count, uncounted, need, context);
    } catch (Paused& paused) {
      witnesses_.keep(pattern, query, found);
      paused.counts.push_back({pattern, false, place_of(*count)});
      throw;
    }
    witnesses_.keep(pattern, query, found);
    const ImageCount::Verdict verdict = count->verdict();
    domains = std::move(count->domains);
    if (verdict == ImageCount::Verdict::open && need == Need::verdict) throw GaveUp{domains.smallest()};
    return verdict == ImageCount::Verdict::missed ? missed() : Count{count->confirmed(), domains.smallest(), {}};
  }

  /// In a tree, consistent domains hold only images, unless two vertices could want the same one.
  [[nodiscard]] bool needs_no_search(const Pattern& pattern) const {
    const auto is_unique = [&](Item item) { return std::ranges::count(pattern.first_items, item) == 1; };
    return shared_.has_lone_items && pattern.is_tree() && std::ranges::all_of(pattern.first_items, is_unique);
  }

  /// As the visit saved it, with what has been learnt since.
  std::optional<ImageCount> resumed_count(const Pattern& pattern, const Query& query, const Domains& domains, Goal goal,
                                          const Context& context) const {
    const SavedCount* const saved = saved_count(pattern);
    if (saved == nullptr || saved->is_finished) return std::nullopt;
    PlaceReader in(saved->words);
    ImageCount count(query, in, context);
    count.domains.inherit(domains, {}, shared_.alphabet);
    count.goal = goal;
    return count;
  }

  void finish(ImageCount& count, const std::vector<Part>& uncounted, Need need, const Context& context) {
    // A count that pauses keeps no more witnesses. So one that is merely large goes on, unless others wait for it.
    constexpr double kValuesASlice = 1000;
    const double usual_end = context.slices_run() + static_cast<double>(count.total_size()) / kValuesASlice;
    const auto run = [&] {
      count.run([&] { return context.should_pause() && (context.is_awaited() || context.has_run_for(usual_end)); });
      if (!count.is_over() && need == Need::verdict) throw Paused{};
    };
    run();
    if (!count.is_trial() || !count.is_over()) return;
    const Goal goal = count.goal;
    const Goal usual = usual_goal(context);
    const Goal of_part{std::min(goal.floor, std::max(usual.floor, static_cast<std::uint32_t>(context.floor()))),
                       usual.exact, goal.patience};
    for (std::size_t i = 0; i < uncounted.size() && count.verdict() == ImageCount::Verdict::open; ++i) {
      if (need == Need::domains && context.should_pause()) return;
      try {
        if (!inherit(count.domains, uncounted[i], settle(uncounted[i].pattern, nullptr, of_part, need, context), goal))
          return;
      } catch (const GaveUp&) {
        // The part would only have helped.
      }
    }
    if (count.verdict() != ImageCount::Verdict::open) return;
    count.end_trial();
    run();
  }

  /// False if that rules the pattern out.
  bool inherit(Domains& domains, const Part& part, Finding finding, Goal goal) const {
    if (finding.known->at_most < goal.floor) {
      domains.orbits[0].size = finding.known->at_most;
      return false;
    }
    for (Node& node : finding.nodes) node += node >= part.removed ? 1 : 0;
    domains.inherit(finding.known->domains, finding.nodes, shared_.alphabet);
    return domains.smallest() >= goal.floor;
  }

  SingleGraph& shared_;
  const Params& params_;
  Witnesses witnesses_;
  // Of the visit in hand.
  std::vector<SavedCount> saved_;
  std::vector<Finished> finished_;
  Symmetry symmetry_{params_.tuning.colour_mask};
};

std::unique_ptr<SupportCounter> SingleGraph::make_counter() { return std::make_unique<SingleCounter>(*this); }

}  // namespace

std::unique_ptr<SupportCounters> single_graph_counters(const Alphabet& alphabet, const Params& params,
                                                       std::size_t memory) {
  return std::make_unique<SingleGraph>(alphabet, params, memory);
}

}  // namespace adit::subgraphs
