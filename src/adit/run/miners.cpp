#include "adit/run/miners.hpp"

#include "miner_list.hpp"

namespace adit::run {

std::vector<std::unique_ptr<MinerDefinition>> all_miners() {
  std::vector<std::unique_ptr<MinerDefinition>> all;
  std::apply([&]<class... Each>(const Each&...) { (all.push_back(std::make_unique<Each>()), ...); }, MinerList());
  return all;
}

std::unique_ptr<MinerDefinition> miner_named(std::string_view name) {
  for (auto& miner : all_miners()) {
    if (miner->about().name == name) return std::move(miner);
  }
  return nullptr;
}

Codebooks file_codebooks() {
  static const auto all = [] {
    std::vector<std::shared_ptr<const Codebook>> books;
    for (const auto& miner : all_miners())
      books.push_back(std::make_shared<const Codebook>(Codebook{{miner->codec().fields}, miner->codec()}));
    return books;
  }();
  return all;
}

}  // namespace adit::run
