// The checker as a program of its own. Its exit status is 0 for a complete proof, and for nothing else.
#include "checker.hpp"

#include <fstream>
#include <iostream>

int main(int argc, char** argv) {
  using namespace sglmy::checker;
  const std::string name = argc == 2 ? argv[1] : "--help";
  if (name == "--help" || name == "-h") {
    std::cerr << "usage: sglmy-check CERTIFICATE, or zcat CERTIFICATE.gz | sglmy-check -\n"
                 "exit status: 0 accepted, 1 rejected, 2 nothing was read, 3 a limit was reached\n";
    return 2;
  }
  try {
    std::ifstream file;
    file.exceptions(std::ios::failbit);
    if (name != "-") file.open(name, std::ios::binary);
    const Result result = check(name == "-" ? std::cin : file);
    if (result.status != Status::accepted) {
      std::cerr << name << ':' << result.line << ": "
                << (result.status == Status::rejected ? "rejected: " : "") << result.reason << '\n';
      return static_cast<int>(result.status);
    }
    std::cout << "accepted: " << result.problem.names.size() << " vertices, " << result.problem.arrows.size()
              << " arrows, over " << result.problem.ring << (result.problem.regular ? "" : ", non-regular");
    const auto print = [](const char* label, const std::vector<Count>& values) {
      std::cout << '\n' << label;
      for (const Count value : values) std::cout << ' ' << value;
    };
    print("betti", result.claim.betti);
    print("omega", result.claim.omega);
    print("rank", result.claim.rank);
    for (std::size_t p = 0; p < result.claim.torsion.size(); ++p) {
      std::cout << "\ntorsion " << p << ':';
      for (const std::string& order : result.claim.torsion[p]) std::cout << ' ' << order;
    }
    for (std::size_t p = 0; p < result.claim.bars.size(); ++p) {
      std::cout << "\nbars " << p << ':';
      for (const auto& [birth, death] : result.claim.bars[p]) {
        std::cout << " [" << birth << ',' << (death == never ? "never" : std::to_string(death)) << ')';
      }
    }
    std::cout << '\n';
    return 0;
  } catch (const std::exception&) {
    std::cerr << name << ": cannot be read\n";
    return 2;
  }
}
