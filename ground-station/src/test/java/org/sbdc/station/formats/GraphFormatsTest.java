package org.sbdc.station.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.station.input.InputException;

class GraphFormatsTest extends GraphFiles {
  private static final String DRAWN =
      "<graphml xmlns:y='y'><key id='d' for='all' yfiles.type='graphics'/><graph>"
          + "<node id='g' yfiles.foldertype='group'><data key='d'><y:NodeLabel>Hall</y:NodeLabel></data><graph>"
          + "<node id='n0'><data key='d'><y:Shape><y:NodeLabel>a<y:Model/></y:NodeLabel></y:Shape></data></node>"
          + "</graph></node><node id='n1'><data key='d'><y:NodeLabel> b </y:NodeLabel></data></node>"
          + "<node id='n2'><data key='d'><y:NodeLabel/><y:NodeLabel>Zoë</y:NodeLabel></data></node>"
          + "<edge source='n0' target='n1'><data key='d'><y:EdgeLabel>0,5</y:EdgeLabel></data></edge>"
          + "<edge source='n1' target='n2'><data key='d'><y:EdgeLabel>w = 10</y:EdgeLabel></data></edge>"
          + "</graph></graphml>";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5,-0.5,0 / -0.5,10.5,-10 / 0,-10,10",
        ";1;2;3 / 1;0,5;-0,5; / 2;-0,5;10,5;-10 / 3;;-10;10",
        "1 0.5 -0.5 0 / 2 -0.5 10.5 -10 / 3 0 -10 10",
        "L = [0.5 -0.5 0; -0.5, 10.5, ... /  -10 % hub / 0 -10 10];",
        ">> A /  / A = /  /    1.0e+02 * /  /   Columns 1 through 2 /  / 0 0.005 / 0.005 0 / 0 0.1 /  /   Column 3 /  / 0 / 0.1 / 0",
        "import numpy as np / A = np.array([[0, .5, 0], /   [.5, 0, 1e1], [0, 10, 0]], dtype=float)",
        "[[ 0.   0.5 /    0. ] /  [ 0.5  0. /   10. ] /  [ 0.  10. /    0. ]]",
        "edges = [(1, 2, 0.5), (2, 3, 10)]",
        "[(1, 2, np.float64(0.5)), (2, 3, np.float64(10.0))]",
        "graph [ edge [ source 1 target 2 weight NP.FLOAT64(0.5) ] edge [ source 2 target 3 weight NP.FLOAT64(1E+01) ] ]",
        "line,Bus From,Bus To,weight / L1,1,2,0.5 / L2,2,3,10",
        "%%MatrixMarket matrix coordinate real symmetric / % lab / 3 3 2 / 2 1 .5 / 3 2 1E1",
        "%%MatrixMarket matrix coordinate real general / 3 3 4 / 3 2 10 / 2 3 10 / 1 2 .5 / 2 1 .5",
        "%%MatrixMarket matrix array real symmetric / 3 3 / .5 / -.5 / 0 / 10.5 / -10 / 10",
        "{\"links\": [{\"source\": 1.0, \"target\": 2.0, \"weight\": 0.5}, {\"source\": 2, \"target\": 3, \"weight\": 10}]}",
        "*Vertices 3 / *Matrix / 0 .5 0 / .5 0 10 / 0 10 0"
      })
  void everyWayToWriteAMatrixGivesItsGraph(String text) throws IOException {
    assertThat(edges(text)).isEqualTo("1-2=0.5 2-3=10");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        DRAWN,
        "<graphml><key id='k' for='node' attr.name='name'/><graph><node id='70'><data key='k'>a</data></node><node id='71'><data key='k'>b</data></node>"
            + "<node id='72'><data key='k'>Zoë</data></node><edge source='70' target='71' weight='.5'/><edge source='71' target='72' weight='10'/></graph></graphml>",
        "<gexf version='1.3'><graph><attributes class='edge'><attribute id='0' title='Weight'/></attributes><nodes><node id='0' label='a'/><node id='1' label='b'/><node id='2' label='Zoë'/></nodes>"
            + "<edges><edge source='0' target='1' weight='0.5'/><edge source='1' target='2'><attvalues><attvalue for='0' value='10'/></attvalues></edge></edges></graph></gexf>",
        "Creator \"x\" / graph / [ # ] / node [ id 0 label \"a\" graphics [ x 1 ] ] node [ id 1 name \"b\" ] node [ id 2 label \"Zo&#235;\" ] / edge [ source 0 target 1 weight 5.E-01 ] edge [ source 1 target 2 weight 10 ] ]",
        "/* { */ / strict graph \"\" { / graph [rankdir=LR]; node [label=\"\\N\"]; edge [weight=5e-1] / a -- b // } / subgraph { b -- \"Zoë\" [weight=\"10\"] } }",
        "graph { 0 [label=a]; 0 -- 1 [label=0.5]; 1 -- 2 [label=10]; 1 [label=b]; 2 [label=Zoë] }",
        "% lab / *Network x / *Vertices 3 / 1 \"a\" 0.1 0.2 / 2 b / 3 \"Zoë\" / *Edges / 1 2 0.5 c Blue / 2 3 10",
        "{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}, {\"id\": \"Zo\\u00eb\"}], \"edges\": [{\"source\": \"a\", \"target\": \"b\", \"weight\": 0.5}, {\"source\": \"b\", \"target\": \"Zoë\", \"weight\": 10}]}",
        "{\"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}, {\"name\": \"Zoë\"}], \"links\": [{\"source\": 0, \"target\": 1, \"weight\": 0.5}, {\"source\": 1, \"target\": 2, \"weight\": 10}]}",
        "{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}, {\"id\": \"Zoë\"}], \"adjacency\": [[{\"id\": \"b\", \"weight\": 0.5}], [{\"id\": \"Zoë\", \"weight\": 10}], []]}",
        "{\"elements\": {\"edges\": [{\"data\": {\"source\": \"a\", \"target\": \"b\", \"weight\": 0.5}}, {\"data\": {\"source\": \"b\", \"target\": \"Zoë\", \"weight\": 10}}]}}"
      })
  void everyFormatWithNodesGivesItsNamesAndWeights(String text) throws IOException {
    assertThat(edges(text)).isEqualTo("a-b=0.5 b-Zoë=10");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "robots: [a, b, Zoë] => a-b=0.5 b-Zoë=10",
        "name: none listed => a-b=0.5 b-Zoë=10",
        "robots: [n0, n1, n2] => n0-n1=0.5 n1-n2=10",
        "attacks: [{edge: [n0, n1], delta: 1}] => n0-n1=0.5 n1-n2=10"
      })
  void aScenarioMayUseTheLabelsOrTheIds(String keys, String expected) throws IOException {
    write("drawn.graphml", DRAWN);

    assertThat(edges(write("s.yaml", keys + " / edges: {file: drawn.graphml}")))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "1 2 0 / 2 1 3 / 0 3 1 => 1-2=2 2-3=3 => ones on the diagonal are ignored",
        "digraph { a -> b -> a } => a-b=1 => both ways",
        "*Vertices 3 / *Arcslist / 1 2 3 => 1-2=1 1-3=1 => both ways",
        "graph { a -- b [label=2]; b -- c } => a-b=2 b-c=1 => one with no label has 1",
        "graph { a -- b [label=2, weight=3] } => a-b=3 => the weight 3 and the label '2'",
        "graph { a -- b [label=\"2 m\"] } => a-b=1 => the label '2 m' is not a number",
        "From Site,To Site,km,kV / a,b,3,110 => a-b=1 => if the column 'km' or 'kV' holds them",
        "graph { a -- b [value=2] } => a-b=1 => if the attribute 'value' holds them",
        "graph { 1 [label=x]; 2 [label=x]; 1 -- 2 } => 1-2=1 => two nodes have the label 'x'",
        "graph { 0 [label=1]; 1 [label=2]; 0 -- 1 } => 0-1=1 => is this node's label, and another's id"
      })
  void aReadingThatMayNotBeMeantIsToldOf(String text, String expected, String warning)
      throws IOException {
    assertThat(edges(text)).isEqualTo(expected);
    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      value = {
        "1,-0.7,0 / -0.7,1,-0.7 / 0,-0.7,1 => :1: this is neither an adjacency matrix",
        "PK => an edge needs two robots",
        "A = [0 1; 1 0] * 2 => more follows the array",
        "A = [0 1 1 / 1 0 / 1 1 0] => :2: this row has 2 entries",
        "A = [0 1/3; 1/3 0] => the entry '1/3' is not a number",
        "[[0. 1. ... 0.] => numpy has left out entries",
        "[[0, 1], / [1, 0] => never closes",
        "%%MatrixMarket matrix coordinate real general / 3 3 2 / 1 2 1 => ends before its last entry",
        "%%MatrixMarket matrix coordinate pattern general / 3 3 1 / 1 2 / 2 3 => :4: there are more entries",
        "%%MatrixMarket matrix coordinate real general / 2 2 2 / 1 2 1 / 1 2 3 => either value or their sum",
        "%%MatrixMarket matrix coordinate real general / 2 2 1 / 0 1 1 => :3: the row '0' is not",
        "%%MatrixMarket matrix coordinate complex general / 2 2 1 / 2 1 1 1 => does not hold a real matrix",
        "%%MatrixMarket matrix array real general / 2000000000 2000000000 => the limit of 3000",
        "*Vertices 2000000000 => the limit of 100000",
        "*Vertices 2 / *Edges / 1 3 => :3: the vertex '3' is not",
        "*Vertices 2 / *Edges / 1 2 1,250 => :3: the weight '1,250' could be 1.25 or 1250",
        "graph [ node [ id 1 ] / edge [ source 1 ] ] => :2: this list has no 'target'",
        "graph [ node [ id 1 ] / edge [ source 1 target 2 ] ] => :2: unknown robot '2'",
        "graph [ edge [ source 1 target 2 weight 2 / weight 3 ] ] => :2: the weight is both '2' and '3'",
        "graph [ edge [ source 1 target 2 ] => ends inside a list",
        "graph { a -- b } / graph { c -- d } => :2: more follows the graph",
        "graph { / a -- b [weight=2,5] } => :2: not valid DOT",
        "graph { a -- b [label=2]; b -- c [label=far] } => the weight in the label 'far' is not",
        "{\"nodes\": [], \"links\": [], \"edges\": []} => under both links and edges",
        "{\"links\": [ / {\"source\": 1, \"target\": 2, \"weight\": null}]} => :2: the weight 'null' is not",
        "<!DOCTYPE gexf [<!ENTITY w '2'>]><gexf><edge source='a' target='b' weight='&w;'/></gexf> => not valid XML"
      })
  void aWrongOrAmbiguousFileIsRefusedAtItsLine(String text, String message) {
    assertThatThrownBy(() -> edges(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message)
        .hasMessageContaining(". Fix: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "graph [ => a [",
        "graph { => {",
        "graph { a [label= => <",
        "<gexf> => <a>",
        "{\"nodes\": => [",
        "A = [[1 => ["
      })
  void deepNestingIsRefused(String start, String opening) {
    assertThatThrownBy(() -> edges(start + (" " + opening).repeat(100_000)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("deeper");
  }

  @Test
  void aJsonFileMayBeAGraph() throws IOException {
    assertThat(edges(write("g.json", "{\"links\": [{\"source\": [0, 0], \"target\": [0, 1]}]}")))
        .isEqualTo("(0, 0)-(0, 1)=1");
    assertThat(edges(write("m.json", "[[0, 2, 0], [2, 0, 3], [0, 3, 0]]")))
        .isEqualTo("1-2=2 2-3=3");
  }
}
