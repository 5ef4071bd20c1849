package dev.musubi;

import static java.util.stream.Collectors.joining;

import java.util.stream.IntStream;

/** Data whose lists are longer than a screen, and some lines whose reading on it is plain. */
public final class Towns {
  /** Towns Ton1 to Ton52, each with 50 times its number of people, in one county. */
  public static final String TURTLE =
      towns(52)
          + ":kent a :County ; rdfs:label 'Kent' ; :motto '=1+1', '<img src=x>, b' ; :balance -5 .";

  public static final String LIST = "what is the population of each town";
  public static final String COUNT = "how many towns are in Kent";
  public static final String MOTTOES = "what is the motto of Kent";
  public static final String EMPTY = "which towns have a population over 900000";
  public static final String DECLINED = "which towns are not in Kent";

  private Towns() {}

  public static String towns(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(
            i ->
                ":t%d a :Town ; rdfs:label 'Ton%d' ; :population %d ; :county :kent .\n"
                    .formatted(i, i, 50 * i))
        .collect(joining());
  }
}
