// The view of a search: its answers in words, on the canvas and on the map.

import {get, reasonOf, watch} from './api.js';
import {showLine} from './box.js';
import {clear, cy, draw, drawAnswers, light, reveal} from './canvas.js';
import {button, byId, html, notice, put} from './dom.js';
import {nodeOf, treeOf} from './facts.js';
import {mended, pins, typed} from './line.js';
import {plot} from './map.js';
import {notices, sourceProgress} from './outcome.js';
import {placesOf} from './places.js';
import {withProgress} from './progress.js';
import {showReading} from './reading.js';
import {showResult} from './result.js';
import {markSelection, rowsOf, selected, showPaths, showRows} from './rows.js';
import {isEntity, Scene} from './scene.js';
import {AFRESH, current, go, goOnce, href, lists, options} from './state.js';
import {showTools, undo} from './tools.js';
import {count} from './wording.js';

const MOST_ANSWERS = 1000;
const MOST_PATHS = 200;
const PATHS_DRAWN = 25;
const results = byId('results');

/** What the last search found. It is kept while only the canvas or the selection changes. */
let found = blank('');
let drawing = new AbortController();

/** @param {string} key */
function blank(key) {
  return {
    key,
    work: new AbortController(),
    rows: /** @type {Answer[][]} */ ([]),
    trees: /** @type {{nodes: GraphNode[], edges: Edge[]}[]} */ ([]),
    result: /** @type {SearchResult | undefined} */ (undefined),
    notices: /** @type {import('./dom.js').Child} */ ([]),
    /** The result of a question, which keeps its order of rows while the selection changes. */
    table: /** @type {HTMLElement | undefined} */ (undefined),
    /** Whether asking the same again may give more. */
    hasFailed: false,
    /** The steps that the canvas shows. */
    drawn: /** @type {string | undefined} */ (undefined),
  };
}

/** Stops the search, if the page has moved on to another. */
export function leaveSearch() {
  if (found.key !== href(AFRESH)) {
    found.work.abort();
    drawing.abort();
    found = blank('');
  }
}

export function forgetFailure() {
  if (found.hasFailed) found.key = '';
}

/** @returns {Promise<void>} */
export async function showSearch() {
  const isNew = !found.key;
  if (isNew) found = blank(href(AFRESH));
  const own = found;
  put(byId('status'), own.notices);
  if (byId('result').firstChild !== own.table) put(byId('result'), own.table);
  showReading(own.result);
  if (!isNew) return showFound();
  results.setAttribute('aria-busy', 'true');
  const cancel = () => own.work.abort('cancelled');
  try {
    await withProgress(byId('progress'), 'Searching.', cancel, detail => (current().get('view') === 'paths' ? findPaths(own.work.signal) : findAnswers(detail, own.work.signal)));
  } catch (fault) {
    if (own !== found) return undefined;
    own.hasFailed = true;
    own.notices = own.work.signal.aborted
      ? notice('empty', own.trees.length ? 'Cancelled. These were the best answers so far. ' : 'Cancelled. ', button('Search again', again))
      : notice('error', reasonOf(fault), ' ', button('Try again', again), ' ', html('a', {href: '?'}, 'Start afresh'));
  }
  results.removeAttribute('aria-busy');
  return own === found && !current().has('entity') ? showSearch() : undefined;
}

function again() {
  found.key = '';
  go({});
}

/** @type {(detail: HTMLElement, signal: AbortSignal) => Promise<void>} */
async function findAnswers(detail, signal) {
  const keywords = current().has('line') ? [] : current().getAll('q');
  const asked = keywords.length ? keywords : [mended()];
  const parameters = [...asked.map(text => ['q', text]), ...options().filter(([name]) => name !== 'rows')];
  const result = await watch(keywords.length ? 'search' : 'ask', parameters, signal, {
    progress: now => put(detail, sourceProgress(now), found.trees.length > 0 && 'The answers below are the best so far.'),
    answers(soFar) {
      keep(soFar);
      if (!current().has('entity')) showFound();
    },
  });
  found.result = result;
  found.hasFailed = !result.complete;
  found.notices = notices(result, !result.answers.length, again);
  found.table = result.result && showResult(result.result, result.complete, rows => get('ask', [...parameters, ['rows', `${rows}`]], signal));
  keep(result);
  const role = roleOf(result);
  if (role) results.prepend(html('h2', {class: 'role'}, role.heading, ' ', html('small', {}, role.caveat)));
  results.classList.toggle('guesses', Boolean(result.declined));
  const rest = result.answers.length - found.trees.length;
  results.append(html('p', {class: 'small-print'}, `${count(found.trees.length, role?.noun ?? 'answer')} in ${Math.ceil(result.stats.millis).toLocaleString('en')} ms`,
    rest > 0 && `, and ${rest} not shown that use fewer of your words`));
  const limit = Number(current().get('limit') ?? 10);
  if (!role && result.answers.length >= limit && !rest && limit < MOST_ANSWERS) {
    results.append(html('p', {}, button('Show more answers', () => goOnce('limit', Math.min(MOST_ANSWERS, 3 * limit)))));
  }
  if (keywords.length && result.answers.length) nameKeywords(result.answers[0]);
}

