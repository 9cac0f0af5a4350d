import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { freePort } from "../support/free-port";
import { startMailServer } from "../support/mail-server";
import { servePeer } from "../support/pki/peers";
import { keysteadScript, workbench } from "../support/pki/workbench";
import { Sshd, spawner, survivors } from "../support/sshd";
import { literals, mailJob, shellJob, sshJob, workflow } from "../support/workflows";

const [bench, sshd] = [workbench(), new Sshd()];
beforeAll(() => sshd.start());
afterAll(() => Promise.all([sshd.remove(), bench.remove()]));

const hostile = `it's "$(touch pwned)" \`touch pwned\` $HOME \\n ; %% é\nsecond line`;
const ssh = (values, ...more) => sshJob({ ...sshd.login, ...values }, ...more);

async function run(content, args = [], onLog = () => {}) {
  bench.write("test.workflow.json", Buffer.isBuffer(content) ? content : JSON.stringify(content));
  const env = { PATH: process.env.PATH, HOME: bench.folder };
  const child = spawn(
    process.execPath,
    [keysteadScript, "workflow", "run", "test.workflow.json", "--json", ...args],
    { cwd: bench.folder, env },
  );
  let [log, out] = ["", ""];
  child.stdout.on("data", (text) => (out += text));
  child.stderr.on("data", (text) => {
    log += text;
    onLog(String(text), child);
  });
  const [code] = await once(child, "close");
  return { code, log, ...(out && JSON.parse(out)) };
}

describe("shell jobs", () => {
  test("pass values on through the environment, as text", async () => {
    const { code, status, variables, log } = await run(
      workflow({
        first: shellJob(
          '#!/bin/bash\r\nprintf %s "$TEXT" > seen\r\necho "sum=$((2 + 3))" >> $JS7_RETURN_VALUES',
          { TEXT: "$text" },
        ),
        second: shellJob('echo "$JS7_WORKFLOW_NAME/$JS7_JOB_NAME has $SUM"', { SUM: "$sum" }),
      }),
      ["--var", `text=${hostile}`],
    );
    expect({ code, status, variables }).toEqual({
      code: 0,
      status: "finished",
      variables: { text: hostile, sum: "5", returnCode: 0 },
    });
    expect(log).toContain("test/second has 5\n");
    expect(String(bench.read("seen"))).toBe(hostile);
  });

  test("tell a failed order, a bad file and bad arguments apart by the exit code", async () => {
    const allowing = shellJob("exit 4");
    allowing.executable.returnCodeMeaning = { success: "0,3..5" };
    expect(await run(workflow({ allowing, b: shellJob("exit 7") }))).toMatchObject({
      code: 3,
      status: "failed",
      variables: { returnCode: 7 },
    });
    expect(await run(workflow({ a: shellJob("echo x >&2", {}, { failOnErrWritten: true }) }))).toMatchObject({
      code: 3,
    });
    expect(await run({ instructions: [{ TYPE: "Cycle" }] })).toEqual({
      code: 2,
      log: expect.stringContaining("instructions[0]: The instruction Cycle"),
    });
    expect(await run(workflow({}, { orderPreparation: { parameters: { day: {} } } }))).toEqual({
      code: 1,
      log: expect.stringContaining('"day" is mandatory'),
    });
  });

  test("are read from a file in UTF-16", async () => {
    const file = Buffer.from(`\ufeff${JSON.stringify(workflow({ a: shellJob("echo grüß") }))}`, "utf16le");
    expect((await run(file)).log).toContain("grüß");
  });

  test("end with all their children at a timeout", async () => {
    const { error } = await run(
      workflow({ a: shellJob(spawner("local-pids"), {}, { timeout: 3, graceTimeout: 0 }) }),
    );
    expect(error).toContain("timeout of 3 s");
    expect(survivors(bench.file("local-pids"))).toEqual(["gone", "gone", "gone"]);
  });
});

