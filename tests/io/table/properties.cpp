// Seeded tables with awkward names: no graph changes in silence, and what a message or a result advises
// works.
#include "io/reading.hpp"

#include <iterator>
#include <map>
#include <random>
#include <regex>
#include <set>
#include <tuple>

using namespace sglmy;
using namespace sglmy::test;

namespace {

using Strings = std::vector<std::string>;
using NamedArrows = std::set<std::tuple<std::string, std::string, int>>;

NamedArrows named_arrows(const Graph& graph) {
  NamedArrows arrows;
  for (const Arrow& arrow : graph.arrows())
    arrows.emplace(graph.names()[arrow.tail], graph.names()[arrow.head], arrow.sign);
  return arrows;
}

struct Planted {
  std::string text;
  NamedArrows arrows;
  std::size_t vertices = 0;
};

/// A list in a random style. Each seed orders the rows of a random graph, and names its vertices, anew.
Planted planted_table(unsigned seed) {
  std::mt19937 random(seed);
  const auto pick = [&](const auto& from) { return from[random() % from.size()]; };
  const std::vector<Strings> pools = {
      {"0", "1", "2", "3", "4", "5", "6", "7"},
      {"1", "2", "3", "4", "5", "9", "12", "40"},
      {"a", "b", "c", "d", "x", "y", "z", "q"},
      {"CDK1", "CDK2", "TP53", "MDM2", "ATM", "Sox1", "Sox2", "MYC"},
      {"fox", "owl", "hare", "vole", "bank1", "bank2", "wolfA", "wolfB"},
      {"ann", "bo", "7", "8", "0", "1", "NA", "Zo\u00EB"},
      {"big", "small", "black", "white", "1-Mar", "x1", "y2", "2.5"},
  };
  Strings names = pick(pools);
  for (std::size_t i = names.size(); i > 1; --i) std::swap(names[i - 1], names[random() % i]);
  const std::string gap = pick(Strings{",", "\t", ";", " "});
  const Strings signs =
      pick(std::vector<Strings>{{}, {"1", "-1"}, {"+", "-"}, {"0.5", "-2.25"}, {"activates", "inhibits"}});

  Planted table;
  if (random() % 3 == 0) {
    const Strings header = pick(std::vector<Strings>{{"source", "target", "sign"},
                                                     {"from", "to", "0"},
                                                     {"boss", "worker", "mood"},
                                                     {"tribe1", "tribe2", "tie"},
                                                     {"V1", "V2", "V3"}});
    // Between blanks, a title of two words would be an arrow like any other.
    if (random() % 3 == 0) table.text += gap == " " ? "Some survey of our ties\n" : "Some survey\n";
    table.text += header[0] + gap + header[1] + (signs.empty() ? "" : gap + header[2]) + "\n";
  }
  std::set<std::pair<std::string, std::string>> pairs;
  std::set<std::string> used;
  for (const std::size_t rows = 2 + random() % 7; pairs.size() < rows;) {
    const std::string tail = pick(names);
    const std::string head = pick(names);
    if (tail == head || !pairs.emplace(tail, head).second) continue;
    const bool negative = !signs.empty() && (random() % 2 == 0 || pairs.size() == 1 + seed % rows);
    table.text += tail + gap + head + (signs.empty() ? "" : gap + signs[negative ? 1 : 0]) + "\n";
    table.arrows.emplace(tail, head, negative ? -1 : 1);
    used.insert({tail, head});
  }
  table.vertices = used.size();
  return table;
}

bool is_planted(const Graph& graph, const Planted& table) {
  return named_arrows(graph) == table.arrows && graph.vertex_count() == table.vertices;
}

ReadOptions with_flags(ReadOptions options, const Strings& words) {
  const std::map<std::string, std::string ReadOptions::*> texts = {
      {"--format", &ReadOptions::format},
      {"--delimiter", &ReadOptions::delimiter},
      {"--source-column", &ReadOptions::source_column},
      {"--target-column", &ReadOptions::target_column},
      {"--sign-column", &ReadOptions::sign_column},
      {"--weight-column", &ReadOptions::weight_column}};
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string& flag = words[i];
    if (flag == "--unsigned") {
      options.ignore_signs = true;
    } else if (flag == "--header" || flag == "--no-header") {
      options.header = flag == "--header";
    } else if (flag == "--skip-rows") {
      options.skip_rows = std::stoull(words.at(++i));
    } else {
      options.*texts.at(flag) = words.at(++i);
    }
  }
  return options;
}

