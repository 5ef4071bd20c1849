// The few words that the page makes itself. Sentences about the data come from the server.

/** @type {(number: number, noun: string) => string} */
export function count(number, noun) {
  const plural = noun === 'person' ? 'people' : noun.replace(/([^aeiou])y$/, '$1ie').replace(/(s|x|ch|sh)$/, '$1e') + 's';
  return `${number.toLocaleString('en')} ${number === 1 ? noun : plural}`;
}

/** The last segment of an IRI, in words. @param {string} iri */
export const wordsOf = iri =>
  iri.replace(/[/#]+$/, '').replace(/^.*[/#]/s, '').replaceAll('_', ' ').replace(/(?<=\p{Ll})\p{Lu}/gu, letter => ` ${letter.toLowerCase()}`);

/** What tells an entity from its namesakes. @param {Suggestion} entity */
export const describe = entity => [entity.classes[0]?.label, entity.near].filter(Boolean).join(' · ');
