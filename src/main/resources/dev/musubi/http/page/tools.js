// The tools around the canvas. Each takes a step by adding it to the URL, so Undo is one step fewer.

import {cy, fit, reveal, zoom} from './canvas.js';
import {byId, download, html, put} from './dom.js';
import {asPng, asSvg, asTurtle} from './exports.js';
import {Scene} from './scene.js';
import {current, entityHref, go} from './state.js';

const first = byId('node', HTMLSelectElement);
const second = byId('other', HTMLSelectElement);
let scene = new Scene();
/** The name of the relation whose edge was clicked. */
let relation = '';

/** @param {(string | number)[]} step */
const take = (...step) => go({answer: [], do: [...current().getAll('do'), JSON.stringify(step)]});

export const undo = () => go({do: current().getAll('do').slice(0, -1)});

/** @param {string} id */
const pinAt = id => take('pin', id, Math.round(cy.$id(id).position('x')), Math.round(cy.$id(id).position('y')));

export function startTools() {
  const clicks = {
    expand: () => take('expand', first.value),
    pin: () => (scene.vertices.get(first.value)?.pin ? take('unpin', first.value) : pinAt(first.value)),
    hide: () => { first.focus(); take('hide', first.value); },
    connect: () => take('connect', first.value, second.value),
    mute: () => { take('mute', relation); choose('', ''); },
    undo,
    fit: () => fit(),
    'zoom-in': () => zoom(1.3),
    'zoom-out': () => zoom(1 / 1.3),
    svg: () => download('musubi.svg', 'image/svg+xml', asSvg(cy)),
    png: () => download('musubi.png', 'image/png', asPng(cy)),
    turtle: async () => download('musubi.ttl', 'text/turtle', await asTurtle(scene)),
  };
  Object.entries(clicks).forEach(([id, click]) => byId(id).addEventListener('click', click));
  for (const list of [first, second]) {
    list.addEventListener('change', () => {
      choose(first.value, second.value);
      reveal('.chosen[!isEcho]');
    });
  }
  cy.on('tap', ({target, originalEvent}) => {
    if (target === cy) choose('', '');
    else if (target.isEdge()) choose('', '', target.data('relation'));
    else if (target.hasClass('group')) take('expand', target.id());
    else if (first.value && (originalEvent.shiftKey || originalEvent.ctrlKey || originalEvent.metaKey)) choose(first.value, target.data('iri'));
    else choose(target.data('iri'), '');
  });
  cy.on('dbltap', 'node', ({target}) => !target.hasClass('group') && take('expand', target.data('iri')));
  cy.on('dragfree', '.pinned', ({target}) => pinAt(target.id()));
}

/** @param {Scene} shown */
export function showTools(shown) {
  scene = shown;
  const [one, other] = [first.value, second.value];
  const all = [...scene.vertices.values()].filter(({role}) => role !== 'echo').toSorted((a, b) => a.label.localeCompare(b.label));
  /** @param {import('./scene.js').Vertex} vertex */
  const option = ({id, label, group, source}) => html('option', {value: id},
    group ? `${label} (at ${scene.vertices.get(group.of)?.label})` : label,
    !group && all.some(twin => twin.label === label && twin.id !== id) && ` [${source}]`);
  put(first, html('option', {value: ''}, 'Choose a node'), all.map(option));
  put(second, html('option', {value: ''}, 'A second node'), all.filter(vertex => !vertex.group).map(option));
  choose(scene.vertices.has(one) ? one : '', scene.vertices.has(other) ? other : '');
  byId('undo', HTMLButtonElement).disabled = !current().has('do');
  showRelations();
}

function showRelations() {
  const menu = /** @type {HTMLElement} */ (byId('relations').lastElementChild);
  const focused = menu.querySelector('input:focus')?.getAttribute('value');
  put(menu, [...scene.relations].toSorted((a, b) => a.localeCompare(b)).map(name =>
    html('label', {}, html('input', {type: 'checkbox', value: name, checked: !scene.muted.has(name), change: () => take(scene.muted.has(name) ? 'unmute' : 'mute', name)}), name)));
  [...menu.querySelectorAll('input')].find(box => box.value === focused)?.focus();
}

/** Selects up to two nodes, or a relation. @type {(one: string, other: string, name?: string) => void} */
function choose(one, other, name = '') {
  const vertex = scene.vertices.get(one);
  first.value = one;
  second.value = vertex && other !== one ? other : '';
  relation = name;
  cy.nodes('.chosen').removeClass('chosen');
  cy.nodes().filter(node => [first.value, second.value].includes(node.data('iri'))).addClass('chosen');
  byId('on-node').hidden = !vertex;
  for (const id of ['facts', 'other', 'connect']) byId(id).hidden = Boolean(vertex?.group);
  byId('facts', HTMLAnchorElement).href = entityHref(one);
  byId('facts').dataset.entity = one;
  byId('connect', HTMLButtonElement).disabled = !second.value;
  put(byId('pin'), vertex?.pin ? 'Unpin' : 'Pin');
  byId('mute').hidden = !name;
  put(byId('mute'), `Hide every “${name}”`);
}
