// A layout is said by flags, or guessed with a word on how to settle the guess.
#include "io/reading.hpp"

using namespace sglmy;
using namespace sglmy::test;

BOOST_AUTO_TEST_SUITE(layouts)

BOOST_AUTO_TEST_CASE(flags_are_never_guessed) {
  check_reads("source,target\na,b\n", "source>target a>b", {.header = false});
  check_reads("a,b\nb,c\n", "b>c", {.header = true});
  check_reads("\"an open quote\n\n1 2 3 4\na b -1\n", "a~b", {.skip_rows = 3});
  check_reads("x y\nb c\nto,from\nb,a\n", "a>b", {.header = true, .skip_rows = 2});
  check_reads("a b:c,d\n", "a b>c,d", {.delimiter = ":"});
  check_refused("3 2\n1 2 1\n2 3 -1\n", {"line 1", "too short"}, {.header = false, .skip_rows = 0});
  check_refused("a b\n", {"--skip-rows"}, {.skip_rows = 5});
  // The header that a user means may stand in a comment.
  check_reads("# ToNodeId FromNodeId Sign\n1 2 -1\n", "2~1", {.header = true});
  BOOST_CHECK_THROW(read_text("a b", {.delimiter = "comma"}), InputError);
}

BOOST_AUTO_TEST_CASE(a_first_row_that_may_be_either) {
  check_reads("boss,worker\nann,bo\nbo,cy\n", "boss>worker ann>bo bo>cy", {}, "--header takes it");
  check_reads("CDK1 CDK2\nRB1 E2F1\n", "CDK1>CDK2 RB1>E2F1", {}, "--no-header confirms");
  check_reads("tribe1,tribe2\nGavev,Kotuni\n", "Gavev>Kotuni", {}, "--no-header takes it");
  check_reads("ann bo\n1 2\n2 3\n", "1>2 2>3", {}, "--no-header takes it");
  check_reads("ann bo binds\ncy di activates\n", "cy>di", {}, "--header confirms");
  check_reads("source,target\ngene,gene name\na,b\n", "gene>gene name a>b", {}, "second header");
  check_reads("head tail -1\na b 1\n", "head~tail a>b", {}, "--header takes it");
}

BOOST_AUTO_TEST_CASE(clean_tables_get_no_warning) {
  for (const char* text : {
           "source,target,0\na,b,0.5\nb,c,-2\n",
           "source,target,friendship\na,b,0.5\nb,c,-2\n",
           "level_0,level_1,0\na,b,0.5\nb,c,-2\n",
           ",,0\na,b,0.5\nb,c,-2\n",
           "who,whom,how\na,b,0.5\nb,c,-2\n",
           "1)regulatorName\t2)regulatedName\t3)function\na\tb\t+\nb\tc\t-\n",
           "from to weight\n7 a b 1\n3 b c -1\n",
           "edge_id,source,target,score\n-1,a,b,1\n-2,b,c,-1\n",
           "\"SUID\",\"name\",\"selected\"\n7,\"a (activates) b\",true\n8,\"b (inhibits) c\",false\n",
           "#node1\tnode2\tnode1_id\teffect\na\tb\tP1\t+\nb\tc\tP2\t-\n",
           "a (+) b\nb (inhibits) c\n",
           "source,target,sign,direction\nb,a,1,reverse\nb,c,-1,forward\n",
           "to\\from,a,b,c\na,0,0,0\nb,1,0,0\nc,0,-1,0\n",
           "from (columns) / to (rows),a,b,c\na,0,0,0\nb,1,0,0\nc,0,-1,0\n",
           "#OTU ID\ta\tb\tc\na\t0\t1\t0\nb\t0\t0\t-1\nc\t0\t0\t0\n",
       }) {
    const Graph graph = read_text(text, {.strict = true}).graph;
    BOOST_TEST_CONTEXT(text) {
      BOOST_TEST(graph.arrows().size() == 2U);
      BOOST_TEST(graph.sign(graph.find("a").value(), graph.find("b").value()) == 1);
      BOOST_TEST(graph.sign(graph.find("b").value(), graph.find("c").value()) == -1);
    }
  }
  check_reads("TP53 MDM2\nRB1 E2F1\n", "TP53>MDM2 RB1>E2F1");
  check_reads("gene1,gene2\nMYC,JUN\n", "MYC>JUN");
  check_reads("regulator,gene\nMYC,JUN\n", "MYC>JUN");
}

BOOST_AUTO_TEST_CASE(no_row_is_dropped_as_a_title_in_silence) {
  check_reads("hot cold\nhot warm\nhead tail\ntail end\n", "hot>cold hot>warm head>tail tail>end");
  check_reads("hot cold\nhot warm\nhead tail\n", "hot>cold hot>warm head>tail", {}, "--skip-rows 2");
  check_reads("up down -1\nstart end -1\nend stop 1\n", "up~down start~end end>stop");
  check_reads("Trust survey\nsource target\na b\n", "a>b", {}, "--skip-rows 1");
  check_reads("a b 1\nsource target sign\nb c -1\n", "b~c", {}, "title");
  check_reads("Some survey\nann\tbo\nbo\tcy\n", "ann>bo bo>cy", {}, "title");
  check_reads("A small network\na,b\nb,c\n", "a>b b>c", {}, "title");
  check_refused("network\na,b\nb,c\nc,a\n", {"line 1", "--skip-rows 1"});
  check_refused("from,to,sign\nname,name,int\na,b,1\nb,c,1\n", {"line 2", "--skip-rows 2 --no-header"});
}

