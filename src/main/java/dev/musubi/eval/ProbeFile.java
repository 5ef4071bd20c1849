package dev.musubi.eval;

import dev.musubi.eval.TabSeparatedFile.Row;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells a question file from a file of keyword queries, and reads either.
 *
 * <p>A row of four columns can be both: a question with the entities named and the right ones, or
 * keywords with two right answers. So a heading decides if there is one. Otherwise the rows that
 * fit only one kind are counted, which lets a bad row be reported as one of its file's kind.
 */
public final class ProbeFile {
  private static final Pattern KEYWORDS_HEADING =
      Pattern.compile("(?i)[\\s#\"]*id\"? *[,\\t][ \"]*keywords?\\b.*");
  private static final Pattern QUESTIONS_HEADING =
      Pattern.compile("(?i)[\\s#\"]*id\"? *[,\\t][^,\\t]+[,\\t][^,\\t]*\\bnamed\\b.*");
  private static final Pattern QUESTION =
      Pattern.compile(
          "(?i).* .*\\?|(who|whom|whose|what|which|where|when|how|give|list|name|show)\\b.* .* .*");

  /** An answer to one keyword is a node or an edge. */
  private static final int MOST_NODES_FOR_ONE_KEYWORD = 2;

  private ProbeFile() {}

  /**
   * What a file holds: at least one probe, and all of one kind.
   *
   * @throws dev.musubi.model.BadInputException with the file, the line and the mend
   */
  public static List<? extends Probe> read(Path file) {
    if (JudgedQueryFile.isYaml(file)) {
      return JudgedQueryFile.read(file);
    }
    TabSeparatedFile table = TabSeparatedFile.read(file);
    if (JudgedResultFile.isOne(table)) {
      return JudgedResultFile.read(table);
    }
    return holdsQuestions(table) ? JudgedLineFile.read(file) : JudgedQueryFile.read(file);
  }

  private static boolean holdsQuestions(TabSeparatedFile table) {
    if (table.preamble().stream().anyMatch(KEYWORDS_HEADING.asMatchPredicate())) {
      return false;
    }
    return table.preamble().stream().anyMatch(QUESTIONS_HEADING.asMatchPredicate())
        || table.rows().stream().filter(ProbeFile::suggestsQuestions).count()
            > table.rows().stream().filter(ProbeFile::suggestsKeywords).count();
  }

  /** Whether it has four columns, which make little sense as two answers to keywords. */
  private static boolean suggestsQuestions(Row row) {
    if (row.cells().size() != JudgedLineFile.COLUMNS) {
      return false;
    }
    List<String> named = JudgedLineFile.entities(row.cell(2));
    List<String> right = JudgedLineFile.entities(row.cell(3));
    int names = names(row);
    if (named.isEmpty()) {
      return true;
    }
    return names == 1
        ? isQuestion(row) || right.size() > MOST_NODES_FOR_ONE_KEYWORD
        : named.size() == names && right.size() < names && Collections.disjoint(named, right);
  }

  /** Whether it has one answer, more than two, or two that share an entity. */
  private static boolean suggestsKeywords(Row row) {
    if (row.cell(2).isEmpty() || isQuestion(row)) {
      return false;
    }
    return row.cells().size() != JudgedLineFile.COLUMNS
        || !Collections.disjoint(
            JudgedLineFile.entities(row.cell(2)), JudgedLineFile.entities(row.cell(3)));
  }

  private static boolean isQuestion(Row row) {
    return names(row) == 1 && QUESTION.matcher(TabSeparatedFile.unquoted(row.cell(1))).matches();
  }

  private static int names(Row row) {
    return row.cell(1).split("\\|", -1).length;
  }
}
