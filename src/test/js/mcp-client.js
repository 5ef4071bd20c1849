// Calls every tool on the sample, through the protocol's own client.
//
//   node mcp-client.js URL TOKEN
//   node mcp-client.js FOLDER COMMAND...
import assert from 'node:assert/strict';
import {Client} from '@modelcontextprotocol/sdk/client/index.js';
import {StdioClientTransport} from '@modelcontextprotocol/sdk/client/stdio.js';
import {StreamableHTTPClientTransport} from '@modelcontextprotocol/sdk/client/streamableHttp.js';

const [place, command, ...args] = process.argv.slice(2);
const transport = place.startsWith('http:')
  ? new StreamableHTTPClientTransport(new URL(place), {requestInit: {headers: {Authorization: `Bearer ${command}`}}})
  : new StdioClientTransport({command, args, cwd: place, env: {MUSUBI_CACHE: place}});
const client = new Client({name: 'test', version: '1'});
const faults = [];
client.onerror = fault => faults.push(fault); // such as a line of output that is not the protocol
await client.connect(transport);

const {tools} = await client.listTools();
for (const tool of tools) {
  assert.equal(tool.annotations.readOnlyHint, true);
  assert.match(tool.description, /at most 12,000 characters/);
}

async function expect(name, given, pattern, isError = false) {
  const result = await client.callTool({name, arguments: given});
  assert.match(result.content[0].text, pattern);
  assert.equal(result.isError, isError);
}

const directed = /Alien_\(film\)> \| director <http:\S+> \| Ridley Scott <http:\S+Ridley_Scott> \[films]/;
await expect('ask', {q: 'who directed alien'}, /^Complete\.\nRead as: .*\nResult: 1 row\n\ndirector\nRidley Scott </);
await expect('schema', {class: 'dbo:Film'}, /director <http:\S+director> \| <http:/);
await expect('search', {q: ['"Alien"', 'Ridley Scott'], limit: 1}, directed);
await expect('paths', {from: '"Alien"', to: 'Ridley Scott'}, directed);
await expect('paths', {from: 'Scott', to: 'London', limit: 1}, /^Incomplete: /);
await expect('entity', {iri: 'Ridley Scott'}, /birth place <\S+> \| South Shields <\S+> \[films]/);
await expect('suggest', {q: 'ridl'}, /Ridley Scott <http:/);
await expect('sparql', {query: 'SELECT * { ?film dbo:director ?who }', limit: 2}, /^Incomplete: there are more than 2 rows/);
await expect('sources', undefined, /films: local, [\d,]+ triples/);
await expect('ask', {q: 'Alien', ignore: ['dbo:birthPlce']}, /^Complete\.\nWarning: .* did you mean dbo:birthPlace/);

await expect('ask', {}, /needs the argument q/, true);
await expect('ask', {q: 'Alien', limt: 1}, /did you mean "limit"/, true);
await expect('ask', {q: {text: 'Alien'}}, /q must be one string/, true);
await expect('search', {q: ['Alien'], maxDistance: 99}, /from 1 to 8, not 99/, true);
await expect('entity', {iri: 'Scott'}, /give one of these[^]*dbr:Ridley_Scott/, true);
await expect('sparql', {query: 'SELECT'}, /line 1/, true);
await assert.rejects(client.callTool({name: 'delete'}), /delete|Unknown tool/);

assert.deepEqual(faults, []);
await client.close();
console.log(`${tools.length} tools`);
