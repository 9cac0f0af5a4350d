"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Launcher } from "@/components/identity/applications/launcher";
import { useCan, useMe } from "@/components/identity/session/me";
import { ExpiringNext } from "@/components/pki/inventory/expiring-next";
import { portalPages } from "@/components/shell/addresses";
import { useMayOpen } from "@/components/shell/use-is-open";
import { useAlerts } from "@/components/shell/waiting";
import { Skeleton } from "@/components/ui/loaded";
import { ErrorNotice } from "@/components/ui/notice";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Alerts } from "./alerts";
import { ChecklistSection } from "./checklist";
import { OwnSummary } from "./own-summary";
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

function AdminHome(): ReactNode {
  const can = useCan();
  const checklist = useQuery({
    queryKey: ["checklist"],
    queryFn: () => call(api.checklist.$get),
    enabled: can("settings:manage"),
  });
  const alerts = useAlerts();
  // The page starts with these two, so what is below must not jump when they arrive.
  if (checklist.isLoading || alerts.isLoading) return <Skeleton />;
  const hasProblem = alerts.data?.items.some(({ level }) => level === "problem");
  const open = checklist.data?.items.some(({ done }) => !done) ? checklist.data : undefined;
  const isShown = open && !open.hidden;
  const inChecklist = isShown
    ? open.items.flatMap(({ done, href }) => (done ? [] : href.replace(/\?.*/, "")))
    : [];
  return (
    <>
      <ErrorNotice error={checklist.error} />
      {hasProblem && <Alerts withoutAdviceOn={inChecklist} />}
      {isShown && <ChecklistSection {...open} />}
      {!hasProblem && <Alerts withoutAdviceOn={inChecklist} />}
      <Launcher />
      {can("pki:keystores:view") && <ExpiringNext />}
      {can("identity:logins:view") && <LoginChart />}
      {can("audit:view") && <RecentActivity />}
      {open?.hidden && <ChecklistSection {...open} />}
    </>
  );
}

function MemberHome(): ReactNode {
  return (
    <>
      <Launcher whenEmpty="No application is open to you yet. An administrator can give you a role that opens one." />
      <Alerts quietWhenWell />
      <OwnSummary />
    </>
  );
}

export function HomePage(): ReactNode {
  const { account, displayName, roles } = useMe();
  const mayOpen = useMayOpen();
  const administers = portalPages.some(({ destination }) => destination.permission && mayOpen(destination));
  return (
    <Page
      title={`Welcome, ${displayName ?? account}`}
      description={`You are signed in with ${inShort(roles)}.`}
    >
      {administers ? <AdminHome /> : <MemberHome />}
    </Page>
  );
}
