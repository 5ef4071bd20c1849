// Draws a scene with Cytoscape.

import {byId} from './dom.js';
import {arrange} from './layout.js';
import {boxed, edgeLabelWidth, sourceClass, styles} from './look.js';
import {arcId, isEntity} from './scene.js';
import {placeTrees, TRUNK} from './trees.js';
import {count} from './wording.js';

/** Where more edges of one predicate meet at a node, only one is labelled until they are pointed at. */
const CROWD = 8;
const PADDING = 24;
/** Below this zoom names are hard to read, so the view keeps to a part instead of showing all. */
const LEGIBLE = 0.85;

/** @typedef {import('./scene.js').Scene} Scene */

const container = byId('canvas');
export const cy = cytoscape({container, style: styles(), minZoom: 0.05, maxZoom: 2.5, autounselectify: true, boxSelectionEnabled: false});

matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => cy.style(styles()));
cy.on('mouseover', 'node', ({target}) => target.degree() <= 3 * CROWD && target.connectedEdges().addClass('near'));
cy.on('mouseout', 'node', ({target}) => target.connectedEdges().removeClass('near'));

/** Where the answers' nodes stand. No step moves them, so a step that is undone leaves no trace. @type {Map<string, cytoscape.Position>} */
let places = new Map();
let corner = {x2: 0, y1: 0};
/** The part that was explored last. */
let latest = {ids: new Set(), isPath: false};

export const clear = () => cy.elements().remove();

/** Lays out a scene that has only the answers. @param {Scene} scene */
export function drawAnswers(scene) {
  places = new Map();
  draw(scene);
  arrange(cy, scene.poles);
  places = new Map(cy.nodes().map(node => [node.id(), {...node.position()}]));
  corner = cy.nodes().boundingBox({});
  fit();
}

/** Brings the canvas into line with a scene. The view moves only if another part has been explored. @param {Scene} scene */
export function draw({vertices, arcs, latest: ids, isPath}) {
  const inTrees = placeTrees(vertices, corner, vertex => ({...boxed(vertex.label), edge: edgeLabelWidth(branchLabel(vertex, vertices)) + 30}));
  cy.resize();
  cy.batch(() => {
    cy.elements().remove();
    cy.add([...vertices.values()].map(({id, iri, label, source, role, pin, parent}) => ({
      group: 'nodes',
      data: {id, iri, isEcho: role === 'echo', ...boxed(label)},
      position: {x: 0, y: 0, ...(pin ?? inTrees.get(id) ?? places.get(id))},
      classes: [sourceClass(source), role, pin ? 'pinned' : '', parent === '' ? 'root' : ''],
    })));
    cy.add([...edgesOf([...arcs.values()]), ...[...vertices.values()].filter(vertex => vertex.parent).map(vertex => branchTo(vertex, vertices))]);
  });
  const hasMoved = [...new Set(ids)].join() !== [...latest.ids].join();
  latest = {ids: new Set(ids), isPath};
  if (hasMoved) showLatest();
  container.setAttribute('aria-label', `A graph of ${count([...vertices.values()].filter(isEntity).length, 'node')}, which the list above it names`);
}

/** The names of some triples between two nodes: the first's, and any that go the other way. @param {Edge[]} edges */
function labelOf([edge, ...others]) {
  /** @param {string} name */
  const short = name => (name.length > 24 ? `${name.slice(0, 23)}…` : name);
  const back = others.find(other => other.subject !== edge.subject && other.label !== edge.label);
  const more = new Set(others.map(other => other.label).filter(name => name !== edge.label && name !== back?.label)).size;
  return short(edge.label) + (back ? ` ⇄ ${short(back.label)}` : '') + (more ? ` +${more}` : '');
}

/** @param {Edge[]} edges */
const classesOf = ([{source, predicate, subject}, ...others]) => [
  sourceClass(source),
  /owl#sameAs$|#exactMatch$|\/sameAs$/.test(predicate) ? 'same' : '',
  predicate.endsWith('_the_same_as') ? 'same guess' : '',
  others.some(other => other.subject !== subject) ? 'mutual' : '',
].join(' ');

