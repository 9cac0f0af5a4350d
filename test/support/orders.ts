import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { ok } from "./person";

/** A host whose key is pinned, and which knows Keystead's login key. */
export async function addHost({ admin }, sshd, name, fields = {}) {
  const host = await ok(
    admin.post("/hosts", { name, address: "127.0.0.1", port: sshd.port, user: sshd.user, ...fields }),
  );
  sshd.authorize(host.publicKey);
  return ok(admin.put(`/hosts/${name}/key`, { fingerprint: sshd.fingerprint }));
}

/** Resolves to the workflow's route. */
export async function upload(person, content) {
  const { name } = await ok(
    person.post("/workflows", { name: randomUUID(), source: JSON.stringify(content) }),
  );
  return `/workflows/${name}`;
}

export const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 40 });

/** Waits for the order that a request has started or resumed to end. */
export async function ended({ admin }, request) {
  const { id } = request.id ? request : await ok(request);
  await eventually(async () => (await ok(admin.get(`/orders/${id}`))).state).toMatch(/finished|failed/);
  const order = await ok(admin.get(`/orders/${id}`));
  return {
    ...order,
    path: `/orders/${id}`,
    ran: order.steps.map(({ job, state }) => `${job} ${state}`).join(", "),
  };
}

export async function logOf({ admin }, { id }, step = 1) {
  return (await admin.get(`/orders/${id}/steps/${step}/log`)).body.log;
}
