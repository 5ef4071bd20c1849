package dev.musubi.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes records, maps and lists as JSON. A record's components are its fields, so the library and
 * the service cannot drift apart; those that are null are left out. Jackson's data binding would do
 * the same, but takes longer to start than a search takes to run.
 */
public final class Json {
  private static final int USUAL_BYTES = 8_192;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
          .build();

  /** The components whose fields have a name that Java reserves. */
  private static final Map<String, String> RENAMED = Map.of("tryInstead", "try");

  /** A component of a record, with its name ready to be written. */
  private record Field(SerializedString name, Method accessor) {}

  private static final ClassValue<Field[]> FIELDS =
      new ClassValue<>() {
        @Override
        protected Field[] computeValue(Class<?> type) {
          return Arrays.stream(type.getRecordComponents())
              .map(
                  component -> {
                    component.getAccessor().setAccessible(true);
                    return new Field(
                        new SerializedString(
                            RENAMED.getOrDefault(component.getName(), component.getName())),
                        component.getAccessor());
                  })
              .toArray(Field[]::new);
        }
      };

  private Json() {}

  /** The value on one line. */
  public static String compact(Object value) {
    return text(value, false);
  }

  /** As {@link #compact}, in UTF-8. */
  public static byte[] bytes(Object value) {
    try (ByteArrayBuilder bytes = new ByteArrayBuilder(USUAL_BYTES);
        JsonGenerator json = FACTORY.createGenerator(bytes)) {
      write(value, json);
      json.flush();
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The value indented, with a line feed at the end. */
  public static String pretty(Object value) {
    return text(value, true) + "\n";
  }

  /** As {@link #pretty}, for a value that may be larger than memory. */
  public static void print(Object value, PrintWriter out) {
    write(value, true, out);
    out.print('\n');
  }

  private static String text(Object value, boolean pretty) {
    Writer text = new StringWriter();
    write(value, pretty, text);
    return text.toString();
  }

  private static void write(Object value, boolean pretty, Writer text) {
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      if (pretty) {
        DefaultIndenter lines = new DefaultIndenter("  ", "\n");
        Separators separators =
            Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("");
        json.setPrettyPrinter(
            new DefaultPrettyPrinter(separators)
                .withArrayIndenter(lines)
                .withObjectIndenter(lines));
      }
      write(value, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Record record) {
      json.writeStartObject();
      for (Field field : FIELDS.get(record.getClass())) {
        writeField(field, record, json);
      }
      json.writeEndObject();
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof StreamedArray items) {
      json.writeStartArray();
      items.forEach(item -> write(item, json));
      json.writeEndArray();
    } else if (value instanceof Enum<?> constant) {
      json.writeString(constant.name().toLowerCase(Locale.ROOT));
    } else {
      json.writeObject(value);
    }
  }

  private static void writeField(Field field, Record record, JsonGenerator json)
      throws IOException {
    try {
      Object value = field.accessor().invoke(record);
      if (value != null) {
        json.writeFieldName(field.name());
        write(value, json);
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot read " + field.accessor(), e);
    }
  }

  /** An object with these names and values, in this order. Null values are left out. */
  public static Map<String, Object> object(@Nullable Object... namesAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      Object value = namesAndValues[i + 1];
      if (value != null) {
        object.put(String.valueOf(namesAndValues[i]), value);
      }
    }
    return object;
  }
}
