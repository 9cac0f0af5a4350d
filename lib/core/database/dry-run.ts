import type { Database, Transaction } from "./database";

class Rehearsed<Result> {
  constructor(readonly result: Result) {}
}

/** A dry run makes the whole change and then undoes it, so it meets every check that the real one would. */
export function writeOrRehearse<Result>(
  db: Database,
  isDryRun: boolean,
  change: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  if (!isDryRun) return db.write(change);
  return db
    .write<Result>(async (tx) => Promise.reject(new Rehearsed(await change(tx))))
    .catch((thrown) => (thrown instanceof Rehearsed ? thrown.result : Promise.reject(thrown)));
}
