// HDF5 only lays the file out, and we write it: HDF5 cannot close a file once the disk has filled, does not say why a
// write failed, and cannot write to a pipe.
#include "adit/io/store/store.hpp"

#include <cerrno>
#include <cstdlib>
#include <map>

#include "adit/base/bytes.hpp"
#include "adit/errors.hpp"
#include "adit/io/store/hdf5.hpp"

namespace adit {
namespace {

/// A cache line, and enough for any vector load.
constexpr hsize_t kAlignment = 64;
/// Room for all of HDF5's own structures. As they come first, it never needs memory for the arrays between them.
constexpr hsize_t kStructureBytes = 24 << 10;

/// With no disk involved, only memory can fail.
template <class Status>
Status checked(Status status) {
  if (status < 0) throw SystemError("lay out the HDF5 file", ENOMEM);
  return status;
}

/// The part of an HDF5 file that the library has written. It outlives the closing.
class FileImage {
 public:
  FileImage() = default;
  FileImage(const FileImage&) = delete;
  FileImage& operator=(const FileImage&) = delete;
  ~FileImage() { std::free(data_); }

  /// What it has not written is zero.
  [[nodiscard]] std::string between(std::size_t begin, std::size_t end) const {
    std::string bytes(
        std::string_view(static_cast<const char*>(data_), size_).substr(std::min(begin, size_), end - begin));
    return bytes.resize(end - begin), bytes;
  }

  H5FD_file_image_callbacks_t callbacks() {
    H5FD_file_image_callbacks_t calls{};
    calls.image_realloc = [](void* old, std::size_t size, H5FD_file_image_op_t, void* self) {
      void* const moved = std::realloc(old, size);
      if (moved != nullptr) static_cast<FileImage*>(self)->data_ = moved, static_cast<FileImage*>(self)->size_ = size;
      return moved;
    };
    calls.image_free = [](void*, H5FD_file_image_op_t, void*) -> herr_t { return 0; };
    calls.udata_copy = [](void* self) { return self; };
    calls.udata_free = [](void*) -> herr_t { return 0; };
    calls.udata = this;
    return calls;
  }

 private:
  void* data_ = nullptr;
  std::size_t size_ = 0;
};

/// Creation properties without timestamps, so that one graph always gives the same bytes.
Hdf5Handle timeless(hid_t property_class) {
  Hdf5Handle properties(checked(H5Pcreate(property_class)));
  checked(H5Pset_obj_track_times(*properties, false));
  return properties;
}

void write_attribute(hid_t file, const char* name, hid_t type, const void* value) {
  const Hdf5Handle space(H5Screate(H5S_SCALAR));
  const Hdf5Handle attribute(H5Acreate2(file, name, type, *space, H5P_DEFAULT, H5P_DEFAULT));
  checked(H5Awrite(*attribute, type, value));
}

void write_attributes(hid_t file, const Graph& graph) {
  const Hdf5Handle text(H5Tcopy(H5T_C_S1));
  checked(H5Tset_size(*text, sizeof kStoreFormat));
  write_attribute(file, "format", *text, kStoreFormat);
  const int version = graph.is_log() ? kStoreVersion : 1;
  write_attribute(file, "version", H5T_NATIVE_INT, &version);
  const int directed = graph.directed ? 1 : 0;
  write_attribute(file, "directed", H5T_NATIVE_INT, &directed);
}

/// Returns where its values belong.
std::size_t add_dataset(hid_t file, const std::string& path, hid_t type, hsize_t size) {
  // Groups that HDF5 made along the way would have timestamps.
  for (std::size_t slash = path.find('/'); slash != std::string::npos; slash = path.find('/', slash + 1)) {
    const std::string name = path.substr(0, slash);
    if (checked(H5Lexists(file, name.c_str(), H5P_DEFAULT)) > 0) continue;
    const Hdf5Handle group(
        checked(H5Gcreate2(file, name.c_str(), H5P_DEFAULT, *timeless(H5P_GROUP_CREATE), H5P_DEFAULT)));
  }
  const Hdf5Handle space(H5Screate_simple(1, &size, nullptr));
  const Hdf5Handle creation = timeless(H5P_DATASET_CREATE);
  checked(H5Pset_alloc_time(*creation, H5D_ALLOC_TIME_EARLY));
  checked(H5Pset_fill_time(*creation, H5D_FILL_TIME_NEVER));
  const Hdf5Handle dataset(checked(H5Dcreate2(file, path.c_str(), type, *space, H5P_DEFAULT, *creation, H5P_DEFAULT)));
  return H5Dget_offset(*dataset);
}

/// Returns the arrays by their places in the file. The last is empty, and marks its end.
std::map<std::size_t, std::string_view> lay_out(const Graph& graph, const SavedOrder& order, FileImage& image) {
  const Hdf5Use use;
  const Hdf5Handle access(H5Pcreate(H5P_FILE_ACCESS));
  H5FD_file_image_callbacks_t callbacks = image.callbacks();
  checked(H5Pset_fapl_core(*access, kStructureBytes, false));
  checked(H5Pset_meta_block_size(*access, kStructureBytes));
  checked(H5Pset_file_image_callbacks(*access, &callbacks));
  // From this version on, the structure has checksums, so HDF5 notices damage instead of following it.
  checked(H5Pset_libver_bounds(*access, H5F_LIBVER_V18, H5F_LIBVER_V18));
  checked(H5Pset_alignment(*access, 1, kAlignment));
  // Small datasets would otherwise be packed together, unaligned.
  checked(H5Pset_small_data_block_size(*access, 0));

  // HDF5 would load a file of this name, and none can exist.
  const Hdf5Handle file(checked(H5Fcreate("/dev/null/new image", H5F_ACC_TRUNC, *timeless(H5P_FILE_CREATE), *access)));
  write_attributes(*file, graph);
  std::map<std::size_t, std::string_view> arrays;
  const auto add = [&]<class T>(const std::string& path, const Array<T>& array) {
    if (!array.empty()) arrays[add_dataset(*file, path, hdf5_type<T>(), array.size())] = bytes_of(array);
  };
  for_each_array(graph, add);
  for_each_saved_array(order, add);
  hsize_t size = 0;
  checked(H5Fget_filesize(*file, &size));
  return arrays.emplace(size, ""), arrays;
}

}  // namespace

void write_store(const Graph& graph, const SavedOrder& order, const std::function<void(std::string_view)>& write) {
  FileImage image;
  std::size_t written = 0;
  for (const auto& [place, bytes] : lay_out(graph, order, image)) {
    write(image.between(written, place)), write(bytes);
    written = place + bytes.size();
  }
}

std::string hdf5_version() {
  unsigned major = 0;
  unsigned minor = 0;
  unsigned release = 0;
  H5get_libversion(&major, &minor, &release);
  return std::to_string(major) + "." + std::to_string(minor) + "." + std::to_string(release);
}

}  // namespace adit
