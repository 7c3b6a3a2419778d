import { svg } from "./dom.js";

/** Strokes on a 20 × 20 grid. */
const PATHS = {
  play: "M7 4.5v11l9-5.5z",
  pause: "M6 5h2v10H6zM12 5h2v10h-2z",
  reset: "M4.5 10.5a5.5 5.5 0 1 0 1.8-4.6L4.5 7.5M4.5 3.5v4h4",
  back: "M12 5l-5 5 5 5",
  forward: "M8 5l5 5-5 5",
  end: "M5.5 5l5 5-5 5M14.5 5v10",
  undo: "M7.5 4.5L4 8l3.5 3.5M4 8h8a3.75 3.75 0 0 1 0 7.5H9",
  redo: "M12.5 4.5L16 8l-3.5 3.5M16 8H8a3.75 3.75 0 0 0 0 7.5h3",
  plus: "M10 5v10M5 10h10",
  zoomIn: "M14 9A5 5 0 1 1 4 9a5 5 0 0 1 10 0M12.7 12.7L16.5 16.5M7 9h4M9 7v4",
  zoomOut: "M14 9A5 5 0 1 1 4 9a5 5 0 0 1 10 0M12.7 12.7L16.5 16.5M7 9h4",
  fit: "M4 8V4h4M12 4h4v4M16 12v4h-4M8 16H4v-4",
  close: "M6 6l8 8M14 6l-8 8",
  pencil: "M4 16l1-4 8-8 3 3-8 8zM11.5 5.5l3 3",
  upload: "M10 13V4M6.5 7.5L10 4l3.5 3.5M4 13v3h12v-3",
  download: "M10 4v9M6.5 9.5L10 13l3.5-3.5M4 13v3h12v-3",
  sliders: "M4 7h12M4 13h12M8 5v4M12 11v4",
  keyboard: "M2.5 5.5h15v9h-15zM7 11.5h6M6 8.5h.1M10 8.5h.1M14 8.5h.1",
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGSVGElement {
  const attributes = { class: "icon", viewBox: "0 0 20 20", "aria-hidden": "true" };
  return svg("svg", attributes, svg("path", { d: PATHS[name] }));
}
