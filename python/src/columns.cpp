#include "columns.hpp"

#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <deque>
#include <unordered_map>
#include <vector>

#include "adit/base/decimal.hpp"
#include "adit/io/source/scan.hpp"

namespace adit::python {
namespace {

py::object owned(PyObject* made) {
  if (made == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(made);
}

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

/// Takes the parser's events. Equal names become one object, and so do equal short lists within a list.
class ColumnBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, ColumnBuilder> {
 public:
  ColumnBuilder(std::size_t rows, py::object shared_list) : rows_(rows), shared_list_(std::move(shared_list)) {}

  bool Null() { return push(py::none()); }
  bool Bool(bool value) { return push(py::bool_(value)); }
  bool RawNumber(const char* text, rapidjson::SizeType size, bool /*copy*/) {
    std::int64_t whole = 0;
    const auto [end, error] = std::from_chars(text, text + size, whole);
    if (error == std::errc() && end == text + size) return push(owned(PyLong_FromLongLong(whole)));
    // A p may be too small for a double.
    return push(py::float_(parse_decimal({text, size}).value_or(0)));
  }
  bool String(const char* text, rapidjson::SizeType size, bool /*copy*/) {
    const std::string_view name(text, size);
    auto found = names_.find(name);
    if (found == names_.end()) found = names_.emplace(spellings_.emplace_back(name), as_str(name)).first;
    return push(found->second);
  }
  bool StartObject() { return ++depth_, true; }
  bool StartArray() { return ++list_depth_, true; }
  bool EndArray(rapidjson::SizeType count) {
    const auto first = stack_.end() - count;
    Members members{};
    const bool is_shared = --list_depth_ > 0 && count <= members.size() && std::all_of(first, stack_.end(), is_name);
    if (is_shared) {
      std::transform(first, stack_.end(), members.begin(), [](const py::object& each) { return each.ptr(); });
      if (const auto known = shared_.find(members); known != shared_.end())
        return stack_.erase(first, stack_.end()), push(known->second);
    }
    py::object list = owned(PyList_New(count));
    for (std::size_t i = count; i-- > 0; stack_.pop_back())
      PyList_SET_ITEM(list.ptr(), i, stack_.back().release().ptr());
    if (is_shared && shared_.size() < kMostShared) list = shared_[members] = shared_list_(list);
    return push(std::move(list));
  }
  bool EndObject(rapidjson::SizeType count) {
    const auto first = stack_.end() - 2 * std::ptrdiff_t{count};
    if (--depth_ == 0) {
      for (auto key = first; key != stack_.end(); key += 2)
        PyList_SetItem(column(*key).ptr(), row_, key[1].release().ptr());
      stack_.clear();
      return ++row_, true;
    }
    py::dict members;
    for (auto key = first; key != stack_.end(); key += 2) members[*key] = key[1];
    stack_.erase(first, stack_.end());
    return push(std::move(members));
  }

  py::dict columns;

 private:
  using Members = std::array<const PyObject*, 3>;
  struct Hash {
    std::size_t operator()(const Members& members) const {
      std::size_t sum = 0;
      for (const PyObject* const member : members) sum = sum * 1'000'003 + std::hash<const PyObject*>()(member);
      return sum;
    }
  };
  static constexpr std::size_t kMostShared = 1 << 16;

  /// Of an item, a label or a vertex.
  static bool is_name(const py::object& value) { return PyUnicode_Check(value.ptr()) || PyLong_Check(value.ptr()); }
  bool push(py::object value) { return stack_.push_back(std::move(value)), true; }

  py::handle column(const py::object& title) {
    if (PyObject* const known = PyDict_GetItem(columns.ptr(), title.ptr())) return known;
    const py::object made = py::list(py::make_tuple(py::none())) * py::int_(rows_);
    return columns[title] = made, made;
  }

  std::size_t rows_;
  py::object shared_list_;
  Py_ssize_t row_ = 0;
  int depth_ = 0;
  int list_depth_ = 0;
  std::unordered_map<Members, py::object, Hash> shared_;
  std::vector<py::object> stack_;
  std::deque<std::string> spellings_;
  std::unordered_map<std::string_view, py::object> names_;
};

}  // namespace

py::dict columns_of(const results::ResultFile& file) {
  constexpr std::size_t kRowsBetweenLooks = 1 << 10;
  const PausedCollector paused;
  ColumnBuilder builder(file.size(), py::module_::import("adit._shared_list").attr("SharedList"));
  rapidjson::Reader reader;
  std::string_view rest = file.text();
  for (std::size_t row = 0; row < file.size(); ++row) {
    if (row % kRowsBetweenLooks == 0 && PyErr_CheckSignals() != 0) throw py::error_already_set();
    const std::string_view line = take_line(rest);
    rapidjson::MemoryStream stream(line.data(), line.size());
    constexpr unsigned kFlags = rapidjson::kParseIterativeFlag | rapidjson::kParseNumbersAsStringsFlag;
    if (!reader.Parse<kFlags>(stream, builder)) throw std::logic_error("a pattern that is held is not JSON");
  }
  file.release();
  return builder.columns;
}

}  // namespace adit::python
