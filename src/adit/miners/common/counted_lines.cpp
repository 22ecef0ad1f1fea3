#include "adit/miners/common/counted_lines.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace adit {

Packer& begin_line(Packer& out, std::size_t pattern, std::string_view text) {
  out.begin().field("pattern").number(pattern + 1);
  return text.empty() ? out : out.field("text").text(text);
}

void pack_matches(Packer& out, const match::Count& matches) {
  out.field("matches");
  matches < std::uint64_t{1} << 60 ? out.number(matches.convert_to<std::uint64_t>()) : out.literal(matches.str());
}

void pack_test(Packer& out, const Test& test) {
  out.field("expected").literal(real_number(test.expected)).field("z").literal(test.z ? real_number(*test.z) : "null");
  out.field("p").literal(real_number(test.p)).field("adjusted_p").literal(real_number(test.adjusted_p));
  const Histogram& bars = test.histogram;
  if (bars.counts.empty()) return;
  out.field("histogram").add(Tag::map, 3).text("least").literal(fmt::format("{:.0f}", bars.least));
  out.text("width").literal(fmt::format("{:.0f}", bars.width)).text("counts").add(Tag::list, bars.counts.size());
  for (const std::uint64_t count : bars.counts) out.number(count);
}

void write_tallies(std::size_t pattern, std::string_view text, const match::Answer& answer, bool are_vertices,
                   const Graph& graph, Sink& sink) {
  Packer out(kCountedFields);
  for (const auto& [key, matches] : answer.tallies) {
    begin_line(out, pattern, text);
    if (graph.is_collection())
      out.field("graph").text(graph.graph_names[are_vertices ? graph.graph_of(static_cast<VertexId>(key)) : key]);
    if (are_vertices) out.field("vertex").add(Tag::vertex, key);
    pack_matches(out, matches), sink.add_pattern(out.bytes());
  }
}

void write_counted(const Fields& line, const Renderer& names, Pen& out) {
  out << '#' << line["pattern"].whole();
  if (auto graph = line.find("graph")) out << " in " << printable(graph->text());
  if (auto vertex = line.find("vertex")) names.write_name(*vertex, out << " at ");
  if (!line.find("matches")) {
    Values images = line["vertices"];
    for (images.map(); !images.empty(); names.write_name(images, out)) out << "  " << printable(images.text()) << ": ";
    if (auto times = line.find("times"))
      out << "  at " << printable(fmt::format("{}", fmt::join(times->texts(), ", ")));
    return;
  }
  const std::string matches = line["matches"].spelling();
  if (auto text = line.find("text")) out << "  " << printable(text->text());
  out << "  " << with_commas(matches) << (matches == "1" ? " match" : " matches");
  if (auto support = line.find("support")) out << ", support " << with_commas(support->whole());
  if (auto smarts = line.find("smarts")) out << "\n  smarts " << smarts->text();
  if (!line.find("expected")) return;
  out << "\n  against " << rounded(line["expected"].real()) << " by chance: ";
  if (auto z = line.find("z")) out << fmt::format("z {:.1f}, ", z->real());
  out << fmt::format("p {:.3g}, adjusted {:.3g}", line["p"].real(), line["adjusted_p"].real());
}

Counted read_counted(const Fields& line) {
  Counted counted{line["pattern"].whole()};
  if (auto text = line.find("text")) counted.text = text->text();
  if (auto graph = line.find("graph")) counted.graph = graph->text();
  if (auto vertex = line.find("vertex")) counted.vertex = vertex->text();
  if (auto matches = line.find("matches")) counted.matches = matches->spelling();
  if (counted.matches.find_first_not_of("0123456789") != std::string::npos)
    throw Malformed("the field 'matches' lacks a whole number where one belongs");
  if (!line.find("expected")) return counted;
  counted.test = {line["expected"].real(), {}, line["p"].real(), line["adjusted_p"].real(), read_histogram(line)};
  if (auto z = line.find("z")) counted.test->z = z->real();
  return counted;
}

Histogram read_histogram(const Fields& line) {
  const std::optional<Values> given = line.find("histogram");
  if (!given) return {};
  Histogram bars{(*given)["least"].real(), (*given)["width"].real()};
  Values counts = (*given)["counts"];
  for (counts.list(); !counts.empty();) bars.counts.push_back(counts.whole());
  return bars;
}

std::string histogram_field(const Histogram& bars) {
  if (bars.counts.empty()) return {};
  return fmt::format(R"(,"histogram":{{"least":{:.0f},"width":{:.0f},"counts":[{}]}})", bars.least, bars.width,
                     fmt::join(bars.counts, ","));
}

}  // namespace adit
