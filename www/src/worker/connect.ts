/** Starts a classic worker from a blob, or where the host forbids that, a stand-in on this thread. */
import { Engine } from "../engine/engine.js";
import source from "./main.ts?worker-source";
import type { Port, Reply } from "./protocol.js";
import { serve } from "./server.js";

/** Some hosts block a worker without any event. */
const START_TIMEOUT_MS = 8000;

let sourceUrl: string | undefined;
let forbidden = false;

export const workersAllowed = (): boolean => !forbidden;

function startWorker(module: WebAssembly.Module, receive: (reply: Reply) => void): Promise<Port> {
  return new Promise((resolve, reject) => {
    sourceUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    const worker = new Worker(sourceUrl);
    const close = (): void => {
      worker.onmessage = worker.onerror = null;
      worker.terminate();
    };
    const giveUp = (): void => {
      clearTimeout(timer);
      close();
      reject(new Error("the worker did not start"));
    };
    const timer = setTimeout(giveUp, START_TIMEOUT_MS);
    let handle = (first: Reply): void => {
      if (first.kind !== "ready") {
        giveUp();
        return;
      }
      clearTimeout(timer);
      handle = receive;
      resolve({ send: (request) => worker.postMessage(request), close });
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => handle(data);
    worker.onerror = (event): void => {
      event.preventDefault();
      handle({ kind: "crashed", message: event.message || "the worker failed" });
    };
    worker.postMessage(module);
  });
}

export async function connect(
  module: WebAssembly.Module,
  receive: (reply: Reply) => void,
): Promise<Port> {
  if (!forbidden) {
    try {
      return await startWorker(module, receive);
    } catch {
      forbidden = true;
    }
  }
  return serve(await Engine.fromModule(module), receive);
}
