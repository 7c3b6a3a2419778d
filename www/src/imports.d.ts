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
