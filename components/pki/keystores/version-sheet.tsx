"use client";

import { useQuery } from "@tanstack/react-query";
import { RotateCcw } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { calendarDay } from "@/components/pki/inventory/expiry";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { Field } from "@/components/ui/form/field";
import { Select } from "@/components/ui/inputs";
import { Loaded } from "@/components/ui/loaded";
import { Row, Rows } from "@/components/ui/rows";
import { Sheet } from "@/components/ui/sheet";
import { counted } from "@/lib/core/counted";
import type { Difference } from "@/lib/pki/keystores/versions/schema";
import type { StoreDialogProps } from "./dialog-props";

const tones = { added: "success", removed: "danger", renamed: "info", changed: "warning" } as const;

function describe({ chain }: NonNullable<Difference["before"]>): string {
  const [leaf] = chain;
  if (!leaf) return "no certificate";
  return `${leaf.title}, issued by ${leaf.issuerTitle}, until ${calendarDay(leaf.notAfter)}; ${counted(chain.length, "certificate")}`;
}

function DifferenceRow({ change, keyChanged, before, after }: Difference): ReactNode {
  const badges = (
    <>
      <Badge tone={tones[change]}>{change}</Badge>
      {keyChanged && <Badge tone="warning">another key</Badge>}
    </>
  );
  const detail = change !== "renamed" && (
    <>
      {before && <p>Before: {describe(before)}</p>}
      {after && <p>After: {describe(after)}</p>}
    </>
  );
  return (
    <Row
      title={change === "renamed" ? `${before?.alias} → ${after?.alias}` : (after ?? before)?.alias}
      badges={badges}
      detail={detail}
    />
  );
}

export function VersionSheet({ store, number, onClose }: StoreDialogProps & { number: number }): ReactNode {
  const [other, setOther] = useState(number - 1);
  const confirm = useConfirm();
  const param = { name: store.name };
  const query = { from: String(Math.min(number, other)), to: String(Math.max(number, other)) };
  const comparison = useQuery({
    queryKey: ["comparison", param, query],
    queryFn: () => call(api.keystores[":name"].comparison.$get, { param, query }),
  });
  const options = Array.from({ length: store.version + 1 }, (_, index) => store.version - index)
    .filter((version) => version !== number)
    .map((version) => ({
      value: String(version),
      label:
        version === 0
          ? "The empty store"
          : `Version ${version}${version === store.version ? " (current)" : ""}`,
    }));

  function restore(): void {
    confirm({
      title: `Restore version ${number}?`,
      consequence:
        "The store gets that version's entries back, and loses those added since. This makes a new version, so it can be undone.",
      action: "Restore",
      done: `Restored version ${number}`,
      run: () =>
        call(api.keystores[":name"].versions[":number"].restore.$post, {
          param: { ...param, number: String(number) },
          json: { basedOn: store.version },
        }).then(onClose),
    });
  }
  const footer = useCan()("pki:keystores:manage") && number < store.version && (
    <Button icon={RotateCcw} onClick={restore}>
      Restore this version
    </Button>
  );
  return (
    <Sheet
      title={`Version ${number}`}
      description={`What changed from version ${query.from} to ${query.to}`}
      footer={footer}
      onClose={onClose}
    >
      <Field label="Compare with">
        {(control) => (
          <Select
            {...control}
            options={options}
            value={String(other)}
            onChange={({ target }) => setOther(Number(target.value))}
          />
        )}
      </Field>
      <Loaded query={comparison}>
        {({ differences }) => (
          <Rows>
            {differences.length === 0 && <Row title="The entries are the same" />}
            {differences.map((difference) => (
              <DifferenceRow
                key={JSON.stringify([difference.before?.alias, difference.after?.alias])}
                {...difference}
              />
            ))}
          </Rows>
        )}
      </Loaded>
    </Sheet>
  );
}
