// The first view: what is loaded, and some lines to try.

import {get, reasonOf} from './api.js';
import {byId, html, notice, put} from './dom.js';
import {withProgress} from './progress.js';
import {sourceTag} from './sources.js';
import {count} from './wording.js';

const SHOWS = {
  pair: 'What two have in common',
  question: 'A question',
  chain: 'A chain of two facts',
  namesake: 'One namesake among several',
  script: 'A name in another script',
  name: 'One name',
};

/** @type {(federation: Federation, work: AbortController) => Promise<void>} */
export async function showHome({sources, examples}, work) {
  const tries = html('div', {});
  const chosen = examples.map(keywords => example(keywords.join(', '), 'The smallest trees', keywords.map(keyword => ['q', keyword])));
  const classes = sources.map(() => html('p', {class: 'classes'}));
  put(byId('home'),
    html('h2', {class: 'lead'}, 'Type a few names, or a question, and see how they connect.'),
    tries,
    html('h2', {}, 'What is loaded'),
    html('ul', {class: 'cards'}, sources.map(({name, store, endpoint}, i) =>
      html('li', {class: 'card'},
        html('h3', {}, sourceTag(name)),
        html('p', {}, store ? `${count(store.triples ?? 0, 'triple')} about ${count(store.nodes ?? 0, 'node')}` : `The endpoint ${endpoint?.url}`),
        classes[i]))));
  try {
    const overview = await withProgress(tries, 'Looking through the data for examples.', () => work.abort(), () => get('overview', [], work.signal));
    const found = overview.examples.map(({line, kind}) => example(line, SHOWS[kind], [['line', line]]));
    put(tries, found.length + chosen.length > 0 && [html('h2', {}, 'Try'), html('ul', {class: 'cards examples'}, found, chosen)]);
    sources.forEach(({name}, i) => put(classes[i], overview.classes.filter(type => type.sources.includes(name)).map(type =>
      html('a', {title: type.iri, href: `?${new URLSearchParams({entity: type.iri})}`}, type.label, ' ', html('small', {}, type.instances.toLocaleString('en'))))));
  } catch (fault) {
    put(tries, !work.signal.aborted && notice('warning', reasonOf(fault)), html('ul', {class: 'cards examples'}, chosen));
  }
}

/** @type {(line: string, shows: string, parameters: string[][]) => HTMLElement} */
const example = (line, shows, parameters) =>
  html('li', {}, html('a', {class: 'card', href: `?${new URLSearchParams(parameters)}`}, html('small', {}, shows), html('b', {}, line)));
