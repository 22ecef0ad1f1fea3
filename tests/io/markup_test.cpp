#include "scratch.hpp"

namespace adit {
namespace {

TEST(GraphMl, AppliesDefaultsAndGathersRepeatedKeys) {
  const LoadedGraph loaded = read_content(R"(<?xml version="1.0"?>
<g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns">
  <g:key id="c" for="node" attr.name="colour"><g:default>red</g:default></g:key>
  <g:key id="bare" for="all"/><g:key id="n" for="node" attr.name="name"/><g:key id="i" attr.name="items"/>
  <g:key id="l" for="edge" attr.name="Edge Label"><g:default>knows</g:default></g:key>
  <g:graph edgedefault="undirected">
    <g:edge source="b" target="a"><g:data key="bare">2</g:data></g:edge>
    <g:node id="a"><g:data key="c"> blue </g:data><g:data key="c">R&amp;B</g:data><g:data key="n">Ann</g:data></g:node>
    <g:node id="b"><g:data key="bare">1</g:data><g:data key="i">x|y</g:data><g:data key="n">NaN</g:data></g:node>
    <g:edge source="a" target="z"><g:data key="l">likes</g:data></g:edge>
  </g:graph>
</g:graphml>)");
  EXPECT_EQ(loaded.form, "GraphML");
  EXPECT_FALSE(loaded.graph.directed);
  EXPECT_EQ(vertices_of(loaded.graph), (Lines{"b[bare=1 x y colour=red]", "a[colour=blue colour=R&B]", "z[]"}));
  EXPECT_EQ(edges_of(loaded.graph), (Lines{"b>a:knows", "a>z:likes"}));
  EXPECT_EQ(loaded.graph.given_name(0), "b");
  EXPECT_EQ(loaded.graph.given_name(1), "Ann");
  EXPECT_TRUE(has_note(loaded, "ignored the column 'bare'"));
  EXPECT_TRUE(has_note(loaded, "added 1 vertex without items"));
}

TEST(GraphMl, FlattensGroupsAndTakesYedLabels) {
  const Graph graph = read_content(R"(<graphml><key id="y" for="node" yfiles.type="nodegraphics"/>
<graph edgedefault="directed">
  <node id="g"><data key="y"><y:Shape><y:NodeLabel>Group<y:Model/></y:NodeLabel><node/></y:Shape></data>
    <graph><data key="k">of the graph</data><node id="g::a"><data key="k">1</data></node></graph>
    <port name="p"><data key="k">of the port</data></port><data key="k">2</data></node>
  <edge source="g::a" target="g"><data key="e"><y:Line><y:EdgeLabel>in</y:EdgeLabel></y:Line></data></edge>
</graph></graphml>)")
                          .graph;
  EXPECT_EQ(vertices_of(graph), (Lines{"g[k=2]", "g::a[k=1]"}));
  EXPECT_EQ(edges_of(graph), Lines{"g::a>g:in"});
  EXPECT_EQ(graph.given_name(0), "Group");
}

TEST(GraphMl, SeveralGraphsAreACollection) {
  const std::string one = R"(<graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph>)";
  const LoadedGraph loaded = read_content("<graphml>" + one + one + "</graphml>");
  EXPECT_EQ(graph_offsets_of(loaded.graph), (std::vector<std::uint64_t>{0, 2, 4}));
  EXPECT_TRUE(loaded.graph.origin.is_direction_inferred);
}

TEST(GraphMl, FollowsADeclaredEncoding) {
  const std::string file = "<?xml version='1.0' encoding='KOI8-R'?><graphml><graph><node id='\xD1'/></graph></graphml>";
  EXPECT_EQ(vertices_of(read_content(file).graph), Lines{"я[]"});
}

TEST(Gexf, ReadsListsDefaultsAndMixedEdges) {
  const LoadedGraph loaded = read_content(R"(<gexf><graph mode="dynamic">
<attributes class="node"><attribute id="0" title="tag" type="liststring"/>
  <attribute id="1" title="ok" type="boolean"><default>true</default></attribute></attributes>
<attributes class="edge"><attribute id="0" title="label"/></attributes>
<nodes><node id="a" label="Ann" start="1"><attvalues><attvalue for="0" value="x|y"/></attvalues>
    <nodes><node id="b" label="Bo"><attvalues><attvalue id="0" value="[y, 'z, w']"/><attvalue for="1" value="no"/>
  </attvalues></node></nodes></node></nodes>
<edges><edge source="a" target="b"><attvalues><attvalue for="0" value="k"/></attvalues></edge>
  <edge source="a" target="b" type="directed" label="m"/></edges></graph></gexf>)");
  EXPECT_EQ(vertices_of(loaded.graph), (Lines{"a[tag=y tag=x ok=true]", "b[tag=y tag=z, w ok=no]"}));
  EXPECT_EQ(edges_of(loaded.graph), (Lines{"a>b:k", "a>b:m", "b>a:k"}));
  EXPECT_TRUE(loaded.graph.directed);
  EXPECT_EQ(loaded.graph.given_name(1), "Bo");
  EXPECT_TRUE(has_note(loaded, "two arcs"));
  EXPECT_TRUE(has_note(loaded, "ignored the times"));
}

TEST(Gml, ReadsWhatNetworkxAndYedWrite) {
  const LoadedGraph loaded = read_content(R"(Creator "me"
# a comment
graph
[ node [ id 007 label "Zo&#235; &quot;Z&quot; &#x1F600;" tag "a" tag "b" graphics [ at [ x 1 ] ] ]
  node [ id 7 label "B & B" tag "_networkx_list_start" tag "a" none "[]" size NAN ]
  edge [ source 7 target 007 label "k" weight 1.5 ] directed 1 ])");
  EXPECT_EQ(vertices_of(loaded.graph), (Lines{"007[tag=a tag=b]", "7[tag=a]"}));
  EXPECT_EQ(edges_of(loaded.graph), Lines{"7>007:k"});
  EXPECT_TRUE(loaded.graph.directed);
  EXPECT_EQ(loaded.graph.given_name(0), "Zoë \"Z\" 😀");
  EXPECT_EQ(loaded.graph.given_name(1), "B & B");
  EXPECT_TRUE(has_note(loaded, "nested list 'graphics'"));
}

TEST(Gml, LabelsThatRepeatAreAnAttribute) {
  Scratch folder;
  const std::string path = folder.write("g", R"(graph [ node [ id 1 label "C" ] node [ id 2 label "C" ] ])");
  EXPECT_EQ(vertices_of(read_graph(path).graph), (Lines{"1[label=C]", "2[label=C]"}));
  EXPECT_FALSE(read_graph(path).graph.directed);
  ReadOptions as_names;
  as_names.conventions.columns[Role::kName] = "label";
  EXPECT_EQ(vertices_of(read_graph(path, as_names).graph), (Lines{"1[]", "2[]"}));
}

TEST(Markup, RefusesDamage) {
  const NamedFiles cases{{"<graphml>\n<graph>\n<node id='a'>", "input:3: this XML is cut short"},
                         {"<graphml>\n<node id='a'/></graphml>", "input:2: this node is outside any graph"},
                         {"<gexf><graph>\n<node/></graph></gexf>", "input:2: this node has no id"},
                         {"<gexf><graph>\n<edge source='a'/></graph></gexf>", "input:2: this edge lacks an end"},
                         {"<graphml><graph><hyperedge/></graph></graphml>", "hyperedge"},
                         {"<?xml version=\"1.0\"?><svg/>", "neither GraphML nor GEXF"},
                         {"<!DOCTYPE graphml SYSTEM 'g.dtd'><graphml>&e;</graphml>", "never expanded"},
                         {"graph [\nnode [ id 1", "input:2: this bracket never closes"},
                         {"graph [\nnode [ id ] ]", "input:2: the key 'id' has no value"},
                         {"graph [\nnode [ id \"1 ] ]", "input:2: a quote opens here"},
                         {"graph [ ] ]", "stands where a key should"},
                         {"<!DOCTYPE html><html></html>", "a web page"},
                         {"digraph G {\na -> b\n}\n", "DOT"},
                         {"0,1,1,0\n1,0,0,1\n1,0,0,0\n0,1,0,0\n", "--form matrix"}};
  for (const auto& [content, message] : cases) EXPECT_TRUE(is_refused(Scratch().write("input", content), message));
}

}  // namespace
}  // namespace adit
