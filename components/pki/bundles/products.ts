import type { Host, Plan } from "@/lib/pki/bundles/schema";

export const productLabels: Record<Plan["product"], string> = {
  js7: "JS7",
  tomcat: "Tomcat",
  nginx: "nginx",
};

export const roleLabels: Record<Host["role"], string> = {
  joc: "JOC Cockpit",
  controller: "Controller",
  agent: "Agent",
  server: "Server",
};

const js7Ports = { joc: 4443, controller: 4444, agent: 4445 };

export function newHost(product: Plan["product"], role: Host["role"]): Host {
  const port = role === "server" ? (product === "tomcat" ? 8443 : 443) : js7Ports[role];
  return { role, name: "", port, alternativeNames: [], agentId: "" };
}

export function firstHosts(product: Plan["product"]): Host[] {
  const roles: Host["role"][] = product === "js7" ? ["joc", "controller", "agent"] : ["server"];
  return roles.map((role) => newHost(product, role));
}

/** The bundle's page, which is also its route in the API. */
export function bundlePath(name: string): string {
  return `/bundles/${encodeURIComponent(name)}`;
}
