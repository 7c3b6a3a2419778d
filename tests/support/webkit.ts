/** Drives WebKitGTK, a port of Safari's engine. Playwright cannot, so this speaks W3C WebDriver. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";
import { findWebKit } from "../../scripts/setup/browsers.js";
import { firstLine, succeed } from "./commands.js";

export const webkit = findWebKit();

const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";
const PATIENCE = { timeout: 60_000, interval: 100 };

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** `navigator.language` follows `LANG`, but only to a locale that exists. */
async function localeEnvironment(locale: string, home: string) {
  // WebKit reads a bare C as English, but passes this one on as "C".
  if (locale === "C") return { LANG: "C.UTF-8" };
  await succeed("localedef", ["-i", locale, "-f", "UTF-8", join(home, `${locale}.UTF-8`)]);
  return { LANG: `${locale}.UTF-8`, LOCPATH: home };
}

/** The driver clicks where a button was, so it must have stopped scrolling. This runs in the page. */
async function steadyButton(shadow: ShadowRoot, name: string) {
  const button = [...shadow.querySelectorAll("button:enabled")].find(
    (each) => each.offsetParent && new RegExp(name).test(each.ariaLabel ?? each.textContent),
  );
  button?.scrollIntoView({ block: "center", behavior: "instant" });
  const top = button?.getBoundingClientRect().top;
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  return button?.getBoundingClientRect().top === top ? button : null;
}

export class WebKit {
  readonly #home = mkdtempSync(join(tmpdir(), "newton-smith-webkit-"));
  readonly #processes: ChildProcess[] = [];
  #address = "";

  /** `locale` is `C`, or one such as `en_US`. */
  async start(locale: string): Promise<void> {
    const screen = this.#spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1280x1000x24"]);
    const env = {
      PATH: process.env.PATH,
      HOME: this.#home,
      DISPLAY: `:${await firstLine(screen.stdout, "Xvfb")}`,
      ...(await localeEnvironment(locale, this.#home)),
      // No desktop to talk to, and no graphics card to emulate.
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
      GSETTINGS_BACKEND: "memory",
      NO_AT_BRIDGE: "1",
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    };
    const port = await freePort();
    this.#spawn("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], env);
    this.#address = `http://127.0.0.1:${port}`;
    await vi.waitFor(() => this.#send("GET", "/status"), PATIENCE);
    const capabilities = { alwaysMatch: { timeouts: { script: PATIENCE.timeout } } };
    const { sessionId } = await this.#send("POST", "/session", { capabilities });
    this.#address += `/session/${sessionId}`;
    await this.#send("POST", "/window/rect", { width: 1280, height: 1000 });
  }

  /** The browser ends with its display. Asking the driver to end the session sometimes hangs. */
  async stop(): Promise<void> {
    const running = this.#processes.filter((child) => child.kill());
    // The browser shares the driver's output, which closes once nothing is left to write files.
    await Promise.all(running.map((child) => once(child, "close")));
    rmSync(this.#home, { recursive: true, force: true, maxRetries: 10 });
  }

  /** Always a new document, even where only the fragment differs. */
  async open(url: string): Promise<void> {
    for (const next of ["about:blank", url]) await this.#send("POST", "/url", { url: next });
  }

  enterFrame(): Promise<void> {
    return this.#send("POST", "/frame", { id: 0 });
  }

  /** Calls `work` in the page with the first `<newton-smith>`, and then `args`. */
  evaluate(work: (element, ...args) => unknown, ...args: unknown[]) {
    // As JSON text, since the driver's own encoding need not keep every bit of a number.
    const script = `const element = document.querySelector("newton-smith");
      return Promise.resolve((${work})(element, ...arguments)).then((value) => JSON.stringify([value]));`;
    return this.#send("POST", "/execute/sync", { script, args }).then(
      (text) => JSON.parse(text)[0],
    );
  }

  /** Waits for a button of the element whose label or text matches, and clicks it. */
  async press(name: RegExp): Promise<void> {
    await this.#send("POST", `/element/${await this.#find(steadyButton, name.source)}/click`, {});
  }

  async upload(path: string): Promise<void> {
    const picker = await this.#find((shadow) => shadow.querySelector(".data-picker"));
    await this.#send("POST", `/element/${picker}/value`, { text: path });
  }

  async screenshot(): Promise<Buffer> {
    return Buffer.from(await this.#send("GET", "/screenshot"), "base64");
  }

  #find(look: (shadow: ShadowRoot, name: string) => unknown, name = ""): Promise<string> {
    const script = `return (${look})(document.querySelector("newton-smith").shadowRoot, ...arguments)`;
    return vi.waitFor(async () => {
      const found = await this.#send("POST", "/execute/sync", { script, args: [name] });
      if (!found) throw new Error(`${look.name} found nothing for "${name}"`);
      return found[ELEMENT];
    }, PATIENCE);
  }

  #spawn(program: string, args: string[], env = process.env) {
    const child = spawn(program, args, { env, stdio: ["ignore", "pipe", "ignore"] });
    child.stdout.resume();
    this.#processes.push(child);
    return child;
  }

  async #send(method: string, path: string, body?: object) {
    const response = await fetch(this.#address + path, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, at ${path}: ${value.error}: ${value.message}`);
    return value;
  }
}
