package dev.musubi.question.graph;

import java.util.List;

/** What is asked of the solutions of a query graph. Variables are given by their indexes. */
public sealed interface Head {
  /** The variables whose values it uses. */
  List<Integer> variables();

  /** The different rows of some columns. */
  record Listing(List<Column> columns, List<Order> order) implements Head {
    @Override
    public List<Integer> variables() {
      return columns.stream().map(Column::variable).toList();
    }
  }

  /** How many different values a variable has. */
  record Count(int variable) implements Head {
    @Override
    public List<Integer> variables() {
      return List.of(variable);
    }
  }

  /** Whether there is a solution. */
  record YesOrNo() implements Head {
    @Override
    public List<Integer> variables() {
      return List.of();
    }
  }

  /**
   * One figure for the values of a literal variable. Each counts once for each thing that has it.
   */
  record Total(Statistic statistic, int variable, Scale scale) implements Head {
    @Override
    public List<Integer> variables() {
      return List.of(variable);
    }
  }

  enum Statistic {
    LEAST,
    GREATEST,
    SUM,
    MEAN;

    /** Whether the figure is one of the values. */
    public boolean isExtreme() {
      return this == LEAST || this == GREATEST;
    }
  }

  /**
   * A column of a listing.
   *
   * @param asked false if it is only context
   */
  record Column(int variable, boolean asked) {}

  /** An order by the values of a variable. In a listing, that is one of its columns. */
  record Order(int variable, Scale scale, boolean descending) {}
}
