// Shows how the line was read, and lets a click mend that.

import {get, reasonOf} from './api.js';
import {button, byId, html, put} from './dom.js';
import {ask, pins, skipped, typed} from './line.js';
import {sourceTag} from './sources.js';
import {current, go, options} from './state.js';
import {describe, wordsOf} from './wording.js';

const ROLES = {labels: 'name', iris: 'name', classes: 'class', relations: 'relation', values: 'value'};

/** Whether a word's menu was used last, which the next result replaces. */
let wasMended = false;

/** @param {SearchResult} [result] */
export function showReading(result) {
  const first = result?.answers[0];
  const reading = result?.readings?.[first?.reading ?? 0];
  const mentions = reading?.mentions ?? first?.matches.map(match => ({text: match.keyword, in: match.in})) ?? [];
  put(byId('reading'),
    mentions.length > 0 && html('small', {}, 'Read as'),
    mentions.map(mention => chip(mention, first)),
    reading?.unused.map(word => html('span', {class: 'chip unused'}, word, html('small', {}, 'not used'))),
    result && [...pins()].filter(([, iri]) => !mentions.some(({text}) => text === `<${iri}>`)).map(([name]) =>
      removable(`“${name}” is pinned`, () => ask(typed(), new Map([...pins()].filter(([other]) => other !== name)), skipped()))),
    skipped().map(word => removable(`Without “${word}”`, () => ask(typed(), pins(), skipped().filter(other => other !== word)))),
    current().getAll('avoid').map(entity =>
      removable(`Avoiding ${wordsOf(entity.replace(/^<|>$/g, ''))}`, () => go({avoid: current().getAll('avoid').filter(other => other !== entity)}))));
  if (result && wasMended) {
    wasMended = false;
    /** @type {HTMLElement} */ (document.querySelector('.pinned summary') ?? byId('line')).focus();
  }
}

/** @type {(text: string, remove: () => void) => HTMLElement} */
const removable = (text, remove) => html('span', {class: 'chip'}, text, button('×', remove, {class: 'plain', 'aria-label': `Undo: ${text}`}));

/** @type {(mention: {text: string, in: keyof ROLES}, answer?: Answer) => HTMLElement} */
function chip(mention, answer) {
  const match = answer?.matches.find(one => one.keyword === mention.text);
  const pin = [...pins()].find(([, iri]) => mention.text === `<${iri}>`);
  const text = pin?.[0] ?? mention.text;
  const role = ROLES[mention.in];
  const meaning = role === 'name' ? answer?.nodes.find(node => node.iri === match?.iri)?.label : match?.termLabel;
  const shown = text.startsWith('<') ? meaning ?? text : text;
  const choices = html('div', {});
  const unpinned = new Map([...pins()].filter(([name]) => name !== text));
  const toggle = () => role === 'name' && !choices.hasChildNodes() && listNamesakes(choices, [shown, meaning ?? shown], match?.iri, iri => ask(typed(), new Map(unpinned).set(text, iri), skipped()));
  return html('details', {class: pin || mention.in === 'iris' ? 'mention pinned' : 'mention', toggle},
    html('summary', {class: 'chip'}, shown, html('small', {}, meaning && meaning.toLowerCase() !== shown.toLowerCase() ? meaning : role)),
    html('div', {class: 'menu', click: event => { wasMended ||= Boolean(event.target.closest('button')); }},
      choices,
      pin && button('Let it mean any namesake', () => ask(typed(), unpinned, skipped())),
      button(`“${shown}” is no keyword`, () => ask(typed(), unpinned, [...skipped(), text]))));
}

/**
 * A name that was misspelled has no namesakes, but what it was taken for has.
 * @type {(host: HTMLElement, names: string[], meant: string | undefined, choose: (iri: string) => void) => Promise<void>}
 */
async function listNamesakes(host, [name, meaning], meant, choose) {
  /** @param {string} text */
  const find = async text => (await get('suggest', [['q', text.replace(/ \([^()]*\)$/, '')], ['limit', '8'], ...options(['sources', 'lang'])])).suggestions;
  put(host, 'Looking for namesakes…');
  try {
    const asTyped = await find(name);
    const suggestions = asTyped.length ? asTyped : await find(wordsLike(name, meaning) || meaning);
    put(host, suggestions.map(one =>
      button([html('b', {}, one.label), html('small', {}, describe(one)), one.sources.map(sourceTag)], () => choose(one.iri), {'aria-current': one.iri === meant})));
  } catch (fault) {
    put(host, reasonOf(fault));
  }
}

/** The words of a label that begin as the typed ones do. @type {(typed: string, label: string) => string} */
const wordsLike = (text, label) =>
  label.split(' ').filter(word => text.split(' ').some(other => other[0]?.toLowerCase() === word[0]?.toLowerCase())).join(' ');
