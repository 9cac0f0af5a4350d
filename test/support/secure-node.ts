import { expect, onTestFinished } from "vitest";
import { overTls } from "./pki/peers";
import { TestPortal } from "./portal";

/** A node beside `portal`, which stays plain so that the test can manage it. */
export async function secureNode(portal, root, env) {
  const node = new TestPortal();
  node.env = { ...portal.env, KEYSTEAD_LOG_LEVEL: "silent" };
  onTestFinished(() => node.stop());
  await node.start(env);
  const get = (target, options) =>
    overTls(node.ctx.config.port, target, { ca: root.certificate, ...options });
  const verdict = async (client, options) => {
    const { status, text } = await get("/api/v1/portal", { client, ...options });
    return status === 200 ? "admitted" : JSON.parse(text).detail;
  };
  const served = () => expect.poll(async () => (await get("/healthz")).served, { timeout: 15_000 });
  return { node, get, verdict, served };
}
