// The switch for the ranking, and the options. The list of sources is also the legend of their colours.

import {byId, html, put} from './dom.js';
import {isByScore} from './line.js';
import {colourOf} from './sources.js';
import {current, go} from './state.js';
import {count} from './wording.js';

const SELECTS = ['view', 'limit', 'maxDistance', 'match', 'maxDegree', 'lang'];
const LANGUAGES = ['en', 'de', 'es', 'fr', 'it', 'ja', 'ko', 'nl', 'pt', 'ru', 'zh'];
const form = byId('controls', HTMLFormElement);
/** @type {Record<string, string>} */
const defaults = {};

/** @param {string} name */
const select = name => /** @type {HTMLSelectElement} */ (form.elements.namedItem(name));
/** @param {string} name */
const boxes = name => [...form.querySelectorAll('input')].filter(box => box.name === name);

export const distance = () => Number(select('maxDistance').value);

/** @param {Federation} federation */
export function startControls({sources, defaults: {maxDistance}}) {
  defaults.maxDistance = String(maxDistance);
  put(select('maxDistance'), [1, 2, 3, 4, 5, 6, 7, 8].map(edges => html('option', {value: edges}, count(edges, 'edge'))));
  const names = new Intl.DisplayNames('en', {type: 'language'});
  put(select('lang'), html('option', {value: ''}, 'the browser’s'),
    [...new Set([...navigator.languages.map(tag => tag.split('-')[0]), ...LANGUAGES])].map(tag => html('option', {value: tag}, names.of(tag))));
  byId('legend').append(...sources.map(({name}) =>
    html('label', {class: `source-${colourOf(name)}`}, html('input', {type: 'checkbox', name: 'sources', value: name}), name)));
  form.addEventListener('change', event => {
    const target = /** @type {HTMLInputElement} */ (event.target);
    const chosen = boxes('sources').filter(box => box.checked).map(box => box.value);
    if (target.name === 'rank') go({answer: [], rank: [target.checked ? 'score' : 'relevance']});
    else if (target.name !== 'sources') set(target.name, target.value);
    else if (chosen.length) go({answer: [], sources: chosen.length === sources.length ? [] : chosen});
    else target.checked = true;
  });
}

/** An option that is chosen here holds from now on. @type {(name: string, value: string) => void} */
const set = (name, value) =>
  go({answer: [], once: current().getAll('once').filter(other => other !== name), [name]: value === (defaults[name] ?? '') ? [] : [value]});

export function showControls() {
  const state = current();
  for (const name of SELECTS) {
    const value = state.get(name) ?? defaults[name] ?? '';
    if (![...select(name).options].some(option => option.value === value)) select(name).append(html('option', {value}, value));
    select(name).value = value;
  }
  const chosen = state.getAll('sources').flatMap(list => list.split(','));
  boxes('sources').forEach(box => { box.checked = !chosen.length || chosen.includes(box.value); });
  boxes('rank')[0].checked = isByScore();
  const changed = [...SELECTS, 'sources'].filter(name => state.has(name)).length;
  put(byId('changed'), changed > 0 && ` (${changed})`);
}

/** Closes each menu when a click or Escape leaves it. */
export function startMenus() {
  /** @param {Event} event */
  const close = event => {
    for (const menu of document.querySelectorAll('details[open]:has(> .menu)')) {
      const isWithin = event.composedPath().includes(menu);
      if (event.type === 'keydown' && isWithin) menu.querySelector('summary')?.focus();
      if (event.type === 'keydown' || !isWithin) menu.removeAttribute('open');
    }
  };
  addEventListener('click', close);
  addEventListener('keydown', event => event.key === 'Escape' && close(event));
}
