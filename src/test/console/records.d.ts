// What the console reads of the API's records, and what its own modules hand each other.

type Counts = Record<string, number>;
type Values = Record<string, string>;
type Query = Record<string, string | string[] | number | undefined>;
type Content = Node | string | false | undefined | Content[];

interface Visit {
  id: string;
  query: Values;
  user: User;
  signal: AbortSignal;
}
interface View {
  title: string;
  content: Content;
}

interface User {
  name: string;
  role: "viewer" | "operator" | "admin";
}
interface Page<T> {
  items: T[];
  next?: string;
}
interface Job {
  name: string;
  description: string;
  parameters: Parameter[];
}
interface Problem {
  id: number;
  step: string;
  item: string;
  cause: string;
  detail: string;
}
interface LogLine {
  id: number;
  time: string;
  message: string;
}

interface Parameter {
  name: string;
  kind: string;
  description: string;
  required: boolean;
  restartable: boolean;
  defaultValue?: string;
  choices: string[];
  minimum?: number;
  maximum?: number;
}

interface Execution {
  id: number;
  job: string;
  status: string;
  failure?: string;
  parameters: Values;
  user?: string;
  created: string;
  started?: string;
  ended?: string;
  restartedAs?: number;
  steps: Step[];
  problems: Counts;
  outputs: { step: string; path: string }[];
}

interface Step {
  name: string;
  status: string;
  execution: number;
  done?: number;
  total?: number;
  rate?: number;
  secondsLeft?: number;
  summary: Summary;
}

interface Summary {
  total?: number;
  valid?: number;
  statuses?: Counts;
  causes?: Counts;
  coverage?: Counts;
  structures?: Counts;
  attributes?: Counts;
}

interface Found {
  id: string;
  name: { genus?: string; epithet?: string; rank?: string; authors?: string };
  source: {
    docId?: string;
    url?: string;
    dbName?: string;
    publication: { doi?: string; title?: string; year?: number };
  };
  position: { line?: number; page?: number; printedPage?: string };
  flags: string[];
}

interface Heading extends Found {
  taxon: string;
  status?: string;
  coverage?: number;
  review: string;
  doubts: number;
  matches: { character: string; values: Trait[] }[];
}
interface TaxonListing extends Page<Heading> {
  total: number;
  indexing?: { done: number; total: number };
  notice?: string;
}
interface Overview {
  flags: Counts;
  characters: CharacterCounts[];
  withSpores: number;
  spores: Spores[];
}
interface CharacterCounts {
  name: string;
  label: string;
  kind: "size" | "number" | "states" | "boolean";
  stated: number;
  states: Counts;
}
interface Spores {
  id: string;
  name: string;
  kind: string;
  lengthLow: number;
  lengthHigh: number;
  widthLow: number;
  widthHigh: number;
}
interface Taxon extends Found {
  nomenclature: string;
  description: string;
  diagnosis?: string;
}
interface Treatment {
  taxon: Taxon;
  withdrawn: boolean;
  reading?: Reading;
  correction?: Correction;
  modelFeatures?: object;
  earlierCorrections: Correction[];
  version: string;
}
interface Correction {
  kind: string;
  features: unknown;
  by?: string;
  at?: string;
  outdated: boolean;
}
interface Span {
  start: number;
  end: number;
}
interface Doubt {
  kind: string;
  span: Span;
  detail?: string;
}
interface Trait {
  path: string[];
  value: string;
  span?: Span;
  confidence?: number;
  /** Set in the console on a value that the server has not yet looked for in the text. */
  typed?: boolean;
}

interface Reading {
  values: Trait[];
  doubts: Doubt[];
  status: string;
  reason?: string;
  valid: boolean;
  coverage: number;
  notes: string[];
  madeBy: { model: string; modelHash: string; adapterHash?: string };
}

interface FolderEntry {
  name: string;
  path: string;
  folder: boolean;
  bytes: number;
}
interface FolderListing {
  path: string;
  parent?: string;
  entries: FolderEntry[];
  more: boolean;
}
