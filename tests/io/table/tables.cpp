// Edge lists, matrices and SIF, as people save and type them.
#include "io/reading.hpp"

using namespace sglmy;
using namespace sglmy::test;
using namespace std::string_view_literals;

BOOST_AUTO_TEST_SUITE(tables)

BOOST_AUTO_TEST_CASE(one_graph_in_many_layouts) {
  for (const char* text : {
           "a b 1\nb c -1",
           "a b +\r\n\r\nb\tc\t\u2212\r\n",
           "a b 1\rb c -1\r",
           "# note\n% note\n  a   b   1e-400\nb c -0.5 # note\n",
           "a b 0,5\nb c -0,5\n",
           "a b 1/2\nb c -2/3\n",
           "a;b;0,5\nb;c;-1.200,5\n",
           "sep=;\nfrom;to;weight\na;b;2\nb;c;(3)\n",
           "\xEF\xBB\xBF\"a\" , \"b\" , \"1\"\n b ,c, -1 \n",
           "a,b,1,1289241911\nb,c,-10,1289241941\n",
           "My network,,\n,,\nSource,Target,Weight\na,b,1\n,,\nb,c,-1\n",
           ",source,target,weight\n0,a,b,1.0\n1,b,c,-1.0\n",
           ",0,1,2\n0,a,b,1\n1,b,c,-1\n",
           "0,a,b,1\n1,b,c,-1\n",
           "\"from\" \"to\" \"sign\"\n\"1\" \"a\" \"b\" 1\n\"2\" \"b\" \"c\" -1\n",
           "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",\"a\",\"b\",1\n\"2\",\"b\",\"c\",-1\n",
           "SIGN,note,TARGET,SOURCE\n1,x,b,a\n-1,y,c,b\n",
           "to_bank,from_bank,score\nb,a,1\nc,b,-1\n",
           "source_name,source_id,target_id,target_name,sign\na,1,2,b,1\nb,2,3,c,-1\n",
           "# ToNodeId\tFromNodeId\tSign\nb\ta\t1\nc\tb\t-1\n",
           "TF\tTarget\tMode\tPMID\na\tb\tActivation\t1;2\nb\tc\trepressor\t3\n",
           "source,target,weight,type\na,b,2,up-regulates\nb,c,3,inhibits\n",
           "source,target,is_stimulation,is_inhibition\na,b,True,False\nb,c,False,True\n",
           "subject,predicate,object\na,activates,b\nb,inhibits,c\n",
           "gene1,gene2,corr\na,b,0.5\nb,c,-0.3\n",
           "source,target,sign\na,b,1\nsource,target,sign\nb,c,-1\n",
           "| source | target | sign |\n|---|---|---|\n| a | b | + |\n| b | c | - |\n",
           "```\na b 1\nb c -1\n```\n",
           "a b {'weight': np.float64(0.5)}\nb c {'color': 'red, dark', 'weight': -1}\n",
           "Source Target Type\na b 1\nb c 2\n",
           "a -> b\nb -| c\n",
           ",a,b,c\na,0,1,0\nb,0,0,-1\nc,0,0,0\n",
           "from/to;b;c;a\na;+;;\nb;;-;\nc;;;\n",
           "a b c\na - 1 0\nb 0 - -1\nc 0 0 -\n",
       })
    check_reads(text, "a>b b~c");
}

BOOST_AUTO_TEST_CASE(encodings) {
  check_reads("\xFF\xFE\xE9\0 \0b\0 \0-\0\n\0"sv, "é~b");
  check_reads("\xFE\xFF\0\xE9\0 \0b\0 \x22\x12\0\n"sv, "é~b");
  check_reads("a\0 \0b\0 \0-\0\n\0"sv, "a~b");
  check_reads("\xE9 \x80 \x96\n\xC3\xA9 \xE8 +\n", "é~€ é>è", {}, "Windows-1252");
  check_refused("\xE9 b\n", {"Windows-1252", "--strict"}, {.strict = true});
  check_refused("a b\n\0\n c d e f g h i j"sv, {"line 2", "binary"});
  check_refused("PK\3\4 ...", {"zip archive", "damaged"});
  check_refused("<!DOCTYPE html><html>", {"web page"});
  check_refused("<table border=\"1\">\n<tr><td>a</td> <td>b</td></tr>\n</table>", {"a table in HTML"});
  check_refused("", {"empty"});
  check_refused("# nothing\n", {"empty"});
}

