import { parentPort } from "node:worker_threads";
import { workOn } from "./hash-job";

// A further thread that hashes. It is a bundle of its own, so that it starts while the folder is still being listed.
parentPort?.once("message", (job) => workOn(job));
