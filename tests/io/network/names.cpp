// Which spellings are one vertex, and which are two that look alike.
#include "io/reading.hpp"

using namespace sglmy;
using namespace sglmy::test;

BOOST_AUTO_TEST_SUITE(vertex_names)

BOOST_AUTO_TEST_CASE(canonical_equivalents_keep_their_first_spelling) {
  check_reads("e\u0301 b 1\nb \u00E9 -1\n", "e\u0301>b b~e\u0301");
  check_reads("\u00E9 b 1\nb e\u0301 -1\n", "\u00E9>b b~\u00E9");
  check_reads("\u1112\u1161\u11AB b 1\nb \uD55C -1\n", "\u1112\u1161\u11AB>b b~\u1112\u1161\u11AB");
  check_reads("\u212A b 1\nb K -1\n", "\u212A>b b~\u212A");  // the sign for kelvin
  check_reads(",\u00E9,b,c\ne\u0301,0,1,0\nb,0,0,0\nc,-1,0,0\n", "e\u0301>b c~e\u0301");
}

BOOST_AUTO_TEST_CASE(near_twins_get_one_warning) {
  check_reads("a b,c,1\nc,a\u00A0b,1\n", "a b>c c>a\u00A0b", {}, "'a b' and 'a<U+00A0>b'");
  check_reads("!a b 1\nb a 1\n!b c 1\n", "!a>b b>a !b>c", {}, "'a' and '!a' are two vertices (2 pairs");
  check_reads("IL\u20136 b 1\nb IL\u20116 1\n", "IL\u20136>b b>IL\u20116", {}, "<U+2011>");
  check_reads("ab c 1\nc a\u00ADb 1\n", "ab>c c>a\u00ADb", {}, "<U+00AD>");
  check_reads("TP53 b 1\nb Tp53 1\n", "TP53>b b>Tp53", {}, "'TP53' and 'Tp53'");
  check_reads("ann b 1\nb ann. 1\n", "ann>b b>ann.", {}, "'ann' and 'ann.'");
  check_reads("a A 1\n!b \u00E1 1\n", "a>A !b>\u00E1");
}

BOOST_AUTO_TEST_SUITE_END()
