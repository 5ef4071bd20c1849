// Says how a search is going or has ended, and what to try next.

import {distance} from './controls.js';
import {button, html, notice} from './dom.js';
import {ask, typed} from './line.js';
import {sourceTag} from './sources.js';
import {current, go, goOnce} from './state.js';
import {count} from './wording.js';

/** @param {Progress} progress */
export const sourceProgress = ({stats, waitingFor}) =>
  html('ul', {}, stats.sources.map(({name, requests, reached}) => html('li', {}, sourceTag(name),
    waitingFor.includes(name) ? ` working${requests ? `, ${count(requests, 'request')} so far` : ''}` : reached ? ' ready' : ' failed')));

/** @type {(result: SearchResult | Paths, isEmpty: boolean, again: () => void) => (HTMLElement | false)[]} */
export const notices = (result, isEmpty, again) => [
  !result.complete && incomplete(result, again),
  ...result.warnings.filter(isAboutOption).map(warning => notice('warning', `Note that ${warning.message}`)),
  verdict(result, isEmpty),
];

/** A result needs no trees, so it is never called empty. @type {(response: SearchResult | Paths, isEmpty: boolean) => HTMLElement | false} */
function verdict(response, isEmpty) {
  if ('declined' in response && response.declined) return refusal(response, response.declined);
  if (isEmpty && !('result' in response)) return response.complete && nothing(response);
  return Boolean(response.hint) && notice('empty', response.hint);
}

/** @type {(response: SearchResult, declined: NonNullable<SearchResult['declined']>) => HTMLElement} */
const refusal = ({hint, keywords}, declined) =>
  html('div', {class: 'notice declined'},
    html('p', {}, html('b', {}, 'No result. '), hint ?? declined.message),
    declined.try.length > 0 && html('p', {}, 'Try: ', declined.try.map(line => button(line, () => ask(line)))),
    respellings(keywords),
    current().has('sources') && button('Search all sources', () => go({sources: []})));

/** @param {SearchResult['keywords']} keywords */
const respellings = keywords =>
  keywords.filter(keyword => !keyword.candidates)
    .flatMap(keyword => keyword.suggestions.map(text => button(text, () => ask(typed().replace(keyword.text, () => text)))));

/** @param {Warning} warning */
const isAboutOption = warning => warning.code.startsWith('unknown-');

/** A smaller search helps against a limit, and not against a source that is down. @param {Warning} warning */
const isTooMuch = warning => !/^source-(unavailable|throttled|misconfigured|unsupported)$/.test(warning.code);

/** @type {(result: SearchResult | Paths, again: () => void) => HTMLElement} */
function incomplete({warnings, stats}, again) {
  const reasons = warnings.filter(warning => !isAboutOption(warning));
  if (reasons.every(warning => warning.code === 'limit')) {
    return notice('warning', html('b', {}, 'These are only the shortest. '), 'Choose a smaller distance, or more specific names, to see them all.');
  }
  const names = stats.sources.map(source => source.name);
  const failed = names.filter(name => names.length > 1 && reasons.some(warning => warning.source === name));
  return notice('warning',
    html('b', {}, 'This may not be everything.'),
    html('ul', {}, reasons.map(warning => html('li', {}, warning.message))),
    button('Try again', again),
    failed.map(name => button(`Leave out ${name}`, () => go({sources: names.filter(other => other !== name)}))),
    reasons.some(isTooMuch) && distance() > 2 && button(`Look only within ${distance() - 1} edges`, () => go({maxDistance: [distance() - 1]})));
}

/** @param {SearchResult | Paths} result */
function nothing({keywords, hint}) {
  const state = current();
  const unmatched = keywords.filter(keyword => !keyword.candidates);
  const areApart = Boolean(hint?.includes('are not within') && !hint.includes('shares no node'));
  return notice('empty',
    html('p', {}, areApart ? `Each name matches something, but they are not within ${count(distance(), 'edge')} of each other.` : hint),
    respellings(keywords),
    unmatched.length > 0 && state.get('match') !== 'substring' && button('Match any part of a name', () => goOnce('match', 'substring')),
    areApart && distance() < 8 && button(`Look within ${distance() + 1} edges`, () => go({maxDistance: [distance() + 1]})),
    state.has('maxDegree') && button('Allow hubs', () => go({maxDegree: []})),
    state.has('sources') && button('Search all sources', () => go({sources: []})),
    html('a', {href: '?'}, 'See what is loaded'));
}
