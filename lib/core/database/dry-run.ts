import type { Database, Transaction } from "./database";

class DryRunFinished<Result> {
  constructor(readonly result: Result) {}
}

/** A dry run makes the whole change and then undoes it, so it meets every check that the real one would. */
export function writeOrDryRun<Result>(
  db: Database,
  isDryRun: boolean,
  change: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  if (!isDryRun) return db.write(change);
  return db
    .write<Result>(async (tx) => Promise.reject(new DryRunFinished(await change(tx))))
    .catch((thrown) => (thrown instanceof DryRunFinished ? thrown.result : Promise.reject(thrown)));
}
