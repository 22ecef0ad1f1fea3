// The census of `adit motifs`. Of the bare graph, only triangles and squares are tested, as the counts of open shapes
// follow from those and the degrees. A shape must beat every null model that might explain it.
#include <fmt/format.h>

#include "adit/chance/choice.hpp"
#include "adit/chance/edge_shuffles.hpp"
#include "adit/chance/pair_sets.hpp"
#include "adit/explore/bounds.hpp"
#include "adit/explore/ground.hpp"
#include "adit/explore/levels.hpp"
#include "adit/explore/mixing_level.hpp"
#include "adit/explore/wording.hpp"
#include "adit/miners/motifs/census.hpp"

namespace adit::explore {
namespace {

constexpr std::size_t kMostLabels = 6;
constexpr std::size_t kRewiringSweeps = 2;

/// The names of totals, which are not tested: the connected sets of 3 and of 4, and the triangles.
constexpr std::string_view kTotals[] = {"3", "4", "triangles"};
constexpr std::string_view kBalanced = "balanced";

bool is_total(std::string_view name) { return std::ranges::count(kTotals, name) > 0; }

/// Whether each vertex has two neighbours.
bool is_ring(const match::Pattern& pattern) {
  std::vector<std::set<match::Node>> around(pattern.vertices.size());
  for (const match::Pattern::Edge& edge : pattern.edges)
    around[edge.source].insert(edge.target), around[edge.target].insert(edge.source);
  return std::ranges::all_of(around, [](const auto& own) { return own.size() == 2; });
}

/// Whether it is a triangle of signs with an even number of minuses.
bool is_balanced(const match::Pattern& pattern) {
  const auto with = [&](const char* sign) {
    return std::ranges::count(pattern.edges, sign, &match::Pattern::Edge::label);
  };
  return is_ring(pattern) && with("+") + with("-") == 3 && pattern.edges.size() == 3 && with("-") % 2 == 0;
}

void add_census(Graph graph, std::size_t largest, std::size_t memory, const Heed& heed, NamedCounts& counts) {
  graph.items = {};
  const auto subject = std::make_shared<const match::Subject>(graph, match::Subject::by_rising_degree(graph), memory);
  const std::vector<std::string> no_values;
  for (std::size_t size = 3; size <= largest; ++size) {
    const motifs::Coloured coloured(subject, Ids(graph.vertex_count()), motifs::Packing(size, 0, subject->links));
    motifs::Classes classes(graph, subject->links, coloured.packing, no_values);
    motifs::Sums copies;
    match::Walk walk(heed);
    motifs::Census().count_copies(coloured, walk, copies);
    std::map<std::uint32_t, motifs::Signed> sets;
    copies.drain([&](motifs::Outline outline, motifs::Signed count) {
      for (const auto& [within, share] : classes.induced_shares(classes.of(outline))) sets[within] += count * share;
    });
    std::map<std::string_view, motifs::Signed> named;
    for (const auto& [number, count] : sets) {
      const match::Pattern pattern = match::parse_pattern(classes.text(number), true);
      if (is_ring(pattern) || !graph.edge_labels.empty()) named[classes.text(number)] = count;
      named[kTotals[size - 3]] += count;
      if (size == 3 && is_ring(pattern)) named[kTotals[2]] += count;
      if (is_balanced(pattern)) named[kBalanced] += count;
    }
    for (const auto& [name, count] : named)
      counts.add(name, static_cast<std::uint64_t>(std::min<motifs::Signed>(count, UINT64_MAX)));
  }
}

std::string_view known_name(const match::Pattern& pattern) {
  std::vector<std::size_t> leaving(pattern.vertices.size());
  for (const match::Pattern::Edge& edge : pattern.edges) ++leaving[edge.source];
  std::ranges::sort(leaving);
  const bool is_triangle = leaving.size() == 3;
  if (!pattern.edges[0].is_arrow || pattern.edges.size() > leaving.size()) return is_triangle ? "triangle" : "square";
  if (leaving.back() == 1) return "cycle";
  return is_triangle ? "feed-forward loop" : leaving[1] == 0 ? "bi-fan" : "square";
}

class Shapes : public Level {
 public:
  Shapes(Workbench& bench, const Ground& ground, const MixingLevel* mixed) : bench_(bench), graph_(bench.graph) {
    const std::vector<Kept> kept = mixing_to_keep(mixed);
    const std::size_t labels = graph_.edge_labels.empty() ? 0 : graph_.label_names.size();
    const std::size_t of_labels = labels < 2 || labels > kMostLabels ? 0 : graph_.directed ? 2 : 1;
    if (labels > kMostLabels)
      bench.remarks.push_back(fmt::format("Left out as too many: the {} labels of the edges.", with_commas(labels)));
    const auto size = static_cast<double>(graph_.edges.values.size() + graph_.vertex_count());
    const double triangles = 1e5 + 80 * size + 1.5 * ground.triangle_cost;
    const double rewiring = size * (PairMatrix::suits(graph_.vertex_count(), graph_.edges.values.size()) ? 80 : 400);
    const double squares = (graph_.directed ? 3e6 : 1e5) + 100 * size + 15 * ground.square_cost + ground.clique_cost;
    const double cost =
        static_cast<double>(kept.size() + of_labels) * triangles + static_cast<double>(kept.size()) * rewiring;
    const double with_squares = cost + static_cast<double>(kept.size()) * squares;
    largest_ = bench.shuffles_for(with_squares, 100) > 20 ? 4 : 3;
    const std::uint32_t shuffles = bench.shuffles_for(largest_ == 4 ? with_squares : cost, 100);
    if (shuffles == 0) {
      bench.skip("shapes");
      return;
    }
    if (largest_ == 3)
      bench.remarks.emplace_back("Shapes of 3 vertices were sought; more `effort` reaches those of 4."_msg);
    keeps_mixing_ = !kept.back().items.empty();
    for (const Kept& own : kept) {
      add(of_edges_, ground.bare, "edges", shuffles,
          [&ground, items = own.items] {
            return rewiring_of(ground.bare, values_by(ground.bare, items, true), !items.empty(), kRewiringSweeps);
          })
          .meaning = "the links drawn anew, with the same degrees" +
                     (own.names.empty() ? "" : " and the same mixing by " + listed(own.names));
    }
    // Labels may be drawn for each arc or for each pair, and neither may pass for an arrangement.
    for (std::size_t i = 0; i < of_labels; ++i) {
      Graph source = with_edges(graph_, graph_.edges, graph_.edge_labels);
      source.directed = i > 0;
      add(of_labels_, source, "labels", shuffles, [source] { return label_shuffle_of(source); }).meaning =
          "the same links, with their labels shuffled";
    }
  }

