/** The hosted page: it ties its one element to the address bar and to storage. */
import type { NewtonSmithElement } from "../element.js";
import { forget, forgetOld, keep, newKey, recall, type SceneKey } from "./storage.js";

const QUIET_MS = 200;

/** Kept with the history entry, so a reload finds its data and a fresh visit does not. */
const storedKey = (): SceneKey | undefined => history.state?.stored;

function applyQuery(element: NewtonSmithElement): void {
  const query = new URLSearchParams(location.search);
  document.documentElement.classList.toggle("embedded", query.has("embed"));
  for (const name of ["controls", "theme", "autoplay"]) {
    const value = query.get(name);
    if (value !== null) element.setAttribute(name, value);
  }
  element.setAttribute("page", location.href.replace(/[?#].*/, ""));
}

function offerTheme(element: NewtonSmithElement, button: HTMLButtonElement): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = (): boolean => {
    const theme = element.getAttribute("theme");
    return theme === "dark" || (theme !== "light" && system.matches);
  };
  const show = (): void => {
    document.documentElement.style.colorScheme = isDark() ? "dark" : "light";
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    button.textContent = isDark() ? "Light theme" : "Dark theme";
  };
  button.hidden = false;
  button.onclick = (): void => {
    element.setAttribute("theme", isDark() ? "light" : "dark");
    show();
  };
  system.addEventListener("change", show);
  show();
}

async function openAddress(element: NewtonSmithElement): Promise<void> {
  const code = new URLSearchParams(location.hash.slice(1)).get("scene");
  element.removeAttribute("scene");
  if (code !== null) element.setAttribute("scene", code);
  const key = storedKey();
  const text = key && (await recall(key));
  // Failing that, the link still holds the settings.
  if (text) await element.open(text).catch(() => {});
}

/** Keeps the address bar a link to the scene, and the user's own data in storage. */
function track(element: NewtonSmithElement): void {
  let [touched, ownData] = [false, false];
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function record(): Promise<void> {
    const before = storedKey();
    const key = newKey();
    const stored = ownData && (await keep(key, await element.save())) ? key : undefined;
    // A drawing too large for a link leaves the address bare.
    const link = await element.link().catch(() => location.pathname);
    try {
      history.replaceState(
        { stored },
        "",
        location.pathname + location.search + new URL(link, location.href).hash,
      );
    } catch {
      // A sandboxed frame has no history to write to.
    }
    if (before) await forget(before);
  }

  let recording = Promise.resolve();
  const schedule = (): void => {
    clearTimeout(timer);
    if (!touched) return;
    timer = setTimeout(() => {
      recording = recording.then(record).catch(() => {});
    }, QUIET_MS);
  };
  for (const type of ["pointerdown", "keydown", "input"]) {
    element.addEventListener(
      type,
      () => {
        touched = true;
      },
      { capture: true },
    );
  }
  element.addEventListener("scenechange", (event) => {
    touched = true;
    ownData = (event as CustomEvent<{ data: string }>).detail.data !== "target";
    schedule();
  });
  element.addEventListener("pause", schedule);
  element.addEventListener("step", () => element.playing || schedule());
  addEventListener("hashchange", () => {
    clearTimeout(timer);
    void openAddress(element);
  });
}

const element = document.querySelector("newton-smith");
const themeButton = document.querySelector<HTMLButtonElement>("#theme");
if (element && themeButton) {
  applyQuery(element);
  offerTheme(element, themeButton);
  track(element);
  void openAddress(element).then(forgetOld);
}
