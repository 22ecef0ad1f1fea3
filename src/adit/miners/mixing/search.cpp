// Mixing matrices (Newman, 2003), each beside its mean over all the shuffles that keep the degrees. Every link draws
// its two ends from their strata, so that mean is a sum over the links, and needs no shuffle.
#include <fmt/format.h>

#include "adit/base/bytes.hpp"
#include "adit/base/text.hpp"
#include "adit/miners/mixing/table.hpp"

namespace adit::mixing {
namespace {

class MixingSearch : public PatternSearch {
 public:
  MixingSearch(const Graph& graph, const MinerSetup& setup) : tables_(graph, setup.filter) {
    std::vector<std::string> cut;
    for (const Column& column : tables_.columns) {
      if (column.items.size() > kMostValues) cut.push_back(printable(column.title.value_or("the items")));
    }
    if (!cut.empty())
      setup.note(fmt::format("took the {} commonest of {}; `only` chooses others"_msg, kMostValues, listed(cut)));
  }

  /// A place is a column.
  [[nodiscard]] std::vector<Task> roots() const override {
    std::vector<Task> tasks;
    for (auto column = static_cast<std::uint32_t>(tables_.columns.size()); column-- > 0;) tasks.push_back({{column}});
    return tasks;
  }
  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override { return std::make_unique<Tabulator>(tables_); }
  [[nodiscard]] StringList words() const override { return {}; }

 private:
  class Tabulator : public Worker {
   public:
    explicit Tabulator(const Tables& tables) : tables_(tables) {}

    void expand(const Task& task, Context& context) override {
      const Column& column = tables_.columns.at(task.place[0]);
      pack(tables_.table_of(column.title, tables_.in_order(column.items)), out_);
      std::string key;
      append_ascending(key, task.place[0]), context.emit(key, out_.bytes());
    }

   private:
    const Tables& tables_;
    Packer out_{kFields};
  };

  Tables tables_;
};

}  // namespace

std::unique_ptr<PatternSearch> Definition::search(const Graph& graph, const MinerSetup& setup) const {
  return std::make_unique<MixingSearch>(graph, setup);
}

}  // namespace adit::mixing
