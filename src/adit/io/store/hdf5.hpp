#pragma once

#include <hdf5.h>

#include <cstdint>
#include <type_traits>
#include <utility>

namespace adit {

inline constexpr char kStoreFormat[] = "adit-graph";
/// Only a log needs version 2. An earlier release would take it for a static graph.
inline constexpr int kStoreVersion = 2;

/// Owns an HDF5 identifier of any kind. A negative one is HDF5's failure, which later calls pass on.
class Hdf5Handle {
 public:
  explicit Hdf5Handle(hid_t id) : id_(id) {}
  Hdf5Handle(Hdf5Handle&& other) noexcept : id_(std::exchange(other.id_, H5I_INVALID_HID)) {}
  Hdf5Handle& operator=(Hdf5Handle&&) = delete;
  ~Hdf5Handle() {
    if (valid()) H5Idec_ref(id_);
  }

  [[nodiscard]] bool valid() const { return id_ >= 0; }
  hid_t operator*() const { return id_; }

 private:
  hid_t id_;
};

/// While one lives, HDF5 loads no plug-in that a file asks for. Others in the process, such as h5py, may want theirs.
class Hdf5Use {
 public:
  Hdf5Use() {
    // The clean-up at exit only costs time, and prints complaints after a damaged file. Once HDF5 is in use, it stays.
    H5dont_atexit();
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
    H5PLget_loading_state(&plugins_);
    H5PLset_loading_state(0);
  }
  Hdf5Use(const Hdf5Use&) = delete;
  Hdf5Use& operator=(const Hdf5Use&) = delete;
  ~Hdf5Use() { H5PLset_loading_state(plugins_); }

 private:
  unsigned plugins_ = 0;
};

template <class T>
hid_t hdf5_type() {
  if (std::is_same_v<T, std::int64_t>) return H5T_NATIVE_INT64;
  return sizeof(T) == 1 ? H5T_NATIVE_UINT8 : sizeof(T) == 4 ? H5T_NATIVE_UINT32 : H5T_NATIVE_UINT64;
}

}  // namespace adit