/** @type {(arcs: import('./scene.js').Arc[]) => cytoscape.ElementDefinition[]} */
function edgesOf(arcs) {
  /** @param {Edge} edge */
  const fans = edge => [`${edge.subject} ${edge.label} `, ` ${edge.label} ${edge.object}`];
  /** @type {Map<string, string[]>} */
  const members = new Map();
  for (const {id, edges} of arcs) fans(edges[0]).forEach(fan => members.get(fan)?.push(id) ?? members.set(fan, [id]));
  return arcs.map(({id, edges}) => {
    const isQuiet = fans(edges[0]).some(fan => (members.get(fan) ?? []).length > CROWD && members.get(fan)?.[0] !== id);
    return {
      group: 'edges',
      data: {id, source: edges[0].subject, target: edges[0].object, label: labelOf(edges), relation: edges[0].label},
      classes: `${classesOf(edges)} ${isQuiet ? 'quiet' : ''}`,
    };
  });
}

/** A group bears its relation's name itself, for its members too. @type {(vertex: import('./scene.js').Vertex, vertices: Scene['vertices']) => string} */
const branchLabel = ({edges, group, parent}, vertices) => (!edges?.length || group || vertices.get(parent ?? '')?.group ? '' : labelOf(edges));

/** @type {(vertex: import('./scene.js').Vertex, vertices: Scene['vertices']) => cytoscape.ElementDefinition} */
function branchTo(vertex, vertices) {
  const {id, iri, parent, edges = []} = vertex;
  const label = branchLabel(vertex, vertices);
  return {
    group: 'edges',
    data: {id: `to ${id}`, source: parent, target: id, label, relation: edges[0].label, offset: edgeLabelWidth(label) / 2 + 14, trunk: TRUNK},
    classes: `branch ${classesOf(edges)} ${edges[0].subject === iri ? 'inward' : ''}`,
  };
}

/** Shows as much of the latest part as can be read, from its first row on. */
function showLatest() {
  const part = cy.nodes().filter(node => latest.ids.has(node.id()));
  if (part.empty()) return fit();
  focusOn(part);
  const {x2, y1} = part.renderedBoundingBox({});
  cy.panBy({x: Math.min(0, cy.width() - PADDING / 2 - x2), y: Math.max(0, PADDING - y1)});
}

/** @param {cytoscape.Collection} [elements] */
export function fit(elements = cy.elements()) {
  cy.fit(elements, PADDING);
  cy.zoom(Math.min(cy.zoom(), 1.15));
  cy.center(elements);
}

/** @param {cytoscape.Collection} elements */
function focusOn(elements) {
  fit(elements);
  cy.zoom(Math.max(cy.zoom(), LEGIBLE));
  cy.center(elements);
}

/** @param {number} factor */
export const zoom = factor => cy.zoom({level: cy.zoom() * factor, renderedPosition: {x: cy.width() / 2, y: cy.height() / 2}});

/** Moves the view, if it must, to where some elements can be read. @param {string} selector */
export function reveal(selector) {
  const elements = cy.elements(selector);
  const view = cy.extent();
  const box = elements.boundingBox({});
  if (elements.nonempty() && (cy.zoom() < LEGIBLE || box.x1 < view.x1 || box.x2 > view.x2 || box.y1 < view.y1 || box.y2 > view.y2)) focusOn(elements);
}

/**
 * Lights some trees up, and dims the rest. With none, the answers recede behind the part that is being explored.
 * @param {{nodes: GraphNode[], edges: Edge[]}[]} trees
 */
export function light(trees) {
  const path = latest.isPath ? [...latest.ids].flatMap(id => [id, `to ${id}`]) : [];
  const ids = new Set(trees.length ? trees.flatMap(({nodes, edges}) => [...nodes.map(node => node.iri), ...edges.map(arcId)]) : path);
  cy.batch(() => cy.elements().forEach(element => {
    const isAnswer = places.has(element.id()) || (element.group() === 'edges' && !element.hasClass('branch'));
    element.toggleClass('lit', ids.has(element.id())).toggleClass('dim', ids.size > 0 && !ids.has(element.id()));
    element.toggleClass('receded', !ids.size && latest.ids.size > 0 && isAnswer);
  }));
}
