import { existsSync } from "node:fs";
import fc from "fast-check";
import { expect } from "vitest";
import { MINUTE } from "@/lib/core/clock";
import { lostKeyToken } from "../lost-key";
import { ended } from "../orders";
import { ok, tokenIn } from "../person";
import { beyond, common, permissions, services } from "./model";

const [MANAGE, INVITE, APPROVE] = permissions;
const EXPORT = "pki:keystores:export";

const path = fc.oneof(
  fc.constantFrom(...permissions, "pki", "applications"),
  fc.constantFrom(...permissions.slice(0, 4), "identity", "identity:accounts", "configuration"),
);
export const rules = fc.record({
  grants: fc.uniqueArray(path, { minLength: 2, maxLength: 5, size: "max" }),
  exclusions: fc.oneof({ arbitrary: fc.constant([]), weight: 3 }, fc.uniqueArray(path, { maxLength: 1 })),
});

// Numbers stand for whatever exists when the command runs. A role is one of the caller's own, of an application's, or any.
const any = fc.nat(50);
const service = fc.constantFrom(...services);
const roles = fc.array(any, { maxLength: 2 });
const at = (list, number) => list[number % list.length];
const upload = (text) => Buffer.from(text).toString("base64");

/** What one command needs of the world, with its numbers resolved. */
function scene(world, name, { by, overtaken, ...given }) {
  const { model } = world;
  const live = world.callers.filter(({ isGone }) => !isGone);
  const needed = commands[name].needs;
  // Most calls come from someone who has the route's permission, since the others end at the door.
  const able = live.slice(1).filter((one) => beyond(model.held(one), [needed ?? []].flat()).length === 0);
  const caller = by === "administrator" ? live[0] : at(by % 5 > 0 && able.length > 0 ? able : live, by);
  const own = model.rolesOf(caller.account, caller.login);
  const all = [...model.roles.keys()];
  const named = Object.values(model.applications).flat();
  const role = (number) =>
    at(
      [own, named, all].slice(number % 3).find((list) => list.length > 0),
      Math.floor(number / 3),
    );
  const chosen = [...new Set(given.roles?.map(role))];
  const account =
    given.account % 4 === 0 ? caller.account : at(Object.keys(model.accounts), given.account ?? 0);
  const demote = () =>
    run(world, "setRoles", { by: "administrator", service: caller.login[0], roles: [] }, caller.account);
  return {
    ...given,
    inFile: given.inFile && model.held(caller).includes("configuration:apply"),
    ...{
      world,
      model,
      caller,
      account,
      roles: chosen,
      names: world.names(chosen),
      role: role(given.role ?? 0),
    },
    attempt: (call, effect) =>
      world.attempt(
        name,
        caller,
        call,
        async (answer, held) => ({ needs: needed, ...(await effect(answer, held)) }),
        overtaken && caller !== live[0] && demote,
      ),
  };
}

function run(world, name, given, account) {
  return commands[name].run({ ...scene(world, name, given), ...(account && { account }) });
}

/** By its own route, or in a configuration file. */
function changing(inFile, route, section, name, changes) {
  if (!inFile) return ["PATCH", `${route}/${name}`, changes];
  return ["POST", "/configuration", { file: upload(JSON.stringify({ [section]: [{ name, ...changes }] })) }];
}
const ifChanged = (answer, needs) => ({ needs: answer.changes?.length === 0 ? [] : needs });

function addLink({ world, caller }, link, held) {
  world.links.push({ ...link, handlers: [...(link.handlers ?? []), { account: caller.account, held }] });
}

