import { ok } from "./person";
import { hierarchy } from "./pki/authorities";
import { ownPortal } from "./portal";

// The test plays the proxy. The browser tests sign in over a real handshake.
const behindProxy = {
  KEYSTEAD_CLIENT_CERTS: "optional",
  KEYSTEAD_CLIENT_CERT_HEADER: "client-cert",
  KEYSTEAD_TRUSTED_PROXIES: "127.0.0.1",
};

export const show = (person, { certificate }, path = "/login/certificate", body = {}, headers = {}) =>
  person.request("POST", path, body, { "client-cert": encodeURIComponent(certificate), ...headers });

export const forClient = (ca, subject, more = {}) => ca.issue({ profile: "client", subject, ...more });

/** A portal with a hierarchy, and the service `cards` that trusts its root. */
export async function setting(service = {}) {
  const portal = await ownPortal(behindProxy);
  const { root, issuing } = await hierarchy(portal);
  const trust = (fields) =>
    ok(portal.admin.post("/identity-services", { name: "cards", type: "certificate", ...fields }));
  if (service) await trust({ certificate: { issuers: [root.certificate] }, ...service });
  async function assign(name, roles, body) {
    await ok(portal.admin.put(`/accounts/${name}/memberships/cards`, { roles }));
    return portal.admin.put(`/accounts/${name}/memberships/cards/certificate`, body);
  }
  const whoIs = async (issued) => {
    const person = portal.person("visitor");
    const { status, body } = await show(person, issued);
    return status === 200 ? (await ok(person.get("/me"))).account : body.detail;
  };
  return { portal, root, issuing, trust, assign, whoIs };
}
