// Runs a worker from its TypeScript source, for tests and `npm run dev`. A thread does not inherit the loader.
import path from "node:path";
import { workerData } from "piscina";
import { register } from "tsx/esm/api";

register({ tsconfig: path.join(import.meta.dirname, "../tsconfig.json") });

export default (await import(workerData)).default;
