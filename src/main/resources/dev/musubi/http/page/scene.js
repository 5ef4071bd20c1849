// What is on the canvas: the answers merged, and beside them a tree for each node that is explored.
//
// A tree has room of its own, so that its edges cross nothing. Where it comes upon an entity that is
// drawn already, it shows an echo of that.

import {get} from './api.js';
import {options} from './state.js';

/** So many of a node's relations appear each time that it is expanded. */
const GROUPS_AT_ONCE = 12;
/** A larger group is drawn as one node, with its count, until it is opened. */
const SMALL_GROUP = 2;
const FIRST_PAGE = 15;
const LARGEST_PAGE = 200;

/**
 * @typedef {object} Vertex An entity, an echo of one, or a group of links.
 * @property {string} id for an entity, its IRI
 * @property {string} iri the entity that it shows; for a group, its id
 * @property {string} label
 * @property {string} source
 * @property {'match' | 'focus' | 'plain' | 'group' | 'echo'} role
 * @property {string} [parent] in a tree, the vertex that it hangs from, or '' for the root
 * @property {Edge[]} [edges] the triples between it and its parent's entity
 * @property {{x: number, y: number}} [pin]
 * @property {{of: string, parts: LinkGroup[], shown: number}} [group] its parts are predicates of one name
 *
 * @typedef {object} Arc All the triples between two entities of the answers.
 * @property {string} id
 * @property {Edge[]} edges the one that is drawn first
 */

/** The replies so far, since every step is taken again after each new one. @type {Map<string, any>} */
const replies = new Map();

/** @type {typeof get} */
async function recall(route, parameters, signal) {
  const key = `${route} ${new URLSearchParams(parameters)}`;
  const reply = replies.get(key) ?? await get(route, parameters, signal);
  if (reply.complete) replies.set(key, reply);
  return reply;
}

/** @param {Edge} edge */
export const arcId = edge => JSON.stringify([edge.subject, edge.object].toSorted());

/** @param {Vertex} vertex */
export const isEntity = ({role}) => role !== 'group' && role !== 'echo';

/** @param {Edge} edge */
const withParallels = edge => [edge, ...(edge.also ?? [])];

export class Scene {
  /** @type {Map<string, Vertex>} */
  vertices = new Map();
  /** @type {Map<string, Arc>} */
  arcs = new Map();
  /** The relations that are hidden, by name. @type {Set<string>} */
  muted = new Set();
  /** The name of each relation, hidden or not. @type {Set<string>} */
  relations = new Set();
  /** The entities that the best answer's names stand for. @type {string[]} */
  poles = [];
  /** The vertex that was explored last and those that this showed. The others recede. @type {string[]} */
  latest = [];
  /** Whether those are a path between two entities. */
  isPath = false;
  /** What the last step has to say. */
  remark = '';
  /** @type {Edge[]} */
  #edges = [];
  /** @type {Set<string>} */
  #hidden = new Set();
  /** How many groups each expanded node has shown. @type {Map<string, number>} */
  #expanded = new Map();

