package dev.musubi.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.musubi.Musubi;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Describes the library's API, one signature a line. Each line starts with its type's name, and
 * each supertype has a line of its own, so an addition never changes an existing line.
 */
final class ApiSignatures {
  private static final String MUST_IMPLEMENT = " requires ";

  private ApiSignatures() {}

  /** The signatures of {@link Musubi} and the model, as they are on the class path. */
  static SortedSet<String> current() throws IllegalAccessException {
    Stream<Class<?>> model =
        new ClassFileImporter().importPackages("dev.musubi.model").stream().map(JavaClass::reflect);
    SortedSet<String> lines = new TreeSet<>();
    for (Class<?> type : Stream.concat(Stream.of(Musubi.class.getNestMembers()), model).toList()) {
      if (isVisible(type)) {
        describe(type, lines);
      }
    }
    return lines;
  }

  /** The abstract methods that released types have gained. Each breaks users' implementations. */
  static List<String> newAbstractMethods(Collection<String> released, Set<String> current) {
    List<String> types = released.stream().map(ApiSignatures::typeOf).distinct().toList();
    return current.stream()
        .filter(line -> line.startsWith(typeOf(line) + MUST_IMPLEMENT))
        .filter(line -> types.contains(typeOf(line)) && !released.contains(line))
        .toList();
  }

  private static String typeOf(String line) {
    return line.substring(0, line.indexOf(' '));
  }

  private static void describe(Class<?> type, Set<String> into) throws IllegalAccessException {
    String name = type.getName();
    into.add(name + " is " + (type.isSealed() ? "sealed " : "") + type.toGenericString());
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> !parent.equals(Object.class))
        .map(Type::getTypeName)
        .forEach(parent -> into.add(name + " extends " + parent));
    Stream.<Executable>concat(
            Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
        .filter(ApiSignatures::isVisible)
        .forEach(member -> into.add(name + " has " + signature(member)));
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field)) {
        into.add(name + " has " + field.toGenericString() + constantValue(field));
      }
    }
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers())) {
        into.add(name + MUST_IMPLEMENT + signature(method));
      }
    }
  }

  private static String signature(Executable member) {
    return member.toGenericString().replace("synchronized ", "");
  }

  /** Users' class files hold copies of constants, so their values are part of the API. */
  private static String constantValue(Field field) throws IllegalAccessException {
    boolean constant =
        Modifier.isStatic(field.getModifiers())
            && Modifier.isFinal(field.getModifiers())
            && (field.getType().isPrimitive() || field.getType() == String.class);
    return constant && field.trySetAccessible() ? " = " + field.get(null) : "";
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  private static boolean isVisible(Member member) {
    return isVisible(member.getModifiers()) && !member.isSynthetic();
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
