// The URL is the page's whole state: every action changes the URL, and the URL is then shown.
//
//   line            what was typed; or q, once for each keyword of a search
//   pin, skip       a name that stands for one entity, and words that are no keywords
//   answer, do      the selected answer, and the steps that were taken on the canvas
//   entity, page    the entity whose page is open, and the page of its links or instances
//   where, walk     what narrows a class's instances, and the steps of a walk
//   once            the options that hold for this line only
//   view            "paths" for all shortest paths
//
// Every other parameter is an option of the search.

/** @typedef {Record<string, (string | number)[]>} Changes The new values of some parameters. */

const OWN = ['line', 'q', 'pin', 'skip', 'answer', 'do', 'entity', 'page', 'where', 'walk', 'once', 'view'];

/** What is forgotten when there is something new to search for. @type {Changes} */
export const AFRESH = {answer: [], do: [], entity: [], page: [], where: [], walk: []};

export const current = () => new URLSearchParams(location.search);

/** @param {Changes} changes */
export function href(changes) {
  const next = current();
  for (const [name, values] of Object.entries(changes)) {
    next.delete(name);
    values.forEach(value => next.append(name, String(value)));
  }
  return `?${next}`;
}

/** Changes the URL without showing it. @param {string} url */
export function remember(url) {
  if (url !== `?${current()}`) history.pushState(null, '', url);
}

/** @param {string} url */
export function visit(url) {
  remember(url);
  dispatchEvent(new PopStateEvent('popstate'));
}

/** @param {Changes} changes */
export const go = changes => visit(href(changes));

/** Sets an option until another line is asked. @type {(name: string, value: string | number) => void} */
export const goOnce = (name, value) => go({[name]: [value], once: [...new Set([...current().getAll('once'), name])]});

/** A parameter whose values are JSON lists. Those that a broken link has spoiled are passed over. @param {string} name @returns {string[][]} */
export const lists = name =>
  current().getAll(name).flatMap(text => {
    try {
      return [JSON.parse(text).map(String)];
    } catch {
      return [];
    }
  });

/** The options of the search, or only some of them. @param {string[]} [names] */
export const options = names => [...current()].filter(([name]) => (names ? names.includes(name) : !OWN.includes(name)));

/** The page of an entity, or with none, the answers. @param {string} [iri] */
export const entityHref = iri => href({entity: iri ? [iri] : [], page: [], where: [], walk: []});
