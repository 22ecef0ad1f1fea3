// Sums of terms as tasks for the engine.
#pragma once

#include "adit/match/planner.hpp"
#include "adit/match/variants.hpp"

namespace adit::match {

/// What is counted beside the totals.
enum class Breakdown : std::uint8_t {
  none,
  /// The key is a graph of the collection.
  graphs,
  /// It is a vertex.
  vertices,
  /// It is a vertex, below the lowest node of an orbit.
  orbits
};

/// A term, and the answers that it adds to.
struct Job {
  struct Share {
    void fields(auto& io) { io(answer, orbit, factor); }

    std::uint32_t answer = 0;
    Node orbit = 0;
    /// Its decimal digits.
    Ids factor;
  };

  void fields(auto& io) { io(term, shares); }

  Term term;
  std::vector<Share> shares;
};

/// Gathers the jobs for some queries.
class JobList {
 public:
  JobList(const Variants& variants, Breakdown breakdown)
      : planner_(*variants.real, variants.size), breakdown_(breakdown) {}

  /// Adds the query's embeddings to some answers, each times a factor. Where vertices are told apart, an embedding
  /// counts once at each of its images.
  void add(const Query& query, const std::vector<std::pair<std::uint32_t, Count>>& factors);
  [[nodiscard]] std::vector<Job> jobs() const;

 private:
  Planner planner_;
  Breakdown breakdown_;
  /// By term, answer and orbit.
  std::map<std::tuple<std::size_t, std::uint32_t, Node>, Count> factors_;
};

/// Runs the jobs of each of some groups in each variant. A group is planned by the task that first needs it.
class Counting {
 public:
  using Plan = std::function<std::vector<Job>(std::uint32_t group)>;
  using NameOf = std::function<std::string(std::uint32_t answer)>;

  Counting(const Variants& variants, Breakdown breakdown, std::uint32_t groups, Plan plan, NameOf name_of)
      : variants_(variants),
        breakdown_(breakdown),
        plan_(std::move(plan)),
        name_of_(std::move(name_of)),
        plans_(groups) {}

  [[nodiscard]] std::vector<Task> roots() const;
  [[nodiscard]] std::unique_ptr<Worker> make_worker() const;

 private:
  class Counter;

  struct KeptPlan {
    std::once_flag once;
    std::vector<Job> jobs;
  };

  const Variants& variants_;
  Breakdown breakdown_;
  Plan plan_;
  NameOf name_of_;
  /// Only shuffles use one again.
  mutable std::vector<KeptPlan> plans_;
};

}  // namespace adit::match
