// Supports in a single graph. A pattern's domains start from its parent's and from those of every other sub-pattern
// that the process has counted. An infrequent one among them refutes it outright.

#include <algorithm>

#include "adit/miners/subgraphs/support_counter.hpp"

namespace adit::subgraphs {
namespace {

/// In placements. Only a pass with no limit can be shared by threads, so a long one gets none.
constexpr double kLongPass = 1e7;

/// The outcome of a count, with the vertices in canonical order.
struct Count {
  std::uint32_t at_least = 0;
  std::uint32_t at_most = 0;
  /// Empty if the pattern missed the floor.
  Domains domains;

  [[nodiscard]] bool settles(Goal goal) const {
    if (at_most < goal.floor) return true;
    return !domains.orbits.empty() && (goal.exact ? at_least == at_most : at_least >= goal.floor);
  }
  [[nodiscard]] std::size_t memory() const { return sizeof(Count) + domains.memory(); }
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

class SingleGraph : public SupportCounters {
 public:
  SingleGraph(const Alphabet& letters, const Params& thresholds, std::size_t memory)
      : alphabet(letters), params(thresholds), relations(letters, memory - memory / 4), known(memory / 4, kShards) {}

  std::unique_ptr<SupportCounter> make_counter() override;

  static constexpr std::size_t kShards = 16;
  const Alphabet& alphabet;
  const Params& params;
  Relations relations;
  SharedCache<Count> known;
};

class SingleCounter : public SupportCounter {
 public:
  explicit SingleCounter(SingleGraph& shared) : shared_(shared), params_(shared.params) {}

  void start(Branch& branch, std::span<const std::uint32_t> /*hint*/, const Context& context) override {
    auto finding = std::make_shared<Finding>(settle(branch.pattern, nullptr, usual_goal(context), context));
    branch.support = finding->known->at_least;
    branch.evidence = std::move(finding);
  }

  bool count(Branch& branch, const Branch& parent, const Candidate& /*candidate*/, Goal goal, bool /*childless*/,
             const Context& context) override {
    Finding finding = settle(branch.pattern, &finding_of(parent), goal, context);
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

  [[nodiscard]] bool screens_quickly(const Branch& /*branch*/) const override { return true; }
  [[nodiscard]] std::uint32_t joint_bound(const Candidate& /*taken*/, const Candidate& other) const override {
    return other.bound;
  }
  [[nodiscard]] std::uint32_t closing_bound(const Branch& /*branch*/, Node /*node*/) const override {
    return UINT32_MAX;
  }

 private:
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

  Finding settle(const Pattern& pattern, const Finding* parent, Goal goal, const Context& context) {
    std::string form;
    Finding finding = look_up(pattern, form);
    if (finding.known && finding.known->settles(goal)) return finding;

    Query query(pattern, symmetry_, shared_.alphabet);
    Domains domains(pattern, query, shared_.relations);
    if (parent != nullptr) domains.inherit(parent->known->domains, parent->nodes, shared_.alphabet);
    if (finding.known) domains.inherit(finding.known->domains, finding.nodes, shared_.alphabet);
    Count known = search(pattern, query, domains, goal, context);
    if (known.at_most >= usual_goal(context).floor) {
      known.domains.orbits = std::move(domains.orbits);
      for (const Node node : finding.nodes) known.domains.orbit_of.push_back(domains.orbit_of[node]);
    }
    finding.known = std::make_shared<const Count>(std::move(known));
    shared_.known.insert(form, finding.known);
    return finding;
  }

  Count search(const Pattern& pattern, Query& query, Domains& domains, Goal goal, const Context& context) {
    if (pattern.size() == 1) return {domains.smallest(), domains.smallest(), {}};
    const auto missed = [&] { return Count{0, domains.smallest(), {}}; };
    if (domains.smallest() < goal.floor) return missed();

    std::vector<Part> uncounted;
    std::string form;
    for (Part& part : parts_of(pattern, query, pattern.directed && params_.shape == Shape::rooted)) {
      Finding finding = look_up(part.pattern, form);
      if (!finding.known) {
        uncounted.push_back(std::move(part));
      } else if (!inherit(domains, part, std::move(finding), goal)) {
        return missed();
      }
    }
    query.link(pattern, shared_.relations);
    if (!make_consistent(domains, query, goal.floor, context)) return missed();

    using Verdict = ImageCount::Verdict;
    ImageCount count(query, domains, goal, params_.tuning, context);
    Verdict verdict = Verdict::open;
    // Counting the other parts pays when this count is hard. Otherwise each rank would repeat the others' work.
    if (!uncounted.empty()) {
      const std::uint64_t patience = params_.tuning.patience * domains.smallest() * pattern.size();
      verdict = count.pass(params_.tuning.first_budget, patience);
      for (std::size_t i = 0; i < uncounted.size() && verdict == Verdict::open; ++i) {
        const Goal of_part{
            std::min(goal.floor, std::max(usual_goal(context).floor, static_cast<std::uint32_t>(context.floor()))),
            usual_goal(context).exact, goal.patience};
        try {
          if (!inherit(domains, uncounted[i], settle(uncounted[i].pattern, nullptr, of_part, context), goal))
            return missed();
        } catch (const GaveUp&) {
          // The part would only have helped.
        }
      }
    }
    for (std::uint64_t budget = params_.tuning.first_budget; verdict == Verdict::open; budget *= 16) {
      const bool first = uncounted.empty() && budget == params_.tuning.first_budget;
      if (!first && !make_consistent(domains, query, goal.floor, context)) return missed();
      const double left = static_cast<double>(goal.patience) * domains.smallest() * pattern.size() -
                          static_cast<double>(count.placements());
      if (left <= 0) throw GaveUp{domains.smallest()};
      verdict = count.pass(budget, left < kLongPass ? static_cast<std::uint64_t>(left) + 1 : UINT64_MAX);
    }
    return verdict == Verdict::missed ? missed() : Count{count.confirmed(), domains.smallest(), {}};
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
  Symmetry symmetry_{params_.tuning.colour_mask};
};

std::unique_ptr<SupportCounter> SingleGraph::make_counter() { return std::make_unique<SingleCounter>(*this); }

}  // namespace

std::unique_ptr<SupportCounters> single_graph_counters(const Alphabet& alphabet, const Params& params,
                                                       std::size_t memory) {
  return std::make_unique<SingleGraph>(alphabet, params, memory);
}

}  // namespace adit::subgraphs
