/** What the editor asks of Rust. Offsets count UTF-16 units, and structured answers are JSON. */
export interface Host {
  changed(text: string): void;
  moved(offset: number): void;
  submitted(): void;
  /** Triples of start, end and an index into `tokenClasses`. */
  highlights(from: number, to: number): Uint32Array;
  indentLevel(offset: number): number;
  diagnostics(): string;
  completions(offset: number): string;
  hover(offset: number): string;
  definition(offset: number): string;
  nameAt(offset: number): string | undefined;
  rename(offset: number, name: string): string;
  formatted(): string | undefined;
}

export interface Range {
  from: number;
  to: number;
}

/** In the order of Rust's `TokenClass`. */
export const tokenClasses = [
  "keyword",
  "entity",
  "relationship",
  "attribute",
  "type",
  "variable",
  "number",
  "string",
  "comment",
  "operator",
];

/** An element that holds `text` as text. */
export function textElement(tag: string, className: string, text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}
