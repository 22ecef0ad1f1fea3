#include "adit/io/store/hdf5_file.hpp"

#include <fmt/format.h>

#include "adit/errors.hpp"

namespace adit {
namespace {

/// Deflate cannot shrink data more than 1,032 times.
constexpr std::uint64_t kGreatestCompression = 1100;

Hdf5Handle open_file(const InputFile& file, const Bytes& bytes) {
  const Hdf5Handle access(H5Pcreate(H5P_FILE_ACCESS));
  if (bytes.mapped) {
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && !H5_VERSION_GE(1, 11, 0))
    // Many cluster file systems have no locks, and then even reading would fail.
    H5Pset_file_locking(*access, false, true);
#endif
    Hdf5Handle opened(H5Fopen(file.path.c_str(), H5F_ACC_RDONLY, *access));
    // If h5py has it open in this process, HDF5 wants the same locking from both.
    return opened.valid() ? std::move(opened) : Hdf5Handle(H5Fopen(file.path.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT));
  }
  H5Pset_fapl_core(*access, 1 << 20, false);
  H5Pset_file_image(*access, const_cast<char*>(bytes.view.data()), bytes.view.size());
  // An image needs a name that no file has.
  return Hdf5Handle(H5Fopen("/dev/null/image", H5F_ACC_RDONLY, *access));
}

bool all_chunks_written(hid_t dataset, hid_t space, hsize_t length, hsize_t chunk_length) {
  hsize_t written = 0;
  return H5Dget_num_chunks(dataset, space, &written) >= 0 && written == (length - 1) / chunk_length + 1;
}

}  // namespace

Hdf5File::Hdf5File(const InputFile& file, Bytes bytes)
    : name_(file.name), bytes_(std::move(bytes)), file_(open_file(file, bytes_)) {
  if (!file_.valid()) fail("this HDF5 file is cut short or damaged", "copy it again, or import the graph again");
}

void Hdf5File::fail(std::string_view cause, std::string_view remedy) const {
  throw InputError(name_, 0, cause, remedy);
}

Hdf5Handle Hdf5File::single_attribute(const char* name) const {
  Hdf5Handle attribute(H5Aopen(*file_, name, H5P_DEFAULT));
  const Hdf5Handle space(H5Aget_space(*attribute));
  return H5Sget_simple_extent_npoints(*space) == 1 ? std::move(attribute) : Hdf5Handle(H5I_INVALID_HID);
}

std::optional<std::string> Hdf5File::text_attribute(const char* name) const {
  const Hdf5Handle attribute = single_attribute(name);
  const Hdf5Handle type(H5Aget_type(*attribute));
  if (H5Tget_class(*type) != H5T_STRING) return std::nullopt;
  if (H5Tis_variable_str(*type) > 0) {
    char* text = nullptr;
    if (H5Aread(*attribute, *type, &text) < 0 || text == nullptr) return std::nullopt;
    const std::unique_ptr<char, herr_t (*)(void*)> owner(text, H5free_memory);
    return text;
  }
  if (H5Tget_size(*type) > bytes_.view.size()) return std::nullopt;
  std::string text(H5Tget_size(*type), '\0');
  if (H5Aread(*attribute, *type, text.data()) < 0) return std::nullopt;
  return text.substr(0, text.find('\0'));
}

std::optional<std::int64_t> Hdf5File::integer_attribute(const char* name) const {
  const Hdf5Handle attribute = single_attribute(name);
  const Hdf5Handle type(H5Aget_type(*attribute));
  // h5py saves a bool as an enumeration.
  if (H5Tget_class(*type) != H5T_INTEGER && H5Tget_class(*type) != H5T_ENUM) return std::nullopt;
  std::int64_t value = 0;
  if (H5Tget_size(*type) > sizeof value || H5Aread(*attribute, H5T_NATIVE_INT64, &value) < 0) return std::nullopt;
  return value;
}

