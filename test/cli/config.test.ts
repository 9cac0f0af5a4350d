import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ok } from "../support/person";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();
const entry = path.join(import.meta.dirname, "../../dist/keystead.js");

function keystead(args, env = {}) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [entry, ...args],
      { env: { ...portal.env, ...env } },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

function fileWith(name, content) {
  const file = path.join(portal.env.KEYSTEAD_DATA, name);
  writeFileSync(file, content);
  return file;
}

test("config apply takes secrets from the environment and from files, and a second run changes nothing", async () => {
  fileWith("client.secret", "from a file\r\n");
  const yaml = `services:
  - { name: directory, type: ldap, secret: { env: BIND } }
  - { name: sso, type: oidc, secret: { file: client.secret } }`;
  const apply = ["config", "apply", fileWith("keystead.yaml", yaml)];
  expect(await keystead(apply)).toMatchObject({
    code: 2,
    stderr: "keystead: These secrets need a value: BIND.\n",
  });
  const stdout = 'create service "directory": secret\ncreate service "sso": secret\n';
  expect(await keystead([...apply, "--dry-run"], { BIND: "x" })).toEqual({
    code: 0,
    stdout,
    stderr: "2 changes would be made.\n",
  });
  expect(await keystead(apply, { BIND: "x" })).toMatchObject({ code: 0, stdout });
  fileWith("client.secret", "from a file");
  expect(await keystead(apply, { BIND: "x" })).toEqual({
    code: 0,
    stdout: "",
    stderr: "Nothing to change.\n",
  });
});

test("config import prints links on the address that the portal serves", async () => {
  const file = fileWith("staff.csv", "account,roles\nimported,user\n");
  const { stdout } = await keystead(
    ["config", "import", file, "--service=security-keys", "--invitations=links"],
    { PORT: "1" },
  );
  expect(stdout).toContain(`invite "imported": ${portal.url}/invite?token=`);
  expect(await ok(portal.person("imported").accept(stdout))).toMatchObject({
    login: { status: "signed-in" },
  });
});
