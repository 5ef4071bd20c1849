// The instances of a class, in pages, and the values that narrow them.

import {get} from './api.js';
import {button, html} from './dom.js';
import {entityLink} from './facts.js';
import {current, go, options} from './state.js';
import {count} from './wording.js';

const PAGE = 25;

const offset = () => Math.max(0, Math.trunc(Number(current().get('page'))) || 0);

/** @type {(iri: string, signal: AbortSignal) => Promise<Replies['instances']>} */
export const fetchInstances = (iri, signal) =>
  get('instances', [['class', iri], ['offset', `${offset()}`], ['limit', `${PAGE}`], ...options(['where', 'sources', 'lang'])], signal);

/** @param {Replies['instances']} instances */
export function showInstances({total, nodes, facets}) {
  const chosen = current().getAll('where');
  /** @param {string} condition */
  const toggle = condition => go({page: [], where: chosen.includes(condition) ? chosen.filter(other => other !== condition) : [...chosen, condition]});
  /** @type {(text: string, to: number) => HTMLElement} */
  const turn = (text, to) => button(text, () => go({page: [Math.max(0, to)]}), {disabled: (to <= -PAGE || to >= total) && ''});
  return html('div', {class: 'columns instances'},
    html('article', {},
      html('h3', {}, count(total, 'instance')),
      html('ul', {class: 'links'}, nodes.map(node => html('li', {}, entityLink(node)))),
      total > PAGE && html('p', {class: 'actions'}, turn('Previous', offset() - PAGE),
        html('small', {}, `${(offset() + 1).toLocaleString('en')} to ${(offset() + nodes.length).toLocaleString('en')}`), turn('Next', offset() + PAGE))),
    (facets.length > 0 || chosen.length > 0) && html('article', {class: 'facets'},
      html('h3', {}, 'Narrow them ', chosen.length > 0 && button('Show all', () => go({page: [], where: []}), {class: 'plain'})),
      facets.map(({label, predicate, values}) => [
        html('h4', {title: predicate}, label),
        values.map(value =>
          button([value.label, ' ', html('small', {}, value.count.toLocaleString('en'))], () => toggle(value.condition), {'aria-pressed': String(chosen.includes(value.condition))}))])));
}
