// Certificates that the engine writes: they prove the true numbers, and no alteration proves false ones.
#include <sglmy/io.hpp>

#include "certificate/editing.hpp"
#include "support/environment.hpp"
#include "support/graphs.hpp"
#include "support/naive.hpp"
#include "support/public_data.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <map>
#include <random>

namespace sglmy::test {
namespace {

Graph graph_of(const Json& problem) {
  std::vector<Arrow> arrows;
  for (const Json& a : problem["arrows"]) {
    arrows.push_back({a[0].get<Vertex>() - 1, a[1].get<Vertex>() - 1, a[2].get<int>()});
  }
  return {problem["vertices"].get<std::vector<std::string>>(), arrows};
}

Json json_of(const Path& path) {
  Json vertices = Json::array();
  for (const LiftedVertex& v : path) vertices.push_back(v.sheet * static_cast<int>(v.vertex + 1));
  return vertices;
}

// Whatever was accepted must be true of the graph that the certificate itself states.
void require_true(const Verdict& verdict, const Graph& graph) {
  BOOST_TEST_REQUIRE(verdict.accepted, "line " << verdict.line << ": " << verdict.reason);
  const int degree = static_cast<int>(verdict.betti.size()) - 1;
  const NaiveHomology truth = naive_homology(graph, {degree, Ring::parse(verdict.ring), verdict.regular});
  BOOST_TEST(verdict.betti == truth.betti);
  BOOST_TEST(verdict.omega == truth.omega);
  BOOST_TEST(verdict.rank == truth.rank);
}

void certify_in_every_setting(const Graph& graph, int degree) {
  for (const Options& options : every_setting(degree)) {
    BOOST_TEST_CONTEXT(options.ring.name() << (options.regular ? "" : ", non-regular")) {
      const std::string text = certificate_of(graph, options);
      const Verdict verdict = checked(text);
      require_true(verdict, graph);
      BOOST_TEST(verdict.ring == options.ring.name());
      BOOST_TEST(verdict.regular == options.regular);
      BOOST_TEST(verdict.betti.size() == degree + 1U);
      std::istringstream in(text);
      BOOST_TEST(verify(in, {.graph = graph}).accepted);
    }
  }
}

// A small genuine certificate, and a source of choices for altering it.
class Specimen {
 public:
  explicit Specimen(std::uint64_t seed)
      : graph(small_random_graph(seed)),
        options(every_setting(1 + static_cast<int>(seed % 3 != 0))[seed % 8]),
        lines(lines_of(certificate_of(graph, options))),
        random_(seed) {}

  std::size_t below(std::size_t bound) { return random_() % bound; }
  std::size_t any_record() { return 2 + below(lines.size() - 2); }
  Json& any_of(Json& list) { return list[below(list.size())]; }
  Json& any_term(Lines& copy) { return any_of(*chains(copy[any_record()])[below(2)]); }

  // An obstruction has one chain, which is given twice.
  static std::array<Json*, 2> chains(Json& record) {
    if (record["kind"] == "class") return {&record["cycle"], &record["cocycle"]};
    return {&record["chain"], &record[record["kind"] == "image" ? "boundary" : "chain"]};
  }

  const Graph graph;
  const Options options;
  const Lines lines;

