#include "adit/miners/subgraphs/large_graphs.hpp"

#include <algorithm>
#include <mutex>

#include "adit/base/parallel.hpp"

namespace adit::subgraphs {
namespace {

std::vector<std::uint32_t> all_but(const std::vector<std::uint32_t>& graphs, std::vector<std::uint32_t>& unwanted) {
  std::ranges::sort(unwanted);
  std::vector<std::uint32_t> rest;
  std::ranges::set_difference(graphs, unwanted, std::back_inserter(rest));
  return rest;
}

}  // namespace

void LargeGraphSearch::begin_visit(const std::vector<SavedCount>& saved) {
  verdicts_.clear();
  paused_.reset();
  for (const SavedCount& count : saved)
    count.is_finished ? PlaceReader(count.words)(verdicts_.emplace_back(Verdicts{count.pattern}))
                      : void(paused_ = count);
}

Domains LargeGraphSearch::keep_possible(const Pattern& pattern, std::vector<std::uint32_t>& graphs,
                                        const Context& context) {
  const Query query = Query::linked(pattern, symmetry_, relations_);
  Domains domains(pattern, query, relations_);
  confine(domains, graphs);
  if (!make_consistent(domains, query, 1, context)) graphs.clear();
  std::erase_if(graphs, [&](std::uint32_t graph) {
    const Range range = values_in(graph, domains.orbits[0].item);
    return next_bit(domains.orbits[0].bits, range.begin) >= range.end;
  });
  return domains;
}

Domains LargeGraphSearch::keep_holders(const Pattern& pattern, std::vector<std::uint32_t>& graphs,
                                       const Domains* inherited, std::uint32_t floor, const Context& context) {
  const Query query = Query::linked(pattern, symmetry_, relations_);
  Verdicts& verdicts = recall(pattern, query, context);
  graphs = all_but(graphs, verdicts.refuted);
  Domains domains(pattern, query, relations_);
  if (inherited != nullptr) domains.inherit(*inherited, {}, relations_.alphabet());
  confine(domains, graphs);
  if (graphs.size() >= floor && make_consistent(domains, query, std::max(floor, 1U), context)) {
    decide(all_but(graphs, verdicts.holders), graphs.size() - floor, query, domains, verdicts, context);
    graphs = all_but(graphs, verdicts.refuted);
    if (graphs.size() >= floor) return domains;
  }
  graphs.clear();
  return domains;
}

LargeGraphSearch::Verdicts& LargeGraphSearch::recall(const Pattern& pattern, const Query& query,
                                                     const Context& context) {
  const auto found = std::ranges::find(verdicts_, pattern, &Verdicts::pattern);
  if (found == verdicts_.end()) return verdicts_.emplace_back(Verdicts{pattern});
  if (!paused_ || paused_->pattern != pattern) return *found;
  PlaceReader in(paused_->words);
  const bool is_held = ImageCount(query, in, context).verdict() == ImageCount::Verdict::reached;
  (is_held ? found->holders : found->refuted).push_back(found->in_hand);
  paused_.reset();
  return *found;
}

void LargeGraphSearch::decide(const std::vector<std::uint32_t>& open, std::size_t spare, const Query& query,
                              const Domains& domains, Verdicts& verdicts, const Context& context) {
  // A visit that goes on after a pause repeats what came before this, so it first does as much that is new.
  const double repeated = context.slices_run();
  const auto pauses = [&] { return context.should_pause() && context.has_run_for(2 * repeated); };
  const auto smallest = std::ranges::min_element(domains.orbits, {}, &Domain::size);
  const Node start = query.representatives[smallest - domains.orbits.begin()];
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> refuted = 0;
  std::mutex mutex;
  std::optional<ImageCount> unfinished;
  parallel_for(std::min(available_threads(), open.size()), [&](std::size_t) {
    if (next >= open.size()) return;
    Domains own = domains;
    Matcher matcher(query, start, own, context);
    for (std::size_t i = next++; i < open.size() && refuted <= spare; i = next++) {
      ImageCount::Verdict verdict = pauses() ? ImageCount::Verdict::open : glance(matcher, own.of(start), open[i]);
      std::optional<ImageCount> count;
      if (verdict == ImageCount::Verdict::open) {
        count.emplace(count_in(open[i], query, own, context)).run(pauses);
        verdict = count->verdict();
      }
      const std::lock_guard lock(mutex);
      if (verdict == ImageCount::Verdict::open) {
        if (!unfinished) unfinished.emplace(std::move(*count)), verdicts.in_hand = open[i];
        return;
      }
      verdict == ImageCount::Verdict::reached ? verdicts.holders.push_back(open[i])
                                              : (verdicts.refuted.push_back(open[i]), void(++refuted));
    }
  });
  if (unfinished && refuted <= spare) pause(verdicts.pattern, *unfinished);
}

ImageCount::Verdict LargeGraphSearch::glance(Matcher& matcher, Domain& domain, std::uint32_t graph) const {
  const Range range = values_in(graph, domain.item);
  ImageCount::Verdict verdict = ImageCount::Verdict::missed;
  for (Holder value = next_bit(domain.bits, range.begin); value < range.end; value = next_bit(domain.bits, value + 1)) {
    const Matcher::Result result = matcher.find(value, tuning_.first_budget);
    if (result == Matcher::Result::found) return ImageCount::Verdict::reached;
    result == Matcher::Result::none ? domain.remove(value) : void(verdict = ImageCount::Verdict::open);
  }
  return verdict;
}

ImageCount LargeGraphSearch::count_in(std::uint32_t graph, const Query& query, Domains domains,
                                      const Context& context) const {
  confine(domains, {&graph, 1});
  std::vector<Domain> images = domains.empty_copy();
  return {query, std::move(domains), std::move(images), {.floor = 1, .exact = false}, tuning_.first_budget, context};
}

void LargeGraphSearch::pause(const Pattern& pattern, const ImageCount& count) const {
  Paused paused{{{pattern, false, place_of(count)}}};
  for (const Verdicts& each : verdicts_) paused.counts.push_back({each.pattern, true, place_of(each)});
  throw std::move(paused);
}

LargeGraphSearch::Range LargeGraphSearch::values_in(std::uint32_t graph, Item item) const {
  const Alphabet& alphabet = relations_.alphabet();
  const auto holders = alphabet.items.holders[item];
  const auto first_from = [&](std::uint32_t member) {
    return static_cast<Holder>(std::ranges::lower_bound(holders, alphabet.graph.graph_offsets[member]) -
                               holders.begin());
  };
  return {first_from(graph), first_from(graph + 1)};
}

void LargeGraphSearch::confine(Domains& domains, std::span<const std::uint32_t> graphs) const {
  for (Domain& domain : domains.orbits) {
    Bits inside(domain.bits.size(), 0);
    for (const std::uint32_t graph : graphs) {
      const Range range = values_in(graph, domain.item);
      set_bits(inside.data(), range.begin, range.end);
    }
    and_into(domain.bits, inside.data());
    domain.recount();
  }
}

}  // namespace adit::subgraphs