describe("an SSHJob", () => {
  test("exports variables as text, by their precedence and the filter, and returns values", async () => {
    const resource = (name, values) =>
      bench.write(`${name}.jobresource.json`, JSON.stringify({ arguments: literals(values) }));
    resource("outer", { ScriptDir: "/usr", dbName: "outer", region: "outer", hidden: "x" });
    resource("inner", { region: "inner", zone: "inner" });
    const command =
      'printf %s "$JS7_VAR_TEXT" > seen %% unset JS7_VAR_TEXT; env | grep ^JS7_VAR | sort; echo "where=$PWD" >> $JS7_RETURN_VALUES';
    const { variables } = await run(
      workflow(
        {
          a: ssh(
            { command, create_env_vars: true, filter_regex: "(?!hidden).*" },
            {},
            { jobResourceNames: ["inner"] },
          ),
        },
        {
          jobResourceNames: ["outer"],
          orderPreparation: {
            parameters: { ScriptDir: { default: "'/var'" }, dbName: { default: "'flow'" } },
          },
        },
      ),
      ["--var", `text=${hostile}`, "--var=dbName=order"],
    );
    expect(variables).toMatchObject({
      where: sshd.folder,
      exit_code: 0,
      std_out: "JS7_VAR_DBNAME=order\nJS7_VAR_REGION=outer\nJS7_VAR_SCRIPTDIR=/var\nJS7_VAR_ZONE=inner\n",
    });
    expect(sshd.read("seen")).toBe(hostile);
    expect(existsSync(sshd.file("pwned"))).toBe(false);
    expect(readdirSync(sshd.file("tmp"))).toEqual([]);
  });

  test("follows the rules on exit codes and stderr, runs scripts, and simulates a shell", async () => {
    bench.write("local.sh", "#!/bin/sh\r\necho from a file with $1\r\n");
    const passing = [
      { command: "exit 1 %% true" },
      { command: "exit 1 ## [ 100%% = '100%%' ]", command_delimiter: "##" },
      { command: "exit 3", exit_codes_to_ignore: "2;3" },
      { command: "exit 3", ignore_error: true },
      { command: "echo x >&2", ignore_stderr: true },
      { command: "echo x >&2; exit 1", raise_exception_on_error: false },
      { command: "true", command_script: "exit 1" },
      { command: "test -t 1", simulate_shell: true },
      { command_script: 'echo "mode $(stat -c %a "$0") with $2"', command_script_param: "a 'b c'" },
      { command_script_file: "local.sh", command_script_param: "this" },
    ];
    const { log, error } = await run(
      workflow(Object.fromEntries(passing.map((values, index) => [`job${index}`, ssh(values)]))),
    );
    expect(error).toBeUndefined();
    expect(log).toMatch(/mode 700 with b c\n.*from a file with this\n/s);
    expect(
      (await run(workflow({ a: ssh({ command: "exit 4", exit_codes_to_ignore: "2,3" }) }))).error,
    ).toContain("exit code 4");
    expect((await run(workflow({ a: ssh({ command: "echo oh >&2", ignore_error: true }) }))).error).toContain(
      "wrote to stderr: oh",
    );
  });

  test("does not take its command from another job's return values", async () => {
    const { variables } = await run(
      workflow({ a: shellJob("echo command=id >> $JS7_RETURN_VALUES"), b: ssh({ command: "echo mine" }) }),
    );
    expect(variables.std_out).toBe("mine\n");
  });

  test("logs in with a password, a locked key, enc: values and a KeePass store, and masks them", async () => {
    sshd.authorize(sshd.keygen("locked", "ecdsa", "open sesame"));
    bench.openssl("req -x509 -newkey rsa:2048 -nodes -keyout agent.key -out agent.crt -subj /CN=agent");
    const encrypted = `enc:${bench.keystead("encrypt --cert agent.crt", { input: sshd.password }).trim()}`;
    bench.write("jobs.key", "any file can be a key");
    const fill = `import pykeepass
store = pykeepass.create_database("jobs.kdbx", "vault-pw", "jobs.key")
entry = store.add_entry(store.add_group(store.root_group, "servers"), "web", "tester", "${sshd.password}")
entry.add_attachment(store.add_binary(open("${sshd.file("id")}", "rb").read()), "id")
del store.kdbx.header["data"]
store.kdbx.header.value.dynamic_header.kdf_parameters.data.dict.I.value = 1
store.save()`;
    execFileSync("/usr/bin/python3", ["-c", fill], { cwd: bench.folder });
    const store = {
      credential_store_file: "jobs.kdbx",
      credential_store_key: "jobs.key",
      credential_store_password: "vault-pw",
    };
    const byPassword = {
      auth_method: "password",
      auth_file: undefined,
      command: `echo it is ${sshd.password}`,
    };
    const { log, error, variables } = await run(
      workflow({
        encrypted: ssh({ ...byPassword, password: encrypted, encipherment_private_key_path: "agent.key" }),
        locked: ssh({
          auth_file: sshd.file("locked"),
          password: "open sesame",
          command: `base64:${btoa("true")}`,
        }),
        attached: ssh({ ...store, auth_file: "cs://servers/web@attachment", command: "true" }),
        stored: ssh({
          ...byPassword,
          ...store,
          credential_store_entry_path: "servers/web",
          user: "cs://@user",
          password: "cs://@password",
        }),
      }),
    );
    expect(error).toBeUndefined();
    expect(log + variables.std_out).not.toContain(sshd.password);
    expect(variables.std_out).toBe("it is ********\n");
    expect((await run(workflow({ a: ssh({ ...byPassword, password: "wrong" }) }))).error).toContain(
      "the login was refused. Check the account",
    );
  });

  test("checks the host's key, in a hashed known_hosts file too", async () => {
    const using = (hostkey_location, more) =>
      run(workflow({ a: ssh({ command: "true", hostkey_location, ...more }) }));
    bench.write("hashed", `[127.0.0.1]:${sshd.port} ${sshd.read("host_key_ecdsa.pub")}`);
    execFileSync("ssh-keygen", ["-Hf", bench.file("hashed")], { stdio: "ignore" });
    bench.write("other", `[127.0.0.*]:${sshd.port} ${sshd.read("id.pub")}`);
    expect((await using("hashed")).status).toBe("finished");
    expect((await using("other")).error).toContain(`shows the host key ${sshd.fingerprint}`);
    expect((await using(undefined)).error).toContain("is not known");
    expect((await using(undefined, { strict_hostkey_checking: false })).status).toBe("finished");
  });

  test.each(["http", "socks5"])("passes a proxy that speaks %s and wants a password", async (proxy_type) => {
    const port = await freePort();
    bench.write(
      "proxy.conf",
      `Port ${port}\nListen 127.0.0.1\nBasicAuth scott tiger\nConnectPort ${sshd.port}\n`,
    );
    await servePeer(
      bench,
      proxy_type === "http"
        ? "tinyproxy -d -c proxy.conf"
        : `microsocks -i 127.0.0.1 -p ${port} -u scott -P tiger`,
      port,
    );
    const through = (proxy_password) =>
      run(
        workflow({
          a: ssh({
            command: "echo far",
            proxy_type,
            proxy_host: "127.0.0.1",
            proxy_port: port,
            proxy_user: "scott",
            proxy_password,
          }),
        }),
      );
    expect((await through("tiger")).variables.std_out).toBe("far\n");
    expect((await through("lion")).error).toContain(`through 127.0.0.1:${port}`);
  });

  test("leaves no child when the command is ended", async () => {
    const stop = (text, child) => text.includes("spawned") && child.kill("SIGTERM");
    expect((await run(workflow({ a: ssh({ command: spawner("pids") }) }), [], stop)).error).toContain(
      "cancelled by force",
    );
    expect(survivors(sshd.file("pids"))).toEqual(["gone", "gone", "gone"]);
    expect(readdirSync(sshd.file("tmp"))).toEqual([]);
  });

  test("gives a Windows server batch files over SFTP", async () => {
    const windows = await new Sshd().start("VersionAddendum for_Windows");
    onTestFinished(() => windows.remove());
    // In the place of cmd.exe: shows the batch file, returns a value as Windows would write it, and removes the folder.
    windows.write(
      "cmd",
      '#!/bin/sh\n[ "$3" = rmdir ] && exec rm -r "$6"\ncat keystead-*/1.cmd; printf "a=1 \\r\\n" > "$(echo keystead-*/values)"',
    );
    chmodSync(windows.file("cmd"), 0o700);
    const job = sshJob({ ...windows.login, command: "echo %JS7_VAR_V%", create_env_vars: true });
    const { variables } = await run(workflow({ job }), ["--var", 'v=a&b "50%" ^']);
    expect(variables.std_out).toMatch(
      /\r\nset JS7_VAR_V=a\^&b \^"50%%\^" \^\^\r\n.*\r\necho %JS7_VAR_V%\r\n/,
    );
    expect(variables.a).toBe("1");
    expect(readdirSync(windows.folder).join()).not.toContain("keystead-");
    expect((await run(workflow({ job }), ["--var", "v=a\nb"])).error).toContain("line break in JS7_VAR_V");
  });
});