 private:
  std::mt19937_64 random_;
};

void negate(Json& number) { number = -number.get<int>(); }

// Some of these leave a valid proof: the sign of a pivot's arrow does not matter over GF(2), say.
const std::map<std::string, void (*)(Specimen&, Lines&)> alterations{
    {"a coefficient",
     [](Specimen& s, Lines& lines) {
       Json& term = s.any_term(lines);
       term[0] = Integer(integer_of(term[0]) + (s.below(2) == 0 ? 1 : -1)).str();
     }},
    {"a sheet", [](Specimen& s, Lines& lines) { negate(s.any_of(s.any_term(lines)[1])); }},
    {"a vertex",
     [](Specimen& s, Lines& lines) { s.any_of(s.any_term(lines)[1]) = 1 + s.below(s.graph.vertex_count()); }},
    {"a sign",
     [](Specimen& s, Lines& lines) {
       if (!lines[0]["arrows"].empty()) negate(s.any_of(lines[0]["arrows"])[2]);
     }},
    {"an added arrow",
     [](Specimen& s, Lines& lines) {
       const std::size_t n = s.graph.vertex_count();
       lines[0]["arrows"].push_back({1 + s.below(n), 1 + s.below(n), s.below(2) == 0 ? 1 : -1});
     }},
    {"a dropped arrow",
     [](Specimen& s, Lines& lines) {
       if (!lines[0]["arrows"].empty()) lines[0]["arrows"].erase(s.below(lines[0]["arrows"].size()));
     }},
    {"the ring",
     [](Specimen& s, Lines& lines) { lines[0]["ring"] = every_setting(0)[s.below(8)].ring.name(); }},
    {"the convention", [](Specimen& s, Lines& lines) { lines[0]["regular"] = !s.options.regular; }},
    {"the order", [](Specimen& s, Lines& lines) { lines[s.any_record()].swap(lines[s.any_record()]); }},
    {"one record for another",
     [](Specimen& s, Lines& lines) { lines[s.any_record()] = s.lines[s.any_record()]; }},
};

BOOST_AUTO_TEST_SUITE(written_certificates)

BOOST_AUTO_TEST_CASE(those_of_the_paper_are_about_its_graphs) {
  int count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(source_file("proofs/paper"))) {
    std::filesystem::path file = entry.path();
    if (file.extension() != ".txt") continue;
    BOOST_TEST_CONTEXT(file.string()) {
      const Graph graph = read_graph(file, {.undirected = file.stem().string().starts_with("bowtie")}).graph;
      const std::string text = file_text(file.replace_extension(".certificate.jsonl"));
      require_true(checked(text), graph);
      std::istringstream in(text);
      BOOST_TEST(verify(in, {.graph = graph}).accepted);
      certify_in_every_setting(graph, 2);
    }
    ++count;
  }
  BOOST_TEST(count > 0);
}

BOOST_AUTO_TEST_CASE(families) {
  certify_in_every_setting(Graph(), 1);
  certify_in_every_setting(torus(4, 5, true), 2);
  certify_in_every_setting(star(5, Spokes::both), 2);
  certify_in_every_setting(random_digraph(1, 30, 150), 1);
}

BOOST_AUTO_TEST_CASE(random_graphs) {
  for (std::uint64_t seed = 0; seed < random_cases(24); ++seed) {
    BOOST_TEST_CONTEXT("seed " << seed) { certify_in_every_setting(small_random_graph(seed), seed % 4); }
  }
}

BOOST_AUTO_TEST_CASE(coefficients_past_a_machine_word) {
  for (const Cap cap : {Cap::none, Cap::near, Cap::far}) {
    const Verdict verdict = checked(certificate_of(telescope(70, cap), {}));
    BOOST_TEST(verdict.betti == (std::vector<std::uint64_t>{1, cap == Cap::none ? 1U : 0U, 0}),
               verdict.reason);
  }
}

// These leave a core to eliminate, and are too large for the naive method.
BOOST_AUTO_TEST_CASE(the_thread_count_changes_no_byte) {
  for (const auto& [graph, degree] :
       {std::pair{random_digraph(1, 150, 1200), 1}, {random_digraph(2, 40, 330), 2}}) {
    const std::string text = certificate_of(graph, {.max_degree = degree, .control = {.threads = 1}});
    BOOST_TEST((text == certificate_of(graph, {.max_degree = degree, .control = {.threads = 2}})));
    std::istringstream in(text);
    const Verdict verdict = verify(in, {.graph = graph});
    BOOST_TEST_REQUIRE(verdict.accepted, verdict.reason);
    BOOST_TEST(verdict.betti.back() == homology(graph, {.max_degree = degree}).betti(degree));
  }
}

BOOST_AUTO_TEST_CASE(the_cocycles_of_a_dense_core_are_refused_from_a_sample) {
  std::ostringstream out;
  const Options options{1, Ring::parse("GF(2147483647)"), true, false, {.max_size = 50'000'000}};
  BOOST_CHECK_EXCEPTION(write_certificate(out, random_digraph(1, 1000, 14'000, 20), options), LimitError,
                        mentions("--max-size"));
  BOOST_TEST(out.str().size() < 1'000'000U);
}

PUBLIC_DATA_TEST_CASE(public_networks) {
  const std::map<std::string, std::vector<std::uint64_t>> networks{
      {"cascade_2.0.sif", {0, 127, 2, 0, 0}},
      {"EMT_RACIPE.topo", {0, 1, 2, 2, 4, 4}},
      {"soc-sign-bitcoinalpha.csv.gz", {4, 319, 54}},
      {"soc-sign-Slashdot081106.txt.gz", {0, 76452}},
      {"wikipedia_edges.csv", {26, 4695}}};
  for (const auto& [name, betti] : networks) {
    const Graph graph = read_graph(*data_file(name)).graph;
    std::stringstream text;
    write_certificate(text, graph, {.max_degree = static_cast<int>(betti.size()) - 1});
    const Verdict verdict = verify(text, {.graph = graph, .control = {.memory = 1'000'000'000}});
    BOOST_TEST(verdict.betti == betti, name << ", line " << verdict.line << ": " << verdict.reason);
  }
}

BOOST_AUTO_TEST_CASE(the_same_proof_in_other_words_is_accepted) {
  const Integer scale("1000000000000000000000000000001");  // A unit in each of the rings.
  for (std::uint64_t seed = 0; seed < random_cases(32); ++seed) {
    Specimen specimen(seed);
    std::map<std::string, Lines> queues;
    for (std::size_t i = specimen.lines.size() - 1; i >= 2; --i) {
      Json record = specimen.lines[i];
      for (const char* key : {"chain", "boundary", "cycle", "cocycle"}) {
        if (!record.contains(key)) continue;
        Json terms = Json::array();
        for (Json term : record[key]) {
          terms.push_back({Integer(integer_of(term[0]) * scale + 7).str(), term[1]});
          for (Json& vertex : term[1]) negate(vertex);
          terms.insert(terms.begin(), Json{7, term[1]});
        }
        record[key] = terms;
      }
      queues[record["kind"].dump() + record["degree"].dump()].push_back(record);
    }
    Lines lines{specimen.lines[0], specimen.lines[1]};
    std::reverse(lines[0]["arrows"].begin(), lines[0]["arrows"].end());
    while (!queues.empty()) {
      const auto queue = std::next(queues.begin(), static_cast<int>(specimen.below(queues.size())));
      lines.push_back(queue->second.back());
      queue->second.pop_back();
      if (queue->second.empty()) queues.erase(queue);
    }
    BOOST_TEST_CONTEXT("seed " << seed) { require_true(checked(text_of(lines)), specimen.graph); }
  }
}

BOOST_AUTO_TEST_CASE(no_alteration_proves_a_false_claim) {
  std::map<std::string, int> rejections;
  for (std::uint64_t seed = 0; seed < std::max<std::uint64_t>(random_cases(80), 40); ++seed) {
    Specimen specimen(seed);
    for (const auto& alteration : alterations) {
      Lines lines = specimen.lines;
      alteration.second(specimen, lines);
      const Verdict verdict = checked(text_of(lines));
      rejections[alteration.first] += verdict.accepted ? 0 : 1;
      BOOST_TEST_CONTEXT(alteration.first << ", seed " << seed) {
        if (verdict.accepted) require_true(verdict, graph_of(lines[0]));
      }
    }
  }
  for (const auto& kind : rejections) BOOST_TEST(kind.second > 0, kind.first << " was never rejected");
}

BOOST_AUTO_TEST_CASE(a_repeated_or_missing_record_or_a_cut_is_always_rejected) {
  for (std::uint64_t seed = 0; seed < random_cases(40); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    Specimen specimen(seed);
    const auto at = static_cast<int>(specimen.any_record());
    Lines lines = specimen.lines;
    lines.insert(lines.begin() + at, specimen.lines[at]);
    BOOST_TEST(checked(text_of(lines)).line == at + 2U);
    lines.erase(lines.begin() + at, lines.begin() + at + 2);
    BOOST_TEST(!checked(text_of(lines)).accepted);
    lines.resize(at);
    BOOST_TEST(!checked(text_of(lines)).accepted);
    const std::string text = text_of(specimen.lines);
    BOOST_TEST(!checked(text.substr(0, specimen.below(text.size() - 1))).accepted);
  }
}

// The forger drops an image of the top degree, offers its boundary as a class, and mends the claim.
BOOST_AUTO_TEST_CASE(a_boundary_cannot_pass_for_a_class) {
  int forged = 0;
  for (std::uint64_t seed = 0; seed < std::max<std::uint64_t>(random_cases(40), 10); ++seed) {
    const Specimen specimen(seed);
    Lines lines = specimen.lines;
    const int p = specimen.options.max_degree;
    const auto image = std::find_if(lines.rbegin(), lines.rend() - 2, [&](const Json& record) {
      return record["kind"] == "image" && record["degree"] == p;
    });
    if (image == lines.rend() - 2) continue;
    *image = {{"kind", "class"},
              {"degree", p},
              {"cycle", (*image)["boundary"]},
              {"cocycle", Json::array({Json{1, (*image)["pivot"]}})}};
    lines[1]["betti"][p] = lines[1]["betti"][p].get<int>() + 1;
    lines[1]["rank"][p + 1] = lines[1]["rank"][p + 1].get<int>() - 1;
    BOOST_TEST(checked(text_of(lines)).reason.starts_with("class: the cocycle is not zero on the boundary"));
    ++forged;
  }
  BOOST_TEST(forged > 0);
}

// The checker visits only cofaces of the support. Here every allowed path is visited, to compare.
BOOST_AUTO_TEST_CASE(a_term_may_join_a_cocycle_exactly_when_it_is_in_no_boundary) {
  std::map<bool, int> outcomes;
  for (std::uint64_t seed = 0; seed < std::max<std::uint64_t>(random_cases(60), 30); ++seed) {
    Specimen specimen(seed);
    Lines lines = specimen.lines;
    const auto record = std::find_if(lines.rbegin(), lines.rend() - 2,
                                     [](const Json& line) { return line["kind"] == "class"; });
    if (record == lines.rend() - 2 || (*record)["degree"] == 0) continue;
    const int p = (*record)["degree"];
    std::vector<Path> faces;
    for (const Path& path : naive_allowed_paths(specimen.graph, p + 1)) {
      for (const Term& term : boundary({{1, path}}, specimen.options.ring, specimen.options.regular)) {
        faces.push_back(term.path);
      }
    }
    for (int trial = 0; trial < 10; ++trial) {
      Path path;
      for (int i = 0; i <= p; ++i) {
        const auto vertex = static_cast<Vertex>(specimen.below(specimen.graph.vertex_count()));
        path.push_back({vertex, i == 0 || specimen.below(2) == 0 ? 1 : -1});
      }
      if (trial % 2 == 0 && !faces.empty()) path = faces[specimen.below(faces.size())];
      const bool in_boundary = std::find(faces.begin(), faces.end(), path) != faces.end();
      if (!in_boundary && is_allowed(specimen.graph, path)) continue;  // It may be in a cycle.
      if (specimen.options.regular && std::adjacent_find(path.begin(), path.end()) != path.end()) continue;
      Json& cocycle = (*record)["cocycle"];
      cocycle.push_back({1, json_of(path)});
      BOOST_TEST(checked(text_of(lines)).accepted == !in_boundary, "seed " << seed << ": " << json_of(path));
      cocycle.erase(cocycle.size() - 1);
      ++outcomes[in_boundary];
    }
  }
  BOOST_TEST(outcomes.size() == 2U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test
