#include "adit/commands/graph_input.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/commands/process.hpp"
#include "adit/commands/sharing.hpp"
#include "adit/graph/item_columns.hpp"
#include "adit/io/condition.hpp"
#include "adit/io/forms/forms.hpp"

namespace adit::commands {
namespace {

std::map<Role, std::string> named_columns(const Given& given) {
  std::map<Role, std::string> columns;
  for (const std::string& setting : given.list()) {
    const std::size_t equals = setting.find('=');
    const auto* const role = std::ranges::find(kRoleNames, std::string_view(setting).substr(0, equals));
    if (equals == std::string::npos || role == std::end(kRoleNames)) {
      throw BadValue{"is not a list of ROLE=TITLE",
                     "the roles are source, target, label, weight, id, name, items, graph, time, child and parent"};
    }
    columns[static_cast<Role>(role - std::begin(kRoleNames))] = setting.substr(equals + 1);
  }
  return columns;
}

std::vector<Option> parsing_options(ReadOptions& read) {
  static constexpr std::string_view kSeparators = "comma semicolon tab space";
  static constexpr std::string_view kMarks = "comma point";
  static constexpr std::string_view kOrders = "day-first month-first";
  static constexpr std::string_view kHeaders = "none edges vertices both";
  static constexpr std::string_view kSpellings = "unite keep";
  static constexpr std::string_view kBonds = "aromatic as-drawn";
  Conventions& set = read.conventions;
  const auto form = [&read](const Given& given) {
    if (form_named(given.text) == nullptr) option::parse_choice(given.text, form_names());
    read.form = given.text;
  };
  const auto header = [&set](const Given& given) {
    const std::size_t tables = option::parse_choice(given.text, kHeaders);
    set.edge_header = (tables & 1) != 0;
    set.vertex_header = (tables & 2) != 0;
  };
  const auto numbers = [&set](const Given& given) {
    set.numbers = option::parse_choice(given.text, kSpellings) == 0 ? NumberSpellings::kUnite : NumberSpellings::kKeep;
  };
  const auto separator = [&set](const Given& given) {
    const std::string text = given.text == "\\t" ? "tab" : given.text;
    const bool is_itself = text.size() == 1 && text != "\"" && text != "\n";
    set.separator = is_itself ? text[0] : ",;\t "[option::parse_choice(text, kSeparators)];
  };
  const auto mark = [&set](const Given& given) { set.decimal_mark = ",."[option::parse_choice(given.text, kMarks)]; };
  const auto dates = [&set](const Given& given) {
    set.dates = option::parse_choice(given.text, kOrders) == 0 ? DateOrder::kDayFirst : DateOrder::kMonthFirst;
  };
  const auto missing = [&set](const Given& given) { set.missing = given.list(), set.is_missing_given = true; };
  const auto where = [&set](const Given& given) {
    for (const std::string& test : given.lines()) {
      const std::optional<Condition> condition = parse_condition(test);
      if (!condition) throw BadValue{"is not a test", "write 'COLUMN OP VALUE' in quotes, with =, !=, <, <=, > or >="};
      set.where.push_back(*condition);
    }
  };
  const auto bonds = [&set](const Given& given) {
    set.bonds = option::parse_choice(given.text, kBonds) == 0 ? Bonds::kAromatic : Bonds::kAsDrawn;
  };
  return {{"form", "NAME", "such as edge-list, bipartite or matrix, where it is in doubt", form, "", form_names()},
          option::flag("dynamic", read.dynamic, "turn the times of GEXF into snapshots"),
          Option{"vertices", "FILE", "a vertex table or JSON items; may be given again",
                 [&read](const Given& given) { read.vertices_paths = given.lines(); }}
              .repeating(),
          Option{"where", "TEST", "keep the edges that pass, as in 'weight>=3'; likewise", where}.repeating(),
          {"columns", "ROLES", "which column is which: source=caller,target=callee",
           [&set](const Given& given) { set.columns = named_columns(given); }},
          {"header", "TABLES", "which start with titles: edges, vertices, both or none", header, "", kHeaders},
          {"separator", "NAME", "comma, semicolon, tab, space, or any one character", separator, "", kSeparators},
          option::text("encoding", "NAME", set.encoding, "of text that is not UTF-8, such as windows-1251"),
          {"decimal", "MARK", "comma or point, where 1,234 is in doubt", mark, "", kMarks},
          {"dates", "ORDER", "day-first or month-first, for the like of 01/02/2024", dates, "", kOrders},
          {"time-order", "NAMES", "for times without one, earliest first; or as-listed",
           [&set](const Given& given) { set.times = given.list(); }},
          {"bonds", "RULE", "of molecules: aromatic, or as-drawn and without charges", bonds, "", kBonds},
          {"numbers", "RULE", "unite or keep, where the like of 1 and 1.0 meet", numbers, "", kSpellings},
          {"missing", "WORDS", "the words for no value; by default, NA and the like", missing, "", "", "", true}};
}

ReadOptions read_options(const Arguments& arguments, const FrontEnd& front) {
  auto params = arguments.read<InputParams>();
  if (arguments.has("binned") && !arguments.has("bins"))
    arguments.reject("binned", "needs `bins`"_msg, "add `bins` 4"_msg);
  if (params.directed || params.undirected) params.read.directed = params.directed;
  params.read.hierarchy_path = arguments.text("hierarchy");
  if (arguments.has("categorical")) params.read.categorical = arguments.values.at("categorical").list();
  params.read.wants_snapshots = arguments.option("snapshots") != nullptr;
  if (arguments.has("snapshots")) params.read.snapshot_length = parse_length(arguments.text("snapshots"));
  params.read.counts_seconds =
      (arguments.text("within") + arguments.text("snapshots")).find_first_of("smhdw") != std::string::npos;
  params.read.crash_prefix = front.crash_prefix;
  params.read.sources = arguments.sources;
  return params.read;
}

LoadedGraph read_as_stored(const std::string& path, const ReadOptions& options,
                           const std::vector<std::string>& checksums) {
  const auto fits = [&](Graph graph) {
    const bool is_as_read = std::ranges::count(checksums, checksum_text(graph)) > 0;
    graph.directed = true;
    return is_as_read ||
           (graph.origin.is_direction_inferred && std::ranges::count(checksums, checksum_text(graph)) > 0);
  };
  // A pipe can be read only once, so its bytes are kept.
  const Input input = open_input(path, options.sources, options.conventions.encoding);
  std::exception_ptr refusal;
  LoadedGraph today;
  try {
    today = read_graph(input, options);
    if (today.graph.origin.form.empty() || fits(today.graph)) return today;
  } catch (const InputError&) {
    refusal = std::current_exception();
  }
  ReadOptions early = as_early_reading(options);
  for (const std::string& encoding : {options.conventions.encoding, std::string("windows-1252")}) {
    Input again = input;
    early.conventions.encoding = encoding;
    for (InputFile& file : again.files) file.encoding = file.is_sheet ? "" : encoding;
    try {
      LoadedGraph loaded = read_graph(std::move(again), early);
      if (!fits(loaded.graph)) continue;
      loaded.notes.push_back(
          warning("read the graph as the release that started this work did, which today's reading differs from"));
      return loaded;
    } catch (const InputError&) {
      continue;
    }
  }
  if (refusal) std::rethrow_exception(refusal);
  return today;
}

bool matches_anything(const std::string& glob, const Graph& graph) {
  const NameFilter only{{glob}};
  for (const Strings* names : {&graph.item_names, &graph.snapshots.attributes, &graph.hierarchy.names}) {
    for (std::size_t i = 0; i < names->size(); ++i) {
      if (only.keeps((*names)[i])) return true;
    }
  }
  // A dynamic miner makes its own items, such as rain+ and alert=high.
  for (std::size_t i = 0; i < graph.snapshots.attributes.size(); ++i) {
    const std::string name(graph.snapshots.attributes[i]);
    if (only.keeps(name + "+") || only.keeps(name + "-") || only.keeps(name, name + "=") ||
        glob.starts_with(name + "="))
      return true;
  }
  return graph.is_dynamic() && glob.starts_with('*');
}

std::string direction_of(const Graph& graph) {
  const char* const direction = graph.directed ? "directed" : "undirected";
  if (!graph.origin.is_direction_inferred) return direction;
  return fmt::format("{}, {} (else give `{}`)"_msg, direction, graph.origin.direction_reason,
                     graph.directed ? "undirected" : "directed");
}

}  // namespace

std::vector<Option> InputParams::options() {
  std::vector<Option> all = parsing_options(read);
  all.insert(
      all.begin(),
      {option::flag("directed", directed, "read edges as arcs, whatever the input says").conflicts_with("undirected"),
       option::flag("undirected", undirected, "ignore the direction of edges").conflicts_with("directed")});
  all.push_back(
      option::text("classes", "FILE", read.classes_path, "a class for each graph of a collection, or a field of SDF"));
  all.push_back(
      option::text("item-names", "FILE", read.item_names_path, "a name for each coded item or label, as in 0,C"));
  all.push_back(option::whole("bins", read.bins, "turn each numeric column into N ranges of about equal count", 2));
  all.push_back(option::globs("binned", read.binned, "... only these columns"));
  return all;
}

bool is_parsing_option(std::string_view name) {
  ReadOptions unused;
  return std::ranges::count(parsing_options(unused), name, &Option::name) > 0;
}

std::vector<Option> with_input_options(std::vector<Option> first) {
  // The graph's checksums and direction cover all that these do.
  for (Option& option : table_of<InputParams>()) first.push_back(std::move(option).incidental());
  for (Option& option : table_of<ProcessParams>()) first.push_back(std::move(option));
  first.push_back(Option{"config", "FILE", "options from a TOML file; the command line wins"}.incidental());
  return first;
}

LoadedGraph load_graph(const Arguments& arguments, const FrontEnd& front, std::optional<Input> input,
                       const std::vector<std::string>& checksums) {
  const ReadOptions options = read_options(arguments, front);
  LoadedGraph loaded = input               ? read_graph(std::move(*input), options)
                       : checksums.empty() ? read_graph(arguments.operands[0], options)
                                           : read_as_stored(arguments.operands[0], options, checksums);
  Graph& graph = loaded.graph;
  graph.origin.path = arguments.operands[0];
  for (const auto& [name, value] : arguments.values) graph.origin.options[name] = value.text;
  const std::string graphs = graph.is_collection() ? counted(graph.graph_count(), "graph") + ", "
                             : graph.is_dynamic()  ? counted(graph.snapshots.times.size(), "snapshot") + ", "
                             : graph.is_log()      ? counted(graph.events.times.values.size(), "event") + ", "
                                                   : "";
  front.note(fmt::format("read {} ({}): {}{}, {}", printable(arguments.operands[0]), loaded.form, graphs,
                         counted(graph.vertex_count(), "vertex", "vertices"), direction_of(graph)));
  if (!loaded.first_edge.empty()) front.note("first edge: " + loaded.first_edge);
  for (const Diagnostic& line : loaded.notes) front.note(line);
  return loaded;
}

Graph load_shared_graph(const Arguments& arguments, const FrontEnd& front, Cluster& cluster,
                        const std::vector<std::string>& checksums) {
  Graph graph;
  on_root_with_node(cluster, [&] { graph = load_graph(arguments, front, {}, checksums).graph; });
  return share_graph(graph, cluster, arguments.operands[0]), graph;
}

Graph adopt_graph(Graph graph, Arguments& arguments, const FrontEnd& front) {
  ReadOptions options = read_options(arguments, front);
  LoadedGraph loaded{std::move(graph)};
  apply_overrides(options, loaded);
  for (const Diagnostic& line : loaded.notes) front.note(line);
  auto& read_with = loaded.graph.origin.options;
  const auto recall = [&](const std::string& name) {
    if (read_with.contains(name)) arguments.values.try_emplace(name, Given{read_with.at(name)});
  };
  for (const Option& option : parsing_options(options)) {
    if (arguments.has(option.name)) arguments.reject(option.name, "comes too late", "give it when the graph is read");
    recall(std::string(option.name));
  }
  for (const char* name : {"hierarchy", "classes", "item-names", "bins", "binned", "snapshots"}) {
    recall(name);
    if (arguments.has(name)) read_with[name] = arguments.text(name);
  }
  return std::move(loaded.graph);
}

std::string misreading_hint(const Graph& graph) {
  if (graph.origin.form.empty()) return {};
  return fmt::format("; if the input is unchanged, an earlier version of Adit misread it ({}), so mine it anew",
                     graph.origin.form);
}

void warn_of_idle_globs(const Graph& graph, const NameFilter& filter, const FrontEnd& front) {
  for (const auto& [option, globs] : {std::pair("only", &filter.only), std::pair("exclude", &filter.exclude)}) {
    for (const std::string& glob : *globs) {
      if (matches_anything(glob, graph)) continue;
      front.note(warning(
          fmt::format("`{}` {} matches no item or attribute; adit info lists them"_msg, option, excerpt(glob))));
    }
  }
}

void warn_of_measurements(const Graph& graph, const NameFilter& filter, const FrontEnd& front) {
  std::vector<std::string_view> suspects;
  for (const auto& [title, column] : item_columns(graph, filter)) {
    if (column.looks_measured()) suspects.push_back(title);
  }
  if (suspects.empty()) return;
  front.note(
      warning(fmt::format("{} {} like measurements, and each distinct value is an item of its own; turn them into "
                          "ranges with `bins` 4, or leave them out with `exclude`"_msg,
                          first_few(suspects), suspects.size() == 1 ? "looks" : "look")));
}

}  // namespace adit::commands
