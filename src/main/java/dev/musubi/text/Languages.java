package dev.musubi.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Ranks languages for display: those asked for, then {@code mul}, untagged, English and any other.
 */
public final class Languages {
  private final List<String> order = new ArrayList<>();

  public Languages(List<String> preferred) {
    preferred.forEach(tag -> order.add(tag.toLowerCase(Locale.ROOT)));
    order.addAll(List.of("mul", "", "en"));
  }

  /** Lower is better. A tag that differs only in region or script comes just after the very one. */
  public int rank(String language) {
    String tag = language.toLowerCase(Locale.ROOT);
    for (int i = 0; i < order.size(); i++) {
      if (primary(order.get(i)).equals(primary(tag))) {
        return 2 * i + (order.get(i).equals(tag) ? 0 : 1);
      }
    }
    return 2 * order.size();
  }

  private static String primary(String tag) {
    int dash = tag.indexOf('-');
    return dash < 0 ? tag : tag.substring(0, dash);
  }
}
