package dev.musubi.sparql;

import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.function.FunctionFactory;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.function.scripting.ScriptFunction;
import org.jspecify.annotations.Nullable;

/**
 * The functions that Jena has registered, each as a {@link GuardedFunction}. Jena's own registry
 * would load any class that an IRI names.
 */
final class BuiltInFunctions extends FunctionRegistry {
  private final MemoryGuard guard;
  private final StoppableRegex regex;

  BuiltInFunctions(MemoryGuard guard, StoppableRegex regex) {
    this.guard = guard;
    this.regex = regex;
  }

  static boolean isForeignCode(String iri) {
    return iri.startsWith(ARQConstants.javaClassURIScheme) || ScriptFunction.isScriptFunction(iri);
  }

  @Override
  public boolean isRegistered(String iri) {
    return !isForeignCode(iri) && standardRegistry().isRegistered(iri);
  }

  @Override
  public @Nullable FunctionFactory get(String iri) {
    if (!isRegistered(iri)) {
      return null;
    }
    FunctionFactory factory = standardRegistry().get(iri);
    return called -> new GuardedFunction(factory.create(called), called, guard, regex);
  }
}
