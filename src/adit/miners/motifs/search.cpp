// The census of small connected sets (Milo and others, 2002). It counts copies of shapes, which is far cheaper than
// listing sets, and gets the induced counts by inclusion and exclusion (as ORCA does: Hočevar and Demšar, 2014).
//
// Where all links and vertices are alike there are few shapes, and each is counted as `match` would. Otherwise one pass
// keeps all the outlines apart: by formulas for totals of up to four vertices, and else by listing.
#include "adit/base/parallel.hpp"
#include "adit/match/counting.hpp"
#include "adit/miners/motifs/census.hpp"
#include "adit/miners/motifs/column.hpp"
#include "adit/miners/motifs/lines.hpp"

namespace adit::motifs {
namespace {

using match::Count;

/// Those without a value are left out.
Ids valued_by_degree(const Graph& graph) {
  Ids order = match::Subject::by_rising_degree(graph);
  if (!graph.items.empty()) std::erase_if(order, [&](VertexId vertex) { return graph.items[vertex].empty(); });
  return order;
}

std::uint64_t factorial(std::uint64_t number) { return number < 2 ? 1 : number * factorial(number - 1); }

class MotifSearch : public PatternSearch {
 public:
  MotifSearch(const Graph& graph, const Definition& asked, const MinerSetup& setup)
      : asked_(asked),
        is_per_vertex_(asked.question.ask == Question::Ask::per_vertex),
        column_(graph, asked.column),
        variants_(column_.graph, asked.question.null_model(graph, setup), asked.question.shuffles, asked.question.seed,
                  column_.names.empty() ? nullptr : valued_by_degree, setup.cache_memory / (available_threads() + 1),
                  setup) {
    const bool is_plain = column_.names.empty() && !graph.directed && variants_.real->links.strands.size() == 1;
    if (is_plain && (is_per_vertex_ || asked.size > 3)) {
      count_shapes();
    } else {
      real_ = coloured(variants_.real);
    }
  }

  /// A place is a variant and a path.
  [[nodiscard]] std::vector<Task> roots() const override {
    if (counting_) return counting_->roots();
    std::vector<Task> tasks;
    for (std::uint32_t variant = variants_.size; variant-- > 0;)
      tasks.push_back({place_of(variant, match::kWholeSearch)});
    return tasks;
  }

  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override {
    return counting_ ? counting_->make_worker() : std::make_unique<Taker>(*this);
  }
  [[nodiscard]] std::unique_ptr<Filter> make_filter(bool /*keeps_patterns*/) const override {
    const std::uint64_t scale = counting_ ? factorial(asked_.size) : 1;
    return std::make_unique<MotifLines>(asked_, column_.graph, variants_.size,
                                        match::Divisors{scale * (is_per_vertex_ ? asked_.size : 1), scale});
  }
  [[nodiscard]] bool is_one_sum() const override { return true; }
  [[nodiscard]] StringList words() const override { return {}; }

 private:
  [[nodiscard]] std::shared_ptr<const Coloured> coloured(std::shared_ptr<const match::Subject> subject) const {
    Ids values(subject->original.size());
    for (VertexId vertex = 0; !column_.names.empty() && vertex < values.size(); ++vertex)
      values[vertex] = column_.numbers[subject->graph.items[subject->original[vertex]][0]];
    const Packing packing(asked_.size, column_.names.size(), subject->links);
    return std::make_shared<const Coloured>(std::move(subject), std::move(values), packing);
  }

  /// Each shape is a query, whose embeddings add to the classes within it. All are scaled to stay whole.
  void count_shapes() {
    const Packing packing(asked_.size, 0, variants_.real->links);
    Classes classes(column_.graph, variants_.real->links, packing, column_.names);
    Outline clique = 0;
    for (std::size_t to = 1; to < asked_.size; ++to) {
      for (std::size_t from = 0; from < to; ++from) clique |= packing.link(from, to, 0);
    }
    std::vector<std::pair<match::Query, std::vector<std::pair<std::uint32_t, Count>>>> shapes;
    for (Outline outline = clique; outline != 0; outline = (outline - 1) & clique) {
      if (!classes.is_connected(outline)) continue;
      const std::uint32_t number = classes.of(outline);
      texts_.resize(std::max<std::size_t>(texts_.size(), number + 1));
      if (!texts_[number].empty()) continue;
      texts_[number] = classes.text(number);
      auto& [query, factors] = shapes.emplace_back();
      query.items.resize(asked_.size);
      for (const match::Pattern::Edge& edge : classes.pattern_of(outline).edges)
        query.add_edge(edge.source, edge.target, {});
      const Count scale = factorial(asked_.size) / match::Symmetries(query).count();
      for (const auto& [within, share] : classes.induced_shares(number)) factors.emplace_back(within, scale * share);
    }
    const match::Breakdown breakdown = is_per_vertex_ ? match::Breakdown::vertices : match::Breakdown::none;
    const auto plan = [this, shapes, breakdown](std::uint32_t /*group*/) {
      match::JobList list(variants_, breakdown);
      for (auto shape = shapes.rbegin(); shape != shapes.rend(); ++shape) list.add(shape->first, shape->second);
      return list.jobs();
    };
    counting_.emplace(variants_, breakdown, 1, plan, [this](std::uint32_t number) { return texts_[number]; });
  }

