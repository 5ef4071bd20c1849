package dev.musubi.sparql;

import dev.musubi.config.Values;
import dev.musubi.model.BadInputException;
import dev.musubi.model.MatchMode;
import dev.musubi.sparql.TextLookup.Found;
import dev.musubi.sparql.TextLookup.Scope;
import dev.musubi.text.Phrase;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.pfunction.PropFuncArg;
import org.apache.jena.sparql.pfunction.PropFuncArgType;
import org.apache.jena.sparql.pfunction.PropertyFunctionEval;
import org.apache.jena.sparql.pfunction.PropertyFunctionFactory;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.jspecify.annotations.Nullable;

/**
 * The only property functions that a query can call. They search the text indexes:
 *
 * <pre>
 * (?entity ?name ?quality) &lt;urn:musubi:label&gt; ("david lean" "words")
 * (?entity ?predicate ?value ?quality) &lt;urn:musubi:value&gt; ("1908" "exact")
 * </pre>
 */
final class TextFunctions extends PropertyFunctionRegistry {
  private static final String LABEL = "urn:musubi:label";
  private static final String VALUE = "urn:musubi:value";

  /** The mode that is loose, and for whole names only. */
  private static final String WHOLE = "whole";

  private final TextLookup lookup;
  private final StoreGraph graph;

  TextFunctions(TextLookup lookup, StoreGraph graph) {
    this.lookup = lookup;
    this.graph = graph;
  }

  /** Jena's own registry would also load any class that an IRI names. */
  @Override
  public boolean manages(String iri) {
    return iri.equals(LABEL) || iri.equals(VALUE);
  }

  @Override
  public @Nullable PropertyFunctionFactory get(String iri) {
    return manages(iri) ? unused -> new Search(iri) : null;
  }

  private final class Search extends PropertyFunctionEval {
    private final String iri;

    Search(String iri) {
      super(PropFuncArgType.PF_ARG_EITHER, PropFuncArgType.PF_ARG_EITHER);
      this.iri = iri;
    }

    @Override
    public QueryIterator execEvaluated(
        Binding given,
        PropFuncArg subject,
        Node predicate,
        PropFuncArg object,
        ExecutionContext context) {
      List<Node> results = items(subject);
      List<Node> arguments = items(object);
      if (results.isEmpty()
          || results.size() > (iri.equals(LABEL) ? 3 : 4)
          || arguments.isEmpty()
          || arguments.size() > 2
          || !arguments.stream().allMatch(Node::isLiteral)) {
        throw new BadInputException(
            "write (?entity %s ?quality) <%s> (\"text\" \"mode\"); all but the entity and the text may be left out"
                .formatted(iri.equals(LABEL) ? "?name" : "?predicate ?value", iri));
      }
      String mode = arguments.size() == 1 ? "words" : arguments.get(1).getLiteralLexicalForm();
      boolean isWhole = iri.equals(LABEL) && mode.equals(WHOLE);
      Phrase phrase =
          Phrase.of(
              arguments.get(0).getLiteralLexicalForm(),
              isWhole
                  ? MatchMode.LOOSE
                  : Values.choice("the mode of <" + iri + ">", mode, MatchMode.class));
      Scope scope = iri.equals(VALUE) ? Scope.VALUES : isWhole ? Scope.WHOLE_NAMES : Scope.NAMES;
      return QueryIterPlainWrapper.create(
          lookup.find(phrase, scope).stream()
              .flatMap(found -> bind(given, results, terms(found)).stream())
              .iterator(),
          context);
    }
  }

  private static List<Node> items(PropFuncArg argument) {
    return argument.isList() ? argument.getArgList() : List.of(argument.getArg());
  }

  private List<Node> terms(Found found) {
    List<Node> terms = new ArrayList<>();
    Stream.of(found.entity(), found.predicate())
        .filter(Objects::nonNull)
        .forEach(iri -> terms.add(NodeFactory.createURI(graph.storedSpelling(iri))));
    terms.add(NodeFactory.createLiteralString(found.text()));
    terms.add(NodeValue.makeDouble(found.quality()).asNode());
    return terms;
  }

  /** A solution in which each of some variables or constants is its term, if there is one. */
  private static Optional<Binding> bind(Binding given, List<Node> targets, List<Node> terms) {
    BindingBuilder solution = Binding.builder(given);
    for (int i = 0; i < targets.size(); i++) {
      Node known = targets.get(i) instanceof Var variable ? solution.get(variable) : targets.get(i);
      if (known == null) {
        solution.add((Var) targets.get(i), terms.get(i));
      } else if (!known.equals(terms.get(i))) {
        return Optional.empty();
      }
    }
    return Optional.of(solution.build());
  }
}