  /** @param {{nodes: GraphNode[], edges: Edge[]}[]} trees @param {Answer[][]} rows */
  constructor(trees = [], rows = []) {
    for (const {iri, label, sources} of trees.flatMap(tree => tree.nodes)) {
      if (!this.vertices.has(iri)) this.vertices.set(iri, {id: iri, iri, label, source: sources[0], role: 'plain'});
    }
    this.#edges = trees.flatMap(tree => tree.edges).flatMap(withParallels);
    // An entity has the colour of a source that describes it, and not of one that only links to it.
    for (const {subject, source} of this.#edges.toReversed()) Object.assign(this.vertices.get(subject) ?? {}, {source});
    /** @param {Answer} answer */
    const named = answer => answer.matches.filter(match => !match.term && match.iri !== answer.focus).map(match => match.iri);
    const best = rows[0] ?? [];
    for (const {focus} of best) Object.assign(this.vertices.get(focus ?? '') ?? {}, {role: 'focus'});
    for (const iri of rows.flat().flatMap(named)) Object.assign(this.vertices.get(iri) ?? {}, {role: 'match'});
    this.poles = [...new Set(best.slice(0, 1).flatMap(named))];
  }

  /** @param {string[]} step @param {AbortSignal} signal */
  async take([action, id, ...rest], signal) {
    const vertex = this.vertices.get(id);
    this.remark = '';
    if (action === 'mute') this.muted.add(id);
    else if (action === 'unmute') this.muted.delete(id);
    else if (!vertex) return;
    else if (action === 'hide') this.#hidden.add(id);
    else if (action === 'pin') vertex.pin = {x: Number(rest[0]) || 0, y: Number(rest[1]) || 0};
    else if (action === 'unpin') delete vertex.pin;
    else if (action === 'connect') await this.#connect(vertex, rest[0], signal);
    else if (action === 'expand') await (vertex.group ? this.#open(vertex, vertex.group, signal) : this.#expand(vertex, signal));
  }

  /** Hangs an entity from a vertex, unless it hangs there by that relation already. @type {(parent: string, node: GraphNode, edges: Edge[]) => string} */
  #hang(parent, {iri, label, sources}, edges) {
    const key = JSON.stringify([parent, iri, edges[0]?.label, edges[0]?.subject]);
    const first = this.vertices.get(iri);
    const same = first?.parent === parent && first.edges?.[0].label === edges[0]?.label && first.edges?.[0].subject === edges[0]?.subject ? first : this.vertices.get(key);
    const id = same?.id ?? (first ? key : iri);
    if (same) same.edges?.push(...edges);
    else this.vertices.set(id, {id, iri, label, source: first?.source ?? sources[0], role: first ? 'echo' : 'plain', parent, edges});
    return id;
  }

  /** Starts a tree with an echo of an entity. @type {(vertex: Vertex, purpose: string) => string} */
  #root({iri, label, source}, purpose) {
    const id = JSON.stringify([purpose, iri]);
    if (!this.vertices.has(id)) this.vertices.set(id, {id, iri, label, source, role: 'echo', parent: ''});
    return id;
  }

