/** A thread of the pool. An error ends it, and reaches the pool as its `error` event. */
import { parentPort, workerData } from "node:worker_threads";
import { Engine } from "../engine/engine.js";
import { JOBS, type WorkerData } from "./jobs.js";

const { module, kind, shared }: WorkerData = workerData;
const work = JOBS[kind](await Engine.fromModule(module), shared as never);
parentPort?.on("message", (job) => parentPort?.postMessage(work(job as never)));