/** What the trees are, if they are not the answer themselves. @param {SearchResult} response */
function roleOf({result, declined, answers}) {
  if (declined) {
    const caveat = declined.reason === 'negation' ? 'These leave out the negation, so they may be the opposite.' : 'These may not answer the question.';
    return {heading: 'Guesses', caveat, noun: 'guess'};
  }
  if (!result) return undefined;
  if (answers[0]?.relevance === undefined) return {heading: 'Smallest trees', caveat: 'These connect the same words.', noun: 'tree'};
  const isPart = result.kind !== 'list' || result.total > answers.length;
  return {heading: 'Evidence', caveat: isPart && 'This is for the first matches only.', noun: 'match'};
}

/** Shows the keywords that are IRIs by their labels. @param {Answer} answer */
function nameKeywords(answer) {
  const named = new Map(pins());
  let line = typed();
  for (const {keyword, iri} of answer.matches.filter(match => match.keyword.startsWith('<'))) {
    named.set(nodeOf(answer, iri).label, iri);
    line = line.replace(keyword, () => nodeOf(answer, iri).label);
  }
  showLine(line, named);
}

/** @type {(result: Pick<SearchResult, 'answers' | 'readings'>) => void} */
function keep(result) {
  const rows = rowsOf(result);
  Object.assign(found, {rows, trees: rows.flat().map(treeOf), drawn: undefined});
  clear();
  put(results, html('div', {}, showRows(rows)));
  results.classList.remove('guesses');
  results.removeAttribute('aria-busy');
}

/** @param {AbortSignal} signal */
async function findPaths(signal) {
  const ends = current().has('line') ? mended().split(/[,、](?![^<]*>)/).filter(text => text.trim()) : current().getAll('q');
  if (ends.length !== 2) {
    found.notices = notice('empty', 'Paths run between two names, with a comma between them. ', button('Show answers', () => go({view: []})));
    return;
  }
  const kept = options().filter(([name]) => !['sameAs', 'w', 'rank', 'limit', 'rows'].includes(name));
  const result = await get('paths', [...ends.map(text => ['q', text]), ['limit', `${MOST_PATHS}`], ...kept], signal);
  found.trees = result.paths.slice(0, PATHS_DRAWN);
  found.notices = notices(result, !result.paths.length, again);
  clear();
  put(results, showPaths(result.paths));
}

async function showFound() {
  byId('explore').hidden = !found.trees.length;
  markSelection(results);
  const steps = JSON.stringify(lists('do'));
  if (found.trees.length && found.drawn !== steps && await drawSteps()) found.drawn = steps;
  cy.resize();
  light(selected(found.rows).map(treeOf));
  if (current().has('answer')) reveal('.lit');
}

/** Builds the scene and draws it. False if that failed or was overtaken. */
async function drawSteps() {
  drawing.abort();
  const {signal} = (drawing = new AbortController());
  const status = byId('canvas-status');
  const scene = new Scene(found.trees, found.rows);
  if (cy.nodes().empty()) drawAnswers(new Scene(found.trees, found.rows).finish());
  try {
    await withProgress(status, 'Fetching links.', undo, async () => {
      for (const step of lists('do')) await scene.take(step, signal);
    });
  } catch (fault) {
    scene.remark = `${reasonOf(fault)} Undo takes that step back.`;
  }
  if (signal.aborted) return false;
  put(status, scene.remark && notice('empty', scene.remark));
  draw(scene.finish());
  showTools(scene);
  const entities = [...scene.vertices.values()].filter(isEntity).map(({id, label}) => ({iri: id, label}));
  placesOf(entities.map(({iri}) => iri), signal).then(places => signal.aborted || put(byId('map'), plot(entities, places)));
  return true;
}
