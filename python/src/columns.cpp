#include "columns.hpp"

#include <unordered_map>

namespace adit::python {
namespace {

/// Millions of new lists hold no cycle, and each few hundred would start the collector.
class PausedCollector {
 public:
  PausedCollector() = default;
  PausedCollector(const PausedCollector&) = delete;
  PausedCollector& operator=(const PausedCollector&) = delete;
  ~PausedCollector() {
    if (was_on_) PyGC_Enable();
  }

 private:
  bool was_on_ = PyGC_Disable() != 0;
};

/// Equal names become one object and, given a `shared_list`, so do equal short lists within a list. The records must
/// outlive it.
class ObjectBuilder {
 public:
  explicit ObjectBuilder(py::object shared_list = {}) : shared_list_(std::move(shared_list)) {}

  py::object build(Values& in, bool is_in_list = false) {
    if (in.tag() == Tag::number) return owned(PyLong_FromUnsignedLongLong(in.whole()));
    if (in.tag() == Tag::literal) return literal(in);
    if (in.tag() == Tag::map) {
      py::dict members;
      for (std::size_t left = in.map(); left > 0; --left) {
        const py::object name = build(in);
        members[name] = build(in, is_in_list);
      }
      return members;
    }
    Values past = in;
    if (in.tag() == Tag::list && !(is_in_list && shared_list_ && skips_short_list(past))) return list(in);
    const std::string_view bytes = (past = in).take().bytes();
    if (const auto known = known_.find(bytes); known != known_.end()) return in = past, known->second;
    if (in.tag() != Tag::list) return known_[bytes] = as_str(in.text());
    return ++shared_ > kMostShared ? list(in) : known_[bytes] = shared_list_(list(in));
  }

 private:
  static constexpr std::size_t kMostShared = 1 << 16;

  /// Of up to three items, labels or vertices.
  static bool skips_short_list(Values& in) {
    std::size_t left = in.list();
    for (; left > 0 && left <= 3 && in.tag() < Tag::literal; --left) in.take();
    return left == 0;
  }

  py::object list(Values& in) {
    const std::size_t size = in.list();
    py::object all = owned(PyList_New(static_cast<Py_ssize_t>(size)));
    for (std::size_t i = 0; i < size; ++i) PyList_SET_ITEM(all.ptr(), i, build(in, true).release().ptr());
    return all;
  }

  static py::object literal(Values& in) {
    const std::string word = in.spelling();
    if (word == "null") return py::none();
    if (word == "true" || word == "false") return py::bool_(word == "true");
    const bool is_whole = word.find_first_of(".eE") == std::string::npos;
    return owned(is_whole ? PyLong_FromString(word.c_str(), nullptr, 10) : PyFloat_FromString(py::str(word).ptr()));
  }

  py::object shared_list_;
  std::size_t shared_ = 0;
  /// By their packed bytes.
  std::unordered_map<std::string_view, py::object> known_;
};

}  // namespace

py::dict columns_of(const HeldResult& result) {
  constexpr std::size_t kRowsBetweenLooks = 1 << 10;
  const PausedCollector paused;
  const py::object shared_list = py::module_::import("adit._shared_list").attr("SharedList");
  std::unordered_map<const Codebook*, ObjectBuilder> builders;
  std::unordered_map<std::string_view, py::object> by_name;
  py::dict columns;
  std::size_t row = 0;
  result.for_each([&](const Codebook& book, std::string_view record) {
    if (row % kRowsBetweenLooks == 0 && PyErr_CheckSignals() != 0) throw py::error_already_set();
    ObjectBuilder& builder = builders.try_emplace(&book, shared_list).first->second;
    Fields(record, book).visit_until([&](FieldName field, Values value) {
      if (field.is_derived) return false;
      py::object& column = by_name[field.name];
      if (!column)
        columns[as_str(field.name)] = column = py::list(py::make_tuple(py::none())) * py::int_(result.size());
      return PyList_SetItem(column.ptr(), static_cast<Py_ssize_t>(row), builder.build(value).release().ptr()), false;
    });
    ++row;
  });
  return columns;
}

py::dict fields_of(const Unpacked& pattern) {
  ObjectBuilder builder;
  py::dict fields;
  pattern.fields().visit_until([&](FieldName field, Values value) {
    if (!field.is_derived) fields[as_str(field.name)] = builder.build(value);
    return false;
  });
  return fields;
}

}  // namespace adit::python
