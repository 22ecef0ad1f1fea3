// The file is laid out in memory and then written by us: HDF5 cannot close a file once the disk has filled,
// does not say why a write failed, and cannot write to a pipe.
#include "adit/io/store/store.hpp"

#include <cerrno>
#include <cstdlib>

#include "adit/errors.hpp"
#include "adit/io/store/hdf5.hpp"

namespace adit {
namespace {

/// A cache line, and enough for any vector load.
constexpr hsize_t kAlignment = 64;

/// With no disk involved, only memory can fail.
template <class Status>
Status checked(Status status) {
  if (status < 0) throw SystemError("lay out the HDF5 file", ENOMEM);
  return status;
}

/// The memory of an HDF5 file, which outlives its closing and so needs no copy.
class FileImage {
 public:
  FileImage() = default;
  FileImage(const FileImage&) = delete;
  FileImage& operator=(const FileImage&) = delete;
  ~FileImage() { std::free(data_); }

  [[nodiscard]] const char* data() const { return static_cast<const char*>(data_); }

  H5FD_file_image_callbacks_t callbacks() {
    H5FD_file_image_callbacks_t calls{};
    calls.image_realloc = [](void* old, std::size_t size, H5FD_file_image_op_t, void* self) {
      void* const moved = std::realloc(old, size);
      if (moved != nullptr) static_cast<FileImage*>(self)->data_ = moved;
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

void write_dataset(hid_t file, const std::string& path, hid_t type, hsize_t size, const void* values) {
  // Groups that HDF5 made along the way would have timestamps.
  for (std::size_t slash = path.find('/'); slash != std::string::npos; slash = path.find('/', slash + 1)) {
    const std::string name = path.substr(0, slash);
    if (checked(H5Lexists(file, name.c_str(), H5P_DEFAULT)) > 0) continue;
    const Hdf5Handle group(
        checked(H5Gcreate2(file, name.c_str(), H5P_DEFAULT, *timeless(H5P_GROUP_CREATE), H5P_DEFAULT)));
  }
  const Hdf5Handle space(H5Screate_simple(1, &size, nullptr));
  const Hdf5Handle dataset(
      H5Dcreate2(file, path.c_str(), type, *space, H5P_DEFAULT, *timeless(H5P_DATASET_CREATE), H5P_DEFAULT));
  checked(H5Dwrite(*dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values));
}

/// Returns the size of the file.
std::size_t lay_out(const Graph& graph, FileImage& image) {
  const Hdf5Handle access(H5Pcreate(H5P_FILE_ACCESS));
  H5FD_file_image_callbacks_t callbacks = image.callbacks();
  checked(H5Pset_fapl_core(*access, 1 << 20, false));
  checked(H5Pset_file_image_callbacks(*access, &callbacks));
  // From this version on, the structure has checksums, so HDF5 notices damage instead of following it.
  checked(H5Pset_libver_bounds(*access, H5F_LIBVER_V18, H5F_LIBVER_V18));
  checked(H5Pset_alignment(*access, 1, kAlignment));
  // Small datasets would otherwise be packed together, unaligned.
  checked(H5Pset_small_data_block_size(*access, 0));

  // HDF5 would load a file of this name, and none can exist.
  const Hdf5Handle file(checked(H5Fcreate("/dev/null/new image", H5F_ACC_TRUNC, *timeless(H5P_FILE_CREATE), *access)));
  write_attributes(*file, graph);
  for_each_array(graph, [&]<class T>(const std::string& path, const Array<T>& array) {
    if (!array.empty()) write_dataset(*file, path.c_str(), hdf5_type<T>(), array.size(), array.data());
  });
  checked(H5Fflush(*file, H5F_SCOPE_LOCAL));
  return static_cast<std::size_t>(checked(H5Fget_file_image(*file, nullptr, 0)));
}

}  // namespace

Bytes store_image(const Graph& graph) {
  const Hdf5Use use;
  const auto image = std::make_shared<FileImage>();
  const std::size_t size = lay_out(graph, *image);
  return {{image->data(), size}, image};
}

std::string hdf5_version() {
  unsigned major = 0;
  unsigned minor = 0;
  unsigned release = 0;
  H5get_libversion(&major, &minor, &release);
  return std::to_string(major) + "." + std::to_string(minor) + "." + std::to_string(release);
}

}  // namespace adit