test("a MailJob sends the body that a job has returned in base64, with attachments", async () => {
  const server = await startMailServer();
  onTestFinished(server.close);
  const html = `<p>${"Grüße ".repeat(40)}</p>`;
  bench.write("report.bin", Buffer.from([0, 255, 10]));
  bench.write(
    "mail.jobresource.json",
    JSON.stringify({
      arguments: literals({
        "mail.smtp.host": "127.0.0.1",
        "mail.smtp.port": server.port,
        from: "js7@example.org",
      }),
    }),
  );
  const values = {
    to: "a@example.org",
    bcc: "b@example.org",
    reply_to: "c@example.org",
    subject: "Zoë\nBcc: x@example.org",
    content_type: "text/html",
    attachment: "report.bin",
  };
  await run(
    workflow({
      write: shellJob(`echo "body=base64:$(printf %s '${html}' | base64)" >> $JS7_RETURN_VALUES`),
      send: mailJob(values, {}, { jobResourceNames: ["mail"] }),
    }),
  );
  const mail = await server.take("a@example.org");
  expect(mail).toMatchObject({
    html,
    subject: "Zoë Bcc: x@example.org",
    recipients: ["a@example.org", "b@example.org"],
    replyTo: { text: "c@example.org" },
  });
  expect(mail.attachments).toMatchObject([{ filename: "report.bin", content: Buffer.from([0, 255, 10]) }]);
});
