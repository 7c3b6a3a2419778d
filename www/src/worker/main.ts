/** A worker's entry. Its first message is the compiled wasm; the rest are requests. */
import { Engine } from "../engine/engine.js";
import type { Reply, Request } from "./protocol.js";
import { serve } from "./server.js";

const reply = (message: Reply): void => postMessage(message);

async function start({ data: module }: MessageEvent<WebAssembly.Module>): Promise<void> {
  try {
    const server = serve(await Engine.fromModule(module), reply);
    self.onmessage = ({ data }: MessageEvent<Request>): void => server.send(data);
    reply({ kind: "ready" });
  } catch (error) {
    reply({ kind: "crashed", message: String(error) });
  }
}

// The embed is one script for both the page and its workers.
if (typeof document === "undefined") {
  self.onmessage = start;
  self.onmessageerror = (): void =>
    reply({ kind: "crashed", message: "a message could not be read" });
}
