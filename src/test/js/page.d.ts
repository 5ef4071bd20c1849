// The types of the page's scripts. Those of the API are generated from its OpenAPI document.
import type {components} from './generated/api.js';

type Schemas = components['schemas'];

declare global {
  type Answer = Schemas['Answer'];
  type Caption = Schemas['Caption'];
  type Edge = Schemas['Edge'];
  type Entity = Schemas['Entity'];
  type Federation = Schemas['Sources'];
  type GraphNode = Schemas['Node'];
  type LinkGroup = Schemas['LinkGroup'];
  type Match = Schemas['Match'];
  type Paths = Schemas['Paths'];
  type Result = Schemas['Result'];
  type SearchResult = Schemas['SearchResult'];
  type Suggestion = Schemas['Suggestions']['suggestions'][number];
  type Warning = Schemas['Warning'];

  /** An event of a search that is still running. */
  type Progress = {stats: Schemas['Stats']; waitingFor: string[]};

  /** A value of the reconciliation API's data extension. */
  type CellValue = {name?: string; str?: string; float?: number; int?: number};

  /** The reply of each route under /api. */
  interface Replies {
    ask: SearchResult;
    entity: Entity;
    follow: Schemas['Continuations'];
    instances: Schemas['Instances'];
    links: Schemas['Links'];
    overview: Schemas['Overview'];
    paths: Paths;
    search: SearchResult;
    sources: Federation;
    suggest: Schemas['Suggestions'];
  }
}
