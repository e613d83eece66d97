// The records of a barcode's certificate (docs/certificate.md), for whoever writes them down.
#pragma once

#include "chain/paths.hpp"

#include <sglmy/barcode.hpp>

#include <functional>
#include <span>
#include <vector>

namespace sglmy::detail {

/// Its paths start in the + sheet, in the graph's own numbering. It is valid during the callback.
struct BarcodeRecord {
  enum class Kind { pair, bar, endless };  ///< The last is written "class".

  Kind kind;
  int degree;
  const PathChain& chain;         ///< Of degree + 1; but of an endless bar, its cycle.
  std::span<const Lifted> pivot;  ///< Empty for an endless bar.
  const PathChain& cocycle;       ///< Empty for a pair.
};

/// Both are called on the caller's thread.
struct BarcodeSink {
  /// Called first: the bars of each degree in the order of their records, and a bound on the number of
  /// records.
  std::function<void(const std::vector<std::vector<Bar>>& bars, std::uint64_t records)> claim;
  /// Degree by degree, in an order that the rules accept.
  std::function<void(const BarcodeRecord&)> record;
};

/// What `barcode` returns, with cycles if the options ask for them, from the same computation.
Barcode barcode_with_records(const Filtration& filtration, const Options& options, const BarcodeSink& sink);

}  // namespace sglmy::detail
