// Plots entities on a grid of latitude and longitude. It loads no tiles.

import {html, svg} from './dom.js';
import {entityHref} from './state.js';

const WIDTH = 400;
const MARGIN = 34;
const GRID_STEPS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30, 60, 90];

/** @type {(nodes: {iri: string, label: string}[], known: import('./places.js').Places) => HTMLElement | false} */
export function plot(nodes, known) {
  // Twins are at one spot, and get one dot.
  const places = [...new Map(nodes.toReversed().flatMap(node => {
    const place = known.get(node.iri);
    return place ? [[`${place.lat} ${place.long}`, {...node, ...place}]] : [];
  })).values()].toReversed();
  if (!places.length) return false;
  const height = places.length > 1 ? 260 : 130;
  const [south, north] = extent(places.map(place => place.lat));
  const [west, east] = extent(places.map(place => place.long));
  const [midLat, midLong] = [(south + north) / 2, (west + east) / 2];
  const squeeze = Math.max(0.2, Math.cos((midLat * Math.PI) / 180));
  const scale = Math.min(places.length > 1 ? 4000 : 40, (WIDTH - 4 * MARGIN) / ((east - west) * squeeze), (height - 2 * MARGIN) / (north - south));
  /** @param {number} long */
  const x = long => WIDTH / 2 + (long - midLong) * squeeze * scale;
  /** @param {number} lat */
  const y = lat => height / 2 - (lat - midLat) * scale;
  /** @type {{left: number, right: number, top: number}[]} */
  const taken = [];
  return html('article', {}, html('h2', {}, 'Where they are'),
    svg('svg', {class: 'map', viewBox: `0 0 ${WIDTH} ${height}`, role: 'group', 'aria-label': 'Places by latitude and longitude'},
      gridLines(midLat, height / scale, 90).map(lat =>
        [svg('line', {x2: WIDTH, y1: y(lat), y2: y(lat)}), svg('text', {class: 'degree', x: 3, y: y(lat) - 3}, degrees(lat, 'NS'))]),
      gridLines(midLong, WIDTH / scale / squeeze, 180).map(long =>
        [svg('line', {y2: height, x1: x(long), x2: x(long)}), svg('text', {class: 'degree', x: x(long) + 3, y: height - 4}, degrees(long, 'EW'))]),
      places.map(({iri, label, lat, long}) => {
        const text = label.length > 26 ? `${label.slice(0, 25)}…` : label;
        const width = 7 * text.length;
        const left = x(long) + 8 + width > WIDTH ? x(long) - 8 - width : x(long) + 8;
        const box = {left, right: left + width, top: y(lat)};
        const isFree = taken.every(other => other.right < box.left || box.right < other.left || Math.abs(other.top - box.top) > 13);
        if (isFree) taken.push(box);
        return svg('a', {href: entityHref(iri), 'data-entity': iri},
          svg('title', {}, `${label}, ${degrees(lat, 'NS')} ${degrees(long, 'EW')}`),
          svg('circle', {cx: x(long), cy: y(lat), r: 4.5}),
          isFree && svg('text', left < x(long) ? {x: box.right, y: y(lat) + 4, 'text-anchor': 'end'} : {x: left, y: y(lat) + 4}, text));
      })));
}

/** @param {number[]} numbers */
const extent = numbers => [Math.min(...numbers), Math.max(...numbers)];

/** Round numbers within a span, clear of its edges. @type {(middle: number, span: number, most: number) => number[]} */
function gridLines(middle, span, most) {
  const step = GRID_STEPS.find(one => span / one <= 5) ?? 90;
  return [-3, -2, -1, 0, 1, 2, 3].map(i => (Math.round(middle / step) + i) * step).filter(at => Math.abs(at - middle) < 0.4 * span && Math.abs(at) <= most);
}

/** @type {(angle: number, sides: string) => string} */
const degrees = (angle, sides) => `${Number(Math.abs(angle).toFixed(2))}°${angle ? sides[angle > 0 ? 0 : 1] : ''}`;
