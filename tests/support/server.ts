import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type OutgoingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, normalize } from "node:path";
import { dist } from "../../scripts/lib/paths.js";

const TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

export interface Reply {
  body: string | Uint8Array;
  headers?: OutgoingHttpHeaders;
}

export interface Server {
  origin: string;
  /** Paths that are answered before the folder is looked in. */
  routes: Map<string, Reply | ((request: IncomingMessage) => Promise<Reply>)>;
  close(): void;
}

/** Serves a folder on a free port of the loopback address. */
export async function serve(folder: string = dist): Promise<Server> {
  const routes: Server["routes"] = new Map([["/favicon.ico", { body: "" }]]);
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    const path = pathname.endsWith("/") ? `${pathname}index.html` : pathname;
    try {
      const route = routes.get(path) ?? { body: await readFile(join(folder, normalize(path))) };
      const { body, headers }: Reply = typeof route === "function" ? await route(request) : route;
      response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "text/plain", ...headers });
      response.end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    routes,
    close: () => server.close().closeAllConnections(),
  };
}
