import type { IncomingMessage } from "node:http";
import { parse, serialize } from "hono/utils/cookie";
import type { Config } from "@/lib/core/config";
import { newToken } from "@/lib/core/tokens";
import type { Browser, LoginOutcome } from "@/lib/identity";
import type { LoginStatus } from "@/lib/identity/login/schema";

type CookieName = "session" | "browser" | "login" | "device" | "trip" | "rejection";

const YEAR_IN_SECONDS = 365 * 24 * 3600;

export interface CookieSpec {
  name: string;
  options: { path: "/"; httpOnly: true; secure: boolean; sameSite: "lax" };
}

/** Lax, so that a link in a mail arrives signed in. The prefix keeps sibling hosts from planting a cookie. */
export function cookieSpec({ url }: { url: string }, name: string): CookieSpec {
  const secure = /^https:/i.test(url);
  return {
    name: `${secure ? "__Host-" : ""}keystead.${name}`,
    options: { path: "/", httpOnly: true, secure, sameSite: "lax" },
  };
}

/** The cookies of one request, and those that its answer sets. All but `device` end when the browser closes. */
export class CookieJar {
  readonly toSet: string[] = [];
  private readonly received: Record<string, string>;

  constructor(
    private readonly config: Config,
    private readonly request: Pick<IncomingMessage, "headers">,
  ) {
    this.received = parse(request.headers.cookie ?? "");
  }

  get sessionToken(): string | undefined {
    return this.read("session");
  }

  /** Identifies the browser, giving it an id if it has none. */
  browser(): Browser {
    return {
      id: this.read("browser") ?? this.write("browser", newToken()),
      userAgent: this.request.headers["user-agent"]?.slice(0, 300) ?? null,
      progress: this.read("login"),
      device: this.read("device"),
    };
  }

  /** Puts a login's secret into its cookie, and returns what is left for the body. */
  keepLogin(outcome: LoginOutcome): LoginStatus {
    if (outcome.status === "continue") {
      this.write("login", outcome.progress);
      return { status: "continue", services: outcome.services };
    }
    this.write("session", outcome.sessionToken);
    this.remove("login");
    return { status: "signed-in" };
  }

  keepDevice(mark: string): void {
    this.write("device", mark, YEAR_IN_SECONDS);
  }

  /** The ticket of a pending authorization request to an OpenID provider. */
  get authorizationRequest(): string | undefined {
    return this.read("trip");
  }

  keepAuthorizationRequest(ticket: string): void {
    this.write("trip", ticket);
    this.remove("rejection");
  }

  /** The ticket that says why the last login through a provider was rejected. */
  get rejection(): string | undefined {
    return this.read("rejection");
  }

  keepRejection(ticket: string): void {
    this.write("rejection", ticket);
  }

  forgetProgress(): void {
    this.remove("login");
  }

  forgetLogin(): void {
    this.remove("session");
    this.remove("login");
  }

  private read(cookie: CookieName): string | undefined {
    return this.received[cookieSpec(this.config, cookie).name] || undefined;
  }

  private write(cookie: CookieName, value: string, seconds?: number): string {
    const { name, options } = cookieSpec(this.config, cookie);
    this.received[name] = value;
    this.toSet.push(serialize(name, value, { ...options, maxAge: value ? seconds : 0 }));
    return value;
  }

  private remove(cookie: CookieName): void {
    if (this.read(cookie)) this.write(cookie, "");
  }
}