BOOST_AUTO_TEST_CASE(a_line_of_counts) {
  check_reads("3 2\n1 2 1\n2 3 -1\n", "1>2 2~3");
  check_reads("4 2\n0 1 1\n1 2 -1\n", "0>1 1~2 3");
  check_reads("3\n1 2\n2 3\n", "1>2 2>3");
  check_reads("3 5\n1 2\n2 3\n3 1\n2 1\n1 3\n", "1>2 1>3 2>1 2>3 3>1", {}, "line of counts");
  check_reads("3 3 2\n1 2 1\n2 3 -1\n", "1>2 2~3", {}, "line of counts");
  check_reads("3 2\n1 2\n1 3\n", "3>2 1>3 1>2", {}, "--skip-rows 1");
  check_refused("4 9\n1 2 1\n2 3 -1\n3 4 1\n", {"line 1", "too short", "--skip-rows 1"});
}

BOOST_AUTO_TEST_CASE(a_flawed_matrix_is_refused_as_one) {
  const std::string top = ",aa,bb,cc\naa,0,1,2\nbb,1,0,3\n";
  check_refused(top + "cd,0,0,0\n", {"matrix", "'cd'", "'cc'"});
  check_refused(top + "cc,0,0,0\nSum,1,1,5\n", {"matrix", "'Sum'"});
  check_refused(top, {"matrix", "'cc' has no row"});
  check_refused(",s1,s2,s3\nx,3,4,5\ny,1,2,6\n", {"matrix", "--format matrix"});
  check_refused("0 1 0 0\n0 0 x 0\n1 0 0 1\n0 0 0 0\n", {"line 2", "'x'"});
  check_refused("0 3 5 2 4\n2 0 4 4 1\n3 3 0 7 1\n1 2 3 0 9\n", {"not square", "4 rows of 5"});
  check_reads(",aa,bb\naa,FALSE,TRUE\nbb,False,false\n", "aa>bb");
  check_reads("target,a,b,c\na,0,1,0\nb,0,0,0\nc,0,0,0\n", "a>b c", {}, "'to/from'");
  check_reads(",a,b,c\na,0,NA,NaN\nb,0,0,1\nc,0,0,NA\n", "b>c a", {}, "2 entries");
}

BOOST_AUTO_TEST_CASE(a_relation_is_no_target) {
  check_reads("a cor b\nb cor c\n", "a>b b>c", {.ignore_signs = true}, {}, "in.sif");
  check_reads("a binds b\nb binds c\n", "a>b b>c", {.ignore_signs = true}, "--format sif");
  check_reads("a binds b\nb blocks c\nc binds a\n", "a>b b~c c>a", {.sign_map = "binds=+,blocks=-"});
  check_refused("a binds b\nb blocks c\nc binds a\n", {"line 1", "'binds=+,blocks=+'"});
}

BOOST_AUTO_TEST_CASE(what_a_table_says_of_itself) {
  check_reads("a b -+\nb c +-\nc a -\n", "c~a b", {}, "2 rows of unknown sign");
  check_reads("from,to,direction\na,b,undirected\n", "edges: a>b");
  check_reads("from,to,is_directed\na,b,False\nb,c,True\n", "a>b b>a b>c");
  check_reads("from,to,direction\na,b,up\nb,c,down\n", "a>b b~c");
  check_refused("from,to,weight,direction\na,b,1,both\nb,c,1,odd\n", {"line 3", "'odd'", "--directed"});
  check_reads("% asym signed\n% 1 3 3\n1 3 -1\n", "1~3 2");
  check_reads("% bip unweighted\n% 1 2 1\n2 1\n", "edges: L2>R1 L1");
  check_reads("% asym signed\n% 1 3 3\n1 7 -1\n", "1~7", {}, "declares 3 vertices");
  check_refused<LimitError>("% asym signed\n% 1 90000000 90000000\n1 3 -1\n", {"never mentions"});
  check_reads("source,target,sign\na,b,-1\nc,,\n", "a~b c");
  check_refused("source,target,sign\na,b,-1\nc,,1\n", {"line 3", "target is empty"});
  check_reads("source,target,tie\na,b,-\nb,c,-\n", "a>b b>c", {}, "--sign-column 3");
  check_reads("source,target,root_index\na,b,-1\nb,c,-2\n", "a>b b>c");
  check_refused("name,x\na (pp) b (pp) c,1\n", {"line 2", "one way"});
}

BOOST_AUTO_TEST_SUITE_END()
