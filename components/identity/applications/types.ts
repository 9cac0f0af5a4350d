import { Globe, type LucideIcon, Waypoints } from "lucide-react";
import type { ApplicationFields } from "@/lib/identity/applications/schema";

export const applicationTypes: Record<
  ApplicationFields["type"],
  { label: string; hint: string; icon: LucideIcon }
> = {
  oidc: { label: "OpenID Connect", hint: "It has a setting for single sign-on.", icon: Globe },
  "forward-auth": {
    label: "Forward auth",
    hint: "It knows no logins, and a proxy guards it.",
    icon: Waypoints,
  },
};

export function applicationHref({ name }: { name: string }): string {
  return `/applications/${encodeURIComponent(name)}`;
}
