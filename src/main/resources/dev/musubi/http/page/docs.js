// Shows the OpenAPI document, with an example to run for each route.

import {call, reasonOf} from './api.js';
import {button, byId, html, put} from './dom.js';

const api = await (await fetch('openapi.json')).json();
/** @param {any} item a part of the document, as are those below */
const resolve = item => (item.$ref ? item.$ref.split('/').slice(1).reduce((/** @type {any} */ at, /** @type {string} */ key) => at[key], api) : item);
/** @param {any[][]} rows */
const table = rows => rows.length > 0 && html('table', {}, rows.map(cells => html('tr', {}, cells.map(cell => html('td', {}, cell)))));

/** @type {(schema: any) => import('./dom.js').Child} */
function typeOf(schema) {
  if (schema.$ref) return html('a', {href: `#${schema.$ref.split('/').pop()}`}, schema.$ref.split('/').pop());
  if (schema.oneOf) return schema.oneOf.map((/** @type {any} */ one, /** @type {number} */ i) => [i > 0 && ' or ', typeOf(one)]);
  if (schema.type === 'array') return ['list of ', typeOf(schema.items)];
  if (schema.properties) return `{${Object.keys(schema.properties).join(', ')}}`;
  return [schema.enum?.join(' | ') ?? schema.type, 'default' in schema && `, by default ${schema.default}`];
}

/** @param {[string, any]} entry */
function route([path, {get, post}]) {
  const operation = get ?? post;
  /** @type {any[]} */
  const parameters = (operation.parameters ?? []).map(resolve);
  const example = new URLSearchParams(parameters.flatMap(p => [p.example ?? []].flat().map(value => [p.name, value])));
  const {description, content = {}} = operation.responses[200] ?? operation.responses[303];
  const schema = content['application/json']?.schema;
  const output = html('pre', {tabindex: 0, hidden: true});
  const run = async () => {
    const reply = await call(`.${path}?${example}`, Object.keys(content)[0], {}).then(response => response.text(), reasonOf);
    put(output, `GET ${path}?${example}\n\n${reply}`);
    output.hidden = false;
  };
  return html('article', {},
    html('h2', {}, html('code', {}, `${[get && 'GET', post && 'POST'].filter(Boolean).join(' or ')} ${path}`)),
    html('p', {}, `${operation.summary}. `, get?.responses[200] && button('Run an example', run)),
    output,
    table(parameters.map(p => [[html('code', {}, p.name), p.required && ' (required)'], p.description, typeOf(p.schema)])),
    html('p', {}, `${description} `, html('small', {}, Object.keys(content).join(', ')), schema?.$ref && [' ', typeOf(schema)]));
}

/** @param {[string, any]} entry */
const shape = ([name, schema]) =>
  html('article', {id: name}, html('h2', {}, name),
    table(Object.entries(schema.properties ?? {}).map(([field, type]) => [html('code', {}, field), typeOf(type), type.description])) || typeOf(schema));

byId('routes').append(html('p', {}, api.info.description), ...Object.entries(api.paths).map(route), ...Object.entries(api.components.schemas).map(shape));
