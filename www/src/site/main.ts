/** The hosted page: it ties its one element to the address bar and to storage. */
import type { NewtonSmithElement } from "../element.js";
import { followAddress } from "./address.js";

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

const element = document.querySelector("newton-smith");
const themeButton = document.querySelector<HTMLButtonElement>("#theme");
if (element && themeButton) {
  applyQuery(element);
  offerTheme(element, themeButton);
  followAddress(element);
}
