import type { Access, ApplicationFields } from "./schema";

interface AccessFacts {
  /** Of the application. */
  disabled: boolean;
  /** The service that the application demands, and that service again if this login has passed it. */
  demanded: string | null;
  passed: string | null;
  /** The login's roles that the application names. */
  admitting: string[];
}

/** Why a signed-in person may not enter an application. */
export function refusalOf({ disabled, demanded, passed, admitting }: AccessFacts): Access["refusal"] {
  if (disabled) return "disabled";
  if (demanded !== null && passed === null) return "service";
  return admitting.length > 0 ? null : "role";
}

/** A browser sends a host's cookies to each of its ports (RFC 6265, section 8.5). */
export function sharesCookies(url: string, other: string): boolean {
  return new URL(url).hostname === new URL(other).hostname;
}

/** After these changes the application is off, or may be another party. Its codes, tokens and cookies then end. */
export function endsApplicationSessions(type: ApplicationFields["type"], changed: string[]): boolean {
  const decisive = ["disabled", "clientId", "public", ...(type === "forward-auth" ? ["url"] : [])];
  return changed.some((path) => decisive.includes(path));
}
