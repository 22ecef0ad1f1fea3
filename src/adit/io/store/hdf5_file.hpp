#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "adit/base/array.hpp"
#include "adit/io/source/input.hpp"
#include "adit/io/store/hdf5.hpp"

namespace adit {

/// An HDF5 file that is not trusted: nothing outside it is read, and no size is believed before it is checked.
/// Every fault throws InputError.
class Hdf5File {
 public:
  /// `bytes` are the content of `file`.
  Hdf5File(const InputFile& file, Bytes bytes);

  /// Root attributes; nothing if absent or of another type.
  [[nodiscard]] std::optional<std::string> text_attribute(const char* name) const;
  [[nodiscard]] std::optional<std::int64_t> integer_attribute(const char* name) const;

  [[nodiscard]] bool has(const std::string& path) const;

  /// A one-dimensional dataset, empty if absent. It is a view of the file where it is stored as T would be.
  template <class T>
  [[nodiscard]] Array<T> array(const std::string& path) const;

  [[noreturn]] void fail(std::string_view cause, std::string_view remedy = kRewrite) const;

 private:
  Hdf5Use use_;
  static constexpr std::string_view kRewrite = "import the graph again, or write it as docs/store.md describes";

  [[nodiscard]] Hdf5Handle single_attribute(const char* name) const;
  /// Checks shape, type and storage, and returns the number of values.
  [[nodiscard]] std::size_t checked_length(const std::string& path, hid_t dataset, bool is_bytes) const;
  /// Where the values lie, if they are contiguous, aligned and of this type; else null.
  [[nodiscard]] const char* in_place(hid_t dataset, hid_t type, std::size_t length) const;
  void copy(const std::string& path, hid_t dataset, hid_t type, void* into) const;

  std::string name_;
  Bytes bytes_;
  Hdf5Handle file_;
};

template <class T>
Array<T> Hdf5File::array(const std::string& path) const {
  if (!has(path)) return {};
  const Hdf5Handle dataset(H5Dopen2(*file_, path.c_str(), H5P_DEFAULT));
  const std::size_t length = checked_length(path, *dataset, sizeof(T) == 1);
  if (length == 0) return {};
  // Bytes are taken as they are, be they signed, unsigned or characters.
  const Hdf5Handle type(sizeof(T) == 1 ? H5Dget_type(*dataset) : H5Tcopy(hdf5_type<T>()));
  if (const char* start = in_place(*dataset, *type, length)) {
    return {std::span(reinterpret_cast<const T*>(start), length), bytes_.owner};
  }
  std::vector<T> values(length);
  copy(path, *dataset, *type, values.data());
  return Array<T>(std::move(values));
}

}  // namespace adit
