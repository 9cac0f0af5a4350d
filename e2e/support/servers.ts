import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect } from "@playwright/test";

const apacheModules = "mpm_event authn_core authz_core authz_user auth_openidc proxy proxy_http".split(" ");

/** What surrounds a snippet, and how its server is run in the foreground. */
const programs = {
  nginx: (folder, port, snippet) => ({
    command: ["nginx", "-p", folder, "-c", "config", "-e", "stderr"],
    config: `daemon off; master_process off; pid pid; events {}
http { access_log off; ${["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${kind};`).join(" ")}
server { listen 127.0.0.1:${port};\n${snippet}\n} }`,
  }),
  caddy: (_folder, _port, snippet) => ({
    command: ["caddy", "run", "--adapter", "caddyfile", "--config", "config"],
    config: `{\nadmin off\nauto_https off\ndefault_bind 127.0.0.1\n}\n${snippet}`,
  }),
  apache: (folder, port, snippet) => ({
    command: ["apache2", "-X", "-d", folder, "-f", "config"],
    config: `${apacheModules.map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`).join("\n")}
Listen 127.0.0.1:${port}\nServerName localhost\nPidFile pid\nErrorLog "|/bin/cat"\nDefaultRuntimeDir ${folder}
User #65534\nGroup #65534\n${snippet}`,
  }),
};

/** Servers on loopback, for one test. */
export class Servers {
  private readonly stops: (() => Promise<unknown>)[] = [];

  /** Returns its port. */
  async serve(handle) {
    const server = createServer(handle).listen(0, "127.0.0.1");
    await once(server, "listening");
    this.stops.push(async () => server.close().closeAllConnections());
    return server.address().port;
  }

  async run(program: keyof typeof programs, port: number, snippet: string) {
    const folder = mkdtempSync(path.join(tmpdir(), `keystead-${program}-`));
    chmodSync(folder, 0o777);
    const { command, config } = programs[program](folder, port, snippet);
    writeFileSync(path.join(folder, "config"), config);
    const env = { PATH: `${process.env.PATH}:/usr/sbin`, HOME: folder };
    const child = spawn(command[0], command.slice(1), { cwd: folder, env, detached: true });
    const exited = once(child, "exit");
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        output += chunk;
      });
    }
    this.stops.push(async () => {
      child.kill("SIGKILL");
      await exited;
      rmSync(folder, { recursive: true, force: true });
    });
    const listens = async () => {
      const socket = connect(port, "127.0.0.1");
      const isUp = await once(socket, "connect").then(Boolean, () => false);
      socket.destroy();
      return isUp || output;
    };
    await expect.poll(listens, { intervals: [100] }).toBe(true);
  }

  async stop() {
    for (const stop of this.stops) await stop();
  }
}
