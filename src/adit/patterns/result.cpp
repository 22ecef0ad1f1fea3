#include "adit/patterns/result.hpp"

#include "adit/base/parallel.hpp"

namespace adit {

void Result::count_entry(std::size_t start, std::size_t end) {
  constexpr std::size_t kEntriesAMark = 16;
  constexpr std::size_t kBytesAMark = 8 << 10;
  if (size_ == 0 || size_ - marks_.back().index >= kEntriesAMark || end - marks_.back().start >= kBytesAMark)
    marks_.push_back({size_, start});
  ++size_;
}

std::string_view Result::entry(std::size_t index) const {
  const Mark& mark = *std::prev(std::ranges::upper_bound(marks_, index, {}, &Mark::index));
  std::string_view rest = content_.substr(mark.start);
  for (std::size_t at = mark.index; at < index; ++at) take_entry(rest);
  return take_entry(rest);
}

std::vector<std::size_t> Result::blocks(std::size_t patterns, std::size_t bytes) const {
  std::vector<std::size_t> starts;
  const Mark* first = nullptr;
  for (const Mark& mark : marks_) {
    if (first == nullptr || mark.index - first->index >= patterns || mark.start - first->start >= bytes)
      starts.push_back((first = &mark)->index);
  }
  starts.push_back(size_);
  return starts;
}

void HeldResult::take(const std::shared_ptr<const Codebook>& book, std::string_view record) {
  if (books_.empty() || books_.back().second != book) books_.emplace_back(size(), book);
  const std::size_t start = spool_.size();
  std::string length;
  append_ascending(length, record.size());
  spool_.append(length), spool_.append(record);
  count_entry(start, spool_.size());
}

void HeldResult::take_all(const Result& other, const std::function<void()>& check_stop) {
  const std::vector<std::size_t> starts = other.blocks(4096, 16 << 20);
  for (std::size_t block = 0; block + 1 < starts.size(); ++block, other.release()) {
    check_stop();
    std::vector<std::pair<std::shared_ptr<const Codebook>, std::string>> records(starts[block + 1] - starts[block]);
    run_as_one_wave(records.size(), [&](std::size_t i) {
      Unpacked pattern = other.at(starts[block] + i);
      records[i] = {std::move(pattern.book), std::move(pattern.record)};
    });
    for (const auto& [book, record] : records) take(book, record);
  }
}

Unpacked HeldResult::at(std::size_t index) const {
  const auto next = std::ranges::upper_bound(books_, index, {}, [](const auto& each) { return each.first; });
  return {std::prev(next)->second, std::string(entry(index))};
}

void HeldResult::refuse(std::size_t index, const Untrue& error) const {
  throw InputError(name, index + 1, error.what(), kGiveItsGraph);
}

void HeldResult::for_each(const std::function<void(const Codebook&, std::string_view)>& visit) const {
  std::string_view rest = content_;
  for (std::size_t index = 0, book = 0; index < size(); ++index) {
    if (book + 1 < books_.size() && books_[book + 1].first == index) ++book;
    visit(*books_[book].second, take_entry(rest));
  }
  release();
}

}  // namespace adit
