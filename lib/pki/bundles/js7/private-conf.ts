import { hash } from "node:crypto";
import { formatName } from "@/lib/formats/names/name";
import { hostId, sidesOf, withRole } from "../plan";
import type { Host } from "../schema";
import { passwordFor, type Secrets } from "../secrets";
import type { Setting } from "../setting";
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
const isMutual = ({ plan }: Setting): boolean => plan.authentication === "mutual";
const agentPassword = ({ secrets }: Setting, agent: Host): string =>
  passwordFor(secrets, `agent ${hostId(agent)}`);

function namesOf(setting: Setting, role: Host["role"]): Section {
  if (!isMutual(setting)) return {};
  const names = withRole(setting.plan, role).map((host) => formatName(setting.leaf(host, "client").subject));
  return { "distinguished-names": [...new Set(names)] };
}

/** How a Controller proves itself: by its certificate's name, or else by a password. */
function controllerUser(setting: Setting, password: string): Section {
  const proof = isMutual(setting) ? namesOf(setting, "controller") : { password: hashed(password) };
  return { [setting.plan.controllerId]: proof };
}

function controllerAuth(setting: Setting): Section {
  const { plan, secrets } = setting;
  const [{ joc, history }, clusterPassword] = [jocPasswords(secrets), passwordFor(secrets, "cluster")];
  const isCluster = withRole(plan, "controller").length > 1;
  const agents = withRole(plan, "agent").map((agent) => [
    agent.agentId || agent.name,
    agentPassword(setting, agent),
  ]);
  return {
    users: {
      History: { ...namesOf(setting, "joc"), password: hashed(history) },
      JOC: { ...namesOf(setting, "joc"), password: hashed(joc), permissions: ["UpdateItem"] },
      ...(isCluster && controllerUser(setting, clusterPassword)),
    },
    cluster: isCluster && !isMutual(setting) ? { password: clusterPassword } : undefined,
    agents: isMutual(setting) ? undefined : Object.fromEntries(agents),
  };
}

function web(setting: Setting): Section {
  const password = setting.storePassword;
  const keystore = (name: string): Section => ({
    file: inPrivate(name),
    "key-password": password,
    "store-password": password,
  });
  const calls = sidesOf(setting.plan, setting.host).includes("client");
  const truststore = { file: inPrivate("https-truststore.p12"), "store-password": password };
  return {
    server: { auth: { public: false, "https-client-authentication": isMutual(setting) } },
    https: {
      keystore: keystore("https-keystore.p12"),
      "client-keystore": calls ? keystore("https-client-keystore.p12") : undefined,
      truststores: [truststore],
    },
  };
}

/** For a Controller or an Agent. */
export function privateConf(setting: Setting): string {
  const { host } = setting;
  const own: Section =
    host.role === "controller"
      ? { auth: controllerAuth(setting), journal: { "users-allowed-to-release-events": ["History"] } }
      : {
          auth: { users: controllerUser(setting, agentPassword(setting, host)) },
          job: { execution: { "signed-script-injection-allowed": true } },
        };
  const signers = { PGP: inPrivate("trusted-pgp-keys"), X509: inPrivate("trusted-x509-keys") };
  return `js7 ${toHocon({ ...own, configuration: { "trusted-signature-keys": signers }, web: web(setting) })}\n`;
}
