// What the manual promises about who holds what, written again without any of the product's code.

export const permissions = [
  "identity:accounts:manage",
  "identity:accounts:invite",
  "identity:registrations:approve",
  "identity:roles:manage",
  "identity:services:manage",
  "applications:manage",
  "applications:admit",
  "mail:outbox:view",
  "configuration:apply",
  "pki:keystores:manage",
  "pki:keystores:export",
  "automation:orders:run",
  "audit:view",
];
export const services = ["passkeys", "security-keys"];

const covers = (rule, path) => rule === "*" || `${path}:`.startsWith(`${rule}:`);

export const common = (one, other) => one.filter((item) => other.includes(item));

/** Roles are known by a number, since names change. A holding is a permission, or `wiki as NAME`. */
export class Model {
  roles = [{ name: "admin", grants: ["*"], exclusions: [] }];
  /** By name: the numbers of the roles that it admits. */
  applications = {};
  /** By name: `{disabled, roles}`, with the numbers of its roles in each of its services. */
  accounts = {};
  policy = Object.fromEntries(services.map((name) => [name, { required: false, disabled: false }]));

  copy() {
    return Object.assign(new Model(), structuredClone({ ...this }));
  }

  logins() {
    const enabled = services.filter((name) => !this.policy[name].disabled);
    const required = enabled.filter((name) => this.policy[name].required);
    return required.length > 0 ? [required] : enabled.map((name) => [name]);
  }

  rolesOf(name, login) {
    const account = this.accounts[name];
    return account && !account.disabled ? login.flatMap((service) => account.roles[service] ?? []) : [];
  }

  permissionsOf(roles) {
    const any = (kind, path) =>
      roles.some((role) => this.roles[role][kind].some((rule) => covers(rule, path)));
    return permissions.filter((path) => any("grants", path) && !any("exclusions", path));
  }

  applicationsOf(roles) {
    return Object.entries(this.applications).flatMap(([application, admitted]) =>
      common(roles, admitted).map((role) => `${application} as ${this.roles[role].name}`),
    );
  }

  /** Of an account after one login. */
  holdings(name, login) {
    const roles = this.rolesOf(name, login);
    return [...this.permissionsOf(roles), ...this.applicationsOf(roles)];
  }

  /** Of an account, by any login of today's policy. */
  reach(name) {
    return this.logins().flatMap((login) => this.holdings(name, login));
  }

  /** Of a session `{account, login}`, or a token, which also has its scopes and what its login had `atFirst`. */
  held({ account, login, scopes, atFirst }) {
    if (!scopes) return this.holdings(account, login);
    const roles = this.rolesOf(account, login);
    const scoped = atFirst.permissions.filter((path) => scopes.some((scope) => covers(scope, path)));
    return [
      ...common(this.permissionsOf(roles), scoped),
      ...this.applicationsOf(common(roles, atFirst.roles)),
    ];
  }

  isAdministrator(name, login) {
    const roles = this.rolesOf(name, login).map((role) => this.roles[role]);
    return (
      roles.some(({ grants }) => grants.includes("*")) &&
      roles.every(({ exclusions }) => exclusions.length === 0)
    );
  }
}

/** The part of `wanted` that someone with these holdings may not hand on. */
export function beyond(holdings, wanted) {
  const admits = holdings.includes("applications:admit");
  return wanted.filter((item) => !holdings.includes(item) && !(admits && item.includes(" as ")));
}
