package dev.musubi.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.musubi.config.Parameter;
import dev.musubi.config.Values;
import dev.musubi.model.BadInputException;
import dev.musubi.text.Closest;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The parameters of a request, from its URL and from a JSON or form body alike. */
final class Arguments {
  private static final JsonFactory JSON = new JsonFactory();
  private static final int MOST_LANGUAGES = 8;

  private final Map<String, List<String>> values = new LinkedHashMap<>();

  /** Reads a request, and holds it against what the OpenAPI document allows its route. */
  Arguments(RoutingContext context, OpenApi.Route route) {
    QueryString.parameters(context.request().query())
        .forEach(pair -> add(pair.getKey(), pair.getValue()));
    if (context.request().method().equals(HttpMethod.POST)
        && !route.parameters().isEmpty()
        && !context.body().isEmpty()) {
      addBody(context);
    }
    if (route.open()) {
      values.keySet().retainAll(route.parameters());
    }
    for (String name : values.keySet()) {
      if (!route.parameters().contains(name)) {
        String mend =
            route.parameters().isEmpty() ? "it takes none" : Closest.mend(name, route.parameters());
        throw new BadInputException("unknown parameter \"" + name + "\"; " + mend);
      }
    }
    for (String name : route.required()) {
      if (!values.containsKey(name)) {
        throw missing(name);
      }
    }
    String accepted = context.request().getHeader(HttpHeaders.ACCEPT_LANGUAGE);
    if (accepted != null && !languages(accepted).isEmpty()) {
      // A browser's languages are no choice made for this data, so any other will do.
      values.putIfAbsent(
          Parameter.LANG.key(),
          Stream.concat(languages(accepted).stream(), Stream.of("*")).toList());
    }
  }

  List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  Optional<String> one(String name) {
    if (all(name).size() > 1) {
      throw new BadInputException(name + " takes one value, not " + all(name).size());
    }
    return all(name).stream().findFirst();
  }

  String required(String name) {
    return one(name).orElseThrow(() -> missing(name));
  }

  private static BadInputException missing(String name) {
    return new BadInputException(name + " is missing; /docs shows how to give it");
  }

  /** A switch, which is also on when given without a value. */
  boolean flag(String name) {
    return one(name).map(text -> text.isEmpty() || Values.flag(name, text)).orElse(false);
  }

  /** Those that are parameters of a search. */
  Map<Parameter, List<String>> parameters() {
    Map<Parameter, List<String>> given = new EnumMap<>(Parameter.class);
    for (Parameter parameter : Parameter.values()) {
      if (!all(parameter.key()).isEmpty()) {
        given.put(parameter, all(parameter.key()));
      }
    }
    return given;
  }

  private void add(String name, String value) {
    values.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
  }

  private void addBody(RoutingContext context) {
    String body = context.body().asString().replaceFirst("^\uFEFF", "");
    String type = String.valueOf(context.request().getHeader(HttpHeaders.CONTENT_TYPE));
    if (type.startsWith("application/sparql-")) {
      add(type.startsWith("application/sparql-query") ? "query" : "update", body);
    } else if (body.stripLeading().startsWith("{")
        || context.request().formAttributes().isEmpty()) {
      addJson(body); // curl sends JSON as a form unless told otherwise
    } else {
      context.request().formAttributes().forEach((name, value) -> add(name, value));
    }
  }

  private void addJson(String body) {
    try (JsonParser json = JSON.createParser(body)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw new BadInputException(
            "the body must be a JSON object, such as {\"q\": [\"Alien\", \"London\"]}");
      }
      for (String name; (name = json.nextFieldName()) != null; ) {
        if (json.nextToken() == JsonToken.START_ARRAY) {
          while (json.nextToken() != JsonToken.END_ARRAY) {
            addScalar(name, json);
          }
        } else {
          addScalar(name, json);
        }
      }
      if (json.nextToken() != null) {
        throw new BadInputException("the body must be one JSON object, with nothing after it");
      }
    } catch (JsonProcessingException e) {
      String location = e.getLocation() == null ? "" : " at " + e.getLocation().offsetDescription();
      throw new BadInputException(
          "the body is not valid JSON" + location + ": " + e.getOriginalMessage(), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void addScalar(String name, JsonParser json) throws IOException {
    if (!json.currentToken().isScalarValue()) {
      throw new BadInputException(name + " must be a value or a list of values");
    }
    if (json.currentToken() != JsonToken.VALUE_NULL) {
      add(name, json.getText());
    }
  }

  /** The tags of an Accept-Language header, best first. A malformed one has none. */
  private static List<String> languages(String header) {
    try {
      return Locale.LanguageRange.parse(header).stream()
          .filter(range -> range.getWeight() > 0 && !range.getRange().contains("*"))
          .map(range -> Values.language("lang", range.getRange()))
          .limit(MOST_LANGUAGES)
          .toList();
    } catch (IllegalArgumentException | IndexOutOfBoundsException | BadInputException e) {
      return List.of();
    }
  }
}