  Findings findings(const Findings& earlier) override {
    std::vector<Family*> all;
    for (std::deque<Null>* nulls : {&of_edges_, &of_labels_}) {
      for (Null& null : *nulls) all.push_back(&null.family);
    }
    bench_.compared += test_together(all);
    Findings found;
    add_labelled(found);
    const std::size_t labelled = found.size();
    add_bare(earlier, found);
    // A shape comes before its labels, unless those of triangles say more, as in a web of trust.
    const auto evidence = [](const Finding& each) {
      const Claim claim = each.claim.value_or(Claim());
      return poisson_evidence(claim.observed, claim.expected + 0.1);
    };
    if (labelled > 0 && labelled < found.size() &&
        (!found[0].is_triangle || evidence(found[0]) < evidence(found[labelled]))) {
      const auto bare = found.begin() + static_cast<std::ptrdiff_t>(labelled);
      std::rotate(found.begin(), bare, bare + 1);
    }
    return found;
  }

 private:
  struct Kept {
    std::vector<bool> items;
    std::vector<std::string> names;
  };

  struct Null {
    Family family;
    std::string meaning;
  };

  /// A count that stands out against all the nulls, with the one that comes nearest.
  struct Shape {
    match::Pattern pattern;
    Tested tested;
    const Null* null;
  };

