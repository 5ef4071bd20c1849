package dev.musubi.mcp;

import static java.util.Objects.requireNonNull;

import dev.musubi.config.Parameter;
import dev.musubi.config.Values;
import dev.musubi.model.BadInputException;
import dev.musubi.model.Query;
import dev.musubi.text.Closest;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The arguments of one call, held against what its tool takes. */
final class ToolArguments {
  private final Map<String, List<String>> values = new HashMap<>();

  ToolArguments(Tool tool, Map<String, Object> given) {
    List<String> names = tool.arguments().stream().map(Tool.Argument::name).toList();
    for (String name : given.keySet()) {
      if (!names.contains(name)) {
        throw new BadInputException(
            "%s has no argument \"%s\"; %s"
                .formatted(
                    tool.name(),
                    name,
                    names.isEmpty() ? "it takes none" : Closest.mend(name, names)));
      }
    }
    for (Tool.Argument argument : tool.arguments()) {
      Object value = given.get(argument.name());
      List<?> items =
          value instanceof List<?> list ? list : value == null ? List.of() : List.of(value);
      if (items.stream()
              .anyMatch(item -> item == null || item instanceof List || item instanceof Map)
          || (items.size() > 1 && argument.type() != Tool.ValueType.ARRAY)) {
        throw new BadInputException(
            argument.name()
                + " must be "
                + (argument.type() == Tool.ValueType.ARRAY
                    ? "an array of strings"
                    : "one " + Values.nameOf(argument.type()))
                + ". "
                + argument.description());
      }
      if (!items.isEmpty()) {
        values.put(argument.name(), items.stream().map(String::valueOf).toList());
      } else if (argument.isRequired()) {
        throw new BadInputException(
            "%s needs the argument %s. %s"
                .formatted(tool.name(), argument.name(), argument.description()));
      }
    }
  }

  /** A required argument's values. */
  List<String> all(String name) {
    return requireNonNull(values.get(name));
  }

  /** A required argument's value. */
  String text(String name) {
    return all(name).get(0);
  }

  /** An optional argument's value. */
  @Nullable String textIfGiven(String name) {
    return values.containsKey(name) ? text(name) : null;
  }

  boolean flag(String name) {
    return values.containsKey(name) && Values.flag(name, text(name));
  }

  int limit(int usual, int most) {
    return values.containsKey("limit") ? Values.integer("limit", text("limit"), 1, most) : usual;
  }

  /** A query with the options that were given. Tools read the limit and a class for themselves. */
  Query appliedTo(Query query) {
    Map<Parameter, List<String>> given = new EnumMap<>(Parameter.class);
    for (Parameter parameter : Parameter.values()) {
      if (parameter != Parameter.LIMIT
          && parameter != Parameter.CLASS
          && values.containsKey(parameter.key())) {
        given.put(parameter, all(parameter.key()));
      }
    }
    return Parameter.applyAll(query, given);
  }
}
