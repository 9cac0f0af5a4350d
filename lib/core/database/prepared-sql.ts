import type Sqlite from "better-sqlite3";
import type { Sql, SqlValue } from "./database";

interface Prepared {
  statement: Sqlite.Statement<unknown[], Record<string, unknown>>;
  dates: string[];
  booleans: string[];
}

/** The forms in which Prisma's adapter stores these types. */
function toStored(value: SqlValue): unknown {
  if (typeof value === "boolean") return value ? 1 : 0;
  return value instanceof Date ? value.toISOString().replace("Z", "+00:00") : value;
}

function prepare(connection: Sqlite.Database, text: TemplateStringsArray): Prepared {
  const statement = connection
    .prepare<unknown[], Record<string, unknown>>(text.join("?"))
    .safeIntegers(false);
  const columns = statement.reader ? statement.columns() : [];
  const declared = (type: string): string[] =>
    columns.filter((column) => column.type === type).map(({ name }) => name);
  return { statement, dates: declared("DATETIME"), booleans: declared("BOOLEAN") };
}

/** Runs SQL straight on a SQLite connection, compiling each statement once. Prisma compiles it on every call. */
export function preparedSql(connection: Sqlite.Database): Sql {
  // A template literal yields the same array each time that it is evaluated.
  const cache = new WeakMap<TemplateStringsArray, Prepared>();
  function prepared(text: TemplateStringsArray): Prepared {
    const entry = cache.get(text) ?? prepare(connection, text);
    cache.set(text, entry);
    return entry;
  }

  return {
    async query<Row>(text: TemplateStringsArray, ...values: SqlValue[]) {
      const { statement, dates, booleans } = prepared(text);
      const rows = statement.all(values.map(toStored));
      for (const row of rows) {
        for (const name of dates) row[name] &&= new Date(String(row[name]));
        for (const name of booleans) if (row[name] !== null) row[name] = row[name] === 1;
      }
      return rows as Row[];
    },

    async execute(text, ...values) {
      // After a full disk SQLite rolls back by itself, and a further statement would commit alone.
      if (!connection.inTransaction) throw new Error("The transaction has ended.");
      return prepared(text).statement.run(values.map(toStored)).changes;
    },
  };
}
