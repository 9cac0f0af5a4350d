"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { allPages } from "@/components/api/all-pages";
import { api, call } from "@/components/api/client";
import { StoreField } from "@/components/keystores/store-field";
import { FieldRow } from "@/components/ui/form/field";
import { SelectField } from "@/components/ui/form/fields";
import type { Option } from "@/components/ui/inputs";

function choices(names: string[] = [], none = "Choose…"): Option[] {
  return [{ value: "", label: none }, ...names.map((name) => ({ value: name, label: name }))];
}

export function HostField(): ReactNode {
  const { data } = useQuery({
    queryKey: ["all-hosts"],
    queryFn: () => allPages((query) => call(api.hosts.$get, { query })),
  });
  return (
    <SelectField
      name="host"
      label="Host"
      hint={data?.length === 0 && "There is none yet. Add one under Hosts first."}
      options={choices(data?.map(({ name }) => name))}
    />
  );
}

export function EntryFields({ keystore: name }: { keystore: string }): ReactNode {
  const { data } = useQuery({
    queryKey: ["all-entries", name],
    queryFn: () => allPages((query) => call(api.keystores[":name"].entries.$get, { param: { name }, query })),
    enabled: name !== "",
  });
  const aliases = data?.filter(({ type }) => type === "key").map(({ alias }) => alias);
  return (
    <FieldRow>
      <StoreField name="keystore" label="Keystore" />
      <SelectField
        name="alias"
        label="Key pair"
        options={choices(aliases, "None: only its trusted certificates")}
      />
    </FieldRow>
  );
}

export function BundleFields({ bundle }: { bundle: string }): ReactNode {
  const { data } = useQuery({
    queryKey: ["all-bundles"],
    queryFn: () => allPages((query) => call(api.bundles.$get, { query })),
  });
  return (
    <FieldRow>
      <SelectField name="bundle" label="Bundle" options={choices(data?.map(({ name }) => name))} />
      <SelectField
        name="bundleHost"
        label="Its host"
        options={choices(data?.find(({ name }) => name === bundle)?.hosts)}
      />
    </FieldRow>
  );
}
