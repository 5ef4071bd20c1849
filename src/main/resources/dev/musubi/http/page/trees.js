// Places the trees of a scene beside its answers: each vertex in a row of its own, to the right of its parent.

/** @typedef {import('./scene.js').Vertex} Vertex */

const ROW_GAP = 6;
const TREE_GAP = 50;
const ROOM_BESIDE_ANSWERS = 130;
/** How far an edge runs from its parent before it turns. */
export const TRUNK = 18;

/**
 * @param {import('./scene.js').Scene['vertices']} vertices
 * @param {{x2: number, y1: number}} answers the upper right corner of the answers' part
 * @param {(vertex: Vertex) => {w: number, h: number, edge: number}} measure a vertex's box, and the room that its edge's label needs
 * @returns {Map<string, cytoscape.Position>}
 */
export function placeTrees(vertices, answers, measure) {
  /** @type {Map<string | undefined, Vertex[]>} */
  const children = new Map();
  for (const vertex of vertices.values()) children.set(vertex.parent, [...(children.get(vertex.parent) ?? []), vertex]);
  const places = new Map();

  /** Places a vertex and all below it, and returns where they end. @type {(vertex: Vertex, left: number, top: number) => number} */
  function place(vertex, left, top) {
    const {w, h} = measure(vertex);
    const own = children.get(vertex.id) ?? [];
    const next = left + w + TRUNK + Math.max(0, ...own.map(child => measure(child).edge));
    // A parent stands level with its first child, so that it stays put as more are added.
    const first = Math.max(h, ...own.slice(0, 1).map(firstRow));
    places.set(vertex.id, {x: left + w / 2, y: top + first / 2});
    return Math.max(top + first + ROW_GAP, own.reduce((y, child, i) => place(child, next, i ? y : top + (first - firstRow(child)) / 2), top));
  }

  /** The height of the row that a vertex shares with its first child. @type {(vertex: Vertex) => number} */
  const firstRow = vertex => Math.max(measure(vertex).h, ...(children.get(vertex.id) ?? []).slice(0, 1).map(firstRow));

  (children.get('') ?? []).reduce((top, root) => place(root, answers.x2 + ROOM_BESIDE_ANSWERS, top) + TREE_GAP, answers.y1);
  return places;
}
