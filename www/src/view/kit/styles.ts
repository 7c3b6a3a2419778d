/** Elements share one parsed copy of each style sheet, which only its own document may use. */
const sheetsOf = new WeakMap<Document, Map<string, CSSStyleSheet>>();

/** A constructed sheet, since a strict content security policy forbids `<style>`. */
export function adoptStyles(shadow: ShadowRoot, css: string): void {
  const { ownerDocument } = shadow;
  const sheets = sheetsOf.get(ownerDocument) ?? new Map<string, CSSStyleSheet>();
  sheetsOf.set(ownerDocument, sheets);
  let sheet = sheets.get(css);
  if (!sheet) {
    sheet = new (ownerDocument.defaultView ?? window).CSSStyleSheet();
    sheet.replaceSync(css);
    sheets.set(css, sheet);
  }
  if (!shadow.adoptedStyleSheets.includes(sheet)) {
    shadow.adoptedStyleSheets = [...shadow.adoptedStyleSheets, sheet];
  }
}
