package dev.musubi.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is worked out from the cells and the headers. */
class ColumnsTest extends TableTestCase {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          price   | $1,200.50~$3~($4)                 | "1200.5"^decimal           | numbers in $
          size    | 1 200~−3~4-                       | "1200"^integer             | numbers
          size    | 7~8~about 5                       | "7"^integer                | numbers
          size    | 3 kg~4 lb~5 g                     | "3 kg"                     | text
          room    | 12~007~13                         | "12"                       | text
          version | 1.10~1.1~2.0                      | "1.10"                     | text
          at      | 03/04/2020~13/04/2020             | "2020-04-03"^date          | dates, day first
          at      | 03/04/2020~04/13/2020             | "2020-03-04"^date          | dates, month first
          at      | 03/04/2020~05/06/2020             | "03/04/2020"               | text
          at      | 03/04/20~13/04/20                 | "03/04/20"                 | text
          at      | 2020-01-01T00:30+01:00~2020-02-02 | "2019-12-31T23:30:00Z"^dateTime | dates
          at      | 3. März 2020~1 avril 2021         | "2020-03-03"^date          | dates
          at      | 5 May~6 May~7 May                 | "5 May"                    | text
          paid    | Yes~no~TRUE                       | "true"^boolean             | yes or no
          sex     | F~F~M                             | "F"                        | text
          code    | NA~GB~FR                          | "NA"                       | the key; text
          url     | http://a.example/1~http://a.example/2 | "http://a.example/1"^anyURI | web addresses
          about   | http://a.example/1~http://a.example/2 | http://a.example/1     | edges to IRIs
          genre   | Jazz.~jazz~Ｊazz~Jazz~Jazz             | t:genre/names/jazz               | edges to a node for each name
          town    | Leeds, UK~York, UK~Cork, Ireland  | t:town/names/leeds,%20uk         | edges to a node for each name
          tags    | Red; Blue~Blue~Green              | t:tags/names/blue t:tags/names/red     | edges to a node for each name; listed with ";"
          cast    | Al, Bo~Bo, Cy~Cy, Al, Di          | t:cast/names/al t:cast/names/bo        | edges to a node for each name; listed with ","
          tags    | ['a b', 'cd']~[]~['cd']           | t:tags/names/a%20b t:tags/names/cd     | edges to a node for each name; in lists
          owner   | Lee, Al~Ray, Bo~Lee, Cy           | "Lee, Al"                  | text
          notes   | Late; sorry~Fine~Fine             | "Late; sorry"              | text
          """)
  void aColumnsCellsShowWhatItHolds(String header, String cells, String first, String reading) {
    StringBuilder text = new StringBuilder("name\t" + header);
    int row = 0;
    for (String cell : cells.split("~", -1)) {
      text.append("~Row ").append((char) ('A' + row++)).append('\t').append(cell);
    }
    Imported table = read("t.tsv", text.toString());
    String subject = header.equals("code") ? "t/NA" : "t/Row%20A";
    assertThat(String.join(" ", table.objects(subject, "t:" + header))).isEqualTo(first);
    assertThat(table.reading("t", header)).isEqualTo(reading);
  }

  @Test
  void whatIsLeftUndecidedOrDoesNotFitIsSaid() {
    Imported table =
        read("t.csv", "id,seen,size,count~1,03/04/2020,7,\"1,200\"~2,05/06/2020,8,3~3,,many,4");
    assertThat(table.objects("t/3", "t:size")).containsExactly("\"many\"");
    assertThat(table.notes())
        .satisfiesExactly(
            note ->
                assertThat(note).contains("\"seen\"", "kept as text", "day-first or month-first"),
            note -> assertThat(note).contains("\"size\"", "\"many\" on line 4"),
            note -> assertThat(note).contains("\"1,200\" is read with a decimal point"));
  }

  @Test
  void numbersThatMayBeDaysAreDatesOnlyIfTheUserSaysSo() {
    Path file = write("t.csv", "id,joined~1,43538~2,44137");
    assertThat(Imported.of(file).notes())
        .singleElement()
        .asString()
        .contains("a spreadsheet's dates");
    var settings = settings(Map.of("joined", typed(TableSettings.ColumnType.DATE)), Map.of());
    assertThat(Imported.of(settings, file).objects("t/1", "t:joined"))
        .containsExactly("\"2019-03-14\"^date");
  }

  @Test
  void coordinatesGetThePredicatesOfOtherData() {
    assertThat(read("a.csv", "id,Latitude,lng~1,53.8,-1.55").triples())
        .contains("a/1 lat \"53.8\"^decimal", "a/1 long \"-1.55\"^decimal");
    assertThat(read("b.csv", "id,location~1,\"53.8, -1.55\"~2,POINT (2.35 48.85)").triples())
        .contains("b/1 lat \"53.8\"^decimal", "b/2 lat \"48.85\"^decimal");
    String feature =
        "{'type':'FeatureCollection','features':[{'geometry':{'type':'Point','coordinates':[2.35,48.85]},'properties':{'name':'Paris'}}]}";
    assertThat(read("c.geojson", feature.replace('\'', '"')).triples())
        .contains("c/Paris lat \"48.85\"^decimal", "c/Paris label \"Paris\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ships  | port,name,id~Hull,Ajax,7                       | ships/7 label "Ajax"
          ships  | owner_name,ship_name,ship_id~Al,Ajax,7         | ships/7 label "Ajax"
          ships  | port,Ship~Hull,Ajax                            | ships/Ajax label "Ajax"
          staff  | title,surname,first_name~Dr,Lee,Ann            | staff/1 label "Ann Lee"
          staff  | Name,Vorname~Lee,Ann                           | staff/1 label "Ann Lee"
          films  | uri,title~http://a.example/f,Alien             | http://a.example/f label "Alien"
          """)
  void aRowHasItsNameAndEndsInItsKey(String table, String text, String triple) {
    assertThat(read(table + ".csv", text).triples()).contains(triple);
  }

  @Test
  void aKeyThatRepeatsLosesNoRowWhateverTheOrder() {
    List<String> rows =
        new ArrayList<>(
            List.of(
                "1,Ann,1903", "1,Ann,1911", "1,Ann,1911", "2,Bo,1903", "3,Cy,1920", "4,Di,1930"));
    Imported table = read("a/prizes.csv", "id,name,year~" + String.join("~", rows));
    assertThat(table.triples())
        .filteredOn(triple -> triple.matches("prizes/.*/1 label \"Ann\""))
        .hasSize(3);
    assertThat(table.notes())
        .singleElement()
        .asString()
        .contains("1 of its keys is on several rows");
    Collections.reverse(rows);
    assertThat(read("b/prizes.csv", "id,name,year~" + String.join("~", rows)).triples())
        .isEqualTo(table.triples());
  }

  @Test
  void columnsOfKeysAreEdgesIfTheirHeadersOrTheirWordsShowIt() {
    Imported shop =
        Imported.of(
            write(
                "customers.csv",
                "id,name,orders,manager_id,desk_id~1,Ann,2,,1~2,Bo,1,1,2~3,Cy,1,1,1"),
            write("orders.csv", "order_id,customer_id,quantity,port~1,3,1,HUL~2,1,2,LIV~3,9,3,HUL"),
            write("harbours.csv", "code,name~HUL,Hull~LIV,Liverpool"));
    assertThat(shop.triples())
        .contains(
            "orders/1 orders:customer customers/3",
            "orders:customer label \"customer\"",
            "orders/3 orders:customer \"9\"",
            "orders/2 orders:port harbours/LIV",
            "customers/2 customers:manager customers/1",
            "orders/1 orders:quantity \"1\"^integer",
            "customers/1 customers:orders \"2\"^integer",
            "customers/1 customers:desk-id \"1\"^integer");
    assertThat(shop.notes())
        .anyMatch(note -> note.contains("\"desk_id\": it may hold keys of \"orders\""));
  }

  @Test
  void aTableThatOnlyJoinsTwoOthersIsEdges() {
    Imported films =
        Imported.of(
            write("films.csv", "id,title~1,Alien~2,Heat"),
            write("actors.csv", "id,name~1,Al~2,Sigourney"),
            write("film_actor.csv", "id,actor_id,film_id~1,2,1~2,1,2"),
            write("roles.csv", "film_id,actor_id,fee~1,2,30"));
    assertThat(films.triples())
        .filteredOn(triple -> triple.contains("film-actor"))
        .containsExactlyInAnyOrder(
            "film-actor:actor label \"actor\"",
            "films/1 film-actor:actor actors/2",
            "films/2 film-actor:actor actors/1");
    assertThat(films.triples())
        .contains("roles/1 roles:film films/1", "roles/1 roles:fee \"30\"^integer");
  }

  @Test
  void columnsShareTheirNodesOnlyIfTheyNameTheSameThings() {
    Imported table =
        read(
            "t.csv",
            "id,born_in,died_in,horse~1,York,Hull,York~2,Hull,York,Dobbin~3,York,Hull,Dobbin");
    assertThat(table.objects("t/1", "t:born-in"))
        .isEqualTo(table.objects("t/2", "t:died-in"))
        .isNotEqualTo(table.objects("t/1", "t:horse"));
  }

  @Test
  void innerObjectsOfJsonAreColumnsOrRowsOfTheirOwn() {
    String book =
        "{'id':%d,'author':{'name':'Ann'},'size':{'pages':9},'tags':['a, b','cd'],'loans':[{'days':3}]}";
    Imported books =
        read("books.jsonl", (book.formatted(1) + "~" + book.formatted(2)).replace('\'', '"'));
    assertThat(books.triples())
        .contains(
            "books/1 books:author author/Ann",
            "books/2 books:author author/Ann",
            "books/1 books:size-pages \"9\"^integer",
            "books/1 books:loans loans/1",
            "books/2 books:loans loans/2");
    assertThat(books.objects("books/1", "books:tags")).hasSize(2);
    assertThat(
            read("cats.json", "{\"a\": {\"name\": \"Tom\"}, \"b\": {\"name\": \"Kit\"}}").triples())
        .contains("cats/b label \"Kit\"");
  }

  @Test
  void aSampleKnowsTheVarietyOfMoreCellsThanItHolds() {
    ColumnSample unique = new ColumnSample(256);
    ColumnSample skewed = new ColumnSample(256);
    for (int i = 0; i < 50_000; i++) {
      unique.add("n" + i, 1);
      skewed.add(i % 2 == 0 ? "London" : "n" + i, 1);
    }
    assertThat(unique.texts()).hasSize(256);
    assertThat(unique.variety()).isEqualTo(1);
    assertThat(skewed.variety()).isBetween(0.4, 0.6);
  }

  @Test
  void yesAndNoKeepTheirSense() {
    Imported table = read("t.csv", "id,paid~1,yes~2,No~3,TRUE~4,false");
    assertThat(List.of("1", "2", "3", "4"))
        .flatMap(row -> table.objects("t/" + row, "t:paid"))
        .containsExactly(
            "\"true\"^boolean", "\"false\"^boolean", "\"true\"^boolean", "\"false\"^boolean");
  }

  @Test
  void aSettingHoldsForItsColumnAloneAndATablesOwnOutranksIt() {
    Path file = write("t.csv", "id,paid,lids,size~1,1,1,7~2,0,0,8");
    var forTable = settings(Map.of("size", typed(TableSettings.ColumnType.TEXT)), Map.of());
    var settings =
        settings(
            Map.of(
                "paid",
                typed(TableSettings.ColumnType.BOOLEAN),
                "size",
                typed(TableSettings.ColumnType.BOOLEAN)),
            Map.of("t", forTable));
    assertThat(Imported.of(settings, file).triples())
        .contains(
            "t/1 t:paid \"true\"^boolean",
            "t/2 t:paid \"false\"^boolean",
            "t/1 t:lids \"1\"^integer",
            "t/1 t:size \"7\"");
  }

  private static TableSettings.ColumnSettings typed(TableSettings.ColumnType type) {
    return new TableSettings.ColumnSettings("", type, null, null, null, null, null);
  }

  private static TableSettings settings(
      Map<String, TableSettings.ColumnSettings> columns, Map<String, TableSettings> tables) {
    return new TableSettings(
        "", null, null, null, null, null, null, null, null, null, null, columns, tables);
  }

  @Test
  void aMissingItemOfAListIsLeftOut() {
    assertThat(
            read("t.csv", "id,name,tags~1,Al,Red; NA; Blue~2,Bo,Blue; Red")
                .objects("t/1", "t:tags"))
        .containsExactly("t:tags/names/blue", "t:tags/names/red");
  }

  @Test
  void aYearWithoutItsCenturyIsKeptAsTextWithANote() {
    assertThat(read("t.csv", "id,seen~1,13/04/20~2,14/04/20").notes())
        .singleElement()
        .asString()
        .contains("\"seen\"", "two digits");
  }
}