bool Hdf5File::has(const std::string& path) const {
  // Step by step, since asking about the whole path would follow the links along it.
  for (std::size_t end = 0; end != std::string::npos;) {
    end = path.find('/', end + 1);
    const std::string step = path.substr(0, end);
    const htri_t exists = H5Lexists(*file_, step.c_str(), H5P_DEFAULT);
    if (exists == 0) return false;
    H5L_info_t link{};
    if (exists < 0 || H5Lget_info(*file_, step.c_str(), &link, H5P_DEFAULT) < 0) fail(step + " cannot be read");
    if (link.type != H5L_TYPE_HARD) fail(step + " is a link, which is never followed", "store the data at that path");
  }
  return true;
}

std::size_t Hdf5File::checked_length(const std::string& path, hid_t dataset, bool is_bytes) const {
  const Hdf5Handle creation(H5Dget_create_plist(dataset));
  if (!creation.valid()) fail(path + " is damaged, or is not a dataset");
  // Before anything else: even the extent of a virtual dataset may come from other files.
  const H5D_layout_t layout = H5Pget_layout(*creation);
  if (layout == H5D_VIRTUAL || H5Pget_external_count(*creation) != 0) {
    fail(path + " keeps its data in other files, which are never opened", "store the data in this file");
  }
  const Hdf5Handle space(H5Dget_space(dataset));
  hsize_t length = 0;
  if (H5Sget_simple_extent_ndims(*space) != 1 || H5Sget_simple_extent_dims(*space, &length, nullptr) < 0) {
    fail(path + " does not have one dimension");
  }
  if (length == 0) return 0;

  const Hdf5Handle type(H5Dget_type(dataset));
  const std::size_t width = H5Tget_size(*type);
  const bool integers = H5Tget_class(*type) == H5T_INTEGER && width >= 1 && width <= 8 &&
                        H5Tget_offset(*type) + H5Tget_precision(*type) <= 8 * width;
  if (is_bytes ? width != 1 || !(integers || H5Tget_class(*type) == H5T_STRING) : !integers) {
    fail(fmt::format("{} does not hold {}", path, is_bytes ? "bytes (uint8)" : "integers"));
  }

  const std::uint64_t stored = H5Dget_storage_size(dataset);
  bool backed = stored <= bytes_.view.size();
  if (layout == H5D_CHUNKED) {
    const std::uint64_t most = stored * (H5Pget_nfilters(*creation) > 0 ? kGreatestCompression : 1) / width;
    hsize_t chunk = 0;
    backed = backed && H5Pget_chunk(*creation, 1, &chunk) == 1 && chunk > 0 && chunk <= most && length <= most &&
             all_chunks_written(dataset, *space, length, chunk);
  } else {
    backed = backed && length <= stored / width;
  }
  if (!backed) fail(fmt::format("{} claims {} values, more than the file holds for it", path, length));
  return length;
}

const char* Hdf5File::in_place(hid_t dataset, hid_t type, std::size_t length) const {
  const haddr_t offset = H5Dget_offset(dataset);
  const std::size_t width = H5Tget_size(type);
  const std::size_t size = bytes_.view.size();
  if (offset > size || length > (size - offset) / width || offset % width != 0) return nullptr;
  return H5Tequal(*Hdf5Handle(H5Dget_type(dataset)), type) > 0 ? bytes_.view.data() + offset : nullptr;
}

void Hdf5File::copy(const std::string& path, hid_t dataset, hid_t type, void* into) const {
  // Left alone, HDF5 would turn -1 into 0.
  bool out_of_range = false;
  const auto refuse = [](H5T_conv_except_t, hid_t, hid_t, void*, void*, void* flag) {
    *static_cast<bool*>(flag) = true;
    return H5T_CONV_ABORT;
  };
  const Hdf5Handle transfer(H5Pcreate(H5P_DATASET_XFER));
  if (H5Pset_type_conv_cb(*transfer, refuse, &out_of_range) >= 0 &&
      H5Dread(dataset, type, H5S_ALL, H5S_ALL, *transfer, into) >= 0) {
    return;
  }
  if (out_of_range) fail(path + " holds a negative or too large number");
  fail(path + " is damaged, or compressed in an unknown way", "write it again, plain or with gzip compression");
}

}  // namespace adit
