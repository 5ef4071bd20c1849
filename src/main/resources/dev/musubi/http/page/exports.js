// The canvas as a file.

import {get} from './api.js';
import {svg} from './dom.js';
import {colour, FONT, LINE_HEIGHT} from './look.js';
import {isEntity} from './scene.js';

const MARGIN = 16;
/** The language of so many labels is looked up, each with a request. */
const MOST_LOOKED_UP = 200;

/** @param {cytoscape.Core} cy */
export const asPng = cy => cy.png({output: 'blob', full: true, bg: colour('paper'), ...(cy.elements().boundingBox({}).w > 3000 ? {maxWidth: 6000, maxHeight: 6000} : {scale: 2})});

/** @param {cytoscape.Core} cy */
export function asSvg(cy) {
  const {x1, y1, w, h} = cy.elements().boundingBox({});
  const frame = {x: x1 - MARGIN, y: y1 - MARGIN, width: w + 2 * MARGIN, height: h + 2 * MARGIN};
  const picture = svg('svg', {viewBox: Object.values(frame).join(' '), width: frame.width, height: frame.height, 'font-family': FONT, 'text-anchor': 'middle'},
    svg('rect', {...frame, fill: colour('paper')}), cy.edges().map(edgeShape), cy.nodes().map(nodeShape));
  // XML has no way to write these characters.
  return new XMLSerializer().serializeToString(picture).replace(/[^\t\n\r\P{Cc}]|[\uFFFE\uFFFF]/gu, '\uFFFD');
}

/** @param {cytoscape.EdgeSingular} edge */
function edgeShape(edge) {
  const isBranch = edge.hasClass('branch');
  const points = [edge.sourceEndpoint(), ...(isBranch && edge.segmentPoints() || []), edge.targetEndpoint()];
  const [from, to] = points.slice(-2);
  const middle = isBranch ? {x: to.x - edge.data('offset'), y: to.y} : edge.midpoint();
  const angle = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
  const ink = edge.style('line-color');
  /** @type {(end: string, at: cytoscape.Position, turn: number) => SVGElement | false} */
  const arrow = (end, {x, y}, turn) => edge.style(`${end}-arrow-shape`) !== 'none' && svg('path', {d: 'M0 0L-9 -4V4Z', transform: `translate(${x} ${y}) rotate(${turn})`});
  return svg('g', {fill: ink, opacity: edge.style('opacity')},
    svg('polyline', {points: points.map(({x, y}) => `${x},${y}`).join(' '), fill: 'none', stroke: ink, 'stroke-dasharray': edge.hasClass('same') && '5 3'}),
    arrow('target', to, angle), arrow('source', points[0], angle + 180),
    Number(edge.style('text-opacity')) > 0 && svg('text', {
      y: 4, 'font-size': 11, stroke: colour('paper'), 'stroke-width': 5, 'paint-order': 'stroke',
      transform: `translate(${middle.x} ${middle.y}) rotate(${Math.abs(angle) > 90 ? angle + 180 : angle})`,
    }, edge.style(isBranch ? 'target-label' : 'label')));
}

/** @param {cytoscape.NodeSingular} node */
function nodeShape(node) {
  const {x, y} = node.position();
  const {text, w, h} = node.data();
  return svg('g', {opacity: node.style('opacity')},
    svg('rect', {x: x - w / 2, y: y - h / 2, width: w, height: h, rx: 7, fill: node.style('background-color'), stroke: node.style('border-color'), 'stroke-width': 1.5}),
    String(text).split('\n').map((line, i) =>
      svg('text', {x, y: y - h / 2 + (i + 1) * LINE_HEIGHT + 2, 'font-size': 13, 'font-weight': node.style('font-weight'), fill: node.style('color')}, line)));
}

/** The triples as their sources write them, and a label for each entity and predicate. @param {import('./scene.js').Scene} scene */
export async function asTurtle({vertices, arcs}) {
  /** @type {Map<string, number>} */
  const blanks = new Map();
  /** @param {string} iri */
  const term = iri => {
    if (!iri.startsWith('_:')) return `<${iri.replace(/[\p{Cc} <>"{}|^`\\]/gu, encodeURIComponent)}>`;
    if (!blanks.has(iri)) blanks.set(iri, blanks.size);
    return `_:b${blanks.get(iri)}`;
  };
  const edges = [...arcs.values(), ...[...vertices.values()].filter(vertex => !vertex.group)].flatMap(part => part.edges ?? []);
  const triples = edges.flatMap(edge => edge.written ?? [edge]).map(({subject, predicate, object}) => `${term(subject)} ${term(predicate)} ${term(object)} .`);
  const names = new Map([...edges.filter(edge => !edge.written).map(({predicate, label}) => ({iri: predicate, label})), ...[...vertices.values()].filter(isEntity)]
    .map(({iri, label}) => [iri, label]));
  const labels = await Promise.all([...names].map(async ([iri, label], i) => {
    const entity = i < MOST_LOOKED_UP && await get('entity', [['iri', iri]]).catch(() => undefined);
    const language = entity && entity.names.find(name => name.text === label)?.language;
    return `${term(iri)} rdfs:label ${JSON.stringify(label)}${language ? `@${language}` : ''} .`;
  }));
  return ['@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .', '', ...new Set(triples), '', ...labels, ''].join('\n');
}
