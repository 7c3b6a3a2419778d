/** A style sheet as text. */
declare module "*?inline" {
  const text: string;
  export default text;
}

/** A module with all that it imports, as the text of one classic script. */
declare module "*?worker-source" {
  const source: string;
  export default source;
}

declare module "virtual:embed-source" {
  /** The text of dist/newton-smith.js, which is safe inside a <script> element. */
  export function embedSource(): Promise<string>;
}
