"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { allPages } from "@/components/api/all-pages";
import { api, call } from "@/components/api/client";
import { StoreField } from "@/components/pki/keystores/store-field";
import { FieldRow } from "@/components/ui/form/field";
import { SelectField } from "@/components/ui/form/fields";
import { useSoleChoice } from "@/components/ui/form/use-sole-choice";
import type { Option } from "@/components/ui/inputs";
import { useDependentChoice } from "./use-dependent-choice";

/** In the place of an alias, which is always in lower case. */
export const TRUSTED_ONLY = "TRUSTED";

const namesOf = (items: { name: string }[] = []): string[] => items.map(({ name }) => name);

function choices(names: string[] = []): Option[] {
  return [{ value: "", label: "Choose…" }, ...names.map((name) => ({ value: name, label: name }))];
}

export function HostField(): ReactNode {
  const { data } = useQuery({
    queryKey: ["all-hosts"],
    queryFn: () => allPages((query) => call(api.hosts.$get, { query })),
  });
  useSoleChoice("host", namesOf(data));
  return (
    <SelectField
      name="host"
      label="Host"
      hint={data?.length === 0 && "There is none yet. Add one under Hosts first."}
      options={choices(namesOf(data))}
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
  useDependentChoice("alias", aliases?.length === 0 ? [TRUSTED_ONLY] : aliases, name);
  return (
    <FieldRow>
      <StoreField name="keystore" label="Keystore" />
      <SelectField
        name="alias"
        label="Key pair"
        options={[...choices(aliases), { value: TRUSTED_ONLY, label: "None: only its trusted certificates" }]}
      />
    </FieldRow>
  );
}

export function BundleFields({ bundle }: { bundle: string }): ReactNode {
  const { data } = useQuery({
    queryKey: ["all-bundles"],
    queryFn: () => allPages((query) => call(api.bundles.$get, { query })),
  });
  const hosts = data?.find(({ name }) => name === bundle)?.hosts;
  useSoleChoice("bundle", namesOf(data));
  useDependentChoice("bundleHost", hosts, bundle);
  return (
    <FieldRow>
      <SelectField name="bundle" label="Bundle" options={choices(namesOf(data))} />
      <SelectField name="bundleHost" label="Its host" options={choices(hosts)} />
    </FieldRow>
  );
}
