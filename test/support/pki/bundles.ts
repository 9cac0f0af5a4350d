import { randomUUID } from "node:crypto";
import { mkdirSync } from "node:fs";
import path from "node:path";
import { unzipSync } from "fflate";
import { ok } from "../person";

/** A new bundle, whose hosts can be unpacked into the workbench. */
export async function bundle(portal, bench, plan) {
  const created = await ok(portal.admin.post("/bundles", { name: randomUUID(), ...plan }));
  const route = `/bundles/${encodeURIComponent(created.name)}`;
  return {
    ...created,
    path: route,
    /** Resolves to the folder. */
    async unpack(host, folder = randomUUID()) {
      const zip = await ok(portal.admin.post(`${route}/hosts/${host.id}/download`));
      for (const [name, content] of Object.entries(unzipSync(zip))) {
        mkdirSync(path.dirname(bench.file(`${folder}/${name}`)), { recursive: true });
        bench.write(`${folder}/${name}`, content);
      }
      return folder;
    },
  };
}

export const js7Hosts = [
  { role: "joc", name: "joc.test", port: 4443, alternativeNames: ["localhost"] },
  { role: "controller", name: "primary.test", port: 4444, alternativeNames: ["localhost"] },
  { role: "controller", name: "standby.test", port: 4444, alternativeNames: ["localhost"] },
  { role: "agent", name: "agent.test", port: 4445, alternativeNames: ["localhost"] },
];
