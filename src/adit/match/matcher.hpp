#pragma once

#include "adit/base/fraction.hpp"
#include "adit/match/candidates.hpp"
#include "adit/match/count.hpp"

namespace adit::match {

/// What the matchers of one thread use in turn, so that none pays for a pass over all the vertices.
struct Scratch {
  template <class Number>
  struct Memo {
    Number count = 0;
    std::uint64_t stamp = 0;
  };

  ZeroedArrays zeroed;
  /// By step, and then by vertex.
  std::tuple<std::deque<std::vector<Memo<Wide>>>, std::deque<std::vector<Memo<Count>>>> memos;
  std::uint64_t clock = 0;
};

/// Counts or lists the maps of one term in one graph. That and the scratch space, which no other may use meanwhile,
/// must outlive it. Vertices have the subject's numbers.
class Matcher {
 public:
  Matcher(const Term& term, const Subject& subject, Scratch& scratch);
  Matcher(const Matcher&) = delete;
  Matcher& operator=(const Matcher&) = delete;
  ~Matcher();

  /// Gives `take` each image of the target in this part of the search, and its number of maps if it has any.
  void count(Walk& walk, const std::function<void(VertexId, const Count&)>& take);

  using Take = std::function<bool(std::span<const VertexId>)>;
  /// For a term that is a chain. Gives `take` the image of each node, until it returns false, and then does so too.
  /// `first` has the images of some first steps.
  bool list(Walk& walk, const Take& take, std::span<const VertexId> first = {});

 private:
  struct Step {
    Choice choice;
    Node node = 0;
    Universe* universe = nullptr;
    /// Null if any of its universe will do.
    Narrowing* narrowing = nullptr;
    Tally* tally = nullptr;
    /// The ancestors that nothing else keeps it from sharing an image with.
    std::vector<const Choice*> rivals;
    const Step* parent = nullptr;
    std::vector<Step*> children;
    /// If so, its last child leads there.
    bool is_above_target = false;
    /// If it is remembered: the last choice that its count depends on, but for its parent's; and its memo.
    const Choice* scope = nullptr;
    std::size_t memo = 0;
  };

  void compile(const Term& term, std::size_t index);
  const Relation* relation(const Ids& from, const Needs& needs, const Ids& to, bool is_induced);

  template <class Visit>
  void for_each_candidate(Step& step, Walk::Range range, Visit visit);
  std::size_t count_leaf(Step& step);
  std::optional<std::uint64_t> count_twig(Step& step, Walk::Range range);
  template <class Number, bool MaySplit>
  Number count_subtree(Step& step);
  template <class Number, bool MaySplit>
  Number count_anew(Step& step);
  template <class Number, bool MaySplit>
  Number count_children(Step& step, VertexId image);
  template <class Number, class Add>
  void credit(Step& step, const Number& weight, Add add);
  template <class Number>
  void count_as(const std::function<void(VertexId, const Count&)>& take);
  bool list_from(Step& step, const Take& take, std::span<const VertexId> first);

  const Subject& subject_;
  Scratch& scratch_;
  Walk* walk_ = nullptr;
  /// It never changes, so what depends on it alone is kept for good.
  Choice start_;
  std::shared_ptr<const Domain> roots_;
  std::vector<std::shared_ptr<const Relation>> relations_;
  std::deque<Universe> universes_;
  std::deque<LocalRows> rows_;
  std::deque<Narrowing> narrowings_;
  std::deque<Tally> tallies_;
  std::vector<Step> steps_;
  std::size_t memos_ = 0;
  /// No count can pass this.
  double bound_ = 1;
  Ids images_;
};

}  // namespace adit::match
