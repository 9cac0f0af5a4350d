import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { freePort } from "./free-port";

/**
 * Debian's sshd on loopback. nss_wrapper shows it one account, `tester`, which is this process's user with a password
 * and a home of its own, so the machine's accounts stay as they are.
 */
export class Sshd {
  folder = mkdtempSync(path.join(tmpdir(), "keystead-sshd-"));
  user = "tester";
  password = "correct horse 9";
  file = (name) => path.join(this.folder, name);
  read = (name) => readFileSync(this.file(name), "utf8");
  write = (name, content) => writeFileSync(this.file(name), content);

  keygen(name, type = "ed25519", passphrase = "") {
    for (const old of [name, `${name}.pub`]) rmSync(this.file(old), { force: true });
    execFileSync("ssh-keygen", ["-q", "-t", type, "-N", passphrase, "-f", this.file(name)]);
    return this.read(`${name}.pub`);
  }

  authorize(line) {
    writeFileSync(this.file("authorized_keys"), `${line}\n`, { flag: "a" });
  }

  get fingerprint() {
    return execFileSync("ssh-keygen", ["-lf", this.file("host_key.pub")])
      .toString()
      .split(" ")[1];
  }

  /** A second start keeps the port, and has another host key. */
  async start(...settings) {
    await this.stop();
    if (!this.port) {
      this.port = await freePort();
      this.authorize(this.keygen("id"));
      this.keygen("host_key_ecdsa", "ecdsa");
      mkdirSync(this.file("tmp"));
    }
    this.write("known_hosts", `[127.0.0.1]:${this.port} ${this.keygen("host_key")}`);
    const hash = execFileSync("openssl", ["passwd", "-6", this.password]).toString().trim();
    const [uid, gid] = [process.getuid(), process.getgid()];
    this.write(
      "passwd",
      `tester:${hash}:${uid}:${gid}::${this.folder}:/bin/bash\nsshd:*:65534:65534::/:/bin/false\n`,
    );
    this.write("group", `testers:x:${gid}:\n`);
    const config = [
      `ListenAddress 127.0.0.1:${this.port}`,
      `HostKey ${this.file("host_key")}`,
      `HostKey ${this.file("host_key_ecdsa")}`,
      `AuthorizedKeysFile ${this.file("authorized_keys")}`,
      `SetEnv TMPDIR=${this.file("tmp")} PATH=${this.folder}:/usr/sbin:/usr/bin:/bin`,
      "PidFile none\nStrictModes no\nUsePAM no\nPermitRootLogin yes\nMaxStartups 100\nSubsystem sftp internal-sftp",
      ...settings,
    ];
    this.write("sshd_config", config.join("\n"));
    if (uid === 0) mkdirSync("/run/sshd", { recursive: true });
    const env = {
      LD_PRELOAD: "libnss_wrapper.so",
      NSS_WRAPPER_PASSWD: this.file("passwd"),
      NSS_WRAPPER_GROUP: this.file("group"),
    };
    this.server = spawn("/usr/sbin/sshd", ["-D", "-e", "-f", this.file("sshd_config")], { env });
    const [said] = await once(this.server.stderr, "data");
    if (!String(said).includes("listening")) throw new Error(`sshd did not start: ${said}`);
    this.server.stderr.resume();
    return this;
  }

  async stop() {
    if (this.server?.exitCode === null && this.server.kill()) await once(this.server, "exit");
  }

  async remove() {
    await this.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** An SSHJob's arguments for this server. */
  get login() {
    return {
      host: "127.0.0.1",
      port: this.port,
      user: this.user,
      auth_file: this.file("id"),
      hostkey_location: this.file("known_hosts"),
    };
  }
}

/** A script that starts a child, one in a session of its own that ignores TERM, and one that detaches itself. */
export function spawner(pids) {
  return [
    `sleep 50 & echo $! >> ${pids}`,
    `setsid sh -c 'trap "" TERM; echo $$ >> ${pids}; sleep 50' &`,
    `(setsid sh -c 'echo $$ >> ${pids}; exec sleep 50' >/dev/null 2>&1 &)`,
    `until [ $(wc -l < ${pids}) = 3 ]; do sleep 0.05; done; echo spawned; wait`,
  ].join("\n");
}

/** The states of the processes that `spawner` has listed. */
export function survivors(pids) {
  return readFileSync(pids, "utf8")
    .trim()
    .split("\n")
    .map((pid) => {
      try {
        return /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8")) ? "gone" : "alive";
      } catch {
        return "gone";
      }
    });
}
