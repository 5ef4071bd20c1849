package dev.musubi.question.annotate;

import dev.musubi.question.run.Things;
import dev.musubi.question.schema.Survey;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.read.Mention;
import java.util.ArrayList;
import java.util.List;

/** All that is known of a question's words before any reading of it is tried. */
public record Annotations(Sentence sentence, Grammar grammar, Fits fits, List<Span> spans) {

  public static Annotations of(
      Sentence sentence,
      List<Mention> mentions,
      List<Span.Value> values,
      Survey survey,
      WeightedGraph graph,
      Things things) {
    List<Span> spans =
        new ArrayList<>(new NameFinder(sentence, survey, graph, things).find(mentions));
    spans.addAll(values);
    spans.addAll(sentence.operators);
    return new Annotations(
        sentence, new Grammar(sentence), new Fits(sentence, survey.kinds), spans);
  }
}
