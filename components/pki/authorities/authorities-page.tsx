"use client";

import { Landmark, Plus, Upload } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useCan } from "@/components/identity/session/me";
import { Expiry } from "@/components/pki/inventory/expiry";
import { Badge, IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { ListToolbar } from "@/components/ui/list/list-toolbar";
import { NoMatches } from "@/components/ui/list/no-matches";
import { Loaded } from "@/components/ui/loaded";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Card } from "@/components/ui/section";
import { useAskedAction } from "@/components/ui/url-state";
import type { AuthoritySummary } from "@/lib/pki/authorities/schema";
import { StatusBadge } from "./status";
import { authorityPath, useAuthorities } from "./use-authorities";

const CreateAuthorityDialog = onDemand(() => import("./create-dialogs"), "CreateAuthorityDialog");
const ImportAuthorityDialog = onDemand(() => import("./create-dialogs"), "ImportAuthorityDialog");

function Branch({ authority, all }: { authority: AuthoritySummary; all: AuthoritySummary[] }): ReactNode {
  const { name, kind, status, subject, key, notAfter, acmeEnabled } = authority;
  const children = all.filter(({ parent }) => parent === name);
  return (
    <>
      <Link href={authorityPath(name)} className="flex items-center gap-3 rounded-lg p-2.5 hover:bg-hover">
        <IconTile icon={Landmark} tone={kind === "root" ? "accent" : "info"} />
        <span className="wrap-anywhere min-w-0 flex-1">
          <span className="flex flex-wrap items-center gap-2">
            <span className="font-medium">{name}</span>
            <StatusBadge status={status} />
            {acmeEnabled && <Badge tone="accent">ACME</Badge>}
          </span>
          <span className="block text-muted text-xs">
            {kind === "root" ? "Root" : "Subordinate"} · {key}
            <span className="max-sm:hidden"> · {subject}</span>
          </span>
        </span>
        {notAfter && <Expiry at={notAfter} />}
      </Link>
      {children.length > 0 && (
        <ul aria-label={`Below ${name}`} className="ml-6.5">
          {children.map((child) => (
            <li
              key={child.name}
              className="relative border-line-strong border-l pl-4 before:absolute before:top-0 before:-left-px before:h-7 before:w-4 before:rounded-bl-lg before:border-line-strong before:border-b before:border-l last:border-transparent"
            >
              <Branch authority={child} all={all} />
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

/** One whose parent is not among those found stands at the top. */
function Forest({ all, isSearch }: { all: AuthoritySummary[]; isSearch: boolean }): ReactNode {
  if (all.length === 0 && isSearch)
    return (
      <Card>
        <NoMatches noun="authorities" names={["q"]} />
      </Card>
    );
  if (all.length === 0) {
    return (
      <Card>
        <EmptyState icon={Landmark} title="No authorities yet">
          Create a root for your machines to trust, then an issuing CA below it for the daily work.
        </EmptyState>
      </Card>
    );
  }
  const tops = all.filter(({ parent }) => !all.some(({ name }) => name === parent));
  return tops.map((top) => (
    <Card key={top.name} className="p-1.5">
      <Branch authority={top} all={all} />
    </Card>
  ));
}

export function AuthoritiesPage(): ReactNode {
  const [dialog, setDialog] = useState<"create" | "import">();
  const q = useSearchParams().get("q") ?? "";
  const found = useAuthorities(q);
  const close = (): void => setDialog(undefined);
  useAskedAction("create", useCan()("pki:authorities:manage"), () => setDialog("create"));
  const actions = useCan()("pki:authorities:manage") && (
    <>
      <Button icon={Upload} onClick={() => setDialog("import")}>
        Import a CA
      </Button>
      <Button variant="primary" icon={Plus} onClick={() => setDialog("create")}>
        Create authority
      </Button>
    </>
  );
  return (
    <Page
      title="Authorities"
      description="Your own certificate authorities, each below the one that signed it."
      actions={actions}
    >
      <div className="space-y-3" aria-busy={found.isPlaceholderData}>
        <ListToolbar
          noun="authorities"
          filters={[]}
          values={{ q }}
          exportPath={
            found.data?.length ? `/authorities?${new URLSearchParams({ q, format: "csv" })}` : undefined
          }
        />
        <Loaded query={found}>{(all) => <Forest all={all} isSearch={q !== ""} />}</Loaded>
      </div>
      {dialog === "create" && <CreateAuthorityDialog onClose={close} />}
      {dialog === "import" && <ImportAuthorityDialog onClose={close} />}
    </Page>
  );
}
