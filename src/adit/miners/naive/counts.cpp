#include "adit/miners/naive/counts.hpp"

#include <fmt/ranges.h>

#include <cmath>

#include "adit/miners/naive/sequences.hpp"

namespace adit::naive {
namespace {

class CountChecker : public Checker {
 public:
  CountChecker(const Graph& graph, const MinedWith& claim, const Question& question, LineReader read,
               std::function<void(const AnyPattern&)> check_more)
      : Checker(graph, claim), question_(question), read_(std::move(read)), check_more_(std::move(check_more)) {
    if (question.null.is_given) model_ = question.null.model_for(graph, [](const Diagnostic& /*said*/) {});
    if (question.within) log_.emplace(graph, *question.within);
  }

  [[nodiscard]] std::uint64_t check(const AnyPattern& parsed) const override {
    const AskedLine asked = read_(parsed);
    const Counted& line = asked.line;
    if (check_more_) check_more_(parsed);
    std::uint64_t budget = kMostSteps;
    if (log_) {
      Sequences sequences(asked.pattern, *log_, budget);
      if (!line.matches.empty()) check_counts(asked, sequences, budget);
      if (line.matches.empty() && sequences.count_of(images_of(asked), asked.times) == 0)
        refute("these vertices and times are no match of its pattern");
    } else {
      Matches matches(asked.pattern, asked.is_induced, host_, budget);
      if (!line.matches.empty()) check_counts(asked, matches, budget);
      if (line.matches.empty() && !matches.is_embedding(images_of(asked)))
        refute("these vertices are no match of its pattern");
    }
    return checksum(identity(asked));
  }

  [[nodiscard]] bool are_equal(const AnyPattern& a, const AnyPattern& b) const override {
    const AskedLine one = read_(a);
    const AskedLine other = read_(b);
    std::uint64_t budget = kMostSteps;
    if (identity(one) != identity(other)) return false;
    // Events of one time that fit one edge give equal lines.
    if (log_ && !one.images.empty())
      return images_of(one) == images_of(other) &&
             Sequences(one.pattern, *log_, budget).count_of(images_of(one), one.times) == 1;
    return one.images.empty() ||
           Matches(one.pattern, false, host_, budget).are_one_match(images_of(one), images_of(other));
  }

 private:
  static constexpr std::uint64_t kMostSteps = 300'000'000;

  void check_counts(const AskedLine& asked, auto& matches, std::uint64_t& budget) const {
    const Counted& line = asked.line;
    const std::size_t member = line.graph ? lines_.member(line) : 0;
    const std::uint64_t count = line.vertex ? matches.count_at(lines_.vertex(line, *line.vertex))
                                : line.graph
                                    ? matches.count(graph_.first_vertex(member), graph_.first_vertex(member + 1))
                                    : matches.count(0, graph_.vertex_count());
    if (std::to_string(count) != line.matches) refute("it has {} matches, not {}", count, line.matches);
    if (asked.support) require_stated("support", *asked.support, matches.support());
    if (line.test) check_test(asked, *line.test, count, budget);
  }

  [[nodiscard]] Ids images_of(const AskedLine& asked) const {
    Ids images;
    for (const match::Pattern::Vertex& vertex : asked.pattern.vertices) {
      const auto own = std::ranges::find(asked.images, vertex.name, [](const auto& each) { return each.first; });
      if (own == asked.images.end()) refute("it gives no image of {}", excerpt(vertex.name));
      images.push_back(lines_.vertex(asked.line, own->second));
    }
    return images;
  }

  [[nodiscard]] std::string identity(const AskedLine& asked) const {
    const Counted& line = asked.line;
    const Ids images = asked.images.empty() ? Ids() : distinct(images_of(asked));
    return fmt::format("{} {} {} {} {}", line.pattern, fmt::join(asked.times, " "),
                       json_string(line.graph.value_or("")), json_string(line.vertex.value_or("")),
                       bytes_of<VertexId>(images));
  }

  /// Its adjusted p depends on the other lines, so that is only held to its bounds.
  void check_test(const AskedLine& asked, const Test& test, std::uint64_t count, std::uint64_t& budget) const {
    if (!(test.p > 0 && test.p <= test.adjusted_p && test.adjusted_p <= 1))
      refute("its p and adjusted p are impossible");
    if (!model_) throw Unchecked{};
    std::vector<long double> counts{static_cast<long double>(count)};
    for (std::uint32_t i = 0; i < question_.shuffles; ++i) {
      spend(budget, 20 * (graph_.edges.values.size() + graph_.events.times.values.size()) + graph_.vertex_count());
      const Graph drawn = model_->draw(graph_, question_.seed + i, [] {});
      const VertexId all = graph_.vertex_count();
      counts.push_back(log_ ? Sequences(asked.pattern, LogHost(drawn, log_->within), budget).count(0, all)
                            : Matches(asked.pattern, asked.is_induced, MatchHost(drawn), budget).count(0, all));
    }
    const long double size = counts.size();
    const long double sum = std::accumulate(counts.begin(), counts.end(), 0.0L);
    const long double mean = (sum - counts[0]) / (size - 1);
    long double squares = 0;
    long double as_far = 0;
    for (const long double each : counts) {
      squares += (each - mean) * (each - mean);
      as_far += std::abs(each * size - sum) >= std::abs(counts[0] * size - sum) ? 1 : 0;
    }
    squares -= (counts[0] - mean) * (counts[0] - mean);
    const auto require_near = [](std::string_view what, double stated, long double actual) {
      if (std::abs(stated - actual) > 1e-6 * (1 + std::abs(actual)))
        refute("its {} is {:.6g}, not {}", what, actual, stated);
    };
    require_near("expected count", test.expected, mean);
    require_near("p", test.p, as_far / size);
    const bool varies = std::adjacent_find(counts.begin() + 1, counts.end(), std::not_equal_to()) != counts.end();
    if (varies != test.z.has_value()) refute("it {} a z", varies ? "lacks" : "cannot have");
    if (test.z) require_near("z", *test.z, (counts[0] - mean) / std::sqrt(squares / (size - 2)));
  }

  Question question_;
  LineReader read_;
  std::function<void(const AnyPattern&)> check_more_;
  MatchHost host_{graph_};
  std::optional<LogHost> log_;
  LineNames lines_{graph_, run_.names};
  std::unique_ptr<NullModel> model_;
};

}  // namespace

std::unique_ptr<Checker> count_checker(const Graph& graph, const MinedWith& claim, const Question& question,
                                       LineReader read, std::function<void(const AnyPattern&)> check_more) {
  return std::make_unique<CountChecker>(graph, claim, question, std::move(read), std::move(check_more));
}

}  // namespace adit::naive
