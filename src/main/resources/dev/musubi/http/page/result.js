// The result of a question: what was looked up, and a figure or a table that sorts and saves.

import {reasonOf} from './api.js';
import {button, download, html, put} from './dom.js';
import {entityLink} from './facts.js';
import {count} from './wording.js';

/** @typedef {Result['rows'][number]} Cells */

const FIRST_ROWS = 10;
const FURTHER_ROWS = 1000;
/** The most rows that the service gives. */
const MOST_ROWS = 100_000;
const NUMERAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,3})?$/i;
const collator = new Intl.Collator(undefined, {numeric: true});

/** @param {Cells[number]} cell */
const textOf = cell => cell?.label ?? cell?.value ?? '';

/**
 * @param {Result} result
 * @param {boolean} complete
 * @param {(rows: number) => Promise<SearchResult>} askAgain asks the same line for more rows
 */
export function showResult(result, complete, askAgain) {
  const heading = html('h2', {}, figure(result, complete));
  return html('article', {},
    html('p', {class: 'meaning'}, html('small', {}, 'Result for '), result.meaning),
    heading,
    result.kind === 'list' && result.total > 0 ? table(result, heading, askAgain) : html('p', {class: 'actions'}, saveQuery(result)));
}

/** A number, yes or no, or how many rows a list has. @type {(result: Result, complete: boolean) => string} */
function figure({kind, total, rows}, complete) {
  const bound = complete ? '' : 'At least ';
  if (kind === 'list') return bound + count(total, 'row');
  const [[cell]] = rows;
  if (!cell) return 'No value';
  if (kind === 'boolean') return cell.value === 'true' ? 'Yes' : 'No';
  return bound + textOf(cell);
}

/** @param {Result} result */
const saveQuery = ({sparql}) =>
  button('Save as SPARQL', () => download('result.rq', 'application/sparql-query', sparql), {title: 'A query for the whole result'});

/** @type {(result: Result, heading: HTMLElement, askAgain: (rows: number) => Promise<SearchResult>) => HTMLElement[]} */
function table(result, heading, askAgain) {
  let {rows, total} = result;
  let shown = FIRST_ROWS;
  const numeric = result.columns.map((_, i) => isNumeric(rows, i));
  const body = html('tbody', {});
  const rest = html('span', {role: 'status'});
  const more = button('', withAllRows(() => (shown += FURTHER_ROWS)));
  const headings = result.columns.map(({label, asked}, i) =>
    html('th', {scope: 'col', class: numeric[i] && 'number'},
      button([label, !asked && html('small', {}, ' (context)')], withAllRows(() => sortBy(i)), {class: 'plain', title: 'Sort by this column'})));

  /** Sorting or saving a part would pass it off as the whole, so the rest is fetched first. @param {() => unknown} action */
  function withAllRows(action) {
    return async () => {
      try {
        if (rows.length < Math.min(total, MOST_ROWS)) await fetchRest();
        action();
        draw();
      } catch (fault) {
        put(rest, reasonOf(fault));
      }
    };
  }

  async function fetchRest() {
    put(rest, 'Fetching the other rows…');
    const again = await askAgain(MOST_ROWS);
    if (again.result?.sparql !== result.sparql) throw new Error('The other rows could not be fetched. Ask again.');
    ({rows, total} = again.result);
    put(heading, figure(again.result, again.complete));
  }

  /** @param {number} column */
  function sortBy(column) {
    const descending = headings[column].ariaSort === 'ascending';
    headings.forEach(one => one.removeAttribute('aria-sort'));
    headings[column].ariaSort = descending ? 'descending' : 'ascending';
    rows = sorted(rows, column, descending);
  }

  function draw() {
    const visible = rows.slice(0, shown);
    const hidden = Math.min(total, MOST_ROWS) - visible.length;
    put(body, visible.map(row => html('tr', {}, row.map((cell, i) =>
      html('td', {class: numeric[i] && 'number'}, cell?.iri ? entityLink({iri: cell.iri, label: textOf(cell)}) : textOf(cell))))));
    put(rest, total > visible.length && `and ${(total - visible.length).toLocaleString('en')} more`,
      total > MOST_ROWS && `. Only the first ${count(MOST_ROWS, 'row')} are sorted and saved.`);
    put(more, hidden > FURTHER_ROWS ? `Show ${FURTHER_ROWS.toLocaleString('en')} more` : 'Show all');
    more.hidden = hidden <= 0;
  }

  draw();
  return [
    html('div', {class: 'table', tabindex: 0, role: 'group', 'aria-label': 'Rows'}, html('table', {}, html('thead', {}, html('tr', {}, headings)), body)),
    html('p', {class: 'actions'}, rest, more,
      button('Save as CSV', withAllRows(() => download('result.csv', 'text/csv', asCsv(result.columns, rows)))), saveQuery(result)),
  ];
}

/** @type {(rows: Cells[], column: number) => boolean} */
const isNumeric = (rows, column) => rows.every(row => !row[column] || NUMERAL.test(row[column].value ?? ''));

/** Numbers come before other texts, and empty cells last, in either direction. @type {(rows: Cells[], column: number, descending: boolean) => Cells[]} */
function sorted(rows, column, descending) {
  const sign = descending ? -1 : 1;
  return rows
    .map(row => ({row, text: textOf(row[column])}))
    .map(({row, text}) => ({row, text, number: NUMERAL.test(text) ? Number(text) : NaN}))
    .toSorted((a, b) => Number(!a.text) - Number(!b.text) || Number(Number.isNaN(a.number)) - Number(Number.isNaN(b.number))
      || sign * (a.number - b.number || collator.compare(a.text, b.text)))
    .map(({row}) => row);
}

/** The byte-order mark tells a spreadsheet that this is UTF-8. @type {(columns: Result['columns'], rows: Cells[]) => string} */
const asCsv = (columns, rows) =>
  `\uFEFF${[columns.map(column => column.label), ...rows.map(row => row.map(textOf))].map(texts => `${texts.map(field).join(',') || '""'}\r\n`).join('')}`;

/** An apostrophe keeps a spreadsheet from running text as a formula, as in the service's own CSV. @param {string} text */
function field(text) {
  const inert = /^(\s*[=+\-@]|[\t\r])/.test(text) && !NUMERAL.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
