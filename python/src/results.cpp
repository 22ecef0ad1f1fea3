// The bindings of the miners and their results.

#include <pybind11/stl.h>
#include "bindings.hpp"
#include "columns.hpp"

namespace adit::python {
namespace {

/// A method that takes keywords and a listener, and does `work` in the background. `convert` has the GIL again.
template <class Work, class Convert>
auto method(Work work, Convert convert) {
  return [=](const Found::Pointer& self, const py::dict& keywords) {
    return convert(in_background([=, options = options_of(keywords)](const api::Library& front) {
      return std::invoke(work, *self, front, options);
    }));
  };
}

std::size_t checked(const Found& found, std::size_t index) {
  if (index >= found.held->size()) throw py::index_error("there is no such pattern");
  return index;
}

py::tuple verdict_of(const commands::Verification& verdict) {
  py::dict faults;
  for (const auto& [number, why] : verdict.faults) faults[py::int_(number)] = as_str(why);
  return py::make_tuple(verdict.passed, as_str(verdict.text), faults);
}

py::tuple covers_of(const Found::Pointer& self, const GraphHandle* foreign, const py::dict& keywords) {
  const Found::Covers covers =
      in_background([self, other = foreign != nullptr ? foreign->graph : nullptr, options = options_of(keywords)](
                        const api::Library& front) { return self->covers(front, other.get(), options); });
  const auto as_bytes = [](std::span<const std::uint64_t> numbers) {
    return py::bytes(bytes_of(numbers).data(), numbers.size_bytes());
  };
  return py::make_tuple(as_bytes(covers.patterns), as_bytes(covers.members));
}

/// Its vertices, as id, name and roles; and its edges, as two ids and a time or None.
py::tuple part_of(const Found& self, std::size_t index) {
  const Graph& graph = *self.graph;
  const occurrences::Found part = self.place(checked(self, index));
  py::list vertices;
  const auto add = [&](const Ids& group, const py::object& role) {
    for (const VertexId vertex : group)
      vertices.append(py::make_tuple(as_str(graph.vertex_ids[vertex]), as_str(graph.given_name(vertex)), role));
  };
  for (const occurrences::Place& place : part.places) {
    add(place.vertices, py::none());
    for (const occurrences::Role& role : place.roles) add(role.vertices, as_str(role.title));
  }
  py::list edges;
  for (const Arc& edge : part.edges) {
    edges.append(py::make_tuple(as_str(graph.vertex_ids[edge.source]), as_str(graph.vertex_ids[edge.target]),
                                graph.is_dynamic() ? py::object(as_str(graph.snapshots.times[edge.tag])) : py::none()));
  }
  return py::make_tuple(vertices, edges);
}

}  // namespace

void bind_results(py::module_& module) {
  py::class_<Found, Found::Pointer>(module, "Found")
      .def_property_readonly("graph", [](const Found& self) { return GraphHandle{self.graph}; })
      .def_property_readonly("account", [](const Found& self) { return as_str(self.held->account); })
      .def_property_readonly("forecast", [](const Found& self) { return as_str(self.forecast); })
      .def("size", [](const Found& self) { return self.held->size(); })
      .def("fields",
           [](const Found& self, std::size_t index) { return fields_of(self.held->at(checked(self, index))); })
      .def("miner",
           [](const Found& self, std::size_t index) { return as_str(self.held->at(checked(self, index)).miner()); })
      .def("text", [](const Found& self, std::size_t index) { return as_str(self.text(checked(self, index))); })
      .def("drawing", [](const Found& self, std::size_t index) { return as_str(self.drawing(checked(self, index))); })
      .def("part", part_of)
      .def("some",
           [](const Found& self, const std::vector<std::size_t>& indexes, const py::str& account) {
             for (const std::size_t index : indexes) checked(self, index);
             return self.part(indexes, bytes_of_text(account));
           })
      .def("columns", [](const Found& self) { return columns_of(*self.held); })
      .def("covers", covers_of)
      .def("rank", method(&Found::rank, std::identity()))
      .def("verify", method(&Found::verify, verdict_of))
      .def("report", method(&Found::report, as_str))
      .def("save", [](const Found::Pointer& self, const py::dict& keywords) {
        run_in_background(
            [self, options = options_of(keywords)](const api::Library& front) { self->save(front, options); });
      });

  module.def("mine", [](const std::string& miner, const GraphHandle& on, const py::dict& keywords,
                        const py::list& written, const Found::Pointer& given) {
    std::vector<std::string> texts;
    for (const py::handle text : written) texts.push_back(bytes_of_text(text));
    return in_background(
        [miner, graph = on.graph, options = options_of(keywords), texts, given](const api::Library& front) {
          return Found::mine(front, miner, *graph, options, texts, given.get());
        });
  });
  module.def("explore", [](const GraphHandle& on, const py::dict& keywords) {
    return in_background([graph = on.graph, options = options_of(keywords)](const api::Library& front) {
      return Found::explore(front, *graph, options);
    });
  });
  module.def("read_result",
             [](const py::str& path, const GraphHandle* on, const py::str& graph_path, const py::dict& keywords) {
               return in_background([path = bytes_of_text(path), graph = on != nullptr ? on->graph : nullptr,
                                     graph_path = bytes_of_text(graph_path),
                                     options = options_of(keywords)](const api::Library& front) {
                 return Found::read(front, path, graph.get(), graph_path, options);
               });
             });
}

}  // namespace adit::python
