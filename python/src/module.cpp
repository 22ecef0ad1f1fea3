// The third front end to the one path. It converts values and waits; all checking and mining is done behind it.

#include "adit/io/store/store.hpp"
#include "bindings.hpp"

namespace adit::python {
namespace {

/// By name: the summary, whether it is a miner, and each option's name, placeholder, help, default and choices.
py::dict option_tables() {
  py::dict all;
  for (const Command& command : api::commands()) {
    py::list options;
    for (const Option& option : command.all_options()) {
      options.append(py::make_tuple(as_str(option.name), as_str(option.placeholder), as_str(option.help),
                                    as_str(option.fallback), as_str(option.choices)));
    }
    all[as_str(command.name)] = py::make_tuple(as_str(command.summary), command.is_miner, options);
  }
  return all;
}

void bind_errors(py::module_& module) {
  static PyObject* const input_error = PyErr_NewExceptionWithDoc(
      "adit.InputError", "Wrong usage or bad input, for which the program exits with 2.", PyExc_ValueError, nullptr);
  module.attr("InputError") = py::handle(input_error);
  // NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
  py::register_local_exception_translator([](std::exception_ptr error) {
    try {
      if (error) std::rethrow_exception(error);
    } catch (const InputError& bad) {
      PyErr_SetObject(input_error, as_str(spelled(bad.what(), as_python_keyword)).ptr());
    } catch (const SystemError& failure) {
      PyErr_SetObject(PyExc_OSError, as_str(spelled(failure.what(), as_python_keyword)).ptr());
    }
  });
}

}  // namespace

std::string bytes_of_text(const py::handle& text) {
  return py::bytes(owned(PyUnicode_AsEncodedString(text.ptr(), "utf-8", "surrogateescape")));
}

Options options_of(const py::dict& keywords) {
  Options options;
  for (const auto& [name, value] : keywords) {
    OptionValue& own = options[bytes_of_text(name)];
    if (py::isinstance<py::bool_>(value)) {
      own = value.cast<bool>();
    } else if (py::isinstance<py::float_>(value)) {
      own = value.cast<double>();
    } else if (py::isinstance<py::str>(value)) {
      own = bytes_of_text(value);
    } else {
      std::vector<std::string> entries;
      for (const py::handle entry : value) entries.push_back(bytes_of_text(entry));
      own = std::move(entries);
    }
  }
  return options;
}

}  // namespace adit::python

PYBIND11_MODULE(_core, module) {
  using namespace adit::python;
  module.attr("version") = ADIT_VERSION;
  // Asking starts HDF5, with the clean-up at exit that h5py counts on.
  module.attr("hdf5_version") = adit::hdf5_version();
  module.def("option_tables", option_tables);
  bind_errors(module);
  bind_graphs(module);
  bind_results(module);
  bind_pickling(module);
  prepare_for_exit();
}
