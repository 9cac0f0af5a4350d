"use client";

import type { ReactNode } from "react";
import { ExpiringNext } from "@/components/certificates/expiring-next";
import { useCan, useMe } from "@/components/session/me";
import { Page } from "@/components/ui/page";
import { Attention } from "./attention";
import { RecentActivity } from "./recent-activity";

export function HomePage(): ReactNode {
  const { account, roles } = useMe();
  const can = useCan();
  return (
    <Page
      narrow
      title={`Welcome, ${account}`}
      description={`You are signed in with the ${roles.length === 1 ? "role" : "roles"} ${roles.join(", ")}.`}
    >
      <Attention />
      {can("pki:keystores:view") && <ExpiringNext />}
      {can("audit:view") && <RecentActivity />}
    </Page>
  );
}
