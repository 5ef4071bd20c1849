// Facts as sentences, each with its source.

import {html} from './dom.js';
import {sourceTag} from './sources.js';
import {entityHref} from './state.js';

/** @param {{iri: string, label: string}} node */
export const entityLink = ({iri, label}) => html('a', {href: entityHref(iri), 'data-entity': iri}, label);

/** An answer's nodes and edges, with those of its telling facts. @param {Answer} answer */
export const treeOf = answer => ({nodes: [...answer.nodes, ...(answer.facts?.nodes ?? [])], edges: answer.facts?.edges ?? answer.edges});

/** @type {(answer: Answer, iri: string | undefined) => GraphNode} */
export const nodeOf = (answer, iri) => treeOf(answer).nodes.find(node => node.iri === iri) ?? answer.nodes[0];

/** A caption's sentences, with a link on each name. @param {Caption} caption */
export const facts = ({sentences}) => html('ul', {class: 'sentences'}, sentences.map(({text, names, sources}) =>
  html('li', {},
    names.map(({start, end, iri}, i) => [text.slice(names[i - 1]?.end ?? 0, start), entityLink({iri, label: text.slice(start, end)})]),
    text.slice(names.at(-1)?.end ?? 0), ' ', sources.map(sourceTag))));
