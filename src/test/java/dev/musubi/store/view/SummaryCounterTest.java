package dev.musubi.store.view;

import static dev.musubi.Fixtures.EX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.model.Progress;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.SchemaSummary;
import dev.musubi.rdf.SchemaSummary.Group;
import dev.musubi.rdf.SchemaSummary.Join;
import dev.musubi.rdf.ValueKind;
import dev.musubi.source.local.CacheFolder;
import dev.musubi.source.local.StoreCache;
import dev.musubi.store.Store;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SummaryCounterTest {
  @TempDir Path folder;

  private SchemaSummary summary(String turtle) {
    Store store = Fixtures.store(folder, turtle);
    StoreView view =
        new StoreCache(new CacheFolder(folder), Progress.SILENT).view(store, Modelling.BUILT_IN);
    return view.summary();
  }

  @Test
  void anEmptyStoreHasAnEmptySummary() {
    assertThat(summary("")).isEqualTo(SchemaSummary.EMPTY);
  }

  @Test
  void nodesAreGroupedByAllTheirClasses() {
    SchemaSummary summary =
        summary(
            """
            :ann a :Person ; rdfs:label 'Ann' ; :knows :cy, :di . :bob a :Person ; :knows :cy .
            :cy a :Person, :Singer ; :knows :ann . :di a :Singer, :Person .
            """);
    Group people = new Group(List.of(EX + "Person"), 2, 1);
    Group singers = new Group(List.of(EX + "Person", EX + "Singer"), 2, 0);
    assertThat(summary.groups()).containsExactly(people, singers);
    assertThat(summary.joins())
        .containsExactly(
            new Join(0, EX + "knows", 1, ValueKind.NODE, 3, 2),
            new Join(1, EX + "knows", 0, ValueKind.NODE, 1, 1));
  }

  @Test
  void nodesWithoutAClassAreGroupedByTheirCommonestPredicate() {
    SchemaSummary summary =
        summary(":a :p :x ; :q 1 . :b :p :x . :c :p :y . :d :q 2 . :e rdfs:label 'Alone' .");
    assertThat(summary.groups()).extracting(Group::size).containsExactlyInAnyOrder(3L, 1L, 2L);
    assertThat(summary.groups()).allMatch(group -> group.classes().isEmpty());
    assertThat(summary.joins())
        .extracting(join -> summary.groups().get(join.from()).size() + join.predicate())
        .containsExactlyInAnyOrder(3 + EX + "p", 3 + EX + "q", 1 + EX + "q");
  }

  @Test
  void literalsAreOfTheKindThatMostOfTheirTextsHave() {
    SchemaSummary summary =
        summary(
            """
            :a a :C ; :height '12', 1999, 'tall' ; :built 1850, 1902 ; :born '1980', '1981-02-03' ;
              :open true ; :note 'old', 'red', 3 .
            """);
    assertThat(summary.joins())
        .allMatch(join -> join.to() == SchemaSummary.LITERALS)
        .extracting(join -> join.predicate().replace(EX, "") + " " + join.kind())
        .containsExactlyInAnyOrder(
            "height NUMBER", "built YEAR", "born DATE", "open BOOLEAN", "note TEXT");
  }
}
