// The one box, with suggestions for the name that is being typed.

import {get} from './api.js';
import {byId, html, put} from './dom.js';
import {ask} from './line.js';
import {sourceTag} from './sources.js';
import {options} from './state.js';
import {describe} from './wording.js';

const input = byId('line', HTMLInputElement);
const list = byId('suggestions');
/** @typedef {Suggestion & {before: string}} Offer A suggestion, and the start of the line that it would follow. */

/** @type {Offer[]} */
let suggestions = [];
let active = -1;
let asking = new AbortController();
/** @type {Map<string, string>} */
let pinned = new Map();

export function startBox() {
  byId('search').addEventListener('submit', event => {
    event.preventDefault();
    if (active >= 0) choose(suggestions[active]);
    else submit();
  });
  input.addEventListener('beforeinput', () => unpin(input.selectionStart ?? 0, input.selectionEnd ?? 0));
  input.addEventListener('input', () => {
    unpin(0, 0);
    suggest();
  });
  input.addEventListener('blur', close);
  input.addEventListener('keydown', event => {
    const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
    if (event.isComposing) return;
    if (step && suggestions.length) {
      event.preventDefault();
      // The cycle has one more stop than there are suggestions: the text as typed.
      highlight(((active + 1 + step + suggestions.length + 1) % (suggestions.length + 1)) - 1);
    } else if (event.key === 'Escape') {
      close();
    }
  });
}

/** @type {(line: string, pins: Map<string, string>) => void} */
export function showLine(line, pins) {
  input.value = line;
  pinned = pins;
}

function submit() {
  close();
  ask(input.value.trim(), pinned);
}

/** A pin ends once its name is typed over, even if the new text has that name again. @type {(from: number, to: number) => void} */
function unpin(from, to) {
  for (const name of pinned.keys()) {
    const start = input.value.indexOf(name);
    if (start < 0 || (from < start + name.length && to > start)) pinned.delete(name);
  }
}

/** @param {Offer} offer */
function choose({before, label, iri}) {
  input.value = before + label;
  pinned.set(label, iri);
  submit();
}

/** The entities for the rest of the line from some place on. @type {(start: number, limit: number, signal: AbortSignal) => Promise<Offer[]>} */
async function offers(start, limit, signal) {
  const text = input.value.slice(start).trimStart();
  const before = input.value.slice(0, input.value.length - text.length);
  const reply = text.trim().length > 1 && await get('suggest', [['q', text.trim()], ['limit', `${limit}`], ...options(['sources', 'lang'])], signal).catch(() => null);
  return reply ? reply.suggestions.map(suggestion => ({...suggestion, before})) : [];
}

/** The name may be all since the last comma, or its last few words. It may have a comma itself, as "Richmond, London" does. */
async function suggest() {
  asking.abort();
  highlight(-1);
  show(suggestions.filter(({before}) => input.value.startsWith(before)));
  const {signal} = (asking = new AbortController());
  const [last, earlier] = [0, ...[...input.value.matchAll(/[,、]\s*/g)].map(comma => comma.index + comma[0].length)].toReversed();
  const words = [...input.value.slice(last).matchAll(/\S+/g)].map(word => last + word.index);
  const withComma = earlier === undefined ? [] : offers(earlier, 3, signal);
  let found = /** @type {Offer[]} */ ([]);
  for (const start of new Set([...words.slice(0, 1), ...words.slice(-3)])) {
    if (!found.length && !signal.aborted) found = await offers(start, 7, signal);
  }
  found = [...(await withComma).filter(({label}) => /[,、]/.test(label)), ...found];
  if (!signal.aborted) show(found);
}

/** @param {Offer[]} found */
function show(found) {
  suggestions = found;
  put(list, found.map((suggestion, i) =>
    html('li', {id: `suggestion-${i}`, role: 'option', mousedown: event => { event.preventDefault(); choose(suggestion); }},
      html('b', {}, suggestion.label), html('small', {}, describe(suggestion)), suggestion.sources.map(sourceTag))));
  list.hidden = !found.length;
  input.setAttribute('aria-expanded', String(!list.hidden));
}

/** @param {number} index */
function highlight(index) {
  active = index;
  [...list.children].forEach((option, i) => option.setAttribute('aria-selected', String(i === index)));
  if (index < 0) input.removeAttribute('aria-activedescendant');
  else input.setAttribute('aria-activedescendant', `suggestion-${index}`);
}

function close() {
  asking.abort();
  highlight(-1);
  show([]);
}
