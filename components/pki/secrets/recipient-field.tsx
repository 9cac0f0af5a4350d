"use client";

import { keepPreviousData, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { FileBadge } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { Expiry } from "@/components/pki/inventory/expiry";
import { Warnings } from "@/components/pki/inventory/warnings";
import { IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { FieldGroup } from "@/components/ui/form/field";
import { useField } from "@/components/ui/form/use-field";
import { useSoleChoice } from "@/components/ui/form/use-sole-choice";
import { Input } from "@/components/ui/inputs";
import { NameCell } from "@/components/ui/list/table";
import { Loaded } from "@/components/ui/loaded";
import { ErrorNotice } from "@/components/ui/notice";
import { Row, Rows } from "@/components/ui/rows";
import { keyLabel } from "@/lib/formats/keys/key-types";
import type { InventoryItem } from "@/lib/pki/inventory/schema";
import { obstacleOf } from "./wrap-in-browser";

const SHOWN = "20";

/** With the alias, since a host's server and client certificates share a name and a store. */
function detailOf({ key, places, issuerTitle, revoked }: InventoryItem): string {
  const where = places.map(({ keystore, alias }) => `${keystore}: ${alias}`).join(", ");
  return [keyLabel(key), where || `issued by ${issuerTitle}`, ...(revoked ? ["revoked"] : [])].join(" · ");
}

/** A search covers the whole inventory. Before one, hosts' own certificates are not buried under public roots. */
async function findChoices(q: string): Promise<{ items: InventoryItem[]; hasMore: boolean }> {
  const filters = q ? [{ q }] : [{ role: "own" as const }, { role: "issued" as const }];
  const pages = await Promise.all(
    filters.map((filter) => call(api.recipients.$get, { query: { limit: SHOWN, ...filter } })),
  );
  const distinct = new Map(pages.flatMap(({ items }) => items).map((item) => [item.sha256, item]));
  return { items: [...distinct.values()], hasMore: pages.some(({ next }) => next) };
}

function useChoices(q: string): UseQueryResult<Awaited<ReturnType<typeof findChoices>>> {
  return useQuery({
    queryKey: ["recipients", q],
    queryFn: () => findChoices(q),
    placeholderData: keepPreviousData,
  });
}

function Choices({ onChoose }: { onChoose: (sha256: string) => void }): ReactNode {
  const [q, setQ] = useState("");
  const found = useChoices(q);
  return (
    <>
      <Input
        type="search"
        aria-label="Search certificates"
        placeholder="Search by host, store or fingerprint"
        maxLength={200}
        value={q}
        onChange={({ target }) => setQ(target.value)}
      />
      <Loaded query={found}>
        {({ items, hasMore }) => (
          <ul className="max-h-52 divide-y overflow-y-auto rounded-lg border border-line-strong">
            {items.map((item) => (
              <li key={item.sha256}>
                <button
                  type="button"
                  onClick={() => onChoose(item.sha256)}
                  className="-outline-offset-2 wrap-anywhere flex w-full items-center justify-between gap-3 px-3 py-2 text-left hover:bg-sunken"
                >
                  <NameCell name={item.title} detail={detailOf(item)} />
                  <Expiry at={item.notAfter} />
                </button>
              </li>
            ))}
            {hasMore && (
              <li className="px-3 py-2 text-muted text-xs">There are more. Search to find them.</li>
            )}
            {items.length === 0 && (
              <li className="px-3 py-4 text-muted">
                {q
                  ? "No certificate matches."
                  : "No store holds a key pair. Search for a trusted certificate."}{" "}
                A host's certificate gets here when it is imported into any store, or issued by your
                authority.
              </li>
            )}
          </ul>
        )}
      </Loaded>
    </>
  );
}

function Chosen({ sha256, onChange }: { sha256: string; onChange: () => void }): ReactNode {
  const recipient = useQuery({
    queryKey: ["recipient", sha256],
    queryFn: () => call(api.recipients[":sha256"].$get, { param: { sha256 } }),
  });
  const { data } = recipient;
  return (
    <>
      <Rows>
        <Row
          lead={<IconTile icon={FileBadge} tone="accent" />}
          title={data?.title ?? "…"}
          detail={data && `${keyLabel(data.key)} · issued by ${data.issuerTitle} · ${sha256.slice(0, 16)}`}
          actions={
            <Button size="small" onClick={onChange}>
              Change
            </Button>
          }
        />
      </Rows>
      <ErrorNotice error={recipient.error ?? (data && obstacleOf(data.publicKey))} />
      <Warnings warnings={data?.warnings ?? []} />
    </>
  );
}

/** Its value is a certificate's fingerprint. */
export function RecipientField({ name }: { name: string }): ReactNode {
  const { field, error } = useField(name);
  const usable = useChoices("").data?.items.filter(({ revoked }) => !revoked) ?? [];
  useSoleChoice(
    name,
    usable.map(({ sha256 }) => sha256),
  );
  return (
    <FieldGroup
      label="Recipient"
      hint="Only this certificate's private key can decrypt the result."
      error={error}
    >
      {field.value ? (
        <Chosen sha256={field.value} onChange={() => field.onChange("")} />
      ) : (
        <Choices onChoose={field.onChange} />
      )}
    </FieldGroup>
  );
}