  /// None; then the columns whose mixing stands out, together as far as that leaves links to swap.
  [[nodiscard]] std::vector<Kept> mixing_to_keep(const MixingLevel* mixed) const {
    constexpr std::size_t kMostNulls = 5;
    constexpr std::size_t kMostLoose = 5;
    std::vector<Kept> all(1);
    for (std::size_t i = 0; mixed != nullptr && i < std::min(mixed->standing.size(), bench_.means.top); ++i) {
      const MixedColumn& own = *mixed->standing[i];
      Ids items = own.is_exclusive ? own.column.items : Ids();
      for (const Tested& pair : own.pairs) {
        if (!own.is_exclusive && items.size() < kMostLoose)
          items = united({items, {items_in(pair)[0], items_in(pair)[1]}});
      }
      const auto with_it = [&](Kept kept) {
        kept.items.resize(graph_.item_names.size());
        for (const ItemId item : items) kept.items[item] = true;
        return kept.names.push_back(own.is_exclusive ? own.name() : fmt::format("{} of {}", items.size(), own.name())),
               kept;
      };
      Kept joint = with_it(all.back());
      // A few loose items leave most links as free as they are with none.
      if ((all.size() > 1 || !own.is_exclusive) &&
          std::ranges::max(values_by(graph_, joint.items, false)) < 32 + graph_.vertex_count() / 30) {
        all.back() = std::move(joint);
      } else if (all.size() < kMostNulls) {
        all.push_back(with_it({}));
      }
    }
    return all;
  }

  Null& add(std::deque<Null>& nulls, const Graph& source, std::string_view null, std::uint32_t shuffles,
            std::function<std::unique_ptr<NullModel>()> make) {
    const auto model = std::make_shared<OnDemand<std::unique_ptr<NullModel>>>(std::move(make));
    const bool is_bare = &nulls == &of_edges_;
    const auto count = [this, source, model, is_bare](std::uint32_t variant, const Heed& heed, NamedCounts& counts) {
      Graph drawn = variant == 0 ? source : (**model)->draw(source, variant, heed);
      drawn.directed &= is_bare;
      heed(), add_census(std::move(drawn), is_bare ? largest_ : 3, bench_.means.cache_memory, heed, counts);
    };
    Null& added =
        nulls.emplace_back(Null{{bench_, is_bare ? "shapes" : "arrangements of labels", shuffles, null, count}});
    added.family.weight = [](std::string_view name) { return is_total(name) || name == kBalanced ? 0 : 1; };
    return added;
  }

  /// Excesses come before lacks.
  static std::vector<Shape> standing_in(const std::deque<Null>& nulls) {
    std::vector<Shape> shapes;
    for (const Tested& first : nulls.empty() ? std::vector<Tested>() : nulls[0].family.tested) {
      Shape shape{{}, first, &nulls[0]};
      const auto beats = [&](const Null& null) {
        const Tested* const own = null.family.find(first.name);
        if (own == nullptr || !own->stands_out() || (own->score > 0) != (first.score > 0)) return false;
        const double p = std::max(shape.tested.adjusted_p, own->adjusted_p);
        if (own->lift() <= shape.tested.lift()) shape.tested = *own, shape.null = &null;
        return shape.tested.adjusted_p = p, true;
      };
      if (std::ranges::all_of(nulls, beats))
        shape.pattern = match::parse_pattern(first.name, true), shapes.push_back(shape);
    }
    std::ranges::stable_sort(shapes, {}, [](const Shape& shape) {
      return std::tuple(shape.pattern.vertices.size(), !is_ring(shape.pattern), shape.tested.score < 0,
                        -poisson_evidence(shape.tested.observed, shape.tested.expected + 0.1));
    });
    return shapes;
  }

  static double total(const Shape& shape, std::string_view name) {
    const Tested* const own = shape.null->family.find(name);
    return own == nullptr ? 0 : own->observed;
  }

  static Finding finding_of(const Shape& shape, const std::string& sentence, std::string reason) {
    const Tested& tested = shape.tested;
    return {"motifs",
            counted_object(shape.pattern, tested.name, tested.observed),
            tested,
            sentence + chance_means(shape.null->meaning, tested),
            std::move(reason),
            {"match", {{"induced", ""}}, tested.name},
            shape.pattern.vertices.size() == 3 && is_ring(shape.pattern)};
  }