BOOST_AUTO_TEST_CASE(names_stay_text) {
  check_reads("NA,007,1\n7,1-Mar,-1\n", "NA>007 7~1-Mar");
  check_reads("\"a,\"\"b\"\"\",\"c\nd\",1\n", "a,\"b\">c\nd");
  check_reads("New York\tBoston\nBoston\tRome\n", "New York>Boston Boston>Rome");
  check_reads("from,to,sign\nto,from,1\nfrom,x,-1\n", "to>from from~x");
  check_reads("a,#b,1\n#b,c,-1\n", "a>#b #b~c");
  check_reads(",a,b,#c\na,0,1,0\nb,0,0,0\n#c,-1,0,0\n", "a>b #c~a");
  check_reads("1,2.0\n2,3\n3,1\n", "1>2.0 2>3 3>1", {}, "two vertices");
  check_reads("a,\" b\"\nb,c\nc,a\n", "a> b b>c c>a", {}, "two vertices");
}

BOOST_AUTO_TEST_CASE(a_header_is_told_from_an_arrow) {
  check_reads("a b\nb c\n", "a>b b>c");
  check_reads("a b\nb 1\n", "a>b b>1");
  check_reads("cause,effect\nA,B\nB,C\n", "A>B B>C");
  check_reads("source target\n------ ------\na b\n", "a>b");
  check_reads("x,y,z\n0,1,-1\n1,0,1\n1,2,1\n", "0~1 1>0 1>2");
  check_reads("x,y,z\na,b,1\nb,c,-1\n", "a>b b~c", {}, "header");
  check_reads("0,1,2\n4,5,0.5\n5,6,-1.0\n6,4,1.5\n", "4>5 5~6 6>4", {}, "pandas");
  check_reads("a,1\nb,-1\nc,0.5\n", "a>1 b>-1 c>0.5", {}, "a column may be missing");
  check_reads("a,1\nb,-1\nc,2\n", "a>1 b>-1 c>2", {}, "a column may be missing");
  check_reads("0,1\n1,-1\n-1,2\n", "0>1 1>-1 -1>2");
  check_refused("id,other,s\na,b,1\na,c,-1\n", {"line 3", "--source-column"});
}

BOOST_AUTO_TEST_CASE(a_matrix_is_told_from_a_list) {
  const char* both = "0 1 1\n1 0 -1\n1 1 0\n";
  check_refused(both, {"--format"});
  check_reads(both, "0>1 0>2 1>0 1~2 2>0 2>1", {.format = "matrix"});
  check_reads(both, "0>1 1~0", {.format = "edges"}, "1 loop");
  check_reads("1 2 1\n2 3 1\n3 1 -1\n", "1>2 2>3 3~1");
  check_reads("1 2 1 5 7\n2 3 1 5 7\n3 4 -1 5 7\n4 5 1 5 7\n5 1 1 5 7\n", "1>2 2>3 3~4 4>5 5>1");
  check_reads("0 1 0 0\n0 0 -2 0\n0 0 0 0\n0 0 0 0\n", "0>1 1~2 3");
  check_reads("1,0,1,0,0\n2,0,0,-1,0\n3,0,0,0,0\n4,0,0,0,0\n", "1>2 2~3 4");
  check_reads("0,1,2\n0.0,1.0,0.0\n0.0,0.0,-1.0\n0.0,0.0,0.0\n", "0>1 1~2");
  check_reads("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",0,0,-1\n\"3\",0,0,0\n", "1>2 2~3");
  check_refused("0 1 0 0\n0 0 -1 0\n1 0 0 1\n", {"not square"});
  check_refused(",a,b,c\na,0,1,0\nb,0,0\nc,0,0,0\n", {"line 3", "2 entries"});
  check_reads(",A,B\na,0,1\nb,0,0\n", "a>B b A", {.format = "matrix"}, "labels");
}

BOOST_AUTO_TEST_CASE(doubtful_signs_are_never_passed_over) {
  check_refused("a b +\nb c binds\n", {"line 2", "'binds'", "--sign-map"});
  check_reads("a b +\nb c BINDS\nc d 2.0\n", "a>b b~c c~d", {.sign_map = "binds=-,2=-"});
  check_refused("source,target,weight,type\na,b,2,activation\nb,c,3,binds\n", {"line 3", "binds"});
  check_refused("source,target,how\na,b,activates\nb,c,blocks\n", {"line 3", "blocks"});
  check_refused("source,target,weight,rating\na,b,-2,1\nb,c,3,-1\n", {"--sign-column"});
  check_refused("source,target,sign,polarity\na,b,1,-1\n", {"--sign-column"});
  check_reads("source,target,weight,rating\na,b,-2,1\nb,c,3,-1\n", "a>b b~c", {.sign_column = "RATING"});
  check_refused("source,target\na,b\n", {"--sign-column", "'target'"}, {.sign_column = "sign"});
  check_reads("source,target,sign\na,b,1\nb,c,2\n", "a>b b>c", {}, "codes");
  check_reads("source,target,weight,type\na,b,2,1\nb,c,3,2\nc,a,3,2\n", "a>b b>c c>a", {}, "'type'");
  check_reads("a b 1200000000\n", "a>b", {}, "timestamps");
  check_reads("a,b,0.5\nb,c,-\n", "a>b b~c", {}, "dash");
  check_refused("a - b\nb - c\n", {"--format sif"});
  check_reads("a b binds\nb c -1\n", "a>b b>c", {.ignore_signs = true});
  BOOST_CHECK_THROW(read_text("a b", {.sign_map = "1=maybe"}), InputError);
}

