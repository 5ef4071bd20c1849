// The page of one entity: its names, its telling facts, the rest, its twins and what links to it.

import {get, reasonOf} from './api.js';
import {button, byId, html, notice, outerLink, put} from './dom.js';
import {entityLink, facts} from './facts.js';
import {fetchInstances, showInstances} from './instances.js';
import {ask, pins, typed} from './line.js';
import {plot} from './map.js';
import {placesOf} from './places.js';
import {withProgress} from './progress.js';
import {sourceTag} from './sources.js';
import {AFRESH, current, entityHref, go, href, lists, options, remember} from './state.js';
import {walker} from './walk.js';
import {count} from './wording.js';

const PAGE = 15;
const NAMES_SHOWN = 12;
const MOST_TWINS = 20;

/** @typedef {import('./dom.js').Child} Child */

/** @type {(iri: string, work: AbortController) => Promise<void>} */
export async function showEntity(iri, work) {
  const host = byId('entity');
  const {signal} = work;
  const about = [['iri', iri], ...options(['sources', 'lang'])];
  const back = typed() && html('p', {}, html('a', {href: entityHref()}, '← Back to the answers'));
  put(host);
  try {
    const [entity, links, instances, told] = await withProgress(byId('progress'), 'Gathering facts.', () => work.abort('cancelled'), () => Promise.all([
      get('entity', about, signal),
      get('links', [...about, ['limit', `${PAGE}`]], signal),
      fetchInstances(iri, signal),
      get('ask', [['q', `<${iri}>`], ['limit', '1'], ...options(['sources', 'lang'])], signal).catch(() => undefined),
    ]));
    const [map, twins] = [html('div', {}), html('div', {})];
    const telling = told?.answers[0];
    const incoming = links.groups.filter(group => !group.outgoing && !group.predicate.endsWith('owl#sameAs'));
    const isClass = instances.total > 0 || current().has('where');
    document.title = `${entity.label} · Musubi`;
    put(host, back, heading(entity, isClass),
      [...new Set([...entity.warnings, ...links.warnings, ...instances.warnings].map(warning => warning.message))].map(message =>
        notice('warning', `This may not be everything: ${message}. `, button('Try again', () => go({})))),
      isClass && showInstances(instances),
      html('div', {class: 'columns'},
        html('div', {},
          telling?.facts?.edges.length ? section('Most telling', facts(telling.caption)) : null,
          section('All facts', factList(entity)),
          section('What links here', incoming.length > 0 && incoming.map((group, i) => pager(group, i === 0, about, signal))),
          !iri.startsWith('_:') && walker(entity, signal)),
        html('div', {}, section('Names', names(entity.names)), twins, map)));
    host.querySelector('h2')?.focus();
    placesOf([iri], signal).then(places => put(map, plot([entity], places)));
    put(twins, section('The same elsewhere', await twinList(links.node.sameAs, signal)));
  } catch (fault) {
    if (signal.aborted && signal.reason !== 'cancelled') return;
    put(host, back, notice(signal.aborted ? 'empty' : 'error', signal.aborted ? 'Cancelled.' : reasonOf(fault), ' ', button('Try again', () => go({}))));
  }
}

/** @type {(title: string, content: Child) => Child} */
const section = (title, content) => content && html('article', {}, html('h3', {}, title), content);

/** @type {(entity: Entity, isClass: boolean) => Child} */
function heading({iri, label, degree, sources}, isClass) {
  const pinned = pins().set(label, iri);
  return [
    html('h2', {tabindex: -1}, label),
    html('p', {class: 'iri'}, outerLink(iri)),
    html('p', {class: 'actions'}, html('span', {}, `${isClass ? 'A class' : count(degree, 'edge')}, in `, sources.map(sourceTag)),
      degree > 0 && button('Explore from here', () => ask(label, pinned), {class: 'primary'}),
      typed() && [button('Add to the line', () => ask(`${typed()}, ${label}`, pinned)),
        button('Avoid', () => go({...AFRESH, avoid: [...current().getAll('avoid'), `<${iri}>`]}))]),
  ];
}

