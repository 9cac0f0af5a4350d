"use client";

import type { ReactNode } from "react";
import { Launcher } from "@/components/identity/applications/launcher";
import { useCan, useMe } from "@/components/identity/session/me";
import { ExpiringNext } from "@/components/pki/inventory/expiring-next";
import { Skeleton } from "@/components/ui/loaded";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Alerts } from "./alerts";
import { RecentActivity } from "./recent-activity";

const LoginChart = onDemand(
  () => import("@/components/identity/sign-ins/login-chart"),
  "LoginChart",
  Skeleton,
);

const MAX_ROLES_NAMED = 6;

function inShort(roles: string[]): string {
  if (roles.length > MAX_ROLES_NAMED) return `${roles.length} roles`;
  return `the ${roles.length === 1 ? "role" : "roles"} ${roles.join(", ")}`;
}

export function HomePage(): ReactNode {
  const { account, roles } = useMe();
  const can = useCan();
  return (
    <Page title={`Welcome, ${account}`} description={`You are signed in with ${inShort(roles)}.`}>
      <Launcher />
      <Alerts />
      {can("pki:keystores:view") && <ExpiringNext />}
      {can("identity:logins:view") && <LoginChart />}
      {can("audit:view") && <RecentActivity />}
    </Page>
  );
}
