package dev.musubi.question;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.model.SearchResult;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Everyday questions about tables, each with a likely misreading that would get a result. */
class TableQuestionsTest {
  private static final String SHIPS =
      """
      Name,Type,Length (m),Weight kg,Status,Insured,Class,Family,Launched
      Heron,ferry,20,9000,in repair,yes,B+,Alder,1990-05-01
      Otter,ferry,31,4000,sold,no,B-,Birch,2004-06-11
      Pike,tug,25,6500,in repair,yes,B+,Alder,1998-03-20
      Tern,tug,12,1500,active,yes,B-,Cedar,2015-09-09
      Wren,barge,18,7000,active,no,B,Dogwood,2011-01-30
      """;
  private static final String VOYAGES =
      """
      Voyage,Ship,From,To,Skipper,Delay (min),Sailed on,Grade
      11,Heron,Oban,Mull,Kim Hale,0,2020-01-05,A
      12,Heron,Mull,Oban,Lou Marsh,40,2020-02-06,B
      13,Otter,Oban,Skye,Kim Hale,95,2021-03-07,A
      14,Pike,Skye,Mull,Kim Hale,0,2022-04-08,C
      """;
  private static final String ORDERS =
      """
      Order,Part,Customer,Quantity
      901,9000000017,Ada Frost,3
      902,9000000024,Ada Frost,5
      903,9000000017,Bo Quill,1
      """;
  private static final String STOCK =
      """
      SKU,Name,Belongs to
      9000000017,Brass Cleat,North Shed
      9000000024,Deck Lamp,South Shed
      9000000031,Tow Rope,North Shed
      """;
  private static final String REPAIRS =
      """
      Ship,Date,Cost
      Otter,2019-07-01,300
      Tern,2023-08-02,120
      """;

  private static final String COOKS =
      """
      Name,Birthplace
      Una Reid,Perth
      Vic Shaw,"Perth, Scotland"
      Wyn Tate,"Perth, Scotland"
      Xan Udal,"Perth, Australia"
      Yve Vale,"Wick, Scotland"
      """;

  @TempDir static Path folder;
  @AutoClose private static Musubi musubi;

  @BeforeAll
  static void open() {
    Fixtures.write(folder.resolve("data/ships.csv"), SHIPS);
    Fixtures.write(folder.resolve("data/voyages.csv"), VOYAGES);
    Fixtures.write(folder.resolve("data/orders.csv"), ORDERS);
    Fixtures.write(folder.resolve("data/stock.csv"), STOCK);
    Fixtures.write(folder.resolve("data/repairs.csv"), REPAIRS);
    Fixtures.write(folder.resolve("data/cooks.csv"), COOKS);
    musubi = Musubi.open(Fixtures.setup(folder, "sources: [{name: yard, files: [data]}]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          which ship is the longest                 | Otter
          the heaviest ship                         | Heron
          ships longer than 24 m                    | Otter; Pike
          ships longer than 24 metres               | Otter; Pike
          how many orders does Ada Frost have       | 2
          who placed order 903                      | Bo Quill
          total quantity ordered by Ada Frost       | 8
          how many orders has the Brass Cleat       | 2
          how many families are there               | 4
          how many tugs are there                   | 2
          the longest tug                           | Pike
          average length of ferries                 | 25.5
          which ships were sold                     | Otter
          which ships are in repair                 | Heron; Pike
          when was Tern repaired                    | 2023-08-02
          ships of class B+                         | Heron; Pike
          which ships have class B-?                | Otter; Tern
          how many voyages went to Mull             | 2
          how many voyages are from Mull            | 1
          is there a voyage from Skye to Oban       | false
          how many voyages were delayed             | 2
          how many voyages have grade A             | 2
          which ships have class B                  | Wren
          how many ships are insured                | 3
          is Pike a ferry                           | false
          which cooks were born in Perth            | Una Reid; Vic Shaw; Wyn Tate
          which cooks were born in Scotland         | Vic Shaw; Wyn Tate; Yve Vale
          insured ferries                           | Heron
          how many voyages have a delay             | 2
          list the stock from North Shed            | Brass Cleat; Tow Rope
          who sailed in 2020                        | Kim Hale; Lou Marsh
          """)
  void theRightCellsAreGiven(String line, String cells) {
    assertThat(AskedCells.of(musubi.ask(line))).containsExactlyInAnyOrder(cells.split("; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ships longer than 70 feet                       | arithmetic
          voyages delayed more than 1 hour                | arithmetic
          voyages in the last 2 years                     | arithmetic
          which ships were launched last year             | arithmetic
          second longest ship                             | comparison
          ships with a length of about 19                 | comparison
          ships without repairs                           | negation
          ships lacking repairs                           | negation
          voyages except Heron                            | negation
          which skippers sailed only to Oban              | negation
          average length by type                          | grouping
          number of voyages by skipper                    | grouping
          quantity per customer                           | grouping
          which customer has the most orders              | grouping
          are all ferries insured                         | grouping
          voyages of Kim Hale and Lou Marsh               | alternative
          what is the length of Heron and Otter           |
          which skipper has only one voyage               |
          which skipper sailed the most                   |
          what did Lou Marsh sail                         |
          voyages between Oban and Mull                   |
          how many voyages does Oban have                 |
          when was Heron launched and when did it sail    |
          """)
  void whatNoGraphHoldsIsDeclined(String line, String reason) {
    SearchResult response = musubi.ask(line);

    assertThat(response.result()).isNull();
    assertThat(response.declined()).isNotNull();
    if (reason != null) {
      assertThat(response.declined().reason()).isEqualTo(reason);
    }
  }
}
