#include "adit/miners/motifs/lines.hpp"

#include "adit/match/canonical_text.hpp"

namespace adit::motifs {

void MotifLines::conclude(Sink& sink) {
  std::ranges::sort(
      all_, [](const auto& a, const auto& b) { return std::tie(b.matches, a.name) < std::tie(a.matches, b.name); });
  for (std::size_t i = 0; i < all_.size(); ++i)
    !asked_.question.is_total() ? write_tallies(i, all_[i].name, all_[i], true, graph_, sink) : write(i, all_[i], sink);
}

void MotifLines::write(std::size_t number, const match::Answer& answer, Sink& sink) {
  const match::Pattern pattern = match::parse_pattern(answer.name, true);
  pack_matches(begin_line(out_, number, answer.name), answer.matches);
  out_.field("vertices").add(Tag::list, pattern.vertices.size());
  for (const match::Pattern::Vertex& vertex : pattern.vertices) {
    out_.add(Tag::list, vertex.items.size());
    for (const std::string& item : vertex.items) out_.text(item);
  }
  out_.field("edges").add(Tag::list, pattern.edges.size());
  for (const match::Pattern::Edge& edge : pattern.edges) {
    const std::string label = edge.label.value_or("");
    out_.add(Tag::list, label.empty() ? 2 : 3).number(edge.source).number(edge.target);
    if (!label.empty()) out_.text(label);
  }
  if (asked_.smarts) {
    const std::optional<std::string> smarts = match::Texts(pattern, true).smarts;
    smarts ? out_.field("smarts").text(*smarts) : out_.field("smarts").literal("null");
  }
  if (answer.test) pack_test(out_, *answer.test);
  sink.add_pattern(out_.bytes());
}

}  // namespace adit::motifs
