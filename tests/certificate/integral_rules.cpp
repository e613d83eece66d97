// The rules for homology over ℤ: for each, a forgery that breaks that rule alone.
#include "certificate/editing.hpp"
#include "support/environment.hpp"

namespace sglmy::test {
namespace {

// The bowtie, with H₀ = ℤ/2 on line 7 and H₁ = ℤ on line 14. The file is frozen: every release must accept
// it.
std::string tie() { return file_text(source_file("tests/certificate/version-2-integral.jsonl")); }
std::string tie(const std::string& from, const std::string& to) { return edited(tie(), from, to); }

std::string tie_with(const std::function<void(Json& claim, Json& image, Json& torsion)>& forge) {
  Lines lines = lines_of(tie());
  forge(lines[1], lines[2], lines[6]);
  return text_of(lines);
}

void double_up(Json& chain) {
  for (Json& term : chain) term[0] = 2 * term[0].get<int>();
}

BOOST_AUTO_TEST_SUITE(integral_rules)

BOOST_AUTO_TEST_CASE(the_frozen_sample) {
  const Verdict verdict = checked(tie());
  BOOST_TEST_REQUIRE(verdict.accepted, verdict.reason);
  BOOST_TEST(verdict.proves == "homology");
  BOOST_TEST(verdict.ring == "Z");
  BOOST_TEST(verdict.betti == (std::vector<std::uint64_t>{0, 1}));
  BOOST_CHECK(verdict.torsion == (std::vector<std::vector<Integer>>{{2}, {}}));
  BOOST_TEST(verified(tie(), {.ring = Ring::parse("Q")}).reason == "it is over Z, and Q was demanded");
}

BOOST_AUTO_TEST_CASE(the_problem_and_the_claim) {
  rejects(tie("\"Z\"", "\"Q\""), 1, "must be \"Z\"");
  for (const char* torsion : {R"([["2"]])", R"([["2"],[],[]])", "[[2],[]]"})
    rejects(tie(R"([["2"],[]])", torsion), 2, "one list for each degree, of decimal strings");
  rejects(tie(R"([["2"])", R"([["1"])"), 2, "2 or more");
  rejects(tie(R"([["2"])", R"([["2","3"])"), 2, "does not divide");
  rejects(tie(R"([["2"])", R"([["4"])"), 7, "not the next one of the claim");
  rejects(tie(R"([["2"])", "[[]"), 7, "more of this degree");
  rejects(tie(R"([["2"])", R"([["2","2"])"), 15, "needs more torsion records of degree 0");
  rejects(tie("\"image\"", "\"pair\""), 3, "kind");
}

BOOST_AUTO_TEST_CASE(an_image) {
  rejects(tie("[[-1,[1,-2]]]", "[[-1,[1,2]]]"), 3, "the chain has the path [1,2]");
  rejects(tie("[[-1,[1,-2,1]]]", "[[-1,[2,-1,4]]]"), 8, "its boundary has the path [2,4]");
  rejects(tie("[[1,[1]],[1,[2]]]", "[[1,[1]]]"), 3, "differs");
  Lines lines = lines_of(tie());
  lines.erase(lines.begin() + 7);
  rejects(text_of(lines), 14, "1 more image or torsion record(s) of degree 1");
}

BOOST_AUTO_TEST_CASE(a_witness) {
  accepts(tie(R"("witness":[[1,[1]]])", R"("witness":[[-1,[1]]])"));
  rejects(tie(R"("witness":[[1,[1]]])", R"("witness":[[2,[1]]])"), 3, "not 1 or -1");
  rejects(tie("[[-1,[1]],[1,[2]]]", "[[1,[2]]]"), 4, "not zero on an earlier generator");
  rejects(tie_with([](Json&, Json&, Json& torsion) { torsion["witness"] = torsion["cycle"]; }), 7,
          "not zero on an earlier generator");
  // Twice a class is a basis over ℚ, but not over ℤ.
  Lines lines = lines_of(tie());
  double_up(lines.back()["cycle"]);
  rejects(text_of(lines), 14, "not 1 or -1");
}

BOOST_AUTO_TEST_CASE(a_torsion_record) {
  rejects(tie(R"("modulus":"2")", R"("modulus":"3")"), 7, "positive multiple");
  rejects(tie(R"("modulus":"2")", R"("modulus":0)"), 7, "positive multiple");
  rejects(tie("[2,[1,5]]", "[1,[1,5]]"), 7, "differs from order times the cycle");
  rejects(tie("[2,[1,5]]", "[2,[2,5]]"), 7, "not allowed");
  rejects(tie(R"("cocycle":[[1,[1]],)", R"("cocycle":[)"), 7, "not zero on the boundary of");
  rejects(tie_with([](Json&, Json&, Json& torsion) { double_up(torsion["cocycle"]); }), 7, "its own cycle");
  accepts(tie_with([](Json&, Json&, Json& torsion) {
    double_up(torsion["cocycle"]);
    torsion["modulus"] = 4;
  }));
}

BOOST_AUTO_TEST_CASE(two_summands_are_told_apart) {
  const Graph digons({"a", "b", "c", "d"}, {{0, 1, 1}, {1, 0, -1}, {2, 3, 1}, {3, 2, -1}});
  Lines lines = lines_of(certificate_of(digons, {0, Ring::parse("Z")}));
  accepts(text_of(lines));
  const auto first = std::ranges::find_if(lines, [](const Json& line) { return line.contains("order"); });
  BOOST_REQUIRE(first + 1 < lines.end());
  for (const Json& term : first[0]["cocycle"]) first[1]["cocycle"].push_back(term);
  rejects(text_of(lines), static_cast<std::uint64_t>(first - lines.begin()) + 2, "earlier cycle");
}

BOOST_AUTO_TEST_CASE(hidden_torsion) {
  const auto as_an_image = [](Json& claim, Json&, Json& torsion) {
    claim["torsion"][0].clear();
    torsion["kind"] = "image";
    double_up(torsion["boundary"] = torsion["cycle"]);
  };
  rejects(tie_with(as_an_image), 7, "not 1 or -1");
}

BOOST_AUTO_TEST_CASE(invented_torsion) {
  const auto from_an_image = [](Json& claim, Json& image, Json&) {
    claim["torsion"][0].push_back("2");
    image.update({{"kind", "torsion"}, {"order", 2}, {"modulus", 2}});
    image["cycle"] = image["boundary"];
    image["cocycle"] = image["witness"];
    double_up(image["chain"]);
  };
  rejects(tie_with(from_an_image), 3, "not zero on the boundary of");
}

BOOST_AUTO_TEST_CASE(a_doubled_order) {
  for (const bool with_cocycle : {false, true}) {
    const auto doubled = [&](Json& claim, Json&, Json& torsion) {
      claim["torsion"][0][0] = torsion["order"] = torsion["modulus"] = "4";
      double_up(torsion["chain"]);
      if (with_cocycle) double_up(torsion["cocycle"]);
    };
    rejects(tie_with(doubled), 7, with_cocycle ? "not modulus / order" : "not zero on the boundary of");
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test
