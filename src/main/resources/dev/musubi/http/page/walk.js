// Walks on from an entity, one step at a time.

import {get, reasonOf} from './api.js';
import {button, html, put} from './dom.js';
import {entityLink} from './facts.js';
import {withProgress} from './progress.js';
import {href, lists, remember} from './state.js';
import {count} from './wording.js';

/** @typedef {{step: string, label: string}[]} Path */

const FIRST_STEPS = 50;
/** The most steps that the service lists. */
const MOST_STEPS = 10_000;
const ANY = {step: '*', label: 'any'};

/** A section that starts closed, since the first walk builds an index. @type {(node: {iri: string, label: string}, left: AbortSignal) => HTMLElement} */
export function walker(node, left) {
  const view = html('div', {'aria-live': 'polite'});
  /** @type {AbortController | undefined} */
  let latest;
  left.addEventListener('abort', () => latest?.abort());

  /** @param {Path} path */
  async function show(path, limit = FIRST_STEPS) {
    remember(href({walk: path.slice(1).map(({step, label}) => JSON.stringify([step, label]))}));
    latest?.abort();
    const work = (latest = new AbortController());
    const content = html('div', {});
    put(view, trail(path), content);
    view.querySelector('button:last-of-type')?.closest('button')?.focus();
    try {
      put(content, choices(path, await withProgress(content, 'Walking. The first walk indexes all paths, once, which can take a minute.',
        () => work.abort(), () => get('follow', [...path.map(({step}) => ['step', step]), ['limit', `${limit}`]], work.signal))));
    } catch (fault) {
      put(content, work.signal.aborted ? 'Cancelled. Any indexing goes on, so the next walk will be quicker.' : reasonOf(fault), ' ', button('Try again', () => show(path)));
    }
  }

  /** @param {Path} path */
  const trail = path => html('p', {class: 'trail'}, path.map(({label}, i) => [
    i > 0 && ' → ',
    button(label, () => show(path.slice(0, i + 1)), {class: 'plain', 'aria-current': i === path.length - 1 && 'step'})]));

  /** @param {Path} path @param {Replies['follow']} reply */
  function choices(path, {next, total}) {
    if (!next.length) return html('p', {}, 'Nothing in the local sources comes next.');
    return [
      html('ul', {class: 'steps'},
        next.filter(({kind}) => kind === 'node').length > 1 && html('li', {}, button('Any of these', () => show([...path, ANY]))),
        next.map(({term, label, kind, count: ways}) => {
          const isBlank = term.startsWith('_:');
          return html('li', {},
            kind === 'literal' ? label : button(label, () => show([...path, {step: isBlank ? term : `<${term}>`, label}]), {class: 'plain', title: term}),
            ways > 1 && html('small', {}, ` × ${ways.toLocaleString('en')}`),
            kind === 'node' && !isBlank && html('small', {}, ' ', entityLink({iri: term, label: 'facts'})));
        })),
      total > next.length && [`And ${count(total - next.length, 'more step')}. `, next.length < MOST_STEPS && button('Show more', () => show(path, Math.min(MOST_STEPS, 10 * next.length)))],
    ];
  }

  const walked = lists('walk').map(([step, label]) => ({step, label}));
  const start = () => latest ?? show([{step: `#<${node.iri}>`, label: node.label}, ...walked]);
  return html('article', {}, html('details', {class: 'walk', open: walked.length > 0, toggle: start}, html('summary', {}, 'Walk on from here'), view));
}
