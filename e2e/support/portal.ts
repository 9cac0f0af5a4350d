import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { expect } from "@playwright/test";
import Database from "better-sqlite3";
import { freePort } from "../../test/support/free-port";

const entry = path.join(import.meta.dirname, "../../dist/keystead.js");

/** The built product, run as its users run it, on a data folder of its own. */
export class Portal {
  readonly folder = mkdtempSync(path.join(tmpdir(), "keystead-e2e-"));
  port = 0;
  /** All that the server has printed. */
  output = "";
  private readonly nodes: Portal[] = [];
  private server: ChildProcess | undefined;

  constructor(private readonly settings: Record<string, string>) {}

  get url() {
    return `http://localhost:${this.port}`;
  }

  private get options() {
    const env = {
      PATH: process.env.PATH,
      PORT: `${this.port}`,
      KEYSTEAD_RATE_LIMIT: "off",
      ...this.settings,
    };
    return { cwd: this.folder, env };
  }

  async start(isReady?: () => boolean) {
    this.port ||= await freePort();
    const server = spawn(process.execPath, [entry, "serve"], this.options);
    this.server = server;
    for (const stream of [server.stdout, server.stderr]) {
      stream.on("data", (chunk) => {
        this.output += chunk;
      });
    }
    const health = async () => {
      if (server.exitCode !== null) throw new Error(`The portal did not start:\n${this.output}`);
      return isReady?.() ?? (await fetch(`${this.url}/healthz`).catch(() => undefined))?.status === 200;
    };
    await expect.poll(health, { intervals: [100], timeout: 60_000 }).toBe(true);
  }

  async stop() {
    if (this.server?.exitCode === null && this.server.kill()) await once(this.server, "exit");
  }

  /** A second server on the same data, which ends with this one. */
  async anotherNode(settings: Record<string, string>) {
    const node = new Portal({ KEYSTEAD_DATA: path.join(this.folder, "data"), ...settings });
    this.nodes.push(node);
    await node.start(() => node.output.includes("is running"));
    return node;
  }

  async remove() {
    for (const node of this.nodes) await node.remove();
    await this.stop();
    rmSync(this.folder, { recursive: true });
  }

  async setupLink() {
    const link = () => /http\S+\/invite\?token=[\w.~-]+/.exec(this.output)?.[0];
    await expect.poll(link, { intervals: [50] }).toBeDefined();
    return link() as string;
  }

  /** Lets time pass for every session, by moving its times back in the database. */
  ageSessions(minutes: number) {
    const database = new Database(path.join(this.folder, "data", "keystead.db"));
    const earlier = (column: string) =>
      `"${column}" = strftime('%Y-%m-%dT%H:%M:%f+00:00', "${column}", '-${minutes} minutes')`;
    database.exec(`UPDATE "Session" SET ${earlier("signedInAt")}, ${earlier("lastSeenAt")}`);
    database.close();
  }

  /** Runs a `keystead` command beside the server, and returns its result. */
  async command(...args: string[]) {
    const { stdout } = await promisify(execFile)(process.execPath, [entry, ...args], this.options);
    return stdout.trim();
  }
}
