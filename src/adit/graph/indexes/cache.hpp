#pragma once

#include <array>
#include <memory>
#include <mutex>

namespace adit {

/// The indexes that depend on a graph's vertices and edges alone. Each is made once, by the first thread to want it.
class IndexCache {
 public:
  enum Key { display_names, vertices_by_id, vertices_by_name, neighbours, linked_pairs, degeneracy_order, kCount };

  template <class Make>
  const auto& get(Key key, Make make) {
    using Index = decltype(make());
    std::call_once(once_[key], [&] { indexes_[key] = std::make_shared<const Index>(make()); });
    return *static_cast<const Index*>(indexes_[key].get());
  }

 private:
  std::array<std::once_flag, kCount> once_;
  std::array<std::shared_ptr<const void>, kCount> indexes_;
};

}  // namespace adit
