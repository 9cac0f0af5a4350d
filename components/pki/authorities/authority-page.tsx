"use client";

import { Download, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { saveFile } from "@/components/api/download";
import { useCan } from "@/components/identity/session/me";
import { Button } from "@/components/ui/button";
import { Loaded, Skeleton } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { setUrlParams, useUrlChoice } from "@/components/ui/url-state";
import type { AuthorityView } from "@/lib/pki/authorities/schema";
import { AuthorityActions } from "./authority-actions";
import { IssuedTab } from "./issued-tab";
import { StatusBadge } from "./status";
import { useAuthority } from "./use-authorities";

const ReplyDialog = onDemand(() => import("./authority-dialogs"), "ReplyDialog");

const parts = {
  issued: IssuedTab,
  details: onDemand(() => import("./details-tab"), "DetailsTab", Skeleton),
  acme: onDemand(() => import("./acme-tab"), "AcmeTab", Skeleton),
  trust: onDemand(() => import("./trust-tab"), "TrustTab", Skeleton),
};

const tabs = [
  { value: "issued", label: "Issued" },
  { value: "details", label: "Details" },
  { value: "acme", label: "ACME" },
  { value: "trust", label: "Trust the root" },
] as const;

function PendingRequest({ authority }: { authority: AuthorityView }): ReactNode {
  const [replying, setReplying] = useState(false);
  const manages = useCan()("pki:authorities:manage");
  const { name, request } = authority;
  if (request === null) return null;
  return (
    <Notice tone="warning" title="Its request waits for a signature">
      <p>
        Have the CA above it sign the request as a subordinate CA, then upload the certificate with its chain.
      </p>
      <div className="mt-2 flex flex-wrap gap-2">
        <Button icon={Download} onClick={() => saveFile(new Blob([request]), `${name}.csr`)}>
          Download request
        </Button>
        {manages && (
          <Button icon={Upload} onClick={() => setReplying(true)}>
            Upload reply
          </Button>
        )}
      </div>
      {replying && <ReplyDialog authority={authority} onClose={() => setReplying(false)} />}
    </Notice>
  );
}

export function AuthorityPage({ name }: { name: string }): ReactNode {
  const query = useAuthority(name);
  const [tab, setTab] = useUrlChoice("tab", ["issued", "details", "acme", "trust"]);
  const { data } = query;
  const Part = parts[tab];
  function show(next: typeof tab): void {
    setUrlParams({ q: null, status: null });
    setTab(next);
  }
  return (
    <Page
      title={data?.name ?? name}
      description={data?.subject}
      parent={{ href: "/authorities", label: "Authorities" }}
      badges={data && <StatusBadge status={data.status} />}
      actions={data && <AuthorityActions authority={data} />}
    >
      <Loaded query={query}>
        {(authority) => (
          <>
            <PendingRequest authority={authority} />
            {authority.certificate && (
              <Tabs label="Parts of the authority" tabs={tabs} value={tab} onChange={show}>
                <Part authority={authority} />
              </Tabs>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}
