"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { allPages } from "@/components/api/all-pages";
import { api, call } from "@/components/api/client";
import { PageLink } from "@/components/shell/page-link";
import { SelectField } from "@/components/ui/form/fields";
import type { BoundProps } from "@/components/ui/form/use-field";
import { useSoleChoice } from "@/components/ui/form/use-sole-choice";
import { toast } from "@/components/ui/toast";
import type { KeyType } from "@/lib/formats/keys/key-types";
import { SUBORDINATE } from "@/lib/pki/authorities/shared";
import { useAuthorities } from "./use-authorities";

/** `none` is what the empty choice means; without it, one must be chosen. `any` also offers those that cannot sign. */
export function AuthorityField({
  none,
  any,
  ...field
}: BoundProps & { none?: string; any?: boolean }): ReactNode {
  const { data } = useAuthorities();
  const options = (data ?? [])
    .filter(({ status }) => status === "active" || (any && status !== "waiting"))
    .map(({ name }) => ({ value: name, label: name }));
  useSoleChoice(field.name, none ? [] : options.map(({ value }) => value));
  const hint =
    data && options.length === 0 ? (
      <>
        No authority can sign yet. Create one under <PageLink href="/authorities">Authorities</PageLink>.
      </>
    ) : (
      field.hint
    );
  return (
    <SelectField {...field} hint={hint} options={[{ value: "", label: none ?? "Choose…" }, ...options]} />
  );
}

export function ProfileField({ name = "profile", none }: { name?: string; none?: string }): ReactNode {
  const { data = [] } = useQuery({
    queryKey: ["profiles"],
    queryFn: () => allPages((query) => call(api["certificate-profiles"].$get, { query })),
  });
  const options = data
    .filter((profile) => profile.name !== SUBORDINATE)
    .map((profile) => ({
      value: profile.name,
      label: profile.name,
      hint: [profile.description, `${profile.days} days, at most ${profile.maxDays}.`]
        .filter(Boolean)
        .join(". "),
    }));
  return (
    <SelectField
      name={name}
      label="Profile"
      options={[...(none ? [{ value: "", label: none }] : []), ...options]}
    />
  );
}

/** The keys that every TLS program takes, by their labels. */
export const tlsKeys: Record<string, KeyType> = {
  "EC P-256": { algorithm: "EC", curve: "P-256" },
  "EC P-384": { algorithm: "EC", curve: "P-384" },
  "RSA 2048": { algorithm: "RSA", bits: 2048 },
  "RSA 3072": { algorithm: "RSA", bits: 3072 },
  "RSA 4096": { algorithm: "RSA", bits: 4096 },
};

export function KeyField(): ReactNode {
  const options = Object.keys(tlsKeys).map((label) => ({ value: label, label }));
  return (
    <SelectField name="keyType" label="Key" options={options} hint="RSA is for programs too old for EC." />
  );
}

export function reportNotices({ notices }: { notices: string[] }): void {
  for (const notice of notices) toast.warning(notice, { duration: 15_000 });
}
