import { setImmediate } from "node:timers/promises";
import { SECOND } from "../clock";
import { KeysteadError } from "../errors";
import { type Connections, type Database, handleOn, type Transaction } from "./database";

interface QueuedWrite {
  change(tx: Transaction): Promise<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

const MAX_WRITES_PER_COMMIT = 64;

/** Runs one write under a savepoint, and returns how to answer its caller once the commit has succeeded. */
async function runWrite(tx: Transaction, write: QueuedWrite): Promise<() => void> {
  await tx.execute`SAVEPOINT one_write`;
  try {
    const result = await write.change(tx);
    await tx.execute`RELEASE SAVEPOINT one_write`;
    return () => write.resolve(result);
  } catch (error) {
    // If the database has dropped the whole transaction, this throws too, and every write in it fails.
    await tx.execute`ROLLBACK TO SAVEPOINT one_write`.catch(() => Promise.reject(error));
    await tx.execute`RELEASE SAVEPOINT one_write`;
    return () => write.reject(error);
  }
}

async function commitTogether(connections: Connections, writes: QueuedWrite[]): Promise<void> {
  const { writer, takeWriteLock } = connections;
  try {
    const answers = await writer.$transaction(
      async (client) => {
        const tx = handleOn(connections, client);
        await takeWriteLock(tx);
        const pending: (() => void)[] = [];
        for (const write of writes) pending.push(await runWrite(tx, write));
        return pending;
      },
      { maxWait: 10 * SECOND, timeout: 60 * SECOND },
    );
    for (const answer of answers) answer();
  } catch (cause) {
    // A failed COMMIT can leave SQLite's transaction open. Where none is, this fails, harmlessly.
    await writer.$executeRawUnsafe("ROLLBACK").catch(() => {});
    // A connection can break after the commit, so it is not certain that nothing was stored.
    const message = "The database did not confirm the change. Try again in a moment.";
    for (const write of writes) write.reject(new KeysteadError("unavailable", message, { cause }));
  }
}

/** Writes that arrive together share one commit, and so one flush to disk. Each still succeeds or fails alone. */
export function createWriteQueue(connections: Connections): {
  write: Database["write"];
  idle(): Promise<void>;
} {
  const queue: QueuedWrite[] = [];
  let draining: Promise<void> | undefined;

  async function drain(): Promise<void> {
    do {
      // Lets the requests that have already arrived reach the queue.
      await setImmediate();
      await commitTogether(connections, queue.splice(0, MAX_WRITES_PER_COMMIT));
    } while (queue.length > 0);
    draining = undefined;
  }

  return {
    write: (change) =>
      new Promise((resolve, reject) => {
        queue.push({ change, resolve, reject });
        draining ??= drain();
      }),
    idle: async () => draining,
  };
}