  /// One excess of triangles explains the others, and likewise one lack. Of squares, the strongest is enough.
  void add_bare(const Findings& earlier, Findings& found) const {
    // Among the many classes of squares, and where triangles are scarce, a small lift is no news.
    constexpr double kLeastOtherLift = 2;
    double arranged = 0;
    for (const Finding& each : earlier) arranged += each.is_triangle && each.claim ? each.claim->observed : 0;
    std::set<std::pair<std::size_t, bool>> told;
    for (const Shape& shape : standing_in(of_edges_)) {
      const std::size_t size = shape.pattern.vertices.size();
      const bool is_excess = shape.tested.score > 0;
      // Squares close into triangles where those abound.
      if (size == 4 && !is_excess && !told.empty()) continue;
      if ((size == 4 || !is_excess) && shape.tested.lift() < kLeastOtherLift) continue;
      if (!told.emplace(size, is_excess).second) continue;
      // Arrangements that have been told may be nearly all of them.
      if (size == 3 && is_excess && arranged > 0.8 * (shape.tested.observed - shape.tested.expected) &&
          total(shape, kTotals[2]) < 2 * shape.tested.observed)
        continue;
      std::string sentence = fmt::format(
          "{}{} connected sets of {} vertices form a {}{}{}{}.", is_excess || shape.tested.observed == 0 ? "" : "only ",
          part_of_whole(shape.tested.observed, total(shape, kTotals[size - 3])), size, known_name(shape.pattern),
          graph_.directed ? " (" + links_in_words(shape.pattern) + ")" : "", size == 4 ? " with no diagonal" : "",
          against(shape.tested.expected));
      if (const Tested* const all = shape.null->family.find(kTotals[2]);
          all != nullptr && size == 3 && is_excess && all->observed > shape.tested.observed)
        sentence += fmt::format(" Whatever the directions, {} form a triangle{}.", count_text(all->observed),
                                against(all->expected));
      found.push_back(finding_of(shape, capitalised(sentence),
                                 keeps_mixing_ ? "neither the degrees nor who links to whom explain this shape"
                                               : "the degrees do not explain this shape"));
    }
  }

  /// The shapes of one label explain each other. Chains say less, so one is told only where no triangle is.
  void add_labelled(Findings& found) const {
    std::set<std::optional<std::string>> told;
    for (const Shape& shape : standing_in(of_labels_)) {
      const bool is_triangle = is_ring(shape.pattern);
      const auto is_told = [&](const match::Pattern::Edge& edge) { return told.contains(edge.label); };
      if (std::ranges::any_of(shape.pattern.edges, is_told) || (!is_triangle && !told.empty())) continue;
      for (const match::Pattern::Edge& edge : shape.pattern.edges) told.insert(edge.label);
      const double triangles = total(shape, kTotals[2]);
      std::string sentence = capitalised(fmt::format(
          "{} {} have the labels {}{}{}.",
          part_of_whole(shape.tested.observed, is_triangle ? triangles : total(shape, kTotals[0]) - triangles),
          is_triangle ? "triangles" : "open chains of 3 vertices", links_in_words(shape.pattern),
          graph_.directed ? ", whatever the directions" : "", against(shape.tested.expected)));
      if (const Tested* const balanced = shape.null->family.find(kBalanced); balanced != nullptr && is_triangle) {
        sentence += fmt::format(" In all, {} are balanced, with no minus or two{}.", count_text(balanced->observed),
                                against(balanced->expected));
      }
      found.push_back(
          finding_of(shape, sentence, "the links and the number of each label do not explain this arrangement"));
    }
  }

  Workbench& bench_;
  const Graph& graph_;
  std::size_t largest_ = 3;
  bool keeps_mixing_ = false;
  std::deque<Null> of_edges_;
  std::deque<Null> of_labels_;
};

}  // namespace

std::unique_ptr<Level> shapes(Workbench& bench, const Ground& ground, const MixingLevel* mixed) {
  return std::make_unique<Shapes>(bench, ground, mixed);
}

}  // namespace adit::explore