BOOST_AUTO_TEST_CASE(rows_that_give_no_arrow) {
  const char* text = "a,b,1\na,b,2\nc,c,1\nd,e,0\nf,g,?\nh,i,Unknown\nj,k,\n";
  check_reads(text, "a>b c d e f g h i j k", {}, "1 loop and 4 rows");
  const ReadResult result = read_text(text);
  BOOST_TEST(result.loops == 1U);
  BOOST_TEST(result.unknown_signs == 4U);
  BOOST_TEST(result.repeats == 1U);
  check_refused(text, {"line 3", "--strict"}, {.strict = true});
}

BOOST_AUTO_TEST_CASE(conflicts) {
  const char* text = "a b 0.1\nb a -1\na b 0.2\na b -0.3\n";
  check_refused(text, {"line 4", "line 1", "--conflicts"});
  check_reads(text, "b~a", {.conflicts = Conflicts::drop});
  check_reads(text, "a>b b~a", {.conflicts = Conflicts::first});
  check_reads(text, "a~b b~a", {.conflicts = Conflicts::last});
  check_reads(text, "b~a", {.conflicts = Conflicts::sum});
  check_reads("a b 1e30\na b -1e30\na b -1e-30\n", "a~b", {.conflicts = Conflicts::sum});
  check_refused(text, {"line 2", "--conflicts"}, {.undirected = true});
}

BOOST_AUTO_TEST_CASE(direction) {
  check_reads("% sym signed\n% 2 3 3\n1 2 1\n2 3 -1\n", "edges: 1>2 2~3");
  check_reads("% sym signed\n1 2 1\n2 3 -1\n", "1>2 2~3", {.directed = true});
  check_reads("% asym signed\n% 3 3 3\n1 2 1\n2 3 -1\n", "1>2 2~3", {}, "cut short");
  check_reads("% bip unweighted\n1 1\n", "edges: L1>R1");
  check_reads("# Undirected graph: x\n0\t1\n", "edges: 0>1");
  check_reads("Source,Target,Type,Weight\na,b,Undirected,1\nb,c,Directed,-1\n", "a>b b>a b~c");
  check_reads("a b -1\nb a -1\n", "edges: a~b", {.undirected = true});
}

BOOST_AUTO_TEST_CASE(sif_and_topo) {
  check_reads("a activates b c\nb -1 c\nd\n", "a>b a>c b~c d", {}, {}, "in.sif");
  check_reads("a b\t->\tc d\n", "a b>c d", {}, {}, "IN.SIF");
  check_refused("a pp b\n", {"line 1", "'pp'", "--unsigned"});
  check_refused("a -> b\nb ->\n", {"line 2", "too short"}, {.format = "sif"});
  check_reads("a b 1\nb c 2\n", "a>b b~c", {}, {}, "in.topo");
  check_refused("a b 1\nb c 3\n", {"line 2", "--sign-map"}, {}, "in.topo");
}

BOOST_AUTO_TEST_CASE(broken_rows) {
  check_refused("a b 1\nb c\n", {"line 2", "too short"});
  check_refused("source,target,weight\na,b,1\nb,c,-0,5\n", {"line 3", "4 cells"});
  check_refused("a,b,1\n,c,1\n", {"line 2", "source is empty"});
  check_refused("a,b,1\nb,c,1\n\"c,d,1\n", {"line 3", "quotation mark"});
  check_refused("a,\"b\nb\",1\nc,d,x\n", {"line 3"});
  check_refused("(1,2)\n(2,3)\n", {"line 1", "brackets"});
  check_refused("#x.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n0 1 2\n", {"adjacency list"});
  check_refused("# a\nb -1\n", {".lgl"}, {}, "in.lgl");
  check_reads("/* note */\ndigraph {\n a -> b\n}\n", "a>b");
}

BOOST_AUTO_TEST_SUITE_END()