/** @param {Entity['names']} all */
function names(all) {
  /** @param {Entity['names']} some */
  const list = some => html('ul', {class: 'names'}, some.map(({text, language}) => html('li', {}, html('bdi', {}, text), language && html('small', {}, ` ${language}`))));
  return all.length > 0 && [list(all.slice(0, NAMES_SHOWN)),
    all.length > NAMES_SHOWN && html('details', {}, html('summary', {}, count(all.length - NAMES_SHOWN, 'more name')), list(all.slice(NAMES_SHOWN)))];
}

/** @param {Entity} entity */
function factList(entity) {
  const rest = entity.facts.filter(fact => fact.object || !(entity.names.some(name => name.text === fact.value) || /label|name/i.test(fact.label) && entity.names.length > NAMES_SHOWN));
  return rest.length > 0 && [
    html('dl', {}, rest.map((fact, i) => [
      fact.predicate !== rest[i - 1]?.predicate && html('dt', {title: fact.predicate}, fact.label),
      html('dd', {}, fact.object ? entityLink({iri: fact.object, label: fact.value}) : html('bdi', {}, fact.value),
        fact.qualifiers && html('small', {}, ` (${fact.qualifiers.join('; ')})`), ' ', sourceTag(fact.source))])),
    entity.omitted > 0 && html('p', {class: 'small-print'}, `And ${count(entity.omitted, 'more fact')}. “Walk on” lists all those of the local sources.`)];
}

/** @type {(iris: string[], signal: AbortSignal) => Promise<Child>} */
async function twinList(iris, signal) {
  const twins = await Promise.all(iris.slice(0, MOST_TWINS).map(iri => get('entity', [['iri', iri]], signal).catch(() => ({iri, label: iri, sources: []}))));
  return twins.length > 0 && html('ul', {class: 'twins'},
    twins.map(twin => html('li', {}, entityLink(twin), ' ', twin.sources.map(sourceTag), html('small', {class: 'iri'}, twin.iri))),
    iris.length > MOST_TWINS && html('li', {}, `And ${count(iris.length - MOST_TWINS, 'more twin')}.`));
}

/** One group of incoming links, a page at a time. @type {(group: LinkGroup, isFirst: boolean, about: string[][], signal: AbortSignal) => HTMLElement} */
function pager({predicate, source, label, count: total, nodes}, isFirst, about, signal) {
  const [page] = lists('page').filter(([iri, name]) => iri === predicate && name === source);
  let offset = Math.max(0, Number(page?.[2]) || 0);
  const items = html('ul', {class: 'links'});
  const place = html('small', {});
  /** @param {number} step */
  const turn = step => () => {
    offset = Math.max(0, offset + step);
    remember(href({page: [JSON.stringify([predicate, source, offset])]}));
    load();
  };
  const [earlier, later] = [button('Previous', turn(-PAGE)), button('Next', turn(PAGE))];
  async function load() {
    const wanted = offset;
    put(place, `${(offset + 1).toLocaleString('en')} to ${Math.min(total, offset + PAGE).toLocaleString('en')}`);
    earlier.disabled = offset === 0;
    later.disabled = offset + PAGE >= total;
    const shown = offset === 0 && nodes.length ? nodes.map(entityLink) : await get('links', [...about, ['predicate', predicate], ['offset', `${offset}`], ['limit', `${PAGE}`]], signal)
      .then(({groups}) => groups.filter(group => !group.outgoing && group.source === source).flatMap(group => group.nodes.map(entityLink)), fault => [reasonOf(fault)]);
    if (wanted === offset) put(items, shown.map(item => html('li', {}, item)));
  }
  return html('details', {open: Boolean(page) || isFirst, toggle: load},
    html('summary', {}, `${label} `, html('small', {}, total.toLocaleString('en')), ' ', sourceTag(source)),
    items, total > PAGE && html('p', {class: 'actions'}, earlier, place, later));
}
