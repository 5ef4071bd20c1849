// Starts the page, and shows the view that its URL names: home, a search or an entity.

import {get, reasonOf} from './api.js';
import {showLine, startBox} from './box.js';
import {showControls, startControls, startMenus} from './controls.js';
import {byId, notice, put} from './dom.js';
import {showEntity} from './entity.js';
import {forgetFailure, leaveSearch, showSearch} from './explore.js';
import {showHome} from './home.js';
import {pins, typed} from './line.js';
import {showReading} from './reading.js';
import {nameSources} from './sources.js';
import {AFRESH, current, entityHref, href, visit} from './state.js';
import {startTools} from './tools.js';

let viewing = new AbortController();
/** The search whose line is in the box. */
let boxed = '';

/** @param {Federation} federation */
function show(federation) {
  const entity = current().get('entity');
  const view = entity ? 'entity' : typed().trim() ? 'explore' : 'home';
  viewing.abort();
  viewing = new AbortController();
  leaveSearch();
  if (boxed !== href(AFRESH)) showLine(typed(), pins());
  boxed = href(AFRESH);
  showControls();
  document.body.dataset.view = view;
  document.title = [typed(), 'Musubi'].filter(Boolean).join(' · ');
  for (const id of ['home', 'entity']) byId(id).hidden = id !== view;
  if (view === 'explore') return showSearch();
  byId('explore').hidden = true;
  put(byId('status'));
  put(byId('result'));
  showReading();
  return entity ? showEntity(entity, viewing) : showHome(federation, viewing);
}

/** Follows the page's own links without loading it again. @param {MouseEvent} event */
function follow(event) {
  const link = event.target instanceof Element && event.target.closest('a[href^="?"]');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const entity = link.getAttribute('data-entity');
  visit(entity ? entityHref(entity) : link.getAttribute('href') ?? '?');
  scrollTo(0, 0);
}

try {
  const federation = await get('sources', []);
  nameSources(federation.sources.map(source => source.name));
  startControls(federation);
  startMenus();
  byId('search').addEventListener('submit', forgetFailure);
  startBox();
  // What was typed while the page loaded stays in the box.
  if (byId('line', HTMLInputElement).value) boxed = href(AFRESH);
  startTools();
  addEventListener('click', follow);
  addEventListener('popstate', () => show(federation));
  show(federation);
} catch (fault) {
  if (!byId('token').hasChildNodes()) put(byId('status'), notice('error', reasonOf(fault)));
}
