#include "adit/base/shelf.hpp"

#include <gtest/gtest.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <string>
#include <thread>

namespace adit {
namespace {

Shelf shelf_of(std::size_t size) {
  File file = File::scratch(testing::TempDir());
  EXPECT_EQ(::ftruncate(file.descriptor(), static_cast<off_t>(size)), 0);
  void* const start = ::mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED, file.descriptor(), 0);
  return {std::move(file), {static_cast<char*>(start), [size](char* mapped) { ::munmap(mapped, size); }}, size};
}

TEST(Shelf, KeepsWhatTwoPutThereAtOnce) {
  constexpr int kEach = 20'000;
  Shelf shelf = shelf_of(8 << 20);
  const auto put = [&](int first) {
    for (int number = first; number < 2 * kEach; number += 2) {
      const std::string value(number % 19, 'x');
      shelf.put(std::to_string(number), std::array<std::string_view, 2>{value, "end"});
    }
  };
  std::thread other(put, 1);
  put(0), other.join();
  for (int number = 0; number < 2 * kEach; ++number) {
    const std::string value(number % 19, 'x');
    ASSERT_EQ(shelf.find(std::to_string(number)), (std::vector<std::string_view>{value, "end"}));
  }
  EXPECT_TRUE(shelf.find("other").empty());
}

TEST(Shelf, RefusesWhatDoesNotFit) {
  Shelf shelf = shelf_of(Shelf::kHeadBytes + 4096);
  const std::string value(3000, 'x');
  EXPECT_EQ(shelf.put("first", std::array<std::string_view, 1>{value}).size(), 1);
  EXPECT_TRUE(shelf.put("second", std::array<std::string_view, 1>{value}).empty());
  EXPECT_TRUE(shelf.find("second").empty());
  EXPECT_EQ(shelf.find("first").at(0), value);
}

}  // namespace
}  // namespace adit
