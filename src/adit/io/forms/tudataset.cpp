// Line i of the indicator and of the node labels is about vertex i, and line i of the edge labels about that of A.
#include "adit/io/forms/readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/source/text_file.hpp"

namespace adit {
namespace {

constexpr std::string_view kTuMismatch = "check whether either file is cut short";

/// A file with one line for each line of another.
class ParallelLines {
 public:
  ParallelLines(const InputFile* file, const TextFile& leader) : leader_(leader) {
    if (file != nullptr) rest_ = file_.emplace(read_text(*file)).text();
  }

  /// Empty if there is no such file.
  std::string_view next() {
    const std::string_view line = trimmed(take_content_line(rest_));
    if (file_ && line.empty()) file_->fail("this has fewer lines than " + leader_.name(), kTuMismatch);
    return line;
  }

  void finish() {
    const std::string_view line = take_content_line(rest_);
    if (file_ && !line.empty()) file_->fail(line.data(), "this has more lines than " + leader_.name(), kTuMismatch);
  }

 private:
  const TextFile& leader_;
  std::optional<TextFile> file_;
  std::string_view rest_;
};

/// Some data sets have several labels a line, each from its own alphabet.
void add_tu_labels(std::string_view labels, VertexId vertex, GraphBuilder& builder) {
  if (labels.find(',') == std::string_view::npos) {
    if (!labels.empty()) builder.add_item(vertex, labels);
    return;
  }
  for (int column = 1; !labels.empty(); ++column) {
    builder.add_item(vertex, fmt::format("label{}={}", column, trimmed(take_until(labels, ','))));
  }
}

/// Returns each vertex's graph.
std::vector<GraphId> read_tu_vertices(const TextFile& file, const InputFile* label_file, GraphBuilder& builder) {
  ParallelLines labels(label_file, file);
  Interner graphs;
  std::vector<GraphId> graph_of;
  for (std::string_view rest = file.text(), line; !(line = trimmed(take_content_line(rest))).empty();) {
    if (!is_digits(line)) file.fail(line.data(), excerpt(line) + " is not the number of a graph", "write one a line");
    const GraphId graph = graph_of.emplace_back(graphs.intern(line));
    if (graph == builder.graph_count()) builder.add_graph(line);
    add_tu_labels(labels.next(), builder.vertex(std::to_string(graph_of.size()), graph), builder);
  }
  labels.finish();
  return graph_of;
}

void read_tu_edges(const TextFile& file, const InputFile* label_file, const std::vector<GraphId>& graph_of,
                   GraphBuilder& builder) {
  const auto vertex_at = [&](std::string_view cell) {
    const std::uint64_t place = whole_number(cell).value_or(0) - 1;
    if (place < graph_of.size()) return static_cast<VertexId>(place);
    file.fail(cell.data(), fmt::format("{} is not a vertex from 1 to {}", excerpt(cell), with_commas(graph_of.size())),
              "write each edge as '1, 2', or check whether the graph indicator is cut short");
  };
  ParallelLines labels(label_file, file);
  for (std::string_view rest = file.text(), line; !(line = take_content_line(rest)).empty();) {
    const VertexId source = vertex_at(trimmed(take_until(line, ',')));
    const VertexId target = vertex_at(trimmed(line));
    if (graph_of[source] != graph_of[target]) {
      file.fail(line.data(), "this edge joins two graphs", "check it against the graph indicator");
    }
    builder.add_edge(source, target, labels.next());
  }
  labels.finish();
}

}  // namespace

bool is_tudataset(const Input& folder) {
  const auto has = [&](std::string_view ending) {
    return std::ranges::any_of(folder.files, [&](const InputFile& file) { return file.key.ends_with(ending); });
  };
  return has("_graph_indicator.txt") || (has("_a.txt") && (has("_node_labels.txt") || has("_graph_labels.txt")));
}

void read_tudataset(const Input& folder, Reading& reading) {
  const InputFile* const parts[] = {folder.find("*_graph_indicator.txt"), folder.find("*_node_labels.txt"),
                                    folder.find("*_a.txt"), folder.find("*_edge_labels.txt"),
                                    folder.find("*_graph_labels.txt")};
  if (parts[0] == nullptr || parts[2] == nullptr) {
    throw InputError(
        folder.name, 0,
        fmt::format("this TUDataset folder has no NAME{}", parts[0] == nullptr ? "_graph_indicator.txt" : "_A.txt"),
        "add that file");
  }
  const std::vector<GraphId> graph_of = read_tu_vertices(read_text(*parts[0]), parts[1], reading.builder);
  read_tu_edges(reading.open(*parts[2]), parts[3], graph_of, reading.builder);
  if (parts[4] != nullptr) reading.classes = *parts[4];
  for (const InputFile* part : {parts[0], parts[1], parts[3], parts[4]}) {
    if (part != nullptr) reading.sources.push_back(*part);
  }
}

}  // namespace adit
