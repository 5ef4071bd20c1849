// Talks to the service.

import {askForToken, tokenHeader} from './token.js';

/** @typedef {URLSearchParams | string[][]} Parameters */

/** @param {unknown} fault */
export const reasonOf = fault => (fault instanceof Error ? fault.message : String(fault));

/** @type {(url: string, accept: string, request: RequestInit) => Promise<Response>} */
export async function call(url, accept, request) {
  const headers = {Accept: accept, ...tokenHeader()};
  const response = await fetch(url, {headers, ...request}).catch(fault => {
    throw request.signal?.aborted ? fault : new Error('Musubi could not be reached. Check that it is running.');
  });
  if (response.status === 401) {
    askForToken();
    throw new Error('Musubi needs the token first.');
  }
  if (!response.ok) {
    const problem = await response.json().catch(() => ({detail: `status ${response.status}`}));
    throw new Error(`Musubi refused this: ${problem.detail}.`);
  }
  return response;
}

/** @type {<Route extends keyof Replies>(route: Route, parameters: Parameters, signal?: AbortSignal) => Promise<Replies[Route]>} */
export const get = async (route, parameters, signal) =>
  (await call(`api/${route}?${new URLSearchParams(parameters)}`, 'application/json', {signal})).json();

/**
 * The values of some predicates, by entity and then by predicate.
 * @type {(ids: string[], predicates: string[], signal: AbortSignal) => Promise<Record<string, Record<string, CellValue[]>>>}
 */
export async function columns(ids, predicates, signal) {
  const body = new URLSearchParams({extend: JSON.stringify({ids, properties: predicates.map(id => ({id}))})});
  return (await (await call('reconcile', 'application/json', {method: 'POST', body, signal})).json()).rows;
}

/**
 * Reads a search's events, and returns its result. EventSource could not send a token.
 * @param {'ask' | 'search'} route
 * @param {Parameters} parameters
 * @param {AbortSignal} signal
 * @param {{progress: (now: Progress) => void, answers: (soFar: {answers: Answer[]}) => void}} listeners
 * @returns {Promise<SearchResult>}
 */
export async function watch(route, parameters, signal, listeners) {
  const {body} = await call(`api/${route}?${new URLSearchParams(parameters)}`, 'text/event-stream', {signal});
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let pending = '';
  for (let text; (text = (await reader?.read().catch(() => null))?.value) !== undefined; ) {
    const events = (pending + text).split('\n\n');
    pending = events.pop() ?? '';
    for (const event of events) {
      const [, name, data] = event.match(/^event: (\w+)\ndata: (.*)$/s) ?? [];
      if (name === 'result') return JSON.parse(data);
      if (name === 'progress' || name === 'answers') listeners[name](JSON.parse(data));
    }
  }
  throw new Error('The search broke off before it was done.');
}
