#include "adit/io/forms/readers.hpp"

#include <fmt/format.h>

#include "adit/base/diagnostic.hpp"
#include "adit/errors.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/table/end_evidence.hpp"

namespace adit {
namespace {

struct OtherForm {
  std::string_view title;
  std::string_view remedy;
  /// How it starts; if it is text, in lower case.
  std::string_view start;
  std::string_view extensions;
};

constexpr std::string_view kWithGephi = "open it in Gephi, and export it as GraphML";
constexpr std::string_view kWithPandas = "read it with pandas, and save it with to_csv";
constexpr std::string_view kWithScipy = "load the matrix in Python, and save it with scipy.io.mmwrite";
constexpr std::string_view kAsTriples =
    "save subject, predicate and object as three columns, and give `form` triples"_msg;
constexpr std::string_view kWithNetworkx = "read it with networkx, and save it with write_graphml";
constexpr std::string_view kWithIgraph = "read it with igraph, and save it as GraphML";
constexpr std::string_view kSaveSheets = "save it as .xlsx, or each sheet as CSV";

constexpr OtherForm kDot{"a DOT file", "convert it, as 'gv2gml FILE -o graph.gml' does", "digraph "};
constexpr OtherForm kUcinet{"a UCINET file", kWithGephi, "dl n="};
constexpr OtherForm kRdf{"RDF", kAsTriples, "@prefix ", "ttl nt nq n3"};
constexpr OtherForm kOtherTexts[] = {
    kDot,
    kUcinet,
    kRdf,
    {"a list of molecules in SMILES", kConvertSmiles, "", "smi smiles"},
    {"a list of molecules in InChI", kConvertSmiles, "inchi=1"},
    {"a Tripos MOL2 file", kConvertSmiles, "@<tripos>"},
    {"a PDB file", kConvertSmiles, "header    ", "pdb"},
    {"a GDF file", kWithGephi, "nodedef>"},
    {"a VNA file", kWithGephi, "*node data"},
    {"a Tulip file", kWithGephi, "(tlp "},
    {"a LEDA file", kWithNetworkx, "leda.graph"},
    {"in graph6 or sparse6", kWithNetworkx, ">>graph6<<", "g6 s6"},
    {"an LGL file", kWithIgraph, "", "lgl"},
    {"an OBO ontology", "read it with obonet, and save it with networkx's write_edgelist", "format-version:"},
    {"a Cypher script", "run it, and export the graph as GraphML", "create (", "cypher cql"},
    {"a formula in CNF", "save the graph that you mean as an edge list", "p cnf ", "cnf"},
    {"a Git LFS pointer, not the data", "fetch the file with 'git lfs pull'", "version https://git-lfs"},
    {"a web page, not the data", "download the raw file", "<!doctype html"},
};
constexpr OtherForm kOtherBinaries[] = {
    {"a Parquet file", kWithPandas, "PAR1\x15"},
    {"an Arrow or Feather file", kWithPandas, {"ARROW1\0", 7}},
    {"a NumPy array", kWithScipy, "\x93NUMPY"},
    {"a MATLAB file", kWithScipy, "MATLAB 5.0 MAT"},
    {"an old Excel workbook", kSaveSheets, "\xD0\xCF\x11\xE0"},
    {"an SQLite database", "export its tables as CSV", "SQLite format 3"},
    {"an R object", "load it in R, and save it with write.csv or igraph's write_graph", {"X\n\0\0", 4}},
    {"an R workspace", "load it in R, and save it with write.csv or igraph's write_graph", "RDX3\nX\n"},
    {"a graph-tool file", "load it there, and save it as GraphML", "\xE2\x9B\xBE gt"},
};

InputError refusal_of(std::string_view name, const OtherForm& form) {
  return {name, 0, fmt::format("this is {}", form.title), form.remedy};
}

}  // namespace

void refuse_other_forms(const TextFile& file) {
  std::string_view text = file.text();
  const std::string line = lower_case(trimmed(take_content_line(text)).substr(0, 2000));
  for (const OtherForm& form : kOtherTexts) {
    if ((!form.start.empty() && line.starts_with(form.start)) || file.has_extension(form.extensions)) {
      throw refusal_of(file.name(), form);
    }
  }
  std::string_view rest = line;
  const std::string_view first = take_word(rest);
  const bool opens_block = line.find('{') != std::string::npos || take_content_line(text).starts_with('{');
  if (first.starts_with("digraph{") || (is_among(first, "digraph graph graph{ strict") && opens_block &&
                                        !line.ends_with("{}") && line.find("{'") == std::string::npos)) {
    throw refusal_of(file.name(), kDot);
  }
  if (is_among(first, "dl dl,") && (rest.empty() || rest.find('=') != std::string_view::npos))
    throw refusal_of(file.name(), kUcinet);
  if (first.starts_with('<') && first.ends_with('>') && trimmed(rest).starts_with('<') && line.ends_with('.')) {
    throw refusal_of(file.name(), kRdf);
  }
}

void refuse_binary_forms(const InputFile& file, std::string_view start) {
  for (const OtherForm& form : kOtherBinaries) {
    if (start.starts_with(form.start)) throw refusal_of(file.name, form);
  }
  if (start.size() > 2 && start[0] == '\x80' && start[1] >= 2 && start[1] <= 5) {
    throw refusal_of(file.name, {"a Python pickle", "load it in Python, and save it as CSV or GraphML"});
  }
}

void refuse_other_archives(const Input& input) {
  for (const InputFile& file : input.files) {
    if (file.base_name() == "num-node-list.csv") {
      throw refusal_of(input.name,
                       {"a raw folder of the Open Graph Benchmark, whose tables have no ids",
                        "load it with the ogb package, and give its arrays to Graph.from_scipy or from_pandas"});
    }
    if (file.key == "[content_types].xml" || file.key == "meta-inf/manifest.xml") {
      throw refusal_of(input.name, {"a document, or a spreadsheet other than .xlsx", kSaveSheets});
    }
  }
  const auto is_array = [](const InputFile& file) { return file.key.ends_with(".npy"); };
  if (!input.files.empty() && std::ranges::all_of(input.files, is_array)) {
    throw refusal_of(input.name, {"a set of NumPy arrays", kWithScipy});
  }
}

}  // namespace adit
