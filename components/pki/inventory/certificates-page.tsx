"use client";

import { FileBadge } from "lucide-react";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Badge, Badges } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import type { Filter } from "@/components/ui/list/list-toolbar";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { useOpenItem } from "@/components/ui/url-state";
import { monthName } from "@/components/ui/wording";
import { keyLabel } from "@/lib/formats/keys/key-types";
import type { InventoryItem } from "@/lib/pki/inventory/schema";
import { Expiry } from "./expiry";

const CertificateSheet = onDemand(() => import("./certificate-sheet"), "CertificateSheet");
const Timeline = onDemand(() => import("./timeline"), "Timeline");

function storesOf({ places }: InventoryItem): string[] {
  return [...new Set(places.map(({ keystore }) => keystore))];
}

const columns: Column<InventoryItem>[] = [
  {
    header: "Certificate",
    cell: (item) => <NameCell name={item.title} detail={`Issued by ${item.issuerTitle}`} />,
  },
  {
    header: "Key",
    from: "lg",
    className: "whitespace-nowrap text-muted",
    cell: (item) => keyLabel(item.key),
  },
  { header: "Stores", from: "sm", cell: (item) => <Badges names={storesOf(item)} /> },
  {
    header: "Deployed to",
    from: "lg",
    cell: ({ deployments }) => (
      <span className="flex flex-wrap gap-1">
        {deployments.map(({ name, host, served }) => (
          <Badge key={name} tone={served === false ? "danger" : "success"}>
            {served === null ? host : `${host}: ${served ? "served" : "not served"}`}
          </Badge>
        ))}
      </span>
    ),
  },
  {
    header: "Expires",
    cell: (item) => (item.revoked ? <Badge tone="danger">Revoked</Badge> : <Expiry at={item.notAfter} />),
  },
];

function filtersFor(expires: string): Filter[] {
  const periods = [
    { value: "", label: "Any time" },
    { value: "past", label: "Expired" },
    { value: "future", label: "Not expired" },
    { value: "30", label: "Within 30 days" },
    { value: "90", label: "Within 90 days" },
    { value: "later", label: "After two years" },
    ...(/^\d{4}-\d\d$/.test(expires) ? [{ value: expires, label: monthName(expires) }] : []),
  ];
  const roles = [
    { value: "", label: "Any use" },
    { value: "own", label: "Of key pairs" },
    { value: "issuer", label: "In chains" },
    { value: "trusted", label: "Trusted" },
    { value: "issued", label: "Issued here" },
  ];
  return [
    { name: "expires", label: "Expires", input: periods },
    { name: "role", label: "Use", input: roles },
  ];
}

export function CertificatesPage(): ReactNode {
  const opened = useOpenItem();
  const filters = filtersFor(useSearchParams().get("expires") ?? "");
  return (
    <Page
      title="Certificates"
      description="Every certificate in your stores and from your authorities, with what expires first at the top."
    >
      <Timeline />
      <DataList
        noun="certificates"
        path="/certificates"
        load={(query) => call(api.certificates.$get, { query })}
        filters={filters}
        columns={columns}
        keyOf={(item) => item.sha256}
        onOpen={(item) => opened.open(item.sha256)}
        empty={
          <EmptyState
            icon={FileBadge}
            title="No certificates yet"
            action={<ButtonLink href="/keystores">Go to keystores</ButtonLink>}
          >
            Import a keystore or a truststore, and its certificates appear here.
          </EmptyState>
        }
      />
      {opened.key && <CertificateSheet sha256={opened.key} onClose={opened.close} />}
    </Page>
  );
}
