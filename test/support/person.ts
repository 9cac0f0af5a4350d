import { once } from "node:events";
import { request as httpRequest } from "node:http";
import { buffer } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { Authenticator } from "./authenticator";

/** Someone with a cookie jar and an authenticator. Requests resolve to `{status, headers, body}`. */
export class Person {
  cookies = new Map();
  /** Sent with every request. */
  headers = {};

  constructor(portal, name, traits = {}) {
    this.portal = portal;
    this.name = name;
    this.email = `${name.replace(/\W/g, "") || "someone"}@example.org`;
    this.key = new Authenticator(traits);
  }

  /** The same person and key in a browser without cookies. */
  elsewhere() {
    return Object.assign(new Person(this.portal, this.name), { key: this.key });
  }

  /** A script that calls with a new API token of this person. */
  async script(scopes, days) {
    const { id, token } = await ok(this.post("/me/tokens", { name: "script", scopes, days }));
    const headers = { authorization: `Bearer ${token}`, origin: undefined };
    return Object.assign(new Person(this.portal, this.name), { id, token, headers });
  }

  get cookie() {
    return [...this.cookies].map((pair) => pair.join("=")).join("; ");
  }

  keepCookies(response) {
    for (const cookie of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(cookie);
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
  }

  /** Opens an address of the portal as a browser would, but follows no redirect. */
  async browse(address, more = {}) {
    const { pathname, search } = new URL(address, this.portal.url);
    const init = { redirect: "manual", headers: { cookie: this.cookie, accept: "text/html", ...more } };
    const response = await fetch(this.portal.address + pathname + search, init);
    this.keepCookies(response);
    const { status, headers } = response;
    const location = headers.has("location") ? new URL(headers.get("location"), this.portal.url) : undefined;
    return { status, headers, location, text: await response.text() };
  }

  /** `headers` can drop a default by giving it as undefined. A string or Buffer is sent as it is. */
  async request(method, path, body, headers = {}) {
    const all = {
      origin: this.portal.url,
      cookie: this.cookie,
      "content-type": "application/json",
      ...this.headers,
      ...headers,
    };
    const response = await fetch(`${this.portal.address}/api/v1${path}`, {
      method,
      headers: Object.entries(all).filter(([, value]) => value !== undefined),
      body: typeof body === "object" && !Buffer.isBuffer(body) ? JSON.stringify(body) : body,
    });
    this.keepCookies(response);
    const content = Buffer.from(await response.arrayBuffer());
    const isJson = /json/.test(response.headers.get("content-type") ?? "");
    const answer = {
      status: response.status,
      headers: response.headers,
      body: isJson ? JSON.parse(content) : content,
    };
    this.portal.checkAnswer?.(method, path, answer);
    return answer;
  }

  /** Sends the headers and the body's first byte, lets `meanwhile` happen, and sends the rest. */
  async slowly(method, path, body, meanwhile) {
    const bytes = Buffer.from(JSON.stringify(body));
    const all = {
      origin: this.portal.url,
      cookie: this.cookie,
      "content-type": "application/json",
      ...this.headers,
    };
    const headers = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
    const request = httpRequest(`${this.portal.address}/api/v1${path}`, { method, headers, agent: false });
    // A refusal can come before the rest is sent.
    const answered = once(
      request.on("error", () => {}),
      "response",
    );
    request.write(bytes.subarray(0, 1));
    await setTimeout(50);
    await meanwhile();
    request.end(bytes.subarray(1));
    const [response] = await answered;
    const content = await buffer(response);
    const isJson = /json/.test(response.headers["content-type"] ?? "");
    return { status: response.statusCode, body: isJson ? JSON.parse(content) : content };
  }

  get = (path) => this.request("GET", path);
  post = (path, body) => this.request("POST", path, body);
  put = (path, body) => this.request("PUT", path, body);
  patch = (path, body) => this.request("PATCH", path, body);
  delete = (path) => this.request("DELETE", path);

  /** Runs a whole registration, or stops at refused options. */
  async register(start = {}, traits = {}) {
    const body = { service: "security-keys", account: this.name, email: this.email, ...start };
    const options = await this.post("/registrations/options", body);
    if (options.status !== 200) return options;
    return this.post("/registrations", { response: this.key.create(options.body, this.portal.url, traits) });
  }

  accept(link, start = {}, traits = {}) {
    return this.register({ invitation: tokenIn(link), ...start }, traits);
  }

  setPassword(link, password, more = {}) {
    return this.post("/registrations/password", { invitation: tokenIn(link), password, ...more });
  }

  signInWith(password, more = {}) {
    return this.post("/login/password", { account: this.name, password, ...more });
  }

  /** Runs one login step, or stops at refused options. */
  async signIn(start = {}, traits = {}) {
    const options = await this.post("/login/options", start);
    if (options.status !== 200) return options;
    return this.post("/login", { response: this.key.get(options.body, this.portal.url, traits) });
  }
}

export function tokenIn(text) {
  return /[?&]token=([\w-]+)/.exec(text)?.[1];
}

/** The body of an answer that has to be a success. */
export async function ok(request) {
  const { status, body } = await request;
  if (status >= 300) throw new Error(`Expected success, got ${status}: ${JSON.stringify(body)}`);
  return body;
}

/** An answer as "403 permission_denied", or "200". */
export async function outcome(request) {
  const { status, body } = await request;
  return status >= 400 ? `${status} ${body.code}` : String(status);
}
