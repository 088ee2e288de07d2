package org.sbdc.station.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.station.formats.GraphFiles;
import org.sbdc.station.input.InputException;

class TopologyFilesTest extends GraphFiles {
  private static final String GRAPHML =
      """
      <?xml version='1.0' encoding='utf-8'?>
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="d0" for="node" attr.name="weight" attr.type="double"/>
        <key id="d1" for="edge" attr.name="weight" attr.type="double"/>
        <key id="d2" for="edge" attr.name="Weight" attr.type="long"><default>7</default></key>
        <graph edgedefault="undirected">
          <node id="007"><data key="d0">9</data></node><node id="a&amp;b"/><node id="c"/><node id="d"/>
          <edge source="007" target="a&amp;b"><data key="d1"> 0.5 </data></edge>
          <edge source="a&amp;b" target="c"><data key="x">8</data><data key="d2">3</data></edge>
          <edge source="c" target="d"/>
        </graph>
      </graphml>
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2 0.5 / 2 3 10 / 3 4",
        "# made by hand, on \"Monday / 1\t2   0.5  # weak /  2 3\t10 /  / % more / 3  4 1",
        "1, 2, 0.5 / 2, 3, 10 / 3, 4, 1",
        "1 ; 2 ; 0,5 / 2 ; 3 ; 10 / 3 ; 4 ; 1",
        "1 , 2 , 0.5 / 2 , 3 , 10 / 3 , 4 , 1",
        "1 ,2 ,0.5 / 2 ,3 ,10 / 3 ,4 ,1",
        "0, 0.5, 0, 0 / 0.5, 0, 10, 0 / 0, 10, 0, 1 / 0, 0, 1, 0",
        "1.000e+00 2.000e+00 5.000e-01 / 2.000e+00 3.000e+00 1.000e+01 / 3.000e+00 4.000e+00 1.000e+00",
        "1 2 0,5 / 2 3 10 / 3 4 1,0",
        "1 2 {'weight': 0.5} / 2 3 {'color': 'a, b', 'weight': np.float64(10.0)} / 3 4 {}",
        "1,2,{'weight': 0.5, 'k': 1} / 2,3,{'k': 2, 'weight': 10} / 3,4,{}",
        "1,2,0.5 / 2,3,10 / 3,4,1 / 2,1,.5",
        "1,\t2,\t0.5 / 2,\t3,\t10 / 3,\t4,\t1",
        ",1,2,0.5, / ,2,3,1e1, / ,3,4,1, / ,,,,",
        "Weight , TARGET,\"source\" / 0.5,2,1 / 10,3,2 / 1,4,3",
        ",source,target,weight / 0,1,2,0.5 / 1,2,3,10 / 2,3,4,1",
        "Source,Target,Type,Id,Label,Weight / 1,2,Undirected,0,\"a\nb\",0.5 / 2,3,Undirected,1,,10.0 / 3,4,Undirected,2,,1",
        "EndNodes_1,EndNodes_2,Weight / 1,2,0.5 / 2,3,10 / 3,4,1",
        "Var1,Var2,Var3 / 1,2,0.5 / 2,3,10 / 3,4,1",
        "u v w / 1 2 0.5 / 2 3 10 / 3 4 1",
        "Links, from the lab / Exported;2024 /  / from;to;weight (1/s) / 1;2;0,5 / 2;3;10 / 3;4;1",
        "Links from lab to hall / from to weight / 1 2 0.5 / 2 3 10 / 3 4 1",
        "sep=| / source|target|weight / 1|2|0,5 / 2|3|10 / 3|4|1",
        "source\ttarget\tweight / 1\t2\t0,5 / 2\t3\t10 / source\ttarget\tweight / 3\t4\t1",
        "source,target,weight / 1,2,\"0,5\" / 2,3,10 / 3,4,1",
        "0 0.5 0 0 / 0.5 0 10 0 / 0 10 0 1 / 0 0 1 0",
        ",0.5,, / 0.5,,10, / ,10,,1 / ,,1,",
        "-,0.5,0,0 / 0.5,-,10,0 / 0,10,-,1 / 0,0,1,-",
        "1,2,0.5, / 2,3,10, / 3,4,1, / 2,1,0.5,",
        "Lab;;; / 0;0,5;0;0 / 0,5;0;10;0 / 0;10;0;1 / 0;0;1;0",
        ",1,2,3,4 / 1,0,0.5,0,0 / 2,0.5,0,10,0 / 3,0,10,0,1 / 4,0,0,1,0",
        "Row,1,2,3,4 / 4,,,1, / 2,0.5,,10, / 3,,10,,1 / 1,,0.5,,",
        "  1 2 3 4 / 1 0 0.5 0 0 / 2 0.5 0 10 0 / 3 0 10 0 1 / 4 0 0 1 0",
        "1,2,3,4 / 0,0.5,0,0 / 0.5,0,10,0 / 0,10,0,1 / 0,0,1,0",
        "1,0,0.5,0,0 / 2,0.5,0,10,0 / 3,0,10,0,1 / 4,0,0,1,0"
      })
  void everyWayToSaveOneGraphGivesIt(String text) throws IOException {
    assertThat(edges(text)).isEqualTo("1-2=0.5 2-3=10 3-4=1");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      value = {
        "007 no / no Zoë / Zoë a/b+# => 007-no=1 no-Zoë=1 Zoë-a/b+#=1",
        "007,7 / 7,null => 007-7=1 7-null=1",
        "#1,#2 / #2,#3 => #1-#2=1 #2-#3=1",
        "<img src=x>,</script> / </script>,=1+1 => <img src=x>-</script>=1 </script>-=1+1=1",
        "robot 1,robot 2 / robot 2,robot 3 => robot 1-robot 2=1 robot 2-robot 3=1",
        "robot 1\trobot 2\t3 / robot 2\tbase\t4 => robot 1-robot 2=3 robot 2-base=4",
        "node1,node2 / a,b / b,c => a-b=1 b-c=1",
        "source a / a target / source target => source-a=1 a-target=1 source-target=1",
        "A,B,Weight / A,B,2 / B,C,3 => A-B=2 B-C=3",
        "weight,here,there / 2,a,b / 3,b,c => a-b=2 b-c=3",
        "Ends,Too,Weight / target,source,weight / b,a,2 => a-b=2",
        "u v / v w / w u => u-v=1 v-w=1 w-u=1",
        "Zoë a / Zoe\u0308 b => Zoë-a=1 Zoë-b=1",
        "(0, 0) (0, 1) {} / (0, 1) (1, 1) {} => (0, 0)-(0, 1)=1 (0, 1)-(1, 1)=1",
        "1 2 3 / 2 3 4 / 3 4 5 => 1-2=3 2-3=4 3-4=5",
        "0 1 1 / 1 2 1 / 2 0 1 => 0-1=1 1-2=1 2-0=1",
        "0 1 / 1 2 => 0-1=1 1-2=1",
        "0 2 3 / 2 0 4 / 3 4 0 => 1-2=2 1-3=3 2-3=4",
        "node1,node2,node3 / 0,2,0 / 2,0,4 / 0,4,0 => node1-node2=2 node2-node3=4",
        ";u;v;w / u;0;2;0 / v;2;0;4 / w;0;4;0 => u-v=2 v-w=4",
        "source,target / 0,1 / 1,0 => 0-1=1",
        "a;b;1,250 / b;c;2 => a-b=1.25 b-c=2",
        "a;b;1.234,5 / b;c;1 234,5 => a-b=1234.5 b-c=1234.5",
        "a,b,\"1,250\" / b,c,0.5 => a-b=1250 b-c=0.5",
        "a,b,1.250 / b,c,2 => a-b=1.25 b-c=2"
      })
  void idsStayAsTypedAndLookalikesAreToldApart(String text, String expected) throws IOException {
    assertThat(edges(text)).isEqualTo(expected);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "Lab 3 graph / 1 2 / 2 3 => 1-2=1 2-3=1 => title or header",
        "von;nach;Stärke / a;b;2 / b;c;3 => a-b=2 b-c=3 => title or header",
        "source,target,metres / a,b,2 => a-b=1 => every weight is 1",
        "Source,Target,Type / a,b,Directed => a-b=1 => both ways",
        "u,v,weight / a,b, => a-b=1 => weights is empty",
        "a,b / #b,c => a-b=1 => as a comment",
        "a,b / b,A => a-b=1 b-A=1 => two robots",
        "0 5 / 5 0 => 1-2=5 => 2 × 2 matrix",
        "0 2 0 / 0 0 3 / 0 0 0 => 1-2=2 2-3=3 => one triangle",
        "n/a,0.5,2 / 0.5,0,3 / 2,3,0 => 0.5-2=3 => read as labels",
        "a;b;1.250 => a-b=1.25 => decimal point"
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
        "a b / c d / d e => graph.txt: the graph is not connected, but in 2 pieces: {a, b}, {c, d, e}",
        "1,2 / #REF!,2 => :2: '#REF!' is a spreadsheet's error",
        "1 ,2 ,3 / 2 ,2 ,4 => :2: a self-loop joins robot '2'",
        "1 -- 2 / 2 -- 3 => :1: '--' is not an id",
        "1: 2 3 / 2: 1 / 3: 1 => pieces",
        "a b / b b => :2: a self-loop",
        "a b 1 /  / b a 2 => :3: the edge between 'b' and 'a' has the weight 2 here, and 1 on line 1",
        "1 2 0 / 2 3 1 => :1: the weight 0 of the edge between '1' and '2' is not positive",
        "1 2 n/a / 2 3 1 => :1: the weight 'n/a' is not a finite number",
        "a b heavy / b c 1 => :1: the weight 'heavy' is not",
        "a b 1 / b c NaN => :2: the weight 'NaN' is not",
        "a b 1 / b c 1e999 => :2: the weight '1e999' is not",
        "a b 1 / b c 2f => :2: the weight '2f' is not",
        "source,target,weight / a,b, / b,c,2 => :2: the weight is empty",
        "source,target,weight / a,b,1,5 => :2: this row has 4 cells, and the header 3",
        "source,target,wieght / a,b,2 => :1: the column 'wieght'",
        "source,target,weight,Weight / a,b,2,3 => :1: two columns",
        "source,target,weight / a,b,2 / Total,,2 => :3: an edge needs two robots",
        "source,target,weight => the file has no edges",
        "a,b,1,5 / b,c,2,5 => :1: this row has 4 cells",
        "a,b,\"1,250\" / b,c,2 => :1: the weight '1,250' could be 1.25 or 1250",
        "a;b;1.250 / b;c;0,5 => :1: the weight '1.250' could be",
        "1,2.0 / 2,3 / 3,1 => :2: '2.0' and '2' could be one robot or two",
        "a,b / b,\"c / c,d => :2: a quote opens here",
        "a,b / b,c\033[31m => :2: the id",
        "0 1 0 / 2 0 1 / 0 1 0 => :2: the matrix is not symmetric",
        "0 1 0 1 / 1 0 1 0 / 0 1 0 1 => :1: this row has 4 cells",
        "2 -1 0 -1 / -1 2 -1 0 / 0 -1 3 -1 / -1 0 -1 2 => :3: this is neither an adjacency matrix",
        "2 1 0 1 / 1 2 1 0 / 0 1 2 1 / 1 0 1 2 => :1: the diagonal is not 0",
        "0 1 0 0 / 1 0 0 0 / 0 0 0 1 / 0 0 1 0 => 2 pieces: {1, 2}, {3, 4}",
        "0 1 0 / 1 0 0 / 0 0 0 => 2 pieces: {3}, {1, 2}",
        "<?xml version='1.0'?><svg/> => not GraphML or GEXF",
        "<graphml><graph><node id='a'/> / <edge source='a' target='b'/></graph></graphml> => :2: unknown robot 'b'",
        "<graphml><graph><node id='a'/> / <node id='a'/></graph></graphml> => :2: the robot 'a' is repeated",
        "<graphml> / <graph><node id='a'> => :2: not valid XML"
      })
  void aWrongOrAmbiguousFileIsRefusedAtItsLine(String text, String message) {
    assertThatThrownBy(() -> edges(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message)
        .hasMessageContaining(". Fix: ");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void anyUsualEncodingAndLineEndGivesTheSameGraph(String charset, boolean mark)
      throws IOException {
    String text = (mark ? "\ufeff" : "") + "source,target\r\nZoë,b\rb,c\r\r\n";

    assertThat(edges(text.getBytes(Charset.forName(charset)))).isEqualTo("Zoë-b=1 b-c=1");
    assertThat(warnings).hasSize(charset.startsWith("UTF") ? 0 : 1);
  }

  @Test
  void aNameInTwoEncodingsIsOneRobot() throws IOException {
    byte[] mixed = "Zo\u00c3\u00ab,a\nZoë,b".getBytes(StandardCharsets.ISO_8859_1);

    assertThat(edges(mixed)).isEqualTo("Zoë-a=1 Zoë-b=1");
  }

  @Test
  void graphMlGivesItsEdgeWeightsAndTheirDefault() throws IOException {
    assertThat(edges(GRAPHML)).isEqualTo("007-a&b=0.5 a&b-c=3 c-d=7");
    assertThat(edges(GRAPHML.getBytes(StandardCharsets.UTF_16)))
        .isEqualTo("007-a&b=0.5 a&b-c=3 c-d=7");
  }

  @Test
  void graphMlCannotReadAnotherFile() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "42");
    String doctype = "<!DOCTYPE graphml [<!ENTITY x SYSTEM '" + other.toUri() + "'>]><graphml ";
    String text = GRAPHML.replace("<graphml ", doctype).replace("0.5", "&x;");

    assertThatThrownBy(() -> edges(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(":8: not valid XML");
  }

  @Test
  void aMatrixWithoutLabelsFollowsTheOrderOfTheListedRobots() throws IOException {
    Files.writeString(folder.resolve("m.csv"), "0,2,0\n2,0,3\n0,3,0\n");
    Path file =
        Files.writeString(folder.resolve("s.yaml"), "robots: [z, y, x]\nedges: {file: m.csv}");

    assertThat(edges(file)).isEqualTo("z-y=2 y-x=3");
  }
}
