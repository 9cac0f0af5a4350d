import pg from "pg";

/** Prisma sends a transaction's queries for relations at once, and node-postgres wants its callers to queue them. */
class QueueingClient extends pg.Client {
  #last: Promise<unknown> = Promise.resolve();

  // biome-ignore lint/suspicious/noExplicitAny: stands for all of node-postgres's overloads
  override query(...args: unknown[]): any {
    const send = (): unknown => Reflect.apply(pg.Client.prototype.query, this, args);
    // The pool's own calls have a callback, and the connection to themselves.
    if (typeof args.at(-1) === "function") return send();
    this.#last = this.#last.then(send, send);
    return this.#last;
  }
}

/** `settings` are `name=value`. `timeout` also ends the wait for a server that has stopped answering. */
export function poolConfig(url: string, max: number, timeout: number, settings: string[]): pg.PoolConfig {
  // Options in the address would replace ours.
  const [address, query] = url.split(/\?(.*)/s);
  const parameters = new URLSearchParams(query);
  const options = [...parameters.getAll("options"), ...settings.map((setting) => `-c ${setting}`)].join(" ");
  parameters.set("options", options);
  return {
    connectionString: `${address}?${parameters}`,
    Client: QueueingClient,
    max,
    keepAlive: true,
    connectionTimeoutMillis: timeout,
    query_timeout: timeout,
  };
}
