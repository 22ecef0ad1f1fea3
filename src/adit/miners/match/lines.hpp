#pragma once

#include "adit/miners/common/counted_lines.hpp"
#include "adit/miners/parts/question.hpp"

namespace adit::match {

/// The name under which a pattern's counts are emitted.
inline std::string name_of_pattern(std::uint32_t number) {
  std::string name;
  return append_ascending(name, number), name;
}

/// Writes the lines of each pattern, with or without matches. Its arguments must outlive it.
class MatchLines final : public Answers {
 public:
  using DivisorsOf = std::function<Divisors(std::size_t pattern)>;

  MatchLines(const Graph& graph, Question::Ask ask, const std::vector<std::string>& texts, std::uint32_t variants,
             DivisorsOf divisors = {})
      : Answers(variants),
        graph_(graph),
        ask_(ask),
        texts_(texts),
        is_test_(variants > 1),
        divisors_(std::move(divisors)) {}

 private:
  Divisors divisors(std::string_view name) override { return divisors_ ? divisors_(take_ascending(name)) : Divisors(); }

  void add(Answer answer, Sink& sink) override {
    std::string_view name = answer.name;
    write_zeros_up_to(take_ascending(name), sink);
    write(answer, sink);
  }

  void conclude(Sink& sink) override { write_zeros_up_to(texts_.size(), sink); }

  void write_zeros_up_to(std::size_t pattern, Sink& sink) {
    while (next_ < pattern) write({.test = is_test_ ? std::optional(Test()) : std::nullopt}, sink);
  }

  void write(const Answer& answer, Sink& sink) {
    using Ask = Question::Ask;
    const std::size_t pattern = next_++;
    if (ask_ >= Ask::per_vertex) return write_tallies(pattern, "", answer, ask_ == Ask::per_vertex, graph_, sink);
    pack_matches(begin_line(out_, pattern, texts_[pattern]), answer.matches);
    if (ask_ == Ask::support) out_.field("support").number(support_in(answer));
    if (answer.test) pack_test(out_, *answer.test);
    sink.add_pattern(out_.bytes());
  }

  /// The fewest keys that an orbit has. Graphs are all of orbit 0.
  static std::uint64_t support_in(const Answer& answer) {
    std::map<std::uint64_t, std::uint64_t> images;
    for (const auto& [key, count] : answer.tallies) ++images[key >> 32];
    std::uint64_t least = images.empty() ? 0 : UINT64_MAX;
    for (const auto& [orbit, count] : images) least = std::min(least, count);
    return least;
  }

  const Graph& graph_;
  Question::Ask ask_;
  const std::vector<std::string>& texts_;
  bool is_test_;
  DivisorsOf divisors_;
  std::size_t next_ = 0;
  Packer out_{kCountedFields};
};

}  // namespace adit::match
