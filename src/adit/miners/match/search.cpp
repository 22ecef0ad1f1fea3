// The matches of given patterns. A count is a sum of terms that fall apart into factors, and so lists nothing: see
// match/planner.cpp. A list is one chain of steps, in which symmetric vertices get their images in rising order
// (Grochow and Kellis, 2007).
#include <fmt/format.h>

#include "adit/base/parallel.hpp"
#include "adit/graph/renaming.hpp"
#include "adit/match/counting.hpp"
#include "adit/match/matcher.hpp"
#include "adit/miners/match/definition.hpp"
#include "adit/miners/match/lines.hpp"

namespace adit::match {
namespace {

using Ask = Question::Ask;

std::vector<Query> queries_of(const Graph& graph, const std::vector<std::string>& texts, bool is_induced) {
  const Lexicon lexicon(graph);
  std::vector<Query> all;
  all.reserve(texts.size());
  for (const std::string& text : texts) all.emplace_back(parse_pattern(text, graph.directed), lexicon, is_induced);
  return all;
}

/// Shuffles and indexes then cost only what the patterns use.
Graph narrowed(const Graph& graph, const std::vector<Query>& queries) {
  std::vector<bool> is_used(graph.item_names.size());
  for (const Query& query : queries) {
    for (const ItemId item : query.can_match ? united(query.items) : Ids()) is_used[item] = true;
  }
  if (std::ranges::count(is_used, true) > 0) return with_items(graph, is_used);
  Graph bare = graph;
  return bare.items = {}, bare;
}

class MatchCount : public PatternSearch {
 public:
  MatchCount(const Graph& graph, const Question& question, std::vector<Query> queries, const MinerSetup& setup)
      : ask_(question.ask),
        texts_(setup.texts),
        queries_(std::move(queries)),
        breakdown_(ask_ == Ask::count        ? Breakdown::none
                   : ask_ == Ask::per_vertex ? Breakdown::vertices
                   : graph.is_collection()   ? Breakdown::graphs
                                             : Breakdown::orbits),
        variants_(narrowed(graph, queries_), question.null_model(graph, setup), question.shuffles, question.seed,
                  nullptr, setup.cache_memory / (question.null.is_given ? available_threads() + 1 : 1), setup),
        counting_(variants_, breakdown_, static_cast<std::uint32_t>(queries_.size()),
                  std::bind_front(&MatchCount::plan, this), name_of_pattern) {}

  [[nodiscard]] std::vector<Task> roots() const override { return counting_.roots(); }
  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override { return counting_.make_worker(); }
  [[nodiscard]] std::unique_ptr<Filter> make_filter(bool /*keeps_patterns*/) const override {
    return std::make_unique<MatchLines>(
        variants_.real->graph, ask_, texts_, variants_.size, [this](std::size_t pattern) {
          const Query& query = queries_.at(pattern);
          const Count symmetries = Symmetries(query).count();
          return Divisors{symmetries * (breakdown_ >= Breakdown::vertices ? query.size() : 1), symmetries};
        });
  }
  [[nodiscard]] bool is_one_sum() const override { return true; }
  [[nodiscard]] StringList words() const override { return {}; }

 private:
  [[nodiscard]] std::vector<Job> plan(std::uint32_t pattern) const {
    JobList list(variants_, breakdown_);
    return list.add(queries_[pattern], {{pattern, 1}}), list.jobs();
  }

  Ask ask_;
  std::vector<std::string> texts_;
  std::vector<Query> queries_;
  Breakdown breakdown_;
  Variants variants_;
  Counting counting_;
};

class MatchList : public PatternSearch {
 public:
  MatchList(const Graph& graph, std::vector<Query> queries, const MinerSetup& setup)
      : queries_(std::move(queries)),
        subject_(narrowed(graph, queries_), ids_below(graph.vertex_count()), setup.cache_memory, setup) {
    for (const std::string& text : setup.texts) {
      Ids& own = names_.emplace_back();
      for (const Pattern::Vertex& vertex : parse_pattern(text, true).vertices)
        own.push_back(words_.intern(vertex.name));
    }
  }

  /// A place is a pattern, and then perhaps a path and a term.
  [[nodiscard]] std::vector<Task> roots() const override {
    std::vector<Task> tasks;
    for (auto pattern = static_cast<std::uint32_t>(queries_.size()); pattern-- > 0;) {
      if (queries_[pattern].can_match) tasks.push_back({{pattern}});
    }
    return tasks;
  }

  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override { return std::make_unique<Lister>(*this); }
  [[nodiscard]] StringList words() const override { return words_.names(); }

 private:
  class Lister : public Worker {
   public:
    explicit Lister(const MatchList& search) : search_(search), subject_(search.subject_) {}

    void expand(const Task& task, Context& context) override {
      PlaceReader in(task.place);
      const std::uint32_t pattern = in.next();
      const bool is_root = in.at_end();
      const Path path = is_root ? kWholeSearch : in.next<Path>();
      const Term term = is_root ? listing(search_.queries_[pattern], subject_, {}, true) : in.next<Term>();
      Walk walk(path, context, [&](const Path& rest) {
        context.spawn({place_of(pattern, rest, term), static_cast<std::uint32_t>(rest.size())});
      });
      Matcher(term, subject_, scratch_).list(walk, [&](std::span<const VertexId> images) {
        return context.keeps() ? emit(pattern, images, context) : context.count(), true;
      });
    }

   private:
    void emit(std::uint32_t pattern, std::span<const VertexId> images, Context& context) {
      const Graph& graph = subject_.graph;
      key_.clear(), append_ascending(key_, pattern), begin_line(out_, pattern);
      if (graph.is_collection()) out_.field("graph").text(graph.graph_names[graph.graph_of(images[0])]);
      out_.field("vertices").add_many(1 + 2 * images.size(), [&](auto add) {
        add(Tag::map, images.size());
        for (Node node = 0; node < images.size(); ++node)
          add(Tag::word, search_.names_[pattern][node]), add(Tag::vertex, images[node]),
              append_ascending(key_, images[node]);
      });
      context.emit(key_, out_.bytes());
    }

    const MatchList& search_;
    const Subject& subject_;
    Scratch scratch_;
    std::string key_;
    Packer out_{kCountedFields};
  };

  std::vector<Query> queries_;
  Subject subject_;
  Interner words_;
  /// By pattern and node.
  std::vector<Ids> names_;
};

}  // namespace

std::unique_ptr<PatternSearch> Definition::search(const Graph& graph, const MinerSetup& setup) const {
  std::vector<Query> queries = queries_of(graph, setup.texts, is_induced);
  const auto has_items = [](const Query& query) { return !united(query.items).empty(); };
  if (question.null.is_given && question.null.kind == NullChoice::Kind::items &&
      std::ranges::none_of(queries, has_items))
    setup.note(warning("no pattern has an item, so shuffling those changes no count; perhaps give `null` edges"_msg));
  if (question.within) return search_sequences(graph, *question.within, question, setup);
  if (question.ask == Ask::list) return std::make_unique<MatchList>(graph, std::move(queries), setup);
  return std::make_unique<MatchCount>(graph, question, std::move(queries), setup);
}

}  // namespace adit::match
