"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { allPages } from "@/components/api/all-pages";
import { api, call } from "@/components/api/client";
import { PageLink } from "@/components/shell/page-link";
import { SelectField } from "@/components/ui/form/fields";
import type { BoundProps } from "@/components/ui/form/use-field";
import { useSoleChoice } from "@/components/ui/form/use-sole-choice";

export function StoreField({
  except,
  optional,
  ...field
}: BoundProps & { except?: string; optional?: boolean }): ReactNode {
  const { data } = useQuery({
    queryKey: ["all-stores"],
    queryFn: () => allPages((query) => call(api.keystores.$get, { query })),
  });
  const options = (data ?? [])
    .filter(({ name }) => name !== except)
    .map(({ name, kind }) => ({ value: name, label: `${name} (${kind})` }));
  useSoleChoice(
    field.name,
    optional ? [] : (data ?? []).map(({ name }) => name).filter((name) => name !== except),
  );
  const hint =
    data && options.length === 0 ? (
      <>
        There is no store to choose. Create one under <PageLink href="/keystores">Keystores</PageLink> first.
      </>
    ) : (
      field.hint
    );
  return <SelectField {...field} hint={hint} options={[{ value: "", label: "Choose…" }, ...options]} />;
}
