// The matches of given patterns as sequences of events (Paranjape, Benson and Leskovec, 2017): see match/sequence.cpp.
#include "adit/match/replays.hpp"
#include "adit/match/sequence.hpp"
#include "adit/miners/match/definition.hpp"
#include "adit/miners/match/lines.hpp"

namespace adit::match {
namespace {

class SequenceSearch : public PatternSearch {
 public:
  SequenceSearch(const Graph& log, Instant within, const Question& question, const MinerSetup& setup)
      : log_(log),
        ask_(question.ask),
        texts_(setup.texts),
        replays_(log, within, question.null_model(log, setup), question.shuffles, question.seed) {
    const Lexicon lexicon(log);
    for (const std::string& text : texts_) {
      const Pattern& pattern = patterns_.emplace_back(parse_pattern(text, log.directed));
      if (pattern.edges.empty()) throw BadOption("within", {"needs patterns that have an edge", "leave it out"});
      sequences_.emplace_back(pattern, lexicon);
    }
  }

  [[nodiscard]] std::vector<Task> roots() const override { return replays_.roots(); }
  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override { return std::make_unique<Follower>(*this); }
  [[nodiscard]] std::unique_ptr<Filter> make_filter(bool /*keeps_patterns*/) const override {
    return is_one_sum() ? std::make_unique<MatchLines>(log_, ask_, texts_, replays_.size) : nullptr;
  }
  [[nodiscard]] bool is_one_sum() const override { return ask_ != Question::Ask::list; }
  [[nodiscard]] StringList words() const override { return {}; }

 private:
  class Follower : public Replays<Timeline>::Player {
   public:
    explicit Follower(const SequenceSearch& search) : Player(search.replays_), search_(search) {}

   private:
    void forget() override { matcher_.reset(); }

    void search(const Timeline& log, std::uint32_t variant, Walk& walk, Context& context) override {
      walk.over(search_.sequences_.size(), [&](std::uint32_t pattern) {
        if (std::exchange(pattern_, pattern) != pattern || !matcher_)
          matcher_ = SequenceMatcher::make(search_.sequences_[pattern], log);
        if (search_.ask_ == Question::Ask::list) return list(walk, context);
        if (search_.ask_ != Question::Ask::count && variant == 0) return tally(walk, context);
        emit_counts(context, name_of_pattern(pattern), variant, matcher_->count(walk));
      });
    }

    void tally(Walk& walk, Context& context) {
      const bool by_node = search_.ask_ == Question::Ask::support && !search_.sequences_[pattern_].is_symmetric();
      Count total;
      std::unordered_map<std::uint64_t, Count> tallies;
      matcher_->count_each(walk, [&](SequenceMatcher::Images images, const Count& count) {
        total += count;
        for (std::size_t node = 0; node < images.size(); ++node)
          tallies[(by_node ? node << 32 : 0) | images[node]] += count;
      });
      std::string bytes;
      for (const auto& [key, count] : tallies) append_ascending(bytes, key), append_count(bytes, count);
      emit_counts(context, name_of_pattern(pattern_), 0, total, bytes);
    }

    void list(Walk& walk, Context& context) {
      matcher_->list(walk, [&](SequenceMatcher::Images images, Times times, std::span<const std::uint32_t> ties) {
        if (!context.keeps()) return context.count();
        key_ = name_of_pattern(pattern_);
        for (const std::span<const std::uint32_t> part : {times, images, ties}) {
          for (const std::uint32_t each : part) append_ascending(key_, each);
        }
        begin_line(out_, pattern_).field("vertices").add(Tag::map, images.size());
        for (std::size_t node = 0; node < images.size(); ++node)
          out_.text(search_.patterns_[pattern_].vertices[node].name).add(Tag::vertex, images[node]);
        out_.field("times").add(Tag::list, times.size());
        for (const TimeId time : times) out_.text(search_.log_.events.name(time));
        context.emit(key_, out_.bytes());
      });
    }

    const SequenceSearch& search_;
    std::uint32_t pattern_ = 0;
    std::unique_ptr<SequenceMatcher> matcher_;
    std::string key_;
    Packer out_{kCountedFields};
  };

  const Graph& log_;
  Question::Ask ask_;
  std::vector<std::string> texts_;
  Replays<Timeline> replays_;
  std::vector<Pattern> patterns_;
  std::vector<Sequence> sequences_;
};

}  // namespace

std::unique_ptr<PatternSearch> search_sequences(const Graph& log, Instant within, const Question& question,
                                                const MinerSetup& setup) {
  return std::make_unique<SequenceSearch>(log, within, question, setup);
}

}  // namespace adit::match
