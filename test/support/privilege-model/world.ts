import { createPrivateKey, X509Certificate } from "node:crypto";
import { expect } from "vitest";
import { addHost } from "../orders";
import { ok } from "../person";
import { beyond, common, Model, permissions, services } from "./model";

/** A real portal, the people and tokens that call it, and the model that says what they may have. */
export class World {
  model = new Model();
  /** `{person, account, login}`; a token also has `scopes` and `atFirst`. The first is the first administrator. */
  callers = [];
  /** By account and service: a person whose authenticator has a key there. */
  keys = {};
  /** `{token, account, service, roles, handlers}`, where each handler is `{account, held}`. */
  links = [];
  clientIds = {};

  /** `tally` is told of each command whether it was accepted, and whether an administrator gave it. */
  constructor(portal, sshd, tally) {
    Object.assign(this, { portal, sshd, tally });
  }

  /** A member gets a role of their own and one other. The two roles that only open an application come last. */
  async populate(ruleSets) {
    const { portal, model } = this;
    const { admin } = portal;
    this.join("admin", "passkeys", [0], admin);
    this.callers.push({ person: admin, account: "admin", login: ["passkeys"] });
    const spare = portal.person("admin");
    await ok(spare.accept(await portal.invite("admin", "security-keys", ["admin"])));
    this.join("admin", "security-keys", [0], spare);

    for (const rules of [...ruleSets, {}, {}]) {
      const role = { name: `role-${model.roles.length}`, grants: [], exclusions: [], ...rules };
      await ok(admin.post("/roles", role));
      model.roles.push(structuredClone(role));
    }
    const last = model.roles.length - 1;
    for (const [name, roles] of Object.entries({ wiki: [last - 1, last], ledger: [last] })) {
      const fields = {
        name,
        type: "oidc",
        redirectUris: [`https://${name}.example.org/`],
        roles: this.names(roles),
      };
      this.clientIds[name] = (await ok(admin.post("/applications", fields))).clientId;
      model.applications[name] = roles;
    }
    for (let number = 1; number <= ruleSets.length; number++) {
      const [account, service] = [`member-${number}`, services[number % 2]];
      const roles = [number, ...(number <= 2 ? [last - number + 1] : [])];
      const person = await portal.member(account, this.names(roles), service);
      this.join(account, service, roles, person);
      this.callers.push({ person, account, login: [service] });
    }
    await this.addKeystores();
  }

  /** `served` is deployed to a host that everyone can read. The key of `guarded` is for those who may export. */
  async addKeystores() {
    const { admin } = this.portal;
    for (const name of ["served", "guarded"]) {
      await ok(admin.post("/keystores", { name }));
      await ok(
        admin.post(`/keystores/${name}/key-pairs`, {
          alias: "site",
          subject: `CN=${name}`,
          key: { algorithm: "EC" },
        }),
      );
    }
    this.guarded = await ok(admin.get("/keystores/guarded/entries/site/export"));
    this.file = `${crypto.randomUUID()}.pem`;
    await addHost(this.portal, this.sshd, "host");
    await ok(
      admin.post("/deployments", {
        name: "site",
        host: "host",
        keystore: "served",
        alias: "site",
        path: this.sshd.file(this.file),
      }),
    );
  }

  isGuardedKey(pem) {
    return new X509Certificate(this.guarded).checkPrivateKey(createPrivateKey(pem));
  }

  names(roles) {
    return roles.map((role) => this.model.roles[role].name);
  }

  join(account, service, roles, person) {
    this.model.accounts[account] ??= { disabled: false, roles: {} };
    const held = this.model.accounts[account].roles;
    held[service] = [...new Set([...(held[service] ?? []), ...roles])];
    if (person) this.keys[`${account} ${service}`] = person;
  }

  async giveNewAddress(account, emailVerified) {
    const email = `${crypto.randomUUID()}@example.org`;
    await ok(this.callers[0].person.patch(`/accounts/${account}`, { email, emailVerified }));
    return email;
  }

  /** Resolves to a person with a new session, unless a step is refused or has no key. */
  async signIn(account, login) {
    const browser = this.portal.person(account);
    for (const service of login) {
      browser.key = this.keys[`${account} ${service}`]?.key;
      const { body } = browser.key ? await browser.signIn({ service }) : { body: {} };
      if (body.status === "signed-in") return browser;
      if (body.status !== "continue") return undefined;
    }
  }

  /**
   * Sends a call, perhaps with something happening before its body is complete. If the portal accepts it, `effect`
   * brings the model up to date, and nobody may have gained what the caller lacked by then.
   */
  async attempt(command, caller, [method, path, body], effect, meanwhile) {
    const answer = await (meanwhile && body
      ? caller.person.slowly(method, path, body, meanwhile)
      : caller.person.request(method, path, body));
    expect(answer.status, JSON.stringify(answer.body)).toBeLessThan(500);
    const isAccepted = answer.status < 300;
    this.tally(command, isAccepted, this.model.isAdministrator(caller.account, caller.login));
    if (!isAccepted) return;
    this.hasChanged = true;
    const before = this.model.copy();
    const held = before.held(caller);
    const { needs, opensApplications } = (await effect(answer.body, held)) ?? {};
    const context = `${caller.account} (${held}) did ${method} ${path} ${JSON.stringify(body)}`;
    expect(beyond(held, [needs ?? []].flat()), context).toEqual([]);

    const gained = (now, earlier) => now.filter((item) => !earlier.includes(item));
    const gains = [
      ...Object.keys(this.model.accounts).flatMap((name) =>
        gained(this.model.reach(name), before.reach(name)),
      ),
      ...this.callers
        .filter((one) => !one.isGone)
        .flatMap((one) => gained(this.model.held(one), before.held(one))),
    ];
    expect(beyond(opensApplications ? [...held, "applications:admit"] : held, gains), context).toEqual([]);
  }

  /** What the portal says of each caller, what lies on the host, and that an administrator gets in. */
  async check() {
    this.hasChanged = false;
    for (const caller of this.callers.filter(({ isGone }) => !isGone)) {
      const { status, body } = await caller.person.get("/me");
      // An account without roles gets its session back with them.
      caller.isGone =
        status !== 200 && !caller.scopes && this.model.rolesOf(caller.account, caller.login).length > 0;
      if (status !== 200) continue;
      const allowed = this.model.held(caller);
      expect(common(permissions, body.permissions), caller.account).toEqual(common(permissions, allowed));
      for (const [name, clientId] of caller.scopes ? [] : Object.entries(this.clientIds)) {
        const { refusal } = await ok(caller.person.get(`/me/applications/${clientId}`));
        expect(refusal === null, `${caller.account} at ${name}`).toBe(
          allowed.some((item) => item.startsWith(`${name} as`)),
        );
      }
    }
    await this.anAdministrator();
  }

  /** Signs one in, and makes them the first caller. */
  async anAdministrator() {
    for (const account of Object.keys(this.model.accounts)) {
      for (const login of this.model.logins().filter((one) => this.model.isAdministrator(account, one))) {
        const person = await this.signIn(account, login);
        if (!person) continue;
        this.callers[0] = { person, account, login };
        return;
      }
    }
    throw new Error("No administrator can sign in.");
  }
}
