import type { Certificate } from "@/lib/formats/x509/certificate";
import { type Draft, guide, type HostFacts, lines } from "../host-facts";
import { calleesOf, callersOf, sidesOf, withRole } from "../plan";
import type { Host } from "../schema";
import { jocPasswords, privateConf } from "./private-conf";
import { jettyPassword, propertyValue } from "./syntax";

/**
 * A host trusts the servers that it calls and the clients that call it, and nothing else. For clients that is
 * their issuer and not its root, so that a separate client CA also keeps the root's other CAs out.
 */
function trustedBy(facts: HostFacts): Certificate[] {
  const { plan, host } = facts;
  const callers = plan.authentication === "mutual" ? callersOf(plan, host) : [];
  return [
    ...calleesOf(plan, host).flatMap((peer) =>
      plan.pinned ? facts.leaf(peer, "server") : facts.chain(peer, "server").slice(-1),
    ),
    ...callers.flatMap((peer) =>
      plan.pinned ? facts.leaf(peer, "client") : facts.chain(peer, "client").slice(1, 2),
    ),
  ];
}

function stores(facts: HostFacts, folder: string): Draft[] {
  const { plan, host } = facts;
  const peers = trustedBy(facts);
  // JS7 looks for a truststore also where it has nobody to trust.
  const trusted = peers.length > 0 ? peers : facts.chain(host, "server").slice(-1);
  return [
    ...sidesOf(plan, host).map((side) => ({
      path: `${folder}/https-${side === "client" ? "client-" : ""}keystore.p12`,
      keyPair: facts.keyPair(side),
    })),
    { path: `${folder}/https-truststore.p12`, trusted },
  ];
}

const urlOf = ({ name, port }: Host): string => `https://${name}:${port}`;

function notesOn({ plan }: HostFacts): (string | false)[] {
  return [
    plan.pinned && "Certificates are pinned: after one is renewed, its peers need new truststores too.",
    plan.authentication === "mutual" &&
      "JS7 does not check revocation. To shut a host out, remove it from the bundle, and replace its peers' files.",
  ];
}

function jocFiles(facts: HostFacts): Draft[] {
  const { plan, host, storePassword, secrets } = facts;
  const property = (kind: string, file: string): string[] => [
    `${kind}_path = ${file}`,
    `${kind}_type = PKCS12`,
    `${kind}_password = ${propertyValue(storePassword)}`,
  ];
  const properties = lines(
    plan.authentication === "mutual" && property("keystore", "https-client-keystore.p12"),
    property("truststore", "https-truststore.p12"),
  );
  const jettyStore = (kind: string, file: string): string[] => [
    `jetty.sslContext.${kind}Path=resources/joc/${file}`,
    `jetty.sslContext.${kind}Type=PKCS12`,
    `jetty.sslContext.${kind}Password=${jettyPassword(storePassword)}`,
  ];
  const startIni = lines(
    "--module=ssl",
    "--module=https",
    `jetty.ssl.port=${host.port}`,
    jettyStore("keyStore", "https-keystore.p12"),
    `jetty.sslContext.keyManagerPassword=${jettyPassword(storePassword)}`,
    jettyStore("trustStore", "https-truststore.p12"),
  );
  const { joc, history } = jocPasswords(secrets);
  const steps = [
    "Copy resources/joc/*.p12 into JETTY_BASE/resources/joc, readable by JOC Cockpit's user alone.",
    "Add the lines of resources/joc/joc.properties to the file of that name, in place of any with the same keys.",
    "Add the lines of start.ini to JETTY_BASE/start.ini in the same way, and restart JOC Cockpit.",
    `Open ${urlOf(host)}/joc. Under Settings, section joc, set:\n     controller_connection_joc_password      ${joc}\n     controller_connection_history_password  ${history}`,
    `Register the Controller ${plan.controllerId} at ${withRole(plan, "controller").map(urlOf).join(" and ")}.`,
    ...withRole(plan, "agent").map(
      (agent) => `Register the Agent ${agent.agentId || agent.name} at ${urlOf(agent)}.`,
    ),
  ];
  return [
    ...stores(facts, "resources/joc"),
    { path: "resources/joc/joc.properties", text: properties, secret: true },
    { path: "start.ini", text: startIni, secret: true },
    guide(facts, "JS7 JOC Cockpit", steps, notesOn(facts)),
  ];
}

function serviceFiles(facts: HostFacts): Draft[] {
  const { plan, host } = facts;
  const [title, usualPort] = host.role === "agent" ? ["Agent", 4445] : ["Controller", 4444];
  const prefix = `JS7_${title.toUpperCase()}`;
  // The plain port stays, for the start script's own commands. It must differ from every port that TLS takes.
  const taken = plan.hosts.filter(({ name }) => name === host.name).map(({ port }) => port);
  const isAlone = withRole(plan, host.role).filter(({ name }) => name === host.name).length === 1;
  const plainPort = isAlone && !taken.includes(usualPort) ? usualPort : 1024 + ((host.port + 8976) % 64_000);
  const ports = [
    `${prefix}_HTTP_PORT=localhost:${plainPort}`,
    `${prefix}_HTTPS_PORT=${host.name}:${host.port}`,
  ];
  const isStandby = withRole(plan, "controller")[1] === host;
  const steps = [
    `Copy the folder private into ${prefix}_CONFIG_DIR, readable by the ${title}'s user alone. If a private.conf is there, keep a copy, and carry your own settings over.`,
    `Put the lines of ports.sh, or on Windows those of ports.cmd, into the ${title}'s instance start script.`,
    isStandby &&
      "This is the standby instance: its controller.conf needs js7.journal.cluster.node.is-backup = yes",
    `Restart the ${title}. It then answers at ${urlOf(host)}.`,
  ];
  return [
    ...stores(facts, "private"),
    { path: "private/private.conf", text: privateConf(facts), secret: true },
    { path: "ports.sh", text: lines(ports) },
    { path: "ports.cmd", text: ports.map((line) => `set ${line}\r\n`).join("") },
    guide(facts, `JS7 ${title}`, steps, notesOn(facts)),
  ];
}

export function js7Files(facts: HostFacts): Draft[] {
  return facts.host.role === "joc" ? jocFiles(facts) : serviceFiles(facts);
}
