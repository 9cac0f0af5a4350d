"use client";

import { AppWindow, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { Badge, Badges, IconTile } from "@/components/ui/badge";
import { Button, ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { useAskedAction } from "@/components/ui/url-state";
import type { ApplicationFields } from "@/lib/identity/applications/schema";
import { SigningKeys } from "./signing-keys";
import { applicationHref, applicationTypes } from "./types";
import { useWhyNobody } from "./use-admission";

const NewApplicationDialog = onDemand(() => import("./new-application-dialog"), "NewApplicationDialog");

function WhoMayEnter(application: ApplicationFields): ReactNode {
  const manages = useCan()("applications:manage");
  if (!useWhyNobody()(application)) return <Badges names={application.roles} />;
  return (
    <span className="flex flex-wrap items-center gap-2">
      <Badge tone="warning">Nobody</Badge>
      {manages && (
        <ButtonLink
          size="small"
          className="relative z-1"
          href={`${applicationHref(application)}?tab=settings`}
        >
          Choose who
        </ButtonLink>
      )}
    </span>
  );
}

const columns: Column<ApplicationFields>[] = [
  {
    header: "Application",
    cell: ({ name, type, disabled }) => (
      <NameCell
        lead={<IconTile icon={applicationTypes[type].icon} />}
        name={
          <>
            {name} {disabled && <Badge>Disabled</Badge>}
          </>
        }
        detail={applicationTypes[type].label}
      />
    ),
  },
  { header: "Who may enter", cell: (application) => <WhoMayEnter {...application} /> },
  { header: "Through", from: "lg", className: "text-muted", cell: ({ service }) => service ?? "Any service" },
  {
    header: "Host",
    from: "sm",
    className: "text-muted",
    cell: ({ url, redirectUris }) => new URL(url || (redirectUris[0] ?? "")).host,
  },
];

export function ApplicationsPage(): ReactNode {
  const [adding, setAdding] = useState(false);
  useAskedAction("add", useCan()("applications:manage"), () => setAdding(true));
  const add = useCan()("applications:manage") && (
    <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
      Register application
    </Button>
  );
  return (
    <Page
      title="Applications"
      description="Your other tools that use this portal for single sign-on."
      actions={add}
    >
      <DataList
        noun="applications"
        path="/applications"
        load={(query) => call(api.applications.$get, { query })}
        columns={columns}
        keyOf={(application) => application.name}
        hrefOf={applicationHref}
        empty={
          <EmptyState icon={AppWindow} title="No applications">
            Register one that speaks OpenID Connect, or put any other behind nginx, Caddy or Traefik.
          </EmptyState>
        }
      />
      <SigningKeys />
      {adding && <NewApplicationDialog onClose={() => setAdding(false)} />}
    </Page>
  );
}
