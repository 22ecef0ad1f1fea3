// Every way in which one event can follow another at a vertex, and the cycle of three, against shuffled times.
#include <fmt/format.h>

#include "adit/chance/edge_shuffles.hpp"
#include "adit/explore/levels.hpp"
#include "adit/explore/shuffle_test.hpp"
#include "adit/explore/wording.hpp"
#include "adit/match/sequence.hpp"

namespace adit::explore {
namespace {

struct KnownSequence {
  enum Kind : std::uint8_t { of_pair, of_three, cycle };

  bool is_directed;
  Kind kind;
  std::string_view text;
  std::string_view title;
  std::string_view words;
};

constexpr KnownSequence kSequences[] = {
    {true, KnownSequence::of_pair, "(a)-->(b)-->(a)", "Answers come quickly",
     "one from a to b is followed by one from b to a"},
    {true, KnownSequence::of_pair, "(a)-->(b), (a)-->(b)", "Events repeat in bursts",
     "one from a to b is followed by another from a to b"},
    {true, KnownSequence::of_three, "(a)-->(b)-->(c)", "Events are passed on",
     "one from a to b is followed by one from b to c"},
    {true, KnownSequence::of_three, "(a)-->(b), (a)-->(c)", "Sources act in bursts",
     "one from a to b is followed by one from a to c"},
    {true, KnownSequence::of_three, "(a)-->(b), (c)-->(b)", "Events gather at their targets",
     "one from a to b is followed by one from c to b"},
    {true, KnownSequence::cycle, "(a)-->(b)-->(c)-->(a)", "Events come full circle",
     "one from a to b is followed by one from b to c and then one from c to a"},
    {false, KnownSequence::of_pair, "(a)--(b)--(a)", "Events repeat in bursts",
     "one between a and b is followed by another between them"},
    {false, KnownSequence::of_three, "(a)--(b)--(c)", "Events spread",
     "one between a and b is followed by one between b and c"},
    {false, KnownSequence::cycle, "(a)--(b)--(c)--(a)", "Events close triangles",
     "one between a and b is followed by one between b and c and then one between c and a"}};

/// A round length of about a thousandth of the log, as it would be typed. Shuffles keep all that it depends on.
std::string window_for(const Events& events) {
  const Instant span = events.instant(events.time_count() - 1) - events.instant(0);
  Instant shortest = span;
  for (TimeId time = 1; time < events.time_count(); ++time)
    shortest = std::min(shortest, events.instant(time) - events.instant(time - 1));
  // From 1973 to 2128, in seconds.
  const bool has_seconds =
      events.kind() == Events::kDates || (events.wholes.front() > 100'000'000 && events.wholes.back() < 5'000'000'000);
  std::vector<std::string> lengths;
  if (has_seconds) lengths = {"1s", "10s", "1m", "5m", "15m", "1h", "6h", "1d", "1w", "31d", "366d"};
  for (Instant unit = 1; !has_seconds && unit / 10 <= span; unit *= 10) lengths.push_back(as_number(unit));
  const auto length_of = [](const std::string& text) { return parse_length(text).value_or(0); };
  std::erase_if(lengths, [&](const std::string& text) { return length_of(text) < shortest; });
  if (lengths.empty()) return as_number(shortest);
  return *std::prev(std::ranges::upper_bound(lengths.begin() + 1, lengths.end(), span / 1000, {}, length_of));
}

class Sequences : public Level {
 public:
  explicit Sequences(Workbench& bench) : bench_(bench), log_(bench.graph) {
    if (log_.events.kind() == Events::kNames || log_.events.time_count() < 2) {
      bench.remarks.emplace_back("No sequence of events was sought, as the times have no distances.");
      return;
    }
    const std::uint32_t shuffles =
        bench.shuffles_for(1e5 + 900 * static_cast<double>(log_.events.times.values.size()), 100);
    if (shuffles == 0) {
      bench.skip(kName);
      return;
    }
    within_ = window_for(log_.events);
    family_.emplace(bench, kName, shuffles, "times", std::bind_front(&Sequences::count, this));
  }

  /// Bursts at a vertex explain each other, and two events that follow each other explain a cycle to some degree.
  Findings findings(const Findings& /*earlier*/) override {
    if (!family_) return {};
    bench_.compared += test_together({&*family_});
    std::vector<std::pair<const KnownSequence*, const Tested*>> shown;
    double lift_of_three = 1;
    for (const KnownSequence& known : kSequences) {
      const Tested* const own = family_->find(known.text);
      if (own == nullptr || !own->stands_out()) continue;
      if (known.kind == KnownSequence::cycle &&
          own->observed < kLeastLift * lift_of_three * lift_of_three * own->expected)
        continue;
      if (known.kind == KnownSequence::of_three && own->score > 0) {
        if (own->lift() <= lift_of_three) continue;
        if (std::exchange(lift_of_three, own->lift()) > 1) shown.pop_back();
      }
      shown.emplace_back(&known, own);
    }
    // Shuffles deal the close times of one kind of sequence out to all kinds, so an excess explains a lack.
    const auto is_lack = [](const auto& each) { return each.second->score < 0; };
    if (!std::ranges::all_of(shown, is_lack)) std::erase_if(shown, is_lack);
    Findings found;
    for (const auto& [known, tested] : shown) {
      const std::string text(known->text);
      const std::string sentence = fmt::format(
          "{}: among the {} events, {} within {} {}{}.", tested->score > 0 ? known->title : "Events keep apart",
          with_commas(log_.events.times.values.size()), known->words,
          std::isdigit(within_.back()) != 0 ? within_ + " units of time" : within_,
          tested->observed == 0 ? "in no case" : "in " + count_text(tested->observed) + " cases",
          against(tested->expected));
      found.push_back({"match",
                       counted_object(match::parse_pattern(text, true), text, tested->observed),
                       *tested,
                       sentence + chance_means((*model_)->meaning(), *tested),
                       "who meets whom, and how busy each time is, do not explain this order",
                       {"match", {{"within", within_}}, text}});
    }
    return found;
  }

 private:
  static constexpr std::string_view kName = "sequences of events";

  void count(std::uint32_t variant, const Heed& heed, NamedCounts& counts) const {
    const match::Timeline timeline(variant == 0 ? log_ : (*model_)->draw(log_, variant, heed), *window_);
    const match::Lexicon no_items{Graph()};
    for (const KnownSequence& known : kSequences) {
      if (known.is_directed != log_.directed) continue;
      const match::Sequence sequence(match::parse_pattern(known.text, true), no_items);
      match::Walk walk(heed);
      const match::Count matches = match::SequenceMatcher::make(sequence, timeline)->count(walk);
      counts.add(known.text, std::min<match::Count>(matches, UINT64_MAX).convert_to<std::uint64_t>());
    }
  }

  Workbench& bench_;
  const Graph& log_;
  std::string within_;
  OnDemand<std::unique_ptr<NullModel>> model_{[this] { return time_shuffle_of(log_); }};
  OnDemand<match::Window> window_{[this] { return match::Window(log_.events, parse_length(within_).value_or(0)); }};
  std::optional<Family> family_;
};

}  // namespace

std::unique_ptr<Level> sequences(Workbench& bench) { return std::make_unique<Sequences>(bench); }

}  // namespace adit::explore