  class Taker : public Worker {
   public:
    explicit Taker(const MotifSearch& search) : search_(search) {}

    std::shared_ptr<const void> rebuild(const Task& task, Context& context) override {
      if (task.place[0] == 0) return search_.real_;
      // Stolen tasks come in families.
      return graph_ && task.place[0] == variant_ ? graph_
                                                 : search_.coloured(search_.variants_.at(task.place[0], context));
    }

    void expand(const Task& task, Context& context) override {
      graph_ = std::static_pointer_cast<const Coloured>(task.cache);
      const Links& links = graph_->subject->links;
      if (!classes_ || !classes_->suits(links))
        classes_.emplace(search_.column_.graph, links, graph_->packing, search_.column_.names);
      PlaceReader in(task.place);
      variant_ = in.next();
      match::Walk walk(in.next<match::Path>(), context, [&](const match::Path& rest) {
        context.spawn({place_of(variant_, rest), static_cast<std::uint32_t>(rest.size()), graph_});
      });
      try {
        search_.is_per_vertex_ ? count_by_vertex(walk, context) : count(walk, context);
      } catch (const Cancelled&) {
        census_ = {}, outlines_ = {}, sets_ = {};
        throw;
      }
    }

   private:
    void count(match::Walk& walk, Context& context) {
      const bool lists = graph_->packing.size > 4;
      if (lists) {
        census_.list_sets(*graph_, walk, [&](auto /*firsts*/, std::span<const VertexId> lasts, Outline start) {
          for (const VertexId last : lasts) outlines_.add(start | census_.of_last(last), 1);
        });
      } else {
        census_.count_copies(*graph_, walk, outlines_);
      }
      outlines_.drain([&](Outline outline, Signed count) {
        const std::uint32_t number = classes_->of(outline);
        if (lists) return sets_.add(number + Outline{1}, count);
        for (const auto& [within, share] : classes_->induced_shares(number))
          sets_.add(within + Outline{1}, count * share);
      });
      sets_.drain([&](Outline key, Signed count) {
        match::emit_counts(context, classes_->text(static_cast<std::uint32_t>(key - 1)), variant_, count);
      });
    }

    void count_by_vertex(match::Walk& walk, Context& context) {
      const auto add = [&](Outline outline, VertexId vertex, Signed count) {
        sets_.add((Outline{classes_->of(outline)} + 1) << 32 | vertex, count);
      };
      census_.list_sets(*graph_, walk,
                        [&](std::span<const VertexId> firsts, std::span<const VertexId> lasts, Outline start) {
                          walk.spend(20 * lasts.size());
                          for (const VertexId last : lasts) {
                            const Outline outline = start | census_.of_last(last);
                            outlines_.add(outline, 1), add(outline, last, 1);
                          }
                          outlines_.drain([&](Outline outline, Signed count) {
                            for (const VertexId first : firsts) add(outline, first, count);
                          });
                        });
      std::map<std::uint32_t, std::pair<Signed, std::string>> by_class;
      sets_.drain([&](Outline key, Signed count) {
        auto& [total, tallies] = by_class[static_cast<std::uint32_t>((key >> 32) - 1)];
        total += count, append_ascending(tallies, graph_->subject->original[static_cast<VertexId>(key)]),
            match::append_count(tallies, count);
      });
      for (const auto& [number, own] : by_class)
        match::emit_counts(context, classes_->text(number), 0, own.first, own.second);
    }

    const MotifSearch& search_;
    std::shared_ptr<const Coloured> graph_;
    std::uint32_t variant_ = 0;
    std::optional<Classes> classes_;
    Census census_;
    Sums outlines_;
    /// By a class, from 1, and perhaps a vertex.
    Sums sets_;
  };

  Definition asked_;
  bool is_per_vertex_;
  Column column_;
  match::Variants variants_;
  /// One of these two is set.
  std::shared_ptr<const Coloured> real_;
  std::optional<match::Counting> counting_;
  /// Of the classes that `counting_` has.
  std::vector<std::string> texts_;
};

}  // namespace

std::unique_ptr<PatternSearch> Definition::search(const Graph& graph, const MinerSetup& setup) const {
  if (question.null.is_given && question.null.kind == NullChoice::Kind::items && column.empty())
    setup.note(warning("without `by`, shuffling the items changes no count; perhaps give `null` edges"_msg));
  if (question.within) return search_sequences(graph, *question.within, *this, setup);
  return std::make_unique<MotifSearch>(graph, *this, setup);
}

}  // namespace adit::motifs
