// The bindings of graphs.

#include "adit/base/parallel.hpp"
#include "adit/commands/command_line.hpp"
#include "adit/commands/ranking.hpp"
#include "bindings.hpp"

namespace adit::python {
namespace {

std::vector<std::string> texts_of(const py::handle& list) {
  std::vector<std::string> all;
  for (const py::handle text : list) all.push_back(bytes_of_text(text));
  return all;
}

std::vector<std::int64_t> numbers_of(const py::handle& array) {
  const py::buffer_info info = py::reinterpret_borrow<py::buffer>(array).request();
  if (info.ndim != 1 || info.itemsize != sizeof(std::int64_t) || (info.size > 1 && info.strides[0] != info.itemsize))
    throw py::type_error("a column of numbers must be a contiguous array of int64");
  const auto* const numbers = static_cast<const std::int64_t*>(info.ptr);
  return {numbers, numbers + info.size};
}

/// From a list of texts, an array of int64, or a pair of both. It is a copy, as an interrupted reading may outlive
/// them.
FrameColumn column_of(const py::handle& title, const py::handle& cells) {
  if (py::isinstance<py::list>(cells)) return {bytes_of_text(title), texts_of(cells)};
  if (!py::isinstance<py::tuple>(cells)) return {bytes_of_text(title), numbers_of(cells)};
  return {bytes_of_text(title), CodedCells{numbers_of(cells[py::int_(0)]), texts_of(cells[py::int_(1)])}};
}

GraphHandle from_tables(const py::dict& tables, const py::dict& keywords) {
  std::vector<Frame> frames;
  for (const auto& [name, columns] : tables) {
    Frame& frame = frames.emplace_back(Frame{bytes_of_text(name)});
    for (const py::handle column : columns)
      frame.columns.push_back(column_of(column[py::int_(0)], column[py::int_(1)]));
  }
  const auto input = std::make_shared<Input>(as_table_folder(std::move(frames)));
  return {in_background([input, options = options_of(keywords)](const api::Library& front) {
    return front.load(input->name, options, [&] { return std::move(*input); });
  })};
}

py::list list_of(const Strings& names) {
  py::list all(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) all[i] = as_str(names[i]);
  return all;
}

/// The options that it was read with, and that `command` takes.
py::list reading_words(const GraphHandle& self, const std::string& command) {
  const Arguments known(command_named(command, api::commands()), {});
  py::list words;
  for (const auto& [name, value] : self.graph->origin.options) {
    const Option* const option = known.option(name);
    if (option != nullptr && name != "threads" && name != "config")
      words.append(as_str(commands::as_one_word(*option, value)));
  }
  return words;
}

}  // namespace

void bind_graphs(py::module_& module) {
  py::class_<GraphHandle>(module, "Graph")
      .def_property_readonly("directed", [](const GraphHandle& self) { return self.graph->directed; })
      .def_property_readonly("is_collection", [](const GraphHandle& self) { return self.graph->is_collection(); })
      .def_property_readonly("vertex_count", [](const GraphHandle& self) { return self.graph->vertex_count(); })
      .def_property_readonly("graph_count", [](const GraphHandle& self) { return self.graph->graph_count(); })
      .def("graph_names", [](const GraphHandle& self) { return list_of(self.graph->graph_names); })
      .def("times", [](const GraphHandle& self) { return list_of(self.graph->snapshots.times); })
      .def("vertex_names",
           [](const GraphHandle& self, bool display) { return list_of(vertex_names(*self.graph, display)); })
      .def("reading_words", reading_words)
      .def("shuffled",
           [](const GraphHandle& self, const py::dict& keywords) {
             return GraphHandle{
                 in_background([graph = self.graph, options = options_of(keywords)](const api::Library& front) {
                   return front.call("shuffle", {}, options, [&](const Arguments& arguments) {
                     return std::make_shared<const Graph>(commands::shuffled(*graph, arguments, front.front));
                   });
                 })};
           })
      .def("save", [](const GraphHandle& self, const py::str& path) {
        run_in_background([graph = self.graph, path = bytes_of_text(path)](const api::Library& front) {
          front.call("import", {}, {}, [&](const Arguments&) {
            const auto lock = api::lock_hdf5();
            commands::save_graph(*graph, path);
          });
        });
      });
  module.def("read_graph", [](const py::str& path, const py::dict& keywords) {
    return GraphHandle{in_background([path = bytes_of_text(path), options = options_of(keywords)](
                                         const api::Library& front) { return detached(*front.load(path, options)); })};
  });
  module.def("graph_from_tables", from_tables);
}

}  // namespace adit::python
