// Reads the problem and the claim, and gives each record to the rules of their subject.
#include "checker.hpp"

#include "barcode.hpp"
#include "field.hpp"
#include "integral.hpp"

namespace sglmy::checker {
namespace {

template <class Rules>
void check_proof(Core& core, const Settings& settings, Result& result) {
  std::optional<Json> line = core.reader.next(result.line);
  require(line.has_value(), "the file ends before the claim");
  Rules rules(core, *line, settings, result.claim);
  const std::int64_t top = std::ssize(result.claim.betti) - 1;
  if (static_cast<Count>(top) < settings.least_degree) {
    reject("the claim ends at degree " + to_string(top) + ", and degree " + to_string(settings.least_degree) +
           " was demanded");
  }
  while ((line = core.reader.next(result.line))) {
    const char* rule = "the kind is not one that this subject has";
    const std::string_view kind = text(field(*line, "kind"), rule);
    require(std::ranges::count(Rules::kinds, kind) == 1, rule);
    const std::size_t p = number(field(*line, "degree"), 0, top, "the degree is not one of the claim's");
    try {
      rules.check(*line, kind, p);
    } catch (Failure& failure) {
      if (failure.status == Status::rejected) failure.reason.insert(0, std::string(kind) + ": ");
      throw;
    }
    ++core.meter.records_checked;
  }
  rules.finish();
}

void check_lines(std::istream& in, const Settings& settings, Result& result) {
  Meter meter(settings);
  Reader reader(in, settings, meter);
  const std::optional<Json> line = reader.next(result.line);
  require(line.has_value(), "the file is empty");
  const Problem& problem = result.problem = read_problem(*line, settings, meter);
  const std::string objection = settings.objection ? settings.objection(problem) : "";
  if (!objection.empty()) reject(objection);

  Core core(problem, reader, meter);
  if (problem.version == 1) {
    check_proof<FieldRules>(core, settings, result);
  } else if (problem.barcode) {
    check_proof<BarcodeRules>(core, settings, result);
  } else {
    check_proof<IntegralRules>(core, settings, result);
  }
}

}  // namespace

Result check(std::istream& in, const Settings& settings) {
  Result result;
  try {
    check_lines(in, settings, result);
    result.status = Status::accepted;
  } catch (const Failure& failure) {
    result.status = failure.status;
    result.reason = failure.reason;
  } catch (const std::bad_alloc&) {
    result.status = Status::limit;
    result.reason = "out of memory";
  }
  return result;
}

}  // namespace sglmy::checker
