/** Whether an element is on screen. It is taken not to be until the browser has said so. */
import { Store } from "../state/store.js";

export type Sight = Store<{ inView: boolean }>;

export function watchSight(
  host: Element,
  window: Window & typeof globalThis,
  signal: AbortSignal,
): Sight {
  const sight: Sight = new Store({ inView: false });
  const observer = new window.IntersectionObserver((entries) => {
    sight.update({ inView: entries.at(-1)?.isIntersecting ?? false });
  });
  observer.observe(host);
  signal.addEventListener("abort", () => observer.disconnect());
  return sight;
}
