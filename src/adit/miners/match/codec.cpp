#include "adit/miners/common/counted_lines.hpp"
#include "adit/miners/match/definition.hpp"

namespace adit::match {
namespace {

bool is_own(const Fields& line) {
  const std::optional<Values> images = line.find("vertices");
  return images ? images->tag() == Tag::map : line.find("matches") && line.find("pattern");
}

AnyPattern read_pattern(const Fields& line) {
  Match match{read_counted(line)};
  if (auto support = line.find("support")) match.support = support->whole();
  if (!match.matches.empty()) return match;
  if (auto times = line.find("times")) match.times = times->texts();
  Values images = line["vertices"];
  for (images.map(); !images.empty();) {
    std::string name(images.text());
    match.vertices.emplace_back(std::move(name), images.text());
  }
  return match;
}

constexpr Codec kCodec{{write_counted}, Match::kMiner, kCountedFields, is_own, read_pattern};

}  // namespace

const Codec& Definition::codec() const { return kCodec; }

std::vector<std::string> Definition::columns(const Graph& graph, const std::vector<std::string>& texts) const {
  std::vector<std::string> own;
  if (question.ask == Question::Ask::support) own = {"support"};
  for (std::size_t i = 0; question.ask == Question::Ask::list && i < texts.size(); ++i) {
    for (const Pattern::Vertex& vertex : pattern_in(texts[i], graph).vertices) {
      const std::string title = std::string(kImageColumn) + vertex.name;
      if (std::ranges::count(own, title) == 0) own.push_back(title);
    }
  }
  if (question.ask == Question::Ask::list && question.within) own.emplace_back("times");
  return question.columns(graph, question.is_total(), std::move(own));
}

}  // namespace adit::match
