#include "adit/miners/common/counted_lines.hpp"
#include "adit/miners/motifs/definition.hpp"

namespace adit::motifs {
namespace {

bool is_own(const Fields& line) {
  return line.find("matches") && line.find("text") && line.find("pattern") &&
         (line.find("edges") || line.find("vertex"));
}

AnyPattern read_pattern(const Fields& line) {
  Motif motif{read_counted(line)};
  if (auto smarts = line.find("smarts")) motif.smarts = smarts->text();
  if (motif.vertex) return motif;
  motif.vertices = line["vertices"].lists_of_texts();
  Values edges = line["edges"];
  for (edges.list(); !edges.empty();) {
    const std::size_t size = edges.list();
    if (size != 2 && size != 3) throw Malformed("an edge is not two vertices and perhaps a label");
    motif.edges.push_back(
        {std::uint32_t(edges.whole()), std::uint32_t(edges.whole()), std::string(size == 3 ? edges.text() : "")});
  }
  return motif;
}

constexpr Codec kCodec{{write_counted}, Motif::kMiner, kCountedFields, is_own, read_pattern};

}  // namespace

const Codec& Definition::codec() const { return kCodec; }

std::vector<std::string> Definition::columns(const Graph& graph, const std::vector<std::string>& /*texts*/) const {
  std::vector<std::string> own;
  if (question.is_total()) own = {"vertices", "edges"};
  if (smarts) own.emplace_back("smarts");
  return question.columns(graph, true, std::move(own));
}

}  // namespace adit::motifs
