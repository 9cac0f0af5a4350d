import type { Progress } from "@/lib/automation/workflows";
import type { StepNames } from "./step-names";
import { lookUpIn, mapSteps } from "./step-names";

/** Release 0.1.0 stored positions. These are the steps that they meant. Never change this table. */
const nameOfOldPosition = lookUpIn([
  ["0", "renewal"],
  ["0/then/0", "renew"],
  ["0/then/1", "renewal/then/end"],
  ["0/else/0", "renewal/else/end"],
  ["1", "delivery"],
  ["1/try/0", "upload"],
  ["1/try/1", "reload"],
  ["1/try/2", "verify"],
  ["1/try/3", "delivery/try/end"],
  ["1/catch/0", "try-restore"],
  ["1/catch/0/try/0", "restore"],
  ["1/catch/0/try/1", "try-restore/try/end"],
  ["1/catch/0/catch/0", "restore-failed"],
  ["1/catch/1", "try-reload-previous"],
  ["1/catch/1/try/0", "reload-previous"],
  ["1/catch/1/try/1", "try-reload-previous/try/end"],
  ["1/catch/1/catch/0", "reload-previous-failed"],
  ["1/catch/2", "undone"],
  ["2", "confirm"],
  ["3", "end"],
]);

/** A deployment's order is stored with the names of its steps in place of their positions. */
export function progressToStore(progress: Progress, names: StepNames): Progress {
  return mapSteps(progress, names.nameOf);
}

export function progressFromStore(stored: Progress, names: StepNames): Progress {
  return mapSteps(stored, (step) => names.positionOf(/^\d/.test(step) ? nameOfOldPosition(step) : step));
}
