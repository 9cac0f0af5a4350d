import { hash } from "node:crypto";
import { formatName } from "@/lib/formats/names/name";
import type { HostFacts } from "../host-facts";
import { hostId, sidesOf, withRole } from "../plan";
import type { Host } from "../schema";
import { passwordFor, type Secrets } from "../secrets";
import { type Hocon, toHocon, Verbatim } from "./syntax";

type Section = Record<string, Hocon | undefined>;

export function jocPasswords(secrets: Secrets): { joc: string; history: string } {
  return {
    joc: secrets.joc ?? passwordFor(secrets, "joc"),
    history: secrets.history ?? passwordFor(secrets, "history"),
  };
}

const hashed = (password: string): string => `sha512:${hash("sha512", password).toUpperCase()}`;
const inPrivate = (name: string): Verbatim => new Verbatim(`\${js7.config-directory}"/private/${name}"`);
const isMutual = ({ plan }: HostFacts): boolean => plan.authentication === "mutual";
const agentPassword = ({ secrets }: HostFacts, agent: Host): string =>
  passwordFor(secrets, `agent ${hostId(agent)}`);

function namesOf(facts: HostFacts, role: Host["role"]): Section {
  if (!isMutual(facts)) return {};
  const names = withRole(facts.plan, role).map((host) => formatName(facts.leaf(host, "client").subject));
  return { "distinguished-names": [...new Set(names)] };
}

/** How a Controller proves itself: by its certificate's name, or else by a password. */
function controllerUser(facts: HostFacts, password: string): Section {
  const proof = isMutual(facts) ? namesOf(facts, "controller") : { password: hashed(password) };
  return { [facts.plan.controllerId]: proof };
}

function controllerAuth(facts: HostFacts): Section {
  const { plan, secrets } = facts;
  const [{ joc, history }, clusterPassword] = [jocPasswords(secrets), passwordFor(secrets, "cluster")];
  const isCluster = withRole(plan, "controller").length > 1;
  const agents = withRole(plan, "agent").map((agent) => [
    agent.agentId || agent.name,
    agentPassword(facts, agent),
  ]);
  return {
    users: {
      History: { ...namesOf(facts, "joc"), password: hashed(history) },
      JOC: { ...namesOf(facts, "joc"), password: hashed(joc), permissions: ["UpdateItem"] },
      ...(isCluster && controllerUser(facts, clusterPassword)),
    },
    cluster: isCluster && !isMutual(facts) ? { password: clusterPassword } : undefined,
    agents: isMutual(facts) ? undefined : Object.fromEntries(agents),
  };
}

function web(facts: HostFacts): Section {
  const password = facts.storePassword;
  const keystore = (name: string): Section => ({
    file: inPrivate(name),
    "key-password": password,
    "store-password": password,
  });
  const calls = sidesOf(facts.plan, facts.host).includes("client");
  const truststore = { file: inPrivate("https-truststore.p12"), "store-password": password };
  return {
    server: { auth: { public: false, "https-client-authentication": isMutual(facts) } },
    https: {
      keystore: keystore("https-keystore.p12"),
      "client-keystore": calls ? keystore("https-client-keystore.p12") : undefined,
      truststores: [truststore],
    },
  };
}

/** For a Controller or an Agent. */
export function privateConf(facts: HostFacts): string {
  const { host } = facts;
  const own: Section =
    host.role === "controller"
      ? { auth: controllerAuth(facts), journal: { "users-allowed-to-release-events": ["History"] } }
      : {
          auth: { users: controllerUser(facts, agentPassword(facts, host)) },
          job: { execution: { "signed-script-injection-allowed": true } },
        };
  const signers = { PGP: inPrivate("trusted-pgp-keys"), X509: inPrivate("trusted-x509-keys") };
  return `js7 ${toHocon({ ...own, configuration: { "trusted-signature-keys": signers }, web: web(facts) })}\n`;
}
