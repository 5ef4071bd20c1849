package dev.musubi.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.table.Workbooks.Formatted;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A table gives one graph, however it was saved. */
class SavedTablesTest extends TableTestCase {
  private static final String CLEAN =
      "id,name,town,height,born~1,Zoë Lee,York,1.62,1970-01-31~2,\"Lee, Bo\",York,,1981-12-01~3,Cy,Hull,1800.5,~";

  private Set<String> clean() {
    return read("clean/people.csv", CLEAN).triples();
  }

  @Test
  void aRowIsAnEntityOfItsTablesClass() {
    assertThat(clean())
        .filteredOn(triple -> !triple.matches("people/[23] .*"))
        .containsExactlyInAnyOrder(
            "people type Class",
            "people label \"people\"",
            "people:id label \"id\"",
            "people:name label \"name\"",
            "people:town label \"town\"",
            "people:height label \"height\"",
            "people:born label \"born\"",
            "people/1 type people",
            "people/1 label \"Zoë Lee\"",
            "people/1 people:id \"1\"^integer",
            "people/1 people:name \"Zoë Lee\"",
            "people/1 people:town people:town/names/york",
            "people/1 people:height \"1.62\"^decimal",
            "people/1 people:born \"1970-01-31\"^date",
            "people:town/names#town type Class",
            "people:town/names#town label \"town\"",
            "people:town/names/york type people:town/names#town",
            "people:town/names/hull type people:town/names#town",
            "people:town/names/york label \"York\"",
            "people:town/names/hull label \"Hull\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id;name;town;height;born~1;Zoë Lee;York;1,62;31.01.1970~2;Lee, Bo;York;;01.12.1981~3;Cy;Hull;1.800,50;",
        "sep=|~id|name|town|height|born~1|Zoë Lee|York|1.62|31/01/1970~2|Lee, Bo|York|NA|01/12/1981~3|Cy|Hull|1,800.5|NULL",
        "born\tName\t ID \tTOWN\theight~\tCy\t3.0\tHull\t1.8005e3~Dec 1, 1981\tLee, Bo\t2.0\tYork\t~31-JAN-1970\tZoë Lee\t1.0\tYork\t1.620",
        "Our people~As of:,May~~,,,,~id,name,town,height,born,,~1, Zoë Lee ,York,1.62,1970-01-31 00:00:00,,~,,,,,,~"
            + "id,name,town,height,born,,~2, \"Lee, Bo\",York,n/a,1981/12/01,,~3,Cy,Hull,1800.5,,,~Total,,,1802.12,,,",
        ",id,name,,town,height,born~,,,,,(m),~,1,Zoë Lee,,York,1.62,1/31/1970~,2,\"Lee, Bo\",,York,,12/1/1981~,3,Cy,,Hull,1800.5,",
        "# made by a program, at night~id,name,town,height,born~1,Zoë Lee,York,1.62,1970-01-31~2,\"Lee, Bo\",York,,1981-12-01~3,Cy,Hull,1800.5"
      })
  void delimitedTextMayBeUntidy(String text) {
    Imported untidy = read("people.csv", text);
    assertThat(untidy.triples()).isEqualTo(clean());
    assertThat(untidy.skipped()).isZero();
  }