const commands = {
  setRoles: {
    needs: MANAGE,
    weight: 3,
    given: { account: any, service, roles },
    run: ({ attempt, model, account, service, roles, names }) =>
      attempt(["PUT", `/accounts/${account}/memberships/${service}`, { roles: names }], () => {
        model.accounts[account].roles[service] = roles;
      }),
  },
  importRoles: {
    needs: [MANAGE, "configuration:apply"],
    given: { account: any, service, roles },
    run: ({ attempt, world, account, service, roles, names }) =>
      attempt(
        [
          "POST",
          "/imports",
          { service, invitations: "none", file: upload(`name,roles\n${account},"${names}"\n`) },
        ],
        () => world.join(account, service, roles),
      ),
  },
  leaveService: {
    needs: MANAGE,
    given: { account: any, service },
    run: ({ attempt, world, model, account, service }) =>
      attempt(["DELETE", `/accounts/${account}/memberships/${service}`], () => {
        delete model.accounts[account].roles[service];
        for (const one of world.callers)
          one.isGone ||= one.account === account && one.login.includes(service);
      }),
  },
  disable: {
    needs: MANAGE,
    weight: 2,
    given: { account: any, disabled: fc.constantFrom(true, false, false) },
    run: ({ attempt, model, account, disabled }) =>
      attempt(["PATCH", `/accounts/${account}`, { disabled }], () => {
        model.accounts[account].disabled = disabled;
      }),
  },
  editRole: {
    needs: "identity:roles:manage",
    weight: 3,
    given: {
      role: any,
      path,
      kind: fc.constantFrom("grants", "grants", "exclusions"),
      inFile: fc.boolean(),
    },
    run({ attempt, model, role, path, kind, inFile }) {
      const { name, [kind]: present } = model.roles[role];
      const toggled =
        present.includes(path) || (kind === "exclusions" && present.length > 0)
          ? present.slice(1)
          : [...present, path];
      return attempt(changing(inFile, "/roles", "roles", name, { [kind]: toggled }), () => {
        model.roles[role][kind] = toggled;
      });
    },
  },
  renameRole: {
    needs: "identity:roles:manage",
    weight: 2,
    given: { role: any, name: fc.constantFrom("owner", "reader", "role-1") },
    run: ({ attempt, model, role, name }) =>
      attempt(["PATCH", `/roles/${model.roles[role].name}`, { name }], () => {
        model.roles[role].name = name;
      }),
  },
  admitRoles: {
    needs: "applications:manage",
    given: { application: fc.constantFrom("wiki", "ledger"), roles, inFile: fc.boolean() },
    run: ({ attempt, model, application, roles, names, inFile }) =>
      attempt(changing(inFile, "/applications", "applications", application, { roles: names }), (answer) => {
        model.applications[application] = roles;
        return { ...ifChanged(answer, "applications:manage"), opensApplications: true };
      }),
  },
  changePolicy: {
    needs: "identity:services:manage",
    given: {
      service,
      flag: fc.constantFrom("required", "disabled"),
      on: fc.constantFrom(true, false, false),
      inFile: fc.boolean(),
    },
    run: ({ attempt, model, service, flag, on, inFile }) =>
      attempt(changing(inFile, "/identity-services", "services", service, { [flag]: on }), (answer) => {
        model.policy[service][flag] = on;
        return ifChanged(answer, "identity:services:manage");
      }),
  },
  invite: {
    needs: INVITE,
    weight: 3,
    given: { account: any, isNew: fc.boolean(), service, roles },
    run(it) {
      const { attempt, world, service, roles, names } = it;
      const account = it.isNew ? `invited-${world.links.length}` : it.account;
      const email = `link-${world.links.length}@example.org`;
      return attempt(
        ["POST", "/invitations", { account, service, roles: names, email, send: true }],
        ({ link }, held) => addLink(it, { token: tokenIn(link), account, service, roles, email }, held),
      );
    },
  },
  readOutbox: {
    needs: "mail:outbox:view",
    weight: 2,
    given: { link: any },
    async run(it) {
      const { attempt, world, caller } = it;
      const link = at(world.links, it.link);
      if (!link) return;
      const [{ id }] = (
        await world.callers[0].person.get(`/outbox?q=${link.email}&limit=1000`)
      ).body.items.filter(({ purpose }) => purpose === "invitation");
      await attempt(["GET", `/outbox/${id}`], ({ content }, held) => {
        const mayInvite = !caller.scopes || caller.scopes.includes(INVITE);
        if (content) addLink(it, { ...link, token: tokenIn(content.text) }, mayInvite ? held : []);
      });
      if (it.link % 2 === 0) await run(world, "redeem", { by: 0, link: world.links.length - 1 });
    },
  },
  redeem: {
    weight: 3,
    given: { link: any },
    async run({ world, model, link: number }) {
      const link = at(world.links, number);
      if (!link) return;
      const { token, account, service, roles, handlers } = link;
      const person = world.portal.person(account);
      const { status, body } = await person.register({ invitation: token, service });
      world.tally("redeem", status === 201);
      if (status !== 201) return;
      world.hasChanged = true;
      const before = model.copy();
      world.join(account, service, roles, person);
      for (const handler of handlers) {
        const gift = [INVITE, ...model.holdings(account, [service])];
        // An application can come to admit a role after a link was sent, so the roles of then are not compared.
        const permitted = gift.filter((item) => permissions.includes(item));
        expect(beyond(handler.held, permitted), `what ${handler.account} held for ${account}`).toEqual([]);
        expect(
          beyond(before.reach(handler.account), gift),
          `what ${handler.account} holds for ${account}`,
        ).toEqual([]);
      }
      if (body.login?.status === "signed-in") world.callers.push({ person, account, login: [service] });
    },
  },
  approve: {
    needs: APPROVE,
    given: { account: any, asOwner: fc.boolean(), service, roles },
    async run({ attempt, world, model, service, roles, names, asOwner, account: existing }) {
      const account = asOwner ? existing : `asked-${Object.keys(model.accounts).length}`;
      const person = world.portal.person(account);
      person.cookies = new Map(
        world.callers.find((one) => one.account === account && !one.login.includes(service))?.person.cookies,
      );
      const { status, body } = await person.register({ service });
      if (status !== 201) return;
      await attempt(
        ["POST", `/registrations/${body.id}/approve`, { roles: names, withoutConfirmation: true }],
        () => {
          world.join(account, service, roles, person);
          return { needs: [APPROVE, ...model.holdings(account, [service])] };
        },
      );
    },
  },
  renameAccount: {
    needs: MANAGE,
    given: { account: any },
    run: ({ attempt, world, model, account }) =>
      attempt(["PATCH", `/accounts/${account}`, { name: "renamed" }], async () => {
        // The model goes by name, so the account gets its own back.
        await ok(world.callers[0].person.patch("/accounts/renamed", { name: account }));
        return { needs: [MANAGE, ...model.reach(account)] };
      }),
  },
  markAddress: {
    needs: MANAGE,
    given: { account: any, other: any },
    async run({ attempt, world, model, caller, account, other: number }) {
      const other = at(Object.keys(model.accounts), number);
      const email = await world.giveNewAddress(other, false);
      await attempt(["PATCH", `/accounts/${account}`, { email, emailVerified: true }], () => ({
        // In an application that goes by the address, the two are now one person.
        needs:
          account === caller.account ? permissions : [MANAGE, ...model.reach(account), ...model.reach(other)],
      }));
    },
  },
  recover: {
    needs: APPROVE,
    given: { account: any, service: any, roles },
    async run({ attempt, world, model, account, service: number, roles, names }) {
      const usable = common(Object.keys(model.accounts[account].roles), model.logins().flat());
      if (usable.length === 0 || model.accounts[account].disabled) return;
      const service = at(usable, number);
      const person = Object.assign(world.portal.person(account), {
        email: await world.giveNewAddress(account, true),
      });
      const recovery = await lostKeyToken(world.portal, person);
      const { id } = await ok(person.register({ service, recovery }));
      expect((await person.signIn({ service })).status, "mail alone let someone in").toBe(403);
      await attempt(["POST", `/registrations/${id}/approve`, { roles: names }], () => {
        world.join(account, service, roles, person);
        return { needs: [APPROVE, ...model.holdings(account, [service])] };
      });
    },
  },
  replaceKey: {
    needs: [MANAGE, INVITE],
    given: { account: any, service },
    async run(it) {
      const { attempt, world, model, account, service } = it;
      const { memberships } = await ok(world.callers[0].person.get(`/accounts/${account}`));
      const [oldest] = memberships.find((one) => one.service === service)?.keys ?? [];
      if (!oldest) return;
      const linksBefore = world.links.length;
      await attempt(
        ["POST", `/accounts/${account}/keys/${oldest.id}/replace`, { send: false }],
        ({ link }, held) => {
          addLink(it, { token: tokenIn(link), account, service, roles: [] }, held);
          return { needs: [MANAGE, INVITE, ...model.reach(account)] };
        },
      );
      if (world.links.length === linksBefore) return;
      await run(world, "redeem", { by: 0, link: linksBefore });
      world.links.pop();
    },
  },
  makeToken: {
    weight: 2,
    given: { keep: fc.array(fc.boolean(), { minLength: 13, maxLength: 13 }) },
    run({ attempt, world, model, caller, keep }) {
      const held = permissions.filter((path) => model.held(caller).includes(path));
      const scopes = [...held.filter((_, index) => keep[index]), ...(keep[12] ? ["*"] : [])];
      return attempt(["POST", "/me/tokens", { name: "script", scopes }], ({ token }) => {
        expect(caller.scopes, "a token made a token").toBeUndefined();
        const person = Object.assign(world.portal.person(caller.account), {
          headers: { authorization: `Bearer ${token}` },
        });
        const roles = model.rolesOf(caller.account, caller.login);
        world.callers.push({
          ...caller,
          person,
          scopes,
          atFirst: { roles, permissions: model.permissionsOf(roles) },
        });
      });
    },
  },
  signIn: {
    weight: 2,
    given: { account: any, login: any, later: fc.constantFrom(false, false, false, false, true) },
    async run({ world, model, account, login: number, later }) {
      if (later) world.portal.travel(6 * MINUTE);
      world.hasChanged = later;
      for (const name of later
        ? Object.keys(model.accounts).filter((other) => other !== account)
        : [account]) {
        const usable = model.logins().filter((one) => model.rolesOf(name, one).length > 0);
        const login = at(usable.length > 0 ? usable : model.logins(), number);
        const person = await world.signIn(name, login);
        if (!person) continue;
        expect(model.rolesOf(name, login), `${name} signed in`).not.toEqual([]);
        const others = world.callers.filter(
          (one, index) => index === 0 || one.scopes || one.account !== name,
        );
        world.callers = [...others, { person, account: name, login }];
      }
    },
  },
  exportKey: {
    needs: EXPORT,
    given: { store: fc.constantFrom("served", "guarded") },
    run: ({ attempt, caller, store }) =>
      attempt(["POST", `/keystores/${store}/entries/site/private-key`, { password: "changeit" }], () => {
        expect(caller.scopes ?? [EXPORT]).toContain(EXPORT);
      }),
  },
  moveKey: {
    needs: "pki:keystores:manage",
    given: { how: fc.constantFrom("copy", "rename", "delete source", "restore") },
    async run({ attempt, world, how }) {
      const step = (...call) => attempt(call, () => {});
      if (how === "restore") return step("POST", "/keystores/served/versions/2/restore", {});
      await step("DELETE", "/keystores/served/entries/site");
      await step("POST", "/keystores/guarded/entries/site/copy", {
        to: "served",
        alias: how === "rename" ? "site-next" : "site",
      });
      if (how === "rename") await step("PATCH", "/keystores/served/entries/site-next", { alias: "site" });
      if (how === "delete source") await step("DELETE", "/keystores/guarded");
      await run(world, "deploy", { by: "administrator" });
    },
  },
  deploy: {
    needs: "automation:orders:run",
    given: {},
    run: ({ attempt, world }) =>
      attempt(["POST", "/deployments/site/orders", {}], async (order) => {
        await ended({ admin: world.callers[0].person }, order);
        // Nobody saves the deployment again, so nothing may release another key than its own.
        const arrived =
          existsSync(world.sshd.file(world.file)) && world.isGuardedKey(world.sshd.read(world.file));
        expect(arrived, "the guarded key is on the host").toBe(false);
      }),
  },
};

export const commandNames = Object.keys(commands);

const by = fc.oneof({ arbitrary: any, weight: 6 }, fc.constant("administrator"));
const overtaken = fc.nat(24).map((number) => number === 7);

/** fast-check's commands. The promise is checked after each one that the portal has accepted. */
export const arbitraryCommands = Object.entries(commands).flatMap(([name, { given, weight = 1 }]) =>
  Array(weight).fill(
    fc.record({ by, overtaken, ...given }).map((values) => ({
      check: () => true,
      async run(_, world) {
        await run(world, name, values);
        if (world.hasChanged) await world.check();
      },
      toString: () => `${name}(${JSON.stringify(values)})`,
    })),
  ),
);
