// The built product as its users start it: in a folder, which goes when the test ends.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { ok, Person } from "./person";
import { servePortal } from "./portal-process";

export function newFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), "keystead-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export async function serve(cwd, env = {}) {
  const portal = await servePortal(env, cwd);
  onTestFinished(portal.kill);
  return portal;
}

export async function servedAndSetUp(cwd) {
  const portal = await serve(cwd);
  const admin = new Person(portal, "the admin");
  await ok(admin.accept(portal.output, { service: "passkeys" }));
  return { ...portal, admin };
}
