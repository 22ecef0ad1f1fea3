#include "adit/match/counting.hpp"

#include "adit/match/answers.hpp"
#include "adit/match/matcher.hpp"

namespace adit::match {

void JobList::add(const Query& query, const std::vector<std::pair<std::uint32_t, Count>>& factors) {
  const bool is_rooted = breakdown_ == Breakdown::vertices || breakdown_ == Breakdown::orbits;
  const Ids orbits = is_rooted ? Symmetries(query).orbits : Ids{kNoNode};
  for (const Node root : distinct(orbits)) {
    for (const auto& [term, times] : planner_.embeddings(query, root)) {
      for (const auto& [answer, factor] : factors)
        factors_[{term, answer, breakdown_ == Breakdown::orbits ? root : 0}] +=
            times * factor * std::ranges::count(orbits, root);
    }
  }
}

std::vector<Job> JobList::jobs() const {
  std::vector<Job> all;
  std::size_t last = SIZE_MAX;
  for (const auto& [key, factor] : factors_) {
    const auto [term, answer, orbit] = key;
    if (factor == 0) continue;
    if (std::exchange(last, term) != term) all.push_back({planner_.term(term)});
    const std::string digits = factor.str();
    all.back().shares.push_back({answer, orbit, {digits.begin(), digits.end()}});
  }
  return all;
}

/// A place is a variant and a range of groups, or a variant, an empty range, a path and a job.
class Counting::Counter : public Worker {
 public:
  explicit Counter(const Counting& counting) : counting_(counting) {}

  std::shared_ptr<const void> rebuild(const Task& task, Context& context) override {
    // Stolen tasks come in families.
    return subject_ && task.place[0] == variant_ ? subject_ : counting_.variants_.at(task.place[0], context);
  }

  void expand(const Task& task, Context& context) override {
    if (task.cache != subject_) matcher_.reset();
    subject_ = std::static_pointer_cast<const Subject>(task.cache);
    PlaceReader in(task.place);
    variant_ = in.next();
    auto [group, end] = in.next<Walk::Range>();
    if (group == end) {
      const auto path = in.next<Path>();
      return run(in.next<Job>(), path, context);
    }
    do {
      const std::vector<Job>& jobs = plan(group);
      for (const Job& job : jobs)
        &job != jobs.data() && context.should_split() ? spawn(job, kWholeSearch, context)
                                                      : run(job, kWholeSearch, context);
    } while (++group < end && !context.should_split());
    if (group < end)
      for_each_part(group, end, [&](auto from, auto to) { context.spawn({{variant_, from, to}, 1, subject_}); });
  }

 private:
  const std::vector<Job>& plan(std::uint32_t group) {
    if (counting_.variants_.size == 1) return jobs_ = counting_.plan_(group);
    KeptPlan& kept = counting_.plans_[group];
    std::call_once(kept.once, [&] { kept.jobs = counting_.plan_(group); });
    return kept.jobs;
  }

  void spawn(const Job& job, const Path& path, Context& context) const {
    context.spawn(
        {place_of(variant_, Walk::Range{0, 0}, path, job), static_cast<std::uint32_t>(path.size()), subject_});
  }

  void run(const Job& job, const Path& path, Context& context) {
    // One that goes on with the same term still has what it remembered.
    if (Ids words = place_of(job.term); !matcher_ || words != term_)
      matcher_.emplace(job.term, *subject_, scratch_), term_ = std::move(words);
    const Breakdown breakdown = variant_ == 0 ? counting_.breakdown_ : Breakdown::none;
    Count total;
    std::unordered_map<std::uint64_t, Count> tallies;
    Walk walk(path, context, [&](const Path& rest) { spawn(job, rest, context); });
    try {
      matcher_->count(walk, [&](VertexId root, const Count& count) {
        total += count;
        const VertexId vertex = subject_->original[root];
        if (breakdown != Breakdown::none)
          tallies[breakdown == Breakdown::graphs ? subject_->graph.graph_of(vertex) : vertex] += count;
      });
    } catch (const Cancelled&) {
      matcher_.reset();
      throw;
    }
    for (const Job::Share& share : job.shares) {
      const Count factor(std::string(share.factor.begin(), share.factor.end()));
      std::string bytes;
      for (const auto& [key, count] : tallies)
        append_ascending(bytes, std::uint64_t{share.orbit} << 32 | key), append_count(bytes, count * factor);
      emit_counts(context, counting_.name_of_(share.answer), variant_, total * factor, bytes);
    }
  }

  const Counting& counting_;
  std::shared_ptr<const Subject> subject_;
  std::uint32_t variant_ = 0;
  std::vector<Job> jobs_;
  Scratch scratch_;
  Ids term_;
  std::optional<Matcher> matcher_;
};

std::vector<Task> Counting::roots() const {
  std::vector<Task> tasks;
  for (std::uint32_t variant = plans_.empty() ? 0 : variants_.size; variant-- > 0;)
    tasks.push_back({{variant, 0, static_cast<std::uint32_t>(plans_.size())}});
  return tasks;
}

std::unique_ptr<Worker> Counting::make_worker() const { return std::make_unique<Counter>(*this); }

}  // namespace adit::match