  @Test
  void textMayHaveAnyUsualEncodingLineEndAndPacking() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write(CLEAN.replace("~", "\n").getBytes(UTF_8));
    }
    assertThat(
            List.of(
                write("a/people.csv", ("\uFEFF" + CLEAN.replace("~", "\r\n")).getBytes(UTF_8)),
                write(
                    "b/people.csv",
                    CLEAN.replace("~", "\r").getBytes(Charset.forName("windows-1252"))),
                write("c/people.txt", CLEAN.replace("~", "\r\n").getBytes(UTF_16)),
                write("d/People.CSV", CLEAN.replace("~", "\n").getBytes(UTF_16LE)),
                write("e/people.csv.gz", packed.toByteArray()),
                write(
                    "f/all.zip", Workbooks.zip(Map.of("in/people.csv", CLEAN.replace("~", "\n"))))))
        .allSatisfy(file -> assertThat(Imported.of(file).triples()).isEqualTo(clean()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[A,B,C]",
        "A~B~~C~",
        "{'count': 3, 'data': [A,B,C]}",
        "{'response': {'people': [A,B,C,]}}",
        "[['id','name','town','height','born'],[1,'Zoë Lee','York',1.62,'1970-01-31'],[2,'Lee, Bo','York',null,'1981-12-01'],[3,'Cy','Hull',1800.5]]"
      })
  void jsonMayHoldItsRecordsInManyWays(String frame) {
    String json =
        frame
            .replaceFirst(
                "\\bA\\b",
                "{'id':1,'name':'Zoë Lee','town':'York','height':1.62,'born':'1970-01-31'}")
            .replaceFirst(
                "\\bB\\b",
                "{'name':'Lee, Bo','id':2,'town':'York','height':null,'born':'1981-12-01'}")
            .replaceFirst("\\bC\\b", "{'id':'3','name':'Cy','town':'Hull','height':1800.5}");
    assertThat(read("people.json", json.replace('\'', '"')).triples()).isEqualTo(clean());
  }

  @Test
  void aWorkbookHasDatesAsDaysAndMayHaveNotes() throws IOException {
    List<List<Object>> people =
        List.of(
            List.of("Our people"),
            List.of(),
            List.of("", "id", "name", "town", "height", "born"),
            List.of(
                "",
                1,
                "Zoë Lee",
                "York",
                1.6200000000000003,
                new Formatted(25_599, Formatted.DATE)),
            List.of("", 2, "Lee, Bo", "York", "", new Formatted(29_921, Formatted.DATE_AND_TIME)),
            List.of("", 3, "Cy", "Hull", new Formatted(1800.5, Formatted.DAYS)));
    Map<String, String> parts =
        Workbooks.parts(
            Map.of("Sheet1", people, "Notes", List.of(List.of("By us"), List.of("In May"))));
    Imported workbook = Imported.of(write("people.xlsx", Workbooks.zip(parts)));
    assertThat(workbook.triples()).isEqualTo(clean());
    assertThat(workbook.notes())
        .anyMatch(note -> note.contains("line 1 is passed over as a title"))
        .anyMatch(note -> note.contains("\"Notes\""));
  }

  @Test
  void aWorkbooksFormatsGiveTimesPercentagesAndCodes() throws IOException {
    List<Object> row =
        List.of(
            new Formatted(0.25, Formatted.PERCENT),
            new Formatted(501, Formatted.FIVE_DIGITS),
            new Formatted(1.5, Formatted.DATE_AND_TIME),
            true);
    Map<String, String> parts =
        Workbooks.parts(Map.of("Loans", List.of(List.of("rate", "branch", "at", "paid"), row)));
    parts.compute(
        "xl/workbook.xml",
        (name, xml) -> xml.replace("<workbookPr/>", "<workbookPr date1904=\"1\"/>"));
    assertThat(Imported.of(write("a.xlsx", Workbooks.zip(parts))).triples())
        .contains(
            "loans/1 loans:rate \"25\"^integer",
            "loans:rate label \"rate (%)\"",
            "loans/1 loans:branch \"00501\"",
            "loans/1 loans:at \"1904-01-02T12:00:00\"^dateTime",
            "loans/1 loans:paid \"true\"^boolean");
  }

  @Test
  void aWorkbookThatUnpacksTooFarOrIsDamagedIsRefused() throws IOException {
    Map<String, String> parts = Workbooks.parts(Map.of("A", List.of(List.of("a"), List.of("b"))));
    byte[] whole = Workbooks.zip(parts);
    assertThatThrownBy(
            () -> Imported.of(write("cut.xlsx", Arrays.copyOf(whole, whole.length - 40))))
        .hasMessageContaining("cut.xlsx: it is damaged or cut short");
    parts.put("xl/worksheets/sheet1.xml", "<row/>".repeat(12_000_000));
    assertThatThrownBy(() -> Imported.of(write("bomb.xlsx", Workbooks.zip(parts))))
        .hasMessageContaining("bomb.xlsx: the workbook unpacks to over 200 times its size");
  }

  @Test
  void aBadRowIsReportedByItsLineAndLosesNoOther() {
    Imported table =
        read(
            "a.csv",
            "id,name,note~1,Ann,\"two~lines\"~2,\"Bo,open~3,Cy,x~4,Di,too,many~5,\"Ed\",\"fine\"~6,\"Al\" Lee,y~7,Flo,\"never closed~8,Gus,z");
    assertThat(table.notes())
        .filteredOn(note -> note.matches(".*csv:\\d.*"))
        .map(note -> note.replaceAll(".*csv:(\\d+): .*", "$1"))
        .containsExactlyInAnyOrder("4", "6", "9");
    assertThat(table.skipped()).isEqualTo(3);
    assertThat(table.triples())
        .contains(
            "a/1 a:note \"two\nlines\"",
            "a/3 label \"Cy\"",
            "a/5 label \"Ed\"",
            "a/6 label \"\"Al\" Lee\"",
            "a/8 label \"Gus\"");
    Imported lines = read("b.jsonl", "{\"id\":1}~{\"id\":~7~{\"id\":4}");
    assertThat(lines.skipped()).isEqualTo(2);
    assertThat(lines.notes()).anyMatch(note -> note.contains("b.jsonl:2: bad JSON"));
    assertThat(lines.triples()).contains("b/1 type b", "b/4 type b");
    assertThatThrownBy(() -> read("c.json", "[{\"id\":1},~{\"id\" 2}]"))
        .hasMessageContaining("c.json:2:")
        .hasMessageContaining("bad JSON");
  }

  @Test
  void randomCellsComeBackAsTheyWereWritten() throws IOException {
    Random random = new Random(30);
    for (int round = 0; round < 40; round++) {
      CSVFormat format = CSVFormat.DEFAULT.builder().setDelimiter(",;\t|".charAt(round % 4)).get();
      StringBuilder text = new StringBuilder();
      format.printRecord(text, "id", "comment", "remark");
      List<String> wanted = new ArrayList<>();
      for (int id = 1; id <= 12; id++) {
        String[] cells = new String[2];
        Arrays.setAll(
            cells,
            i ->
                random
                    .ints(random.nextInt(9), 0, 9)
                    .mapToObj(at -> "a\",;\t|\n é".substring(at, at + 1))
                    .collect(joining("", "x", "y")));
        format.printRecord(text, id, cells[0], cells[1]);
        wanted.add("t/%d t:comment \"%s\"".formatted(id, cells[0]));
        wanted.add("t/%d t:remark \"%s\"".formatted(id, cells[1]));
      }
      assertThat(Imported.of(write("t.csv", text.toString().getBytes(UTF_8))).triples())
          .as("%s", text)
          .containsAll(wanted);
    }
  }

  @Test
  void headersMayBeMissingRepeatedOrYears() {
    Imported bare = read("bare.csv", "Ann,7~Bo,8~Cy,9");
    assertThat(bare.tables().get(0).rows()).isEqualTo(3);
    assertThat(bare.notes()).singleElement().asString().contains("line 1 looks like data");
    assertThat(read("twice.csv", "name,size,size~Ann,1,2").triples())
        .contains("twice/Ann twice:size \"1\"^integer", "twice/Ann twice:size-2 \"2\"^integer");
    assertThat(read("years.csv", "name,2019,2020~Ann,7,8~Bo,9,10").triples())
        .contains("years/Bo years:2020 \"10\"^integer");
    assertThat(read("one.csv", "name~Lee, Ann~Bo~Ray, Cy").triples())
        .contains("one/Lee,%20Ann label \"Lee, Ann\"");
  }

  @Test
  void aTableThatIsTooWideIsRefused() {
    String header = IntStream.range(0, 10_000).mapToObj(i -> "c" + i).collect(joining(","));
    assertThatThrownBy(() -> read("wide.csv", header + "~" + header.replace('c', 'v')))
        .hasMessageContaining("has over 4,096 columns");
  }

  @Test
  void jsonLdWhoseContextComesLastIsStillJsonLd() {
    String json =
        "{\"name\": \"%s\", \"@context\": {\"name\": \"urn:musubi:p\"}}"
            .formatted("a".repeat(70_000));
    Imported linked = read("late.json", json);
    assertThat(linked.tables()).isEmpty();
    assertThat(linked.triples()).singleElement().asString().contains(" p \"aaa");
  }

  @Test
  void aLongCellIsKeptWhole() {
    String text = "Zoë wrote on. ".repeat(2_000).strip();
    assertThat(read("t.csv", "id,notes,size~1," + text + ",7").triples())
        .contains("t/1 t:notes \"" + text + "\"", "t/1 t:size \"7\"^integer");
  }

  @Test
  void aWorkbooksTimesOfDayAndEscapesAreRead() throws IOException {
    List<Object> row =
        List.of(1, new Formatted(45_296 / 86_400.0, Formatted.DATE_AND_TIME), "a_x0009_b");
    Map<String, String> parts =
        Workbooks.parts(Map.of("Shifts", List.of(List.of("id", "start", "notes"), row)));
    assertThat(Imported.of(write("a.xlsx", Workbooks.zip(parts))).triples())
        .contains("shifts/1 shifts:start \"12:34:56\"", "shifts/1 shifts:notes \"a\tb\"");
  }
}
