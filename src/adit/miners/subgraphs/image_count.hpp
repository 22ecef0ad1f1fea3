#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "adit/engine/contract.hpp"
#include "adit/engine/place.hpp"
#include "adit/miners/subgraphs/matcher.hpp"

namespace adit::subgraphs {

/// What a count has to find out.
struct Goal {
  /// Below this, the support is of no interest.
  std::uint32_t floor = 1;
  /// Otherwise it is enough to know that the support reaches the floor.
  bool exact = true;
  /// The count may be given up after this many placements, for each value of its smallest domain and each vertex.
  std::uint64_t patience = UINT64_MAX;
  /// Whether every domain must come down to its images, and not only the smallest. Such a count cannot be saved.
  bool all_images = false;

  /// For each orbit.
  [[nodiscard]] std::uint32_t images_needed(const Domains& domains) const {
    return all_images ? UINT32_MAX : exact ? domains.smallest() : floor;
  }
};

/// Counts a pattern's minimum image support in a single graph, without storing an embedding.
///
/// Each value of a domain is either confirmed by a witness, which vouches for all its vertices, or refuted.
/// Only the smallest domain must be settled whole: the others need just as many confirmed values. Each pass gives a
/// value a budget, so hard ones are put off, and often turn out not to matter. The count can pause anywhere, and be
/// dealt out.
class ImageCount {
 public:
  enum class Verdict { reached, missed, open };
  using Pause = std::function<bool()>;

  /// The query must be linked before any work. `images` are those known already, by orbit.
  ImageCount(const Query& query, Domains consistent, std::vector<Domain> images, Goal wanted,
             std::uint64_t first_budget, const Context& context);
  ImageCount(const Query& query, PlaceReader& in, const Context& context);
  void fields(auto& io) {
    io(domains, goal.floor, goal.exact, goal.patience, budget_, placements_, consistent_size_, trial_patience_,
       wasted_);
    io(is_trial_, is_part_, is_pass_over_, is_studied_, enough_, classes_, deferred_);
    marks_.resize(domains.orbits.size());
    for (Marks& marks : marks_) io(marks.images.bits, marks.tried, marks.pursued);
  }

  /// Works until it `is_over`, or until `pauses`, which is asked every few thousand placements.
  void run(const Pause& pauses);
  [[nodiscard]] Verdict verdict() const;
  /// Whether there is a verdict, or the patience or a trial has run out.
  [[nodiscard]] bool is_over() const;
  /// After `reached`: the support if the goal is exact, and a lower bound if not.
  [[nodiscard]] std::uint32_t confirmed() const;
  /// Of the domains.
  [[nodiscard]] std::uint64_t total_size() const;

  /// A trial is one pass at most, within this patience.
  void begin_trial(std::uint64_t patience) { trial_patience_ = patience, is_trial_ = true; }
  [[nodiscard]] bool is_trial() const { return is_trial_; }
  /// Goes on afresh, as the domains may have been cut since.
  void end_trial();

  /// Hands the next work to `most` parts or fewer. None if it is over.
  std::vector<ImageCount> deal(std::size_t most);
  /// Takes a part back, after it has run. Call `close_deferred` after the last.
  void pool(const ImageCount& part);
  void close_deferred();

  Domains domains;
  Goal goal;
  /// If set, it gets each vertex's value in each embedding that is found.
  std::vector<Holder>* witnesses = nullptr;

 private:
  class Prover;

  /// The search for one value's witness, or a piece of that search, which is kept to be gone on with.
  struct DeferredSearch {
    std::uint32_t orbit = 0;
    Holder value = 0;
    std::uint64_t spent = 0;
    Trail trail;

    void fields(auto& io) { io(orbit, value, spent, trail); }
  };

  /// For an orbit.
  struct Marks {
    /// The values with a witness.
    Domain images;
    /// Those that this pass need not begin. It and the next are empty until they are needed.
    Bits tried;
    /// Those with deferred searches: they are refuted once the last has failed.
    Bits pursued;
  };

  [[nodiscard]] std::uint32_t target() const { return goal.images_needed(domains); }
  [[nodiscard]] bool needs(std::uint32_t orbit) const { return marks_[orbit].images.size < target(); }
  [[nodiscard]] bool is_open(std::uint32_t orbit, Holder value) const;
  [[nodiscard]] Word untried(std::uint32_t orbit, std::size_t word) const;
  [[nodiscard]] bool is_due(const DeferredSearch& deferred) const {
    return deferred.spent < budget_ && needs(deferred.orbit);
  }
  /// The placements at which to ask again whether to pause.
  [[nodiscard]] std::uint64_t next_look() const;
  Marks& full_marks(std::uint32_t orbit);
  /// The one with the smallest domain among those with work in this pass, after a new pass is begun if need be.
  /// Nothing if it is over.
  std::optional<std::uint32_t> next_orbit();
  void begin_pass();
  void tighten();
  /// Whether values have been put off, at about the cost of a look at the structure of the graph.
  [[nodiscard]] bool is_study_due() const;
  void study();
  void index_twins();
  std::vector<DeferredSearch> take_due_searches(std::size_t wanted);

  const Query& query_;
  const Context& context_;
  std::vector<Marks> marks_;
  std::vector<DeferredSearch> deferred_;
  TwinClasses classes_;
  /// Empty, or by orbit.
  std::vector<Twins> twins_;
  /// The placements of the searches that were put off.
  std::uint64_t wasted_ = 0;
  bool is_studied_ = false;
  std::uint64_t budget_ = 0;
  std::uint64_t placements_ = 0;
  /// The total size of the domains when they were last made consistent.
  std::uint64_t consistent_size_ = 0;
  std::uint64_t trial_patience_ = 0;
  bool is_trial_ = false;
  /// A part ends with its share of one pass.
  bool is_part_ = false;
  /// Or once the orbit of its fresh values has this many images, which is its share of those still needed.
  std::uint32_t enough_ = UINT32_MAX;
  bool is_pass_over_ = false;
};

}  // namespace adit::subgraphs
