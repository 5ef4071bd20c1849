// Places the nodes of the answers: by the forces of fCoSE, and then apart, so that no two overlap.

const GAP = 10;
const ROUNDS = 30;
/** The nodes that the forces do not move. */
const FIXED = '[?isHeld]';
const TALLEST_COLUMN = 14;

/**
 * @param {cytoscape.Core} cy
 * @param {string[]} poles the names of the best answer, which are held apart
 */
export function arrange(cy, poles) {
  hold(cy, cy.nodes().filter(node => poles.includes(node.id())));
  relax(cy, true);
  if (cy.nodes(FIXED).empty()) {
    turnToFit(cy);
    relax(cy, false);
  }
  separate(cy);
}

/** @type {(cy: cytoscape.Core, isFromScratch: boolean) => void} */
function relax(cy, isFromScratch) {
  const fixed = cy.nodes(FIXED).map(node => ({nodeId: node.id(), position: {...node.position()}}));
  if (fixed.length === cy.nodes().length) return;
  repeatably(() => cy.layout(/** @type {cytoscape.LayoutOptions} */ ({
    name: 'fcose',
    quality: 'proof',
    randomize: isFromScratch,
    animate: false,
    fit: false,
    numIter: cy.nodes().length > 120 ? 250 : 2500,
    initialEnergyOnIncremental: 0.5,
    nodeRepulsion: () => 9000,
    idealEdgeLength: (/** @type {cytoscape.EdgeSingular} */ edge) => Math.max(70, 40 + 6.5 * edge.data('label').length),
    fixedNodeConstraint: fixed.length ? fixed : undefined,
  })).run());
}

/**
 * Puts the poles around an ellipse, since what they share would else pull them together. What two
 * poles share stands in a column between them.
 * @type {(cy: cytoscape.Core, poles: cytoscape.NodeCollection) => void}
 */
function hold(cy, poles) {
  if (poles.length < 2) return;
  const paths = cy.elements().dijkstra({root: poles[0]});
  const hops = Math.max(...poles.map(pole => paths.distanceTo(pole)).filter(Number.isFinite), 1);
  const shared = poles[0].neighborhood().intersection(poles[1].neighborhood()).nodes();
  const column = poles.length === 2 && shared.length <= TALLEST_COLUMN ? shared.toArray() : [];
  const isNarrow = cy.width() < 500 && column.length > 2;
  const radius = isNarrow ? 170 : column.length ? 185 + 18 * column.length : 135 * hops ** 0.8;
  const isTall = cy.height() > cy.width() && column.length < 3;
  /** @type {(node: cytoscape.NodeSingular, along: number, across: number) => void} */
  const place = (node, along, across) => {
    node.data('isHeld', true).position(isTall ? {x: 2 * across, y: 0.7 * along} : {x: along, y: across});
  };
  poles.forEach((pole, i) => {
    const angle = Math.PI * (1 + (2 * i) / poles.length);
    place(pole, radius * Math.cos(angle), isNarrow ? (12 * column.length + 40) * Math.cos(angle) : 0.6 * radius * Math.sin(angle));
  });
  const heights = column.map(node => node.outerHeight() + (column.length > 5 ? 14 : 44));
  // An edge between the poles runs through the middle, so a gap is left there.
  const gap = poles[0].edgesWith(poles[1]).nonempty() ? 50 : 0;
  const half = Math.ceil(column.length / 2);
  let y = -(gap ? heights.slice(0, half) : heights).reduce((sum, height) => sum + height, 0) / (gap ? 1 : 2) - gap / 2;
  column.forEach((node, i) => {
    y += i === half ? gap : 0;
    place(node, 0, y + heights[i] / 2);
    y += heights[i];
  });
}

/** The layout draws from Math.random. With a seed, a shared link shows the same picture. @param {() => void} work */
function repeatably(work) {
  const {random} = Math;
  let seed = 1;
  Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  try {
    work();
  } finally {
    Math.random = random;
  }
}

/** Turns the graph to where it can be shown largest. @param {cytoscape.Core} cy */
function turnToFit(cy) {
  const points = cy.nodes().map(node => ({...node.position()}));
  /** @param {number} angle */
  const turned = angle => points.map(({x, y}) => ({x: x * Math.cos(angle) - y * Math.sin(angle), y: x * Math.sin(angle) + y * Math.cos(angle)}));
  /** @param {number[]} all */
  const span = all => Math.max(...all) - Math.min(...all);
  /** @param {cytoscape.Position[]} all */
  const zoom = all => Math.min(1.2, cy.width() / (span(all.map(({x}) => x)) + 190), cy.height() / (span(all.map(({y}) => y)) + 100));
  const {x, y} = points[1] ?? points[0];
  const level = -Math.atan2(y - points[0].y, x - points[0].x);
  const best = Array.from({length: 12}, (_, i) => turned(level + (i * Math.PI) / 12)).reduce((a, b) => (zoom(b) > 1.05 * zoom(a) ? b : a));
  cy.nodes().positions((_, i) => best[i]);
}

/** @param {cytoscape.Core} cy */
function separate(cy) {
  const boxes = cy.nodes().map(node => ({...node.position(), w: node.outerWidth() + GAP, h: node.outerHeight() + GAP, gives: node.is(FIXED) ? 0 : 1}));
  const widest = Math.max(...boxes.map(box => box.w));
  const order = [...boxes];
  for (let round = 0, moved = true; moved && round < ROUNDS; round++) {
    moved = false;
    order.sort((a, b) => a.x - b.x);
    order.forEach((a, i) => {
      for (let j = i + 1; j < order.length && order[j].x - a.x < widest; j++) {
        const b = order[j];
        const across = (a.w + b.w) / 2 - Math.abs(b.x - a.x);
        const down = (a.h + b.h) / 2 - Math.abs(b.y - a.y);
        if (across < GAP / 2 || down < GAP / 2 || !(a.gives + b.gives)) continue;
        const axis = across < down ? 'x' : 'y';
        // Pushing a little too far lets a crowd spread in few rounds.
        const push = ((1.3 * Math.min(across, down)) / (a.gives + b.gives)) * (Math.sign(b[axis] - a[axis]) || 1);
        a[axis] -= push * a.gives;
        b[axis] += push * b.gives;
        moved = true;
      }
    });
  }
  moveOut(boxes);
  cy.nodes().positions((_, i) => ({x: boxes[i].x, y: boxes[i].y}));
}

/** From the middle outwards, moves each box that still overlaps an earlier one further out. @param {{x: number, y: number, w: number, h: number, gives: number}[]} boxes */
function moveOut(boxes) {
  const x = boxes.reduce((sum, box) => sum + box.x, 0) / boxes.length;
  const y = boxes.reduce((sum, box) => sum + box.y, 0) / boxes.length;
  const order = boxes.toSorted((a, b) => a.gives - b.gives || Math.hypot(a.x - x, a.y - y) - Math.hypot(b.x - x, b.y - y));
  order.forEach((box, i) => {
    const angle = Math.atan2(box.y - y, box.x - x);
    const placed = order.slice(0, i);
    while (box.gives && placed.some(other => 2 * Math.abs(other.x - box.x) < other.w + box.w - GAP && 2 * Math.abs(other.y - box.y) < other.h + box.h - GAP)) {
      box.x += GAP * Math.cos(angle);
      box.y += GAP * Math.sin(angle);
    }
  });
}