  /** @param {string[][]} parameters @param {AbortSignal} signal */
  async #links(parameters, signal) {
    const links = await recall('links', [...parameters, ...options(['sources', 'ignore', 'allow', 'lang'])], signal);
    this.remark ||= links.warnings.map(warning => `This may not be everything: ${warning.message}.`).join(' ');
    return links.groups;
  }

  /** @param {Vertex} vertex @param {AbortSignal} signal */
  async #expand(vertex, signal) {
    const {id, label} = vertex;
    /** @type {Map<string, LinkGroup[]>} */
    const byName = new Map();
    for (const links of await this.#links([['iri', id], ['limit', `${SMALL_GROUP}`]], signal)) {
      const key = JSON.stringify([id, links.label, links.outgoing]);
      byName.set(key, [...(byName.get(key) ?? []), links]);
    }
    const first = this.#expanded.get(id) ?? 0;
    const parent = vertex.parent === undefined ? this.#root(vertex, 'expand') : id;
    const shown = [...byName].slice(first, first + GROUPS_AT_ONCE).flatMap(([key, parts]) => {
      if (parts.every(links => links.count <= links.nodes.length)) {
        return parts.flatMap(({nodes, edges}) => nodes.map((node, i) => this.#hang(parent, node, [edges[i]])));
      }
      const [{predicate, label: name, source, outgoing}] = parts;
      const edge = {subject: outgoing ? id : key, object: outgoing ? key : id, predicate, label: name, source};
      this.vertices.set(key, {id: key, iri: key, label: groupLabel(parts, 0), source, role: 'group', parent, edges: [edge], group: {of: id, parts, shown: 0}});
      return [key];
    });
    this.#expanded.set(id, first + GROUPS_AT_ONCE);
    Object.assign(this, {latest: [parent, ...shown], isPath: false});
    const left = byName.size - first - GROUPS_AT_ONCE;
    if (left > 0) this.remark ||= `Expand ${label} again for more of its relations; ${left} are left.`;
    else if (!shown.length) this.remark ||= `All that ${label} links to is already shown.`;
  }

  /** Each page of a group is as large as those before it together. @param {Vertex} vertex @param {NonNullable<Vertex['group']>} group @param {AbortSignal} signal */
  async #open(vertex, group, signal) {
    const limit = Math.min(LARGEST_PAGE, Math.max(FIRST_PAGE, group.shown));
    const shown = [];
    for (const {predicate, outgoing, source} of group.parts.filter(part => part.count > group.shown)) {
      const groups = await this.#links([['iri', group.of], ['predicate', predicate], ['offset', `${group.shown}`], ['limit', `${limit}`]], signal);
      for (const {nodes, edges} of groups.filter(links => links.outgoing === outgoing && links.source === source)) {
        shown.push(...nodes.map((node, i) => this.#hang(vertex.id, node, [edges[i]])));
      }
    }
    group.shown += limit;
    vertex.label = groupLabel(group.parts, group.shown);
    Object.assign(this, {latest: [vertex.id, ...shown], isPath: false});
  }

  /** Draws the best path as a tree with one branch. It goes round what is hidden. @param {Vertex} one @param {string} other @param {AbortSignal} signal */
  async #connect(one, other, signal) {
    const avoided = [...this.#hidden].filter(id => this.vertices.get(id)?.role !== 'group' && !id.startsWith('_:')).map(iri => ['avoid', `<${iri}>`]);
    const {answers: [best], complete, hint} = await recall('search', [['q', `<${one.id}>`], ['q', `<${other}>`], ['rank', 'relevance'], ['limit', '1'], ['sameAs', 'keep'],
      ...avoided, ...options(['sources', 'ignore', 'allow', 'avoid', 'lang', 'maxDistance', 'maxDegree'])], signal);
    if (!best) {
      const cause = avoided.length ? 'No connection that short avoids the hidden nodes.' : 'No connection is that short.';
      this.remark = complete ? `${cause} A larger distance under Options may find one.` : hint ?? '';
      return;
    }
    const path = [this.#root(one, `connect ${other}`)];
    const left = new Set(best.edges);
    for (let at = best.matches[0].iri, edge; (edge = [...left].find(({subject, object}) => subject === at || object === at)); left.delete(edge)) {
      at = edge.subject === at ? edge.object : edge.subject;
      path.push(this.#hang(path[path.length - 1], best.nodes.find(node => node.iri === at) ?? best.nodes[0], withParallels(edge)));
    }
    Object.assign(this, {latest: path, isPath: true, remark: best.caption.sentences.map(({text}) => text).join(' ')});
  }

  /** Leaves out what is hidden, and what that has left on its own. */
  finish() {
    /** @param {Edge} edge */
    const isShown = edge => {
      this.relations.add(edge.label);
      return !this.muted.has(edge.label) && !this.muted.has(edge.predicate);
    };
    const alone = new Set(this.#edges.flatMap(edge => [edge.subject, edge.object]));
    for (const edge of this.#edges.filter(one => !this.#hidden.has(one.subject) && !this.#hidden.has(one.object)).filter(isShown)) {
      const arc = this.arcs.get(arcId(edge)) ?? {id: arcId(edge), edges: []};
      this.arcs.set(arc.id, arc);
      if (!arc.edges.some(other => other.predicate === edge.predicate && other.subject === edge.subject)) arc.edges.push(edge);
      alone.delete(edge.subject);
      alone.delete(edge.object);
    }
    // A parent comes before its children, so a branch goes with it.
    for (const vertex of this.vertices.values()) {
      vertex.edges &&= vertex.edges.filter(isShown);
      const isCutOff = vertex.parent ? !this.vertices.has(vertex.parent) || !vertex.edges?.length : alone.has(vertex.id) && !vertex.pin && vertex.role !== 'match';
      if (isCutOff || this.#hidden.has(vertex.iri)) this.vertices.delete(vertex.id);
    }
    return this;
  }
}

/** @type {(parts: LinkGroup[], shown: number) => string} */
function groupLabel(parts, shown) {
  const left = Math.max(...parts.map(part => part.count)) - shown;
  return left > 0 ? `${parts[0].label}: ${left.toLocaleString('en')}${shown ? ' more' : ''}` : parts[0].label;
}
