// The answers in words. Those of one shape are one row, which opens.

import {button, byId, download, html} from './dom.js';
import {entityLink, facts} from './facts.js';
import {colourOf, sourceTag} from './sources.js';
import {current, go} from './state.js';
import {count} from './wording.js';

/** @typedef {Answer[]} Row */

/** The rows, without the answers that leave more words unused than the best. @param {Pick<SearchResult, 'answers' | 'readings'>} result @returns {Row[]} */
export function rowsOf({answers, readings}) {
  /** @param {Answer} answer */
  const unused = answer => readings?.[answer.reading ?? 0]?.unused.length ?? 0;
  /** @type {Map<number, Row>} */
  const rows = new Map();
  answers.filter(answer => unused(answer) <= unused(answers[0])).forEach((answer, i) => {
    const shape = answer.shape ?? i;
    rows.set(shape, [...(rows.get(shape) ?? []), answer]);
  });
  return [...rows.values()];
}

/** The answers that the URL selects: a row as "2", or one of its answers as "2.1". @param {Row[]} rows */
export function selected(rows) {
  const [row, member] = (current().get('answer') ?? '').split('.').map(Number);
  return rows[row - 1]?.filter((_, i) => !member || i === member - 1) ?? [];
}

/** @type {(rows: Row[]) => HTMLElement[]} */
export const showRows = rows => rows.map((row, i) => {
  const [first] = row;
  const caption = (row.length > 1 && first.shapeCaption) || first.caption;
  return html('article', {class: 'answer'},
    html('h2', {}, selector(`${i + 1}`, caption.heading)),
    inWords(first, caption),
    row.length > 1 && html('details', {open: current().get('answer')?.startsWith(`${i + 1}.`)},
      html('summary', {}, 'One by one'),
      row.map((answer, j) => html('div', {class: 'member'}, html('h3', {}, selector(`${i + 1}.${j + 1}`, answer.caption.heading)), inWords(answer, answer.caption)))),
    html('p', {class: 'small-print'}, first.relevance === undefined && `Score ${first.score.toFixed(3)} · `,
      button('SPARQL', () => download(`answer-${i + 1}.rq`, 'application/sparql-query', first.sparql), {class: 'plain', title: 'A query for all answers of this shape'})));
});

/** Where there is nothing to say, the entities can still be opened. @type {(answer: Answer, caption: Caption) => HTMLElement} */
const inWords = ({nodes}, caption) =>
  caption.sentences.length ? facts(caption) : html('ul', {class: 'sentences'}, nodes.map(node => html('li', {}, entityLink(node), ' ', node.sources.map(sourceTag))));

/** @type {(key: string, text: string) => HTMLElement} */
const selector = (key, text) =>
  button(text, () => {
    go({answer: current().get('answer') === key ? [] : [key]});
    if (current().has('answer')) byId('drawing').scrollIntoView({block: 'nearest'});
  }, {class: 'select', 'data-answer': key, title: 'Light this up on the canvas'});

/** @param {HTMLElement} host */
export function markSelection(host) {
  for (const one of host.querySelectorAll('[data-answer]')) {
    one.setAttribute('aria-pressed', String(one.getAttribute('data-answer') === current().get('answer')));
  }
}

/** @param {Paths['paths']} paths */
export const showPaths = paths => [...new Set(paths.map(path => path.edges.length))].map(length =>
  html('article', {}, html('h2', {}, count(length, 'edge')),
    html('ol', {class: 'paths'}, paths.filter(path => path.edges.length === length).map(({nodes, edges}) =>
      html('li', {}, nodes.map((node, i) => [i > 0 && arrow(edges[i - 1], node), entityLink(node)]))))));

/** @type {(edge: Edge, to: GraphNode) => HTMLElement} */
const arrow = (edge, to) =>
  html('span', {class: `tag source-${colourOf(edge.source)}`, title: `${edge.predicate}, in ${edge.source}`}, edge.object === to.iri ? `${edge.label} →` : `← ${edge.label}`);
