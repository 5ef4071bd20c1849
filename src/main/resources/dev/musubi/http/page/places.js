// Fetches the coordinates of entities, which their twins may hold.

import {columns} from './api.js';

const PAIRS = [['geo:lat', 'geo:long'], ['schema:latitude', 'schema:longitude'], ['https://schema.org/latitude', 'https://schema.org/longitude']];
const WKT = ['wdt:P625', 'geo:geometry', 'http://www.opengis.net/ont/geosparql#asWKT'];
const GEORSS = 'http://www.georss.org/georss/point';
const MOST = 1000;

/** @typedef {Map<string, {lat: number, long: number} | undefined>} Places */

/** They only add to a view, so if they cannot be had there are none. @type {(iris: string[], signal: AbortSignal) => Promise<Places>} */
export async function placesOf(iris, signal) {
  const rows = await columns([...new Set(iris)].slice(0, MOST), [...PAIRS.flat(), ...WKT, GEORSS], signal).catch(() => ({}));
  return new Map(Object.entries(rows).map(([iri, cells]) => [iri, placeIn(cells)]));
}

/** @param {Record<string, CellValue[]>} cells */
function placeIn(cells) {
  /** @param {string} predicate */
  const text = predicate => String(cells[predicate][0]?.float ?? cells[predicate][0]?.int ?? cells[predicate][0]?.str);
  return [
    ...PAIRS.map(pair => pair.map(text)),
    ...WKT.map(predicate => text(predicate).match(/^POINT ?\((\S+) (\S+)\)$/i)?.slice(1).toReversed() ?? []),
    text(GEORSS).split(' '),
  ].map(([lat, long]) => ({lat: parseFloat(lat), long: parseFloat(long)})).find(({lat, long}) => Math.abs(lat) <= 90 && Math.abs(long) <= 180);
}
