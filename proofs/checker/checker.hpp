// The independent checker of sglmy certificates. The format, and why it is a proof: docs/certificate.md.
#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace sglmy::checker {

using Count = std::uint64_t;

/// A vertex of the double cover: v or -v, for v from 1.
using Lift = std::int32_t;

/// When something enters. Outside a barcode, the whole graph has level 0.
using Level = std::uint32_t;
inline constexpr Level never = std::numeric_limits<Level>::max();

/// Line 1.
struct Problem {
  struct Arrow {
    Lift tail, head, sign;
    Level level;
  };
  int version = 1;
  bool barcode = false;
  std::string ring;
  Count characteristic = 0;
  bool regular = true;
  std::vector<std::string> names;
  std::vector<Level> vertex_levels;
  std::vector<Arrow> arrows;
  // A barcode's labels, which no rule reads.
  std::string by;
  std::vector<std::optional<std::string>> values;
};

/// Line 2. Of a barcode, the three lists of counts follow from the records.
struct Claim {
  struct Bar {
    Level birth, death;
  };
  std::vector<Count> betti, omega, rank;
  std::vector<std::vector<std::string>> torsion;  ///< Decimal digits, without a sign or a leading zero.
  std::vector<std::vector<Bar>> bars;
};

struct Settings {
  Count vertices = 100'000'000;
  Count arrows = 1'000'000'000;
  Count degree = 64;
  Count line_bytes = Count{1} << 30;
  Count total_bytes = Count{1} << 38;
  Count blank_bytes = Count{1} << 20;
  Count nesting = 256;
  Count digits = 1'000'000;
  Count memory = std::numeric_limits<Count>::max();
  Count least_degree = 0;  ///< A claim that stops short of it is rejected.
  /// Called often with the records checked and the records due. It may throw, to stop the check.
  std::function<void(Count, Count)> poll = {};
  /// Called with line 1. An answer that is not empty rejects the certificate, for that reason.
  std::function<std::string(const Problem&)> objection = {};
};

/// The values are the program's exit statuses.
enum class Status { accepted = 0, rejected = 1, limit = 3 };

struct Result {
  Status status = Status::rejected;
  Count line = 0;
  std::string reason;
  Problem problem;
  Claim claim;
};

/// What the stream's buffer or a callback throws passes through.
Result check(std::istream& in, const Settings& settings = {});

}  // namespace sglmy::checker
