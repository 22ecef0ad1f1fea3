// A pickled graph is its store, and a pickled result its JSON Lines, so both open in later releases as files do.

#include <pybind11/stl.h>

#include "adit/base/parallel.hpp"
#include "adit/commands/rewriter.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/store/store.hpp"
#include "adit/run/findings.hpp"
#include "bindings.hpp"

namespace adit::python {
namespace {

using Words = std::vector<std::string>;

py::list packed(const Words& words) {
  py::list all;
  for (const std::string& word : words) all.append(py::bytes(word));
  return all;
}

py::tuple state_of(const Graph& graph) {
  std::string image;
  without_gil([&] {
    with_threads(1, [&] {
      const auto lock = api::lock_hdf5();
      write_store(graph, {}, [&](std::string_view bytes) { image += bytes; });
    });
  });
  const Origin& origin = graph.origin;
  py::dict options;
  for (const auto& [name, value] : origin.options) options[as_str(name)] = py::bytes(value);
  return py::make_tuple(py::bytes(image),
                        packed({origin.path, origin.form, origin.class_fault, origin.direction_reason}), options,
                        packed(origin.sources.paths()));
}

GraphHandle restored_graph(std::string store, const Words& texts, std::map<std::string, std::string> options,
                           const Words& sources) {
  const auto image = std::make_shared<const std::string>(std::move(store));
  Graph graph;
  without_gil([&] {
    with_threads(available_threads(), [&] {
      const auto lock = api::lock_hdf5();
      graph = read_store({.name = "the pickled graph"}, {*image, image}, "").graph;
    });
  });
  graph.origin = {.path = texts.at(0),
                  .options = std::move(options),
                  .form = texts.at(1),
                  .direction_reason = texts.at(3),
                  .class_fault = texts.at(2)};
  for (const std::string& path : sources) graph.origin.sources.add(path);
  return {std::make_shared<const Graph>(std::move(graph))};
}

py::tuple state_of(const Found& found) {
  return py::make_tuple(GraphHandle{found.graph},
                        py::bytes(commands::as_json_lines(*found.held, *found.graph, found.has_display_names())),
                        packed({found.held->account, found.held->name, found.forecast}));
}

Found::Pointer restored_result(const GraphHandle& on, const std::string& lines, const Words& texts) {
  auto found = std::make_shared<Found>();
  found->graph = on.graph;
  found->held = std::make_unique<HeldResult>();
  for (std::string_view rest = lines; !rest.empty();) {
    const Unpacked pattern = parse_line(take_line(rest), run::result_codebooks());
    found->held->take(pattern.book, pattern.record);
  }
  found->held->finish().account = texts.at(0);
  found->held->name = texts.at(1);
  found->forecast = texts.at(2);
  return found;
}

/// `restore` is the name of a function of adit._pickling, since those of this module do not pickle.
template <class Handle, class StateOf>
void make_picklable(const py::object& type, const char* restore, StateOf state) {
  const auto define = [&](const char* name, auto method) {
    type.attr(name) = py::cpp_function(method, py::is_method(type));
  };
  define("__reduce__", [=](const Handle& self) {
    return py::make_tuple(py::module_::import("adit._pickling").attr(restore), state(self));
  });
  // They never change.
  define("__copy__", [](const py::object& self) { return self; });
  define("__deepcopy__", [](const py::object& self, const py::object& /*memo*/) { return self; });
}

}  // namespace

void bind_pickling(py::module_& module) {
  make_picklable<GraphHandle>(module.attr("Graph"), "graph",
                              [](const GraphHandle& self) { return state_of(*self.graph); });
  make_picklable<Found>(module.attr("Found"), "result", [](const Found& self) { return state_of(self); });
  module.def("restored_graph", restored_graph);
  module.def("restored_result", restored_result);
}

}  // namespace adit::python
