// Turns the rules of a term into sets of candidates. Steps that ask the same share them.
#include "adit/match/matcher.hpp"

namespace adit::match {
namespace {

/// The one of `all` that `is_same`, or else `made`.
template <class Part, class IsSame>
Part* shared(std::deque<Part>& all, Part made, IsSame is_same) {
  const auto found = std::ranges::find_if(all, [&](const Part& each) { return is_same(each, made); });
  return found != all.end() ? &*found : &all.emplace_back(std::move(made));
}

}  // namespace

Matcher::Matcher(const Term& term, const Subject& subject, Scratch& scratch)
    : subject_(subject),
      scratch_(scratch),
      start_{0, ++scratch.clock},
      roots_(subject.domain(term.steps[0].items)),
      steps_(term.steps.size()),
      images_(term.steps.size()) {
  scratch.zeroed.take_back();
  steps_[0].node = term.steps[0].node;
  steps_[0].universe =
      &universes_.emplace_back(Universe{.anchor = &start_, .list = roots_->vertices, .stamp = start_.stamp});
  for (std::size_t index = 1; index < steps_.size(); ++index) compile(term, index);
  for (std::size_t index = term.target; index != 0;) steps_[index = term.steps[index].parent].is_above_target = true;
  if (term.target != 0) bound_ *= static_cast<double>(roots_->vertices.size());

  // A subtree is the steps that follow its root and have a parent within it.
  for (std::size_t index = 1; index < steps_.size(); ++index) {
    if (term.steps[index].method != Term::Method::remembered) continue;
    const Choice* scope = nullptr;
    for (std::size_t each = index; each == index || (each < steps_.size() && term.steps[each].parent >= index);
         ++each) {
      for (const Term::Rule& rule : term.steps[each].rules) {
        if (rule.step < term.steps[index].parent && (scope == nullptr || scope < &steps_[rule.step].choice))
          scope = &steps_[rule.step].choice;
      }
    }
    steps_[index].scope = scope != nullptr ? scope : &start_;
    steps_[index].memo = memos_++;
  }
}

Matcher::~Matcher() {
  for (Universe& universe : universes_) universe.clear();
  for (LocalRows& rows : rows_) rows.clear();
  for (Tally& tally : tallies_) tally.clear();
}

const Relation* Matcher::relation(const Ids& from, const Needs& needs, const Ids& to, bool is_induced) {
  return relations_.emplace_back(subject_.relation(from, needs, to, is_induced)).get();
}

void Matcher::compile(const Term& term, std::size_t index) {
  const Term::Step& own = term.steps[index];
  Step& step = steps_[index];
  step.node = own.node;
  step.parent = &steps_[own.parent];
  steps_[own.parent].children.push_back(&step);
  const auto relation_of = [&](const Term::Rule& rule) {
    return relation(term.steps[rule.step].items, rule.needs, own.items, term.is_induced);
  };
  const auto lend = [&](std::uint32_t*& array) {
    if (array == nullptr) array = scratch_.zeroed.lend(subject_.original.size());
  };

  const Term::Rule& anchor =
      *std::ranges::find_if(own.rules, [](const Term::Rule& rule) { return !rule.needs.empty(); });
  const auto bounds_up_to_anchor = [&](const Term::Step& of) {
    std::vector<Bound> bounds;
    for (const Term::Rule& rule : of.rules) {
      if (rule.step <= anchor.step && rule.side != Side::any && &rule != &anchor)
        bounds.push_back({&steps_[rule.step].choice, rule.side});
    }
    return bounds;
  };
  step.universe = shared(
      universes_, Universe{&steps_[anchor.step].choice, relation_of(anchor), anchor.side, bounds_up_to_anchor(own)},
      [](const Universe& a, const Universe& b) {
        return std::tie(a.anchor, a.relation, a.side, a.bounds) == std::tie(b.anchor, b.relation, b.side, b.bounds);
      });
  bound_ *= static_cast<double>(relations_.back()->longest + 1);

  if (own.method == Term::Method::tallied) {
    const Term::Rule& last = own.rules.back();
    const Term::Step& asker = term.steps[last.step];
    step.tally = shared(tallies_,
                        Tally{step.universe, relation(own.items, turned(last.needs), asker.items, false),
                              opposite(last.side), bounds_up_to_anchor(asker)},
                        [](const Tally& a, const Tally& b) {
                          return std::tie(a.universe, a.relation, a.side, a.bounds) ==
                                 std::tie(b.universe, b.relation, b.side, b.bounds);
                        });
    return lend(step.tally->count_of);
  }

  const auto narrow = [&](const Term::Rule& rule, LocalRows* rows) {
    Narrowing made{step.universe, step.narrowing, &steps_[rule.step].choice, rows, rule.side, rule.needs.empty()};
    made.latest = &steps_[std::max(rule.step, anchor.step)].choice;
    step.narrowing = shared(narrowings_, made, [](const Narrowing& a, const Narrowing& b) {
      return std::tie(a.universe, a.before, a.ancestor, a.rows, a.side, a.is_apart) ==
             std::tie(b.universe, b.before, b.ancestor, b.rows, b.side, b.is_apart);
    });
    lend(step.universe->place_of);
  };
  for (const Term::Rule& rule : own.rules) {
    if (&rule == &anchor) continue;
    const bool is_linked = !rule.needs.empty();
    if (!is_linked && rule.side == Side::any) step.rivals.push_back(&steps_[rule.step].choice);
    if (!is_linked && rule.side != Side::any && rule.step > anchor.step) narrow(rule, nullptr);
    if (!is_linked && !term.is_induced) continue;
    LocalRows made{step.universe, relation_of(rule), is_linked ? rule.side : Side::any};
    if (rule.is_pushed) {
      made.back = relation(own.items, turned(rule.needs), term.steps[rule.step].items, term.is_induced);
      made.bounds = bounds_up_to_anchor(term.steps[rule.step]);
    }
    LocalRows* const rows = shared(rows_, made, [](const LocalRows& a, const LocalRows& b) {
      return std::tie(a.universe, a.relation, a.side, a.back, a.bounds) ==
             std::tie(b.universe, b.relation, b.side, b.back, b.bounds);
    });
    ++rows->users, lend(rows->starts), narrow(rule, rows);
  }
}

}  // namespace adit::match
