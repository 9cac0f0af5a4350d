import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { Person } from "../test/support/person";
import { startKeystead } from "./support/processes";

const pages = ["/login", "/register", "/", "/registrations", "/accounts", "/audit", "/api/auth/session"];

/** Idle means at rest after use, with pages and queries loaded, not merely just started. */
export default async function measure() {
  const keystead = await startKeystead();
  try {
    const atStart = keystead.residentMegabytes();
    const address = `http://127.0.0.1:${keystead.port}`;
    const admin = new Person({ address, url: `http://localhost:${keystead.port}` }, "admin");
    assert.equal((await admin.accept(keystead.output)).status, 201);
    assert.equal((await admin.signIn()).status, 200);
    for (const list of ["/accounts", "/registrations", "/audit"])
      assert.equal((await admin.get(list)).status, 200);
    for (const page of pages) {
      const response = await fetch(address + page);
      await response.arrayBuffer();
      assert.equal(response.status, 200);
    }
    await setTimeout(45_000);
    const detail = `${Math.round(atStart)} MB right after the start`;
    return [
      {
        name: "Resident memory when idle",
        value: keystead.residentMegabytes(),
        unit: "MB",
        atMost: 200,
        detail,
      },
    ];
  } finally {
    await keystead.stop();
  }
}
