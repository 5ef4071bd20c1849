// The line that was typed, and the mends that were made to how it is read.

import {AFRESH, current, go, lists} from './state.js';

export const typed = () => current().get('line') ?? current().getAll('q').join(', ');

/** From names in the line to the IRIs that they stand for. */
export const pins = () => new Map(lists('pin').map(([text, iri]) => [text, iri]));

export const skipped = () => current().getAll('skip');

/** Keywords go by the papers' ranking unless told otherwise, and a line by relevance. */
export const isByScore = () => (current().get('rank') ?? (current().has('q') ? 'score' : '')) === 'score';

/** The line as it is asked: with IRIs for pinned names, and without the skipped words. */
export function mended() {
  const changes = new Map([...pins()].map(([text, iri]) => [text, ` <${iri}> `]));
  skipped().forEach(text => changes.set(text, ''));
  const texts = [...changes.keys()].filter(Boolean).toSorted((a, b) => b.length - a.length);
  if (!texts.length) return typed();
  // Scripts with spaces match at the ends of words, so that skipping "in" leaves "Inception" alone.
  const any = texts.map(text => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')).join('|');
  const letter = String.raw`[\p{Lu}\p{Ll}\p{N}]`;
  return typed().replace(new RegExp(`(?<!${letter})(?:${any})(?!${letter})`, 'gu'), text => changes.get(text) ?? text).trim();
}

/** Asks a line, with the options as they are. @type {(line: string, pinned?: Map<string, string>, skip?: string[]) => void} */
export function ask(line, pinned = pins(), skip = []) {
  go({
    ...AFRESH,
    ...(line !== typed() && Object.fromEntries(['once', ...current().getAll('once')].map(name => [name, []]))),
    q: [],
    line: line ? [line] : [],
    rank: isByScore() ? ['score'] : [],
    pin: [...pinned].filter(([text]) => line.includes(text)).map(pin => JSON.stringify(pin)),
    skip,
  });
}
