#include "targets.hpp"

#include <cstring>
#include <stdexcept>

#include "adit/base/bytes.hpp"
#include "adit/base/checksum.hpp"
#include "adit/engine/checkpoint/format.hpp"
#include "adit/errors.hpp"
#include "adit/graph/description.hpp"
#include "adit/graph/validate.hpp"
#include "adit/io/log_snapshots.hpp"
#include "adit/io/read_graph.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/source/workbook.hpp"
#include "adit/io/store/store.hpp"
#include "adit/match/pattern.hpp"
#include "adit/match/planner.hpp"
#include "adit/miners/parts/measure.hpp"
#include "adit/report/occurrences.hpp"
#include "adit/report/page.hpp"
#include "adit/run/miners.hpp"
#include "adit/run/verify.hpp"

namespace adit::fuzz {
namespace {

/// In a block of its own, so that a read past its end is seen.
InputFile in_memory(std::string_view name, std::string_view content) {
  Pen buffer;
  buffer << content;
  return {std::string(name), std::string(name), "", frozen(std::move(buffer))};
}

/// Whatever a reader accepts must keep every promise of Graph.
void read_soundly(Input input, const ReadOptions& options = {}) {
  LoadedGraph loaded = read_graph(std::move(input), options);
  Notes tidied;
  try {
    validate_and_tidy(loaded.graph, "the graph", tidied);
  } catch (const InputError& error) {
    tidied.emplace_back(error.what());
  }
  if (!tidied.empty()) throw std::logic_error(tidied[0].text);
  if (loaded.graph.is_log()) description_of(snapshots_of(loaded.graph, kDay), 3);
}

void read_one_file(std::string_view bytes) { read_soundly({"input", false, {in_memory("input", bytes)}}); }

/// The first line is the file's name, its form or "-", and any of "dynamic", "bins" and "classes".
void read_named_file(std::string_view bytes) {
  std::string_view words = take_line(bytes);
  const std::string_view name = take_word(words);
  const ReadOptions options{.classes_path = is_among("classes", words) ? "field" : "",
                            .form = std::string(take_word(words)),
                            .dynamic = is_among("dynamic", words),
                            .bins = is_among("bins", words) ? 2U : 0U};
  read_soundly({"input", false, {in_memory(name, bytes)}}, options);
}

/// A zip's checksums would stop every change, so this takes the members.
void read_workbook(std::string_view bytes) {
  std::vector<InputFile> members;
  std::string_view names =
      "xl/workbook.xml xl/_rels/workbook.xml.rels xl/worksheets/sheet1.xml xl/sharedstrings.xml xl/styles.xml";
  while (!names.empty() && !bytes.empty()) members.push_back(in_memory(take_word(names), take_until(bytes, '\f')));
  if (!is_workbook(members)) return;
  Input sheets{"input", true, sheets_as_csv("input", members)};
  if (!sheets.files.empty()) read_soundly(std::move(sheets));
}

/// A form feed starts the next file.
void read_files(std::string_view bytes, std::string_view names) {
  Input folder{"folder", true};
  do {
    folder.files.push_back(in_memory(take_word(names), take_until(bytes, '\f')));
  } while (!names.empty() && !bytes.empty());
  read_soundly(std::move(folder));
}

/// What follows HDF5 in the loading of a store. Each array is a count, then as many values, of one byte each.
void read_arrays(std::string_view bytes) {
  const auto take_byte = [&] {
    const auto byte = static_cast<unsigned char>(bytes.empty() ? 0 : bytes[0]);
    bytes.remove_prefix(bytes.empty() ? 0 : 1);
    return byte;
  };
  Graph graph{.directed = take_byte() % 2 != 0};
  for_each_array(graph, [&]<class T>(const std::string& /*path*/, Array<T>& array) {
    std::vector<T> values(take_byte() % 32);
    for (T& value : values) {
      // High bytes stand for the largest values.
      const int byte = take_byte();
      value = static_cast<T>(byte < 128 ? byte : byte - 256);
    }
    array = Array<T>(std::move(values));
  });
  Notes notes;
  validate_and_tidy(graph, "input", notes);
  description_of(graph, 3);
}

/// The checksum is added here, or no changed input would get past it.
void read_checkpoint(std::string_view bytes) {
  const std::string sealed = std::string(bytes) + to_bytes(checksum(bytes));
  const Checkpoint checkpoint = decode_checkpoint(sealed, "input");
  if (const std::string saved = encode_checkpoint(checkpoint);
      encode_checkpoint(decode_checkpoint(saved, "input")) != saved)
    throw std::logic_error("a checkpoint lost a part");
}

Graph small_graph(std::string_view vertices) {
  const std::vector files{in_memory("edges.csv", "source,target\na,b\nb,c\nc,a\nc,d\n"),
                          in_memory("vertices.csv", vertices), in_memory("hierarchy.csv", "child,parent\nx,p\ny,p\n")};
  return read_graph({"folder", true, files}, {}).graph;
}

/// Whatever the parser accepts can be planned.
void read_pattern(std::string_view text) {
  static const Graph graph = small_graph("id,items\na,x|y\nb,x\nc,x|y\nd,x\n");
  static const match::Subject subject(graph, ids_below(graph.vertex_count()), 1 << 20);
  const match::Pattern pattern = match::parse_pattern(text, true);
  if (pattern.first_apart() < pattern.vertices.size()) throw std::logic_error("a broken pattern was accepted");
  match::Planner(subject, 1).embeddings(match::Query(pattern, match::Lexicon(graph), false));
}

void use_results(const ResultFile& file, MinerDefinition& miner, const Graph& graph) {
  // Each miner takes those that it has, which lead to its longest checks.
  for (const Option& option : miner.options()) {
    if (option.name == "closed" || option.name == "min-cliques" || option.name == "drop-suffixes") option.store({"1"});
  }
  miner.fit(graph);
  const auto checker = miner.checker(graph, {.has_thresholds = file.size() % 2 == 1});
  std::size_t unchecked = 0;
  run::find_faults(file, run::sample(file.size(), file.size(), 1), *checker, unchecked, [](std::size_t) {});
  file.with(0, [&](const Unpacked& pattern) {
    std::vector<std::string> columns;
    for (const FieldName& field : miner.codec().fields) columns.emplace_back(field.name);
    std::string all;
    for (const Format format : {Format::text, Format::jsonl, Format::csv})
      all += Renderer(miner.codec(), *pattern.book, graph, false, format, columns).text_of(pattern.record);
    const occurrences::Found found = miner.measure(graph, {})->locate(pattern.value, {9, true});
    return all + as_graphml(graph, found) + as_json_lines(graph, found, false) + as_text(graph, found, true);
  });
  const auto drawing = [&] { return miner.drawing(graph, {}); };
  const auto remark = [](auto) { return std::vector<report::Remarks>(); };
  report::make_page({graph,
                     "graph",
                     file,
                     "result",
                     miner.about().name,
                     drawing,
                     "null",
                     {},
                     remark,
                     [](const Unpacked&) { return ""; }},
                    9);
}

/// All that reads a result, on a small graph of the kind that its miner needs.
void read_results(std::string_view bytes) {
  static const Graph still = small_graph("id,items\na,x|y\nb,x\nc,x|y\nd,x\n");
  static const Graph moving =
      small_graph("time,id,x,y\n0,a,0,0\n0,b,0,0\n0,c,,1\n1,a,1,1\n1,b,1,0\n2,a,2,0\n2,b,2,1\n");
  const ResultFile file(in_memory("input", bytes), run::file_codebooks(), "");
  if (file.size() == 0) return;
  const auto miner = run::miner_named(file.at(0).miner());
  use_results(file, *miner, miner->about().needs == GraphKind::dynamic ? moving : still);
}

}  // namespace

const std::vector<Target>& targets() {
  static const std::vector<Target> all{
      {"tables", [](std::string_view bytes) { read_files(bytes, "edges.csv vertices.csv hierarchy.csv"); }},
      {"blocks", read_one_file},
      {"forms", read_named_file},
      {"workbook", read_workbook},
      {"neo4j", [](std::string_view bytes) { read_files(bytes, "edges.csv n_header.csv n.csv"); }},
      {"linqs", [](std::string_view bytes) { read_files(bytes, "c.cites c.content"); }},
      {"gml", read_one_file},
      {"xml", read_one_file},
      {"archive", read_one_file},
      // Left alone, its corpus drifts to the text forms, which reach new code more easily.
      {"store", [](std::string_view bytes) { is_store(bytes) ? read_one_file(bytes) : void(); }},
      {"ego", [](std::string_view bytes) { read_files(bytes, "7.featnames 7.egofeat 7.feat 7.edges"); }},
      {"spmf",
       [](std::string_view bytes) {
         read_files(bytes, "attributes_mapping.txt attributes.txt graph.txt vertices_mapping.txt");
       }},
      {"tudataset",
       [](std::string_view bytes) {
         read_files(bytes, "d_graph_indicator.txt d_a.txt d_node_labels.txt d_edge_labels.txt");
       }},
      {"arrays", read_arrays},
      {"checkpoint", read_checkpoint},
      {"results", read_results},
      {"pattern", read_pattern},
  };
  return all;
}

}  // namespace adit::fuzz
