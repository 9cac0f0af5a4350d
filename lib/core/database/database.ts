import type { Prisma, PrismaClient } from "./generated/sqlite/client";

// Both clients are generated from the same models, so one set of types serves for the two.
export type * as Rows from "./generated/sqlite/client";
export type { Prisma, PrismaClient };

type Model = Uncapitalize<Prisma.ModelName>;
type ReadMethod =
  "findUnique" | "findUniqueOrThrow" | "findFirst" | "findMany" | "count" | "groupBy" | "aggregate";

/** Reads. A transaction is also a reader, which sees its own changes. */
export type Reader = { [Name in Model]: Pick<PrismaClient[Name], ReadMethod> } & Pick<
  PrismaClient,
  "$queryRaw"
>;

export type Transaction = Pick<PrismaClient, Model | "$queryRaw" | "$executeRaw">;

export interface Database {
  /** Sees committed data only, on connections that cannot write. */
  read: Reader;
  /**
   * The only way to change data. Writes run one at a time, across all nodes, so what `change` has read stays
   * true until it ends. The promise resolves once the change is on disk; if `change` throws, nothing of it stays.
   * Everyone waits while `change` runs: it must not use the network, do slow cryptography or call `write`.
   */
  write<Result>(change: (tx: Transaction) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

/** What each database supplies. */
export interface Connections {
  reader: PrismaClient;
  writer: PrismaClient;
  /** A transaction's first statement, which waits until no other process writes. */
  takeWriteLock: string;
}
