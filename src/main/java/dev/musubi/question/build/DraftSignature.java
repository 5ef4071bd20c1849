package dev.musubi.question.build;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * A number that two drafts share if they have the same tree and the same words at each part of it,
 * in whatever order they grew.
 */
final class DraftSignature {
  private DraftSignature() {}

  static long of(Layout layout) {
    Draft draft = layout.draft;
    long signature = mix(draft.skipped);
    for (int i = 0; i < draft.nodes.length; i++) {
      signature += mix(ofNode(layout, i)) + (i == 0 ? 0 : mix(ofEdge(layout, i)));
    }
    for (var operator : draft.operators) {
      signature += mix(operator.tokens() * 31 + operator.kind().name().hashCode());
    }
    return signature;
  }

  private static long ofEdge(Layout layout, int edge) {
    long ends =
        31 * mix(ofNode(layout, layout.subject(edge))) + ofNode(layout, layout.object(edge));
    return layout.relation(edge).term.hashCode()
        + 31 * mix(layout.draft.nodes[edge].edgeTokens() + ends);
  }

  private static long ofNode(Layout layout, int at) {
    DraftNode node = layout.draft.nodes[at];
    Object what = node.entity != null ? node.entity.sort() : node.type;
    return mix(
            layout.mentions[at]
                + 31 * mix(node.claims + 31L * (what == null ? 0 : what.hashCode())))
        + (node.value == null ? 0 : node.value.texts().hashCode());
  }

  private static long mix(long bits) {
    return HashCommon.murmurHash3(bits + 1);
  }
}
