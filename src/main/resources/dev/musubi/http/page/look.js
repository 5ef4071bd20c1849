// How the canvas looks. Its colours are those of the style sheet.

import {colourOf} from './sources.js';

export const FONT = 'system-ui, sans-serif';
export const LINE_HEIGHT = 16;
const WIDEST_LINE = 160;
const MOST_LINES = 3;
const pen = /** @type {CanvasRenderingContext2D} */ (document.createElement('canvas').getContext('2d'));

/** @param {string} name */
export const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/** A label broken into short lines, and the size of its box. @param {string} label */
export function boxed(label) {
  pen.font = `600 13px ${FONT}`;
  /** @param {string} text */
  const width = text => pen.measureText(text.trim()).width;
  const lines = [''];
  for (const word of label.slice(0, 200).match(/\n|[^\s-]*[ -]?/g) ?? []) {
    for (const piece of width(word) > WIDEST_LINE ? word : [word]) {
      if (piece === '\n' || width(lines.at(-1) + piece) > WIDEST_LINE) lines.push('');
      lines[lines.length - 1] += piece.replace('\n', '');
    }
  }
  const shown = lines.slice(0, MOST_LINES).map((line, i) => line.trim() + (i === MOST_LINES - 1 && lines.length > MOST_LINES ? '…' : ''));
  return {text: shown.join('\n'), w: Math.ceil(Math.max(...shown.map(width))) + 18, h: shown.length * LINE_HEIGHT + 12};
}

/** @param {string} label */
export function edgeLabelWidth(label) {
  pen.font = `11px ${FONT}`;
  return Math.ceil(pen.measureText(label).width);
}

/** @param {string} source */
export const sourceClass = source => `source-${colourOf(source)}`;

/** @returns {any} */
export const styles = () => [
  ['node', {
    shape: 'round-rectangle', width: 'data(w)', height: 'data(h)', 'background-color': colour('paper'), 'border-width': 1.5,
    label: 'data(text)', color: colour('ink'), 'font-family': FONT, 'font-size': 13, 'line-height': LINE_HEIGHT / 13,
    'text-valign': 'center', 'text-wrap': 'wrap', 'text-max-width': '999px', 'min-zoomed-font-size': 4,
  }],
  ['edge', {
    width: 1.4, 'curve-style': 'straight', 'target-arrow-shape': 'triangle', 'arrow-scale': 0.9, 'line-opacity': 0.7,
    label: 'data(label)', 'font-family': FONT, 'font-size': 11, 'text-rotation': 'autorotate', 'min-zoomed-font-size': 6,
    'text-background-color': colour('paper'), 'text-background-opacity': 1, 'text-background-padding': '2px',
  }],
  ...[0, 1, 2, 3, 4, 5].flatMap(i => [
    [`node.source-${i}`, {'border-color': colour(`s${i}`)}],
    [`edge.source-${i}`, {'line-color': colour(`s${i}`), 'target-arrow-color': colour(`s${i}`), 'source-arrow-color': colour(`s${i}`), color: colour(`s${i}`)}],
  ]),
  ['edge.branch', {
    'curve-style': 'taxi', 'taxi-direction': 'rightward', 'taxi-turn': 'data(trunk)', 'taxi-turn-min-distance': 1, 'line-opacity': 1, width: 1.2,
    label: '', 'target-label': 'data(label)', 'target-text-offset': 'data(offset)',
  }],
  ['edge.mutual', {'source-arrow-shape': 'triangle'}],
  // The branches of a node share their start, so each has its arrow at its own end.
  ['edge.branch.inward', {'target-arrow-shape': 'none', 'target-label': (/** @type {cytoscape.EdgeSingular} */ edge) => `◂ ${edge.data('label')}`.trim()}],
  ['edge.branch.mutual', {'source-arrow-shape': 'none'}],
  ['edge.same', {'line-style': 'dashed', 'target-arrow-shape': 'none'}],
  ['edge.guess', {'line-style': 'dotted', width: 2}],
  ['edge.quiet', {'text-opacity': 0, 'text-background-opacity': 0, width: 1, 'line-opacity': 0.22}],
  ['.match', {'background-color': colour('glow'), 'border-color': colour('accent'), 'border-width': 2, 'font-weight': 600}],
  ['.focus', {'background-color': colour('accent'), 'border-color': colour('accent'), color: colour('on-accent'), 'font-weight': 600}],
  ['.group', {'border-style': 'dashed', 'background-color': colour('page'), color: colour('faint')}],
  ['.echo', {'font-style': 'italic', 'border-opacity': 0.45}],
  ['.root', {'font-style': 'normal', 'font-weight': 600, 'border-opacity': 1, 'border-width': 2.5}],
  ['.pinned', {'border-style': 'double', 'border-width': 5}],
  ['.receded', {opacity: 0.45}],
  ['.dim', {opacity: 0.22}],
  ['edge.lit, edge.near', {width: 2.4, 'line-opacity': 1, 'text-opacity': 1, 'text-background-opacity': 1, opacity: 1, 'z-index': 1}],
  ['node.chosen', {'outline-width': 3, 'outline-color': colour('ink'), 'outline-offset': 2, opacity: 1}],
].map(([selector, style]) => ({selector, style}));
