#pragma once

#include <pybind11/pybind11.h>

#include <functional>
#include <memory>
#include <string_view>

#include "adit/api/library.hpp"

namespace adit::python {

namespace py = pybind11;

/// Of a new reference. Null throws Python's error.
py::object owned(PyObject* made);
/// Bytes that are not UTF-8 become U+FFFD.
py::str as_str(std::string_view text);

std::string as_python_keyword(std::string_view option);

/// For short work on the caller's thread.
void without_gil(const std::function<void()>& work);

/// Call it once. From then on the interpreter may exit while a daemon thread is in a call.
void prepare_for_exit();

/// Does `work` on a thread of its own, without the GIL. Meanwhile the caller's thread passes notes and progress to
/// an `adit._listener.Listener`, and heeds Ctrl-C. Work that cannot stop at once is then left to end by itself, so it
/// must own all that it uses, and no Python object.
void run_in_background(std::function<void(const api::Library&)> work);

/// The same, for work that gives a value.
template <class Work>
auto in_background(Work work) {
  using Value = std::invoke_result_t<Work, const api::Library&>;
  const auto value = std::make_shared<Value>();
  run_in_background([value, work = std::move(work)](const api::Library& front) { *value = work(front); });
  return std::move(*value);
}

}  // namespace adit::python
