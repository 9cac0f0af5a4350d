import { Globe, type LucideIcon, Waypoints } from "lucide-react";
import type { ApplicationFields } from "@/lib/identity/applications/schema";

export const applicationTypes: Record<
  ApplicationFields["type"],
  { label: string; hint: string; icon: LucideIcon }
> = {
  oidc: {
    label: "OpenID Connect",
    hint: "For an application with a setting for single sign-on.",
    icon: Globe,
  },
  "forward-auth": {
    label: "Forward auth",
    hint: "For an application without a login, behind a reverse proxy.",
    icon: Waypoints,
  },
};

export function applicationHref({ name }: { name: string }): string {
  return `/applications/${encodeURIComponent(name)}`;
}