/// Each run of flags in a message that says something of the layout.
std::vector<Strings> advice_in(const std::string& message) {
  static const std::regex run(R"((--((no-)?header|(skip-rows|\w+-column) \d+|format \w+)( --unsigned)? ?)+)");
  std::vector<Strings> advice;
  for (std::sregex_iterator match(message.begin(), message.end(), run); match != std::sregex_iterator();
       ++match) {
    std::istringstream words(match->str());
    advice.emplace_back(std::istream_iterator<std::string>(words), std::istream_iterator<std::string>());
  }
  return advice;
}

/// Whether the table is read as planted and with no warning, at once or by following what is advised.
bool advice_leads_home(const Planted& table, const ReadOptions& options, int steps) {
  Strings messages;
  try {
    const ReadResult result = read_text(table.text, options);
    if (result.warnings.empty()) return is_planted(result.graph, table);
    messages = result.warnings;
  } catch (const InputError& error) {
    messages = {error.what()};
  }
  for (const std::string& message : messages)
    for (const Strings& flags : advice_in(message))
      if (steps > 0 && advice_leads_home(table, with_flags(options, flags), steps - 1)) return true;
  return false;
}

constexpr unsigned planted_tables = 1500;

}  // namespace

BOOST_AUTO_TEST_SUITE(table_properties)

BOOST_AUTO_TEST_CASE(no_order_of_rows_and_no_names_change_a_graph_in_silence) {
  unsigned quiet = 0;
  for (unsigned seed = 0; seed < planted_tables; ++seed) {
    const Planted table = planted_table(seed);
    try {
      const ReadResult result = read_text(table.text);
      quiet += result.warnings.empty() ? 1 : 0;
      BOOST_TEST((!result.warnings.empty() || is_planted(result.graph, table)), table.text);
    } catch (const InputError& error) {
      BOOST_TEST(!advice_in(error.what()).empty(), table.text << error.what());
    }
  }
  BOOST_TEST(quiet > planted_tables * 3 / 4);
}

BOOST_AUTO_TEST_CASE(following_the_advice_reads_the_table) {
  for (unsigned seed = 0; seed < planted_tables; ++seed) {
    const Planted table = planted_table(seed);
    BOOST_TEST(advice_leads_home(table, {}, 2), table.text);
  }
}

BOOST_AUTO_TEST_CASE(the_flags_of_a_result_read_the_same_with_no_guess) {
  Strings texts = {",a,b\na,0,1\nb,-1,0\n",
                   "0 1 0 0\n0 0 -2 0\n0 0 0 0\n0 0 0 0\n",
                   "1,0,1,0,0\n2,0,0,-1,0\n3,0,0,0,0\n4,0,0,0,0\n",
                   "#OTU ID\t1\t2\t3\n1\t0\t1\t0\n2\t0\t0\t-1\n3\t0\t0\t0\n",
                   "a -> b c\nb -| c\n",
                   "Source Target Type\na b 1\nb c 2\n",
                   "% sym signed\n% 1 3 3\n1 2 -1\n",
                   "4 2\n1 2 1\n2 3 -1\n",
                   "# Vertex:\tz\n# source\ttarget\tsign\na\tb\t-1\n",
                   "\"from\" \"to\" \"sign\"\n\"1\" \"7\" \"8\" -1\n",
                   "source,target,is_stimulation,is_inhibition\na,b,0,1\n",
                   "SUID,name\n7,a (inhibits) b\n",
                   "a b {'weight': -1}\n"};
  for (unsigned seed = 0; seed < planted_tables / 3; ++seed) texts.push_back(planted_table(seed).text);
  std::size_t read = 0;
  for (const std::string& text : texts) {
    std::optional<ReadResult> guessed;
    try {
      guessed = read_text(text);
    } catch (const InputError&) {
      continue;
    }
    ++read;
    BOOST_TEST_CONTEXT(text) {
      const ReadResult told = read_text(text, with_flags({}, guessed->flags));
      BOOST_CHECK(told.graph == guessed->graph);
      for (const std::string& warning : told.warnings) BOOST_TEST(advice_in(warning).empty(), warning);
    }
  }
  BOOST_TEST(read > texts.size() * 9 / 10);
}

BOOST_AUTO_TEST_SUITE_END()
