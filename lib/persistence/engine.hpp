// One computation of a barcode: the classes of each degree in turn, and then whatever chains are wanted.
#pragma once

#include "persistence/records.hpp"
#include "persistence/reducer.hpp"

#include <deque>

namespace sglmy::detail::persistence {

class Engine {
 public:
  /// The arguments must outlive it.
  Engine(const Filtration& filtration, const Options& options, bool certified, Work& work);

  /// In the order of birth.
  [[nodiscard]] std::vector<std::vector<Bar>> bars() const;
  /// In the same order. Needs `Options::cycles`, and may be called once, last.
  std::vector<std::vector<Chain>> take_cycles();
  /// Needs `certified`.
  void send_records(const BarcodeSink& sink);

 private:
  Reducer& reducer(std::size_t p);
  void find_endless_cycles(std::size_t p);
  void find_other_cycles(std::size_t p);
  [[nodiscard]] Chain public_chain(const PathChain& chain) const;
  std::vector<Index> pivots_in_order(std::size_t p);

  const Filtration& filtration_;
  const Options& options_;
  bool certified_;
  Work& work_;
  Arithmetic ring_;
  Timeline timeline_;
  std::deque<Degree> degrees_;
  std::map<std::size_t, Reducer> reducers_;
};

}  // namespace sglmy::detail::persistence
