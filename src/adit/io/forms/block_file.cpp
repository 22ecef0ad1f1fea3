// Two passes, each over chunks in parallel. The first finds the graphs and vertices, which are declared in order.
// The second then knows the graph that each chunk starts in, and only looks ids up.
#include "adit/io/forms/block_file.hpp"

#include <fmt/format.h>

#include <utility>

#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

bool is_tag(std::string_view word, char tag) { return word.size() == 1 && word[0] == tag; }

struct BlockChunk {
  std::string_view text;
  /// Its lines other than edges, without leading blanks.
  std::vector<std::string_view> declarations;
  std::size_t edge_count = 0;
  GraphId graphs_before = 0;
  EntryBlock known;
  /// Edges with a label that is new.
  std::vector<NamedEdge> waiting;
};

class BlockReader {
 public:
  BlockReader(const TextFile& file, const BlockSyntax& syntax, GraphBuilder& builder)
      : file_(file), syntax_(syntax), builder_(builder) {}

  void read() {
    if (!opens_with_graph_line()) builder_.add_graph("0");
    std::vector<BlockChunk> chunks;
    for (std::string_view rest = file_.text(); !rest.empty(); rest.remove_prefix(chunks.back().text.size())) {
      chunks.push_back({first_chunk(rest)});
      file_.release(chunks.back().text);
    }
    run_in_waves(
        chunks.size(), [&](std::size_t i) { find_declarations(chunks[i]); },
        [&](std::size_t i) { declare(chunks[i]); });
    run_in_waves(
        chunks.size(), [&](std::size_t i) { look_up_edges(chunks[i]); }, [&](std::size_t i) { add_edges(chunks[i]); });
    check_last_line();
  }

 private:
  static void find_declarations(BlockChunk& chunk) {
    for (std::string_view rest = chunk.text, line; !(line = take_content_line(rest)).empty();) {
      if (line.size() > 1 && line[0] == 'e' && is_blank(line[1])) {
        ++chunk.edge_count;
      } else {
        chunk.declarations.push_back(line);
      }
    }
  }

  void declare(BlockChunk& chunk) {
    chunk.graphs_before = builder_.graph_count();
    for (std::string_view line : std::exchange(chunk.declarations, {})) {
      const std::string_view tag = take_word(line);
      if (is_tag(tag, syntax_.vertex_tag)) {
        declare_vertex(line);
      } else if (is_tag(tag, syntax_.graph_tag)) {
        declare_graph(line);
      } else {
        file_.fail(tag.data(),
                   fmt::format("{} is not a whole graph, vertex or edge line",
                               excerpt({tag.data(), tag.size() + line.size()})),
                   fmt::format("start each line with '{}', '{}' or 'e', or check whether the file is cut short",
                               syntax_.graph_tag, syntax_.vertex_tag));
      }
    }
    file_.release(chunk.text);
  }

  [[nodiscard]] bool opens_with_graph_line() const {
    std::string_view text = file_.text();
    std::string_view line = take_content_line(text);
    return is_tag(take_word(line), syntax_.graph_tag);
  }

  void declare_graph(std::string_view rest) {
    const BlockStart start = syntax_.parse_start(file_, rest);
    if (!start.is_trailer) {
      builder_.add_graph(start.name.empty() ? std::to_string(builder_.graph_count()) : start.name);
      return;
    }
    std::string_view after = file_.text().substr(rest.data() + rest.size() - file_.text().data());
    const std::string_view stray = take_content_line(after);
    if (!stray.empty()) file_.fail(stray.data(), "this line follows the end mark", "remove the end mark above it");
  }

  void declare_vertex(std::string_view rest) {
    const std::string_view id = take_word(rest);
    if (id.empty()) file_.fail(id.data(), "this vertex has no id", kComplete);
    const VertexId next = builder_.vertex_count();
    if (builder_.vertex(id, builder_.graph_count() - 1) != next) {
      file_.fail(id.data(), fmt::format("vertex {} is declared twice in one graph", excerpt(id)),
                 fmt::format("give each vertex its own id, or start a new graph with a '{}' line", syntax_.graph_tag));
    }
    syntax_.add_items(file_, rest, next, builder_);
  }

  void look_up_edges(BlockChunk& chunk) const {
    if (chunk.edge_count == 0) return;
    chunk.known.entries.reserve(chunk.edge_count);
    GraphId graphs = chunk.graphs_before;
    for (std::string_view rest = chunk.text, line; !(line = take_content_line(rest)).empty();) {
      // The first pass has checked the tags.
      if (line[0] == syntax_.graph_tag) ++graphs;
      if (line[0] != 'e') continue;
      line.remove_prefix(1);
      const NamedEdge edge{take_word(line), take_word(line), take_word(line), graphs - 1};
      if (!take_word(line).empty())
        file_.fail(line.data(), "this edge has several labels", "write 'e SOURCE TARGET LABEL'");
      // The first waits too, so that it is the first of the builder's edges.
      if (!chunk.waiting.empty() && builder_.try_edge(edge, chunk.known)) continue;
      check_ends(edge);
      chunk.waiting.push_back(edge);
    }
  }

  void check_ends(const NamedEdge& edge) const {
    if (edge.target.empty()) refuse_lone_end(file_, edge.target.data());
    for (const std::string_view end : {edge.source, edge.target}) {
      if (builder_.find_vertex(end, edge.graph) != kAbsent) continue;
      file_.fail(end.data(), fmt::format("this edge names vertex {}, which its graph does not declare", excerpt(end)),
                 fmt::format("add a '{}' line for it", syntax_.vertex_tag));
    }
  }

  void add_edges(BlockChunk& chunk) {
    for (const NamedEdge& edge : std::exchange(chunk.waiting, {})) builder_.add_edge(edge);
    builder_.add_edges(std::move(chunk.known));
    file_.release(chunk.text);
  }

  /// Labels are optional, so a cut before the last one would otherwise pass.
  void check_last_line() const {
    std::string_view line = file_.text().substr(file_.text().rfind('\n') + 1);
    if (!builder_.has_labels() || !is_tag(take_word(line), 'e')) return;
    const NamedEdge edge{take_word(line), take_word(line), take_word(line)};
    if (edge.label.empty()) file_.fail(line.data(), "the file ends before this edge's label", kComplete);
  }

  static constexpr std::string_view kComplete = "complete it, or check whether the file is cut short";

  const TextFile& file_;
  const BlockSyntax& syntax_;
  GraphBuilder& builder_;
};

}  // namespace

bool starts_as_blocks(std::string_view text, const BlockSyntax& syntax) {
  std::string_view line = take_content_line(text);
  const std::string_view tag = take_word(line);
  const std::string_view second = take_word(line);
  if (is_tag(tag, syntax.vertex_tag)) return !take_word(line).empty();
  if (!is_tag(tag, syntax.graph_tag)) return false;
  line = take_content_line(text);
  const std::string_view next_tag = take_word(line);
  return second.starts_with('#') || is_tag(next_tag, syntax.vertex_tag) ||
         (is_digits(second) && (next_tag.empty() || is_tag(next_tag, syntax.graph_tag) || is_tag(next_tag, 'e')));
}

void read_blocks(const TextFile& file, const BlockSyntax& syntax, Reading& reading) {
  BlockReader(file, syntax, reading.builder).read();
  reading.list_vertices();
}

}  // namespace adit
