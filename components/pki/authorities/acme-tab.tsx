"use client";

import { type ReactNode, useMemo } from "react";
import { changesBetween } from "@/components/api/changes";
import { call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { CopyField } from "@/components/ui/copy-field";
import { CheckboxesField } from "@/components/ui/form/choice-fields";
import { FieldRow } from "@/components/ui/form/field";
import { ListField, NumberField, SwitchField } from "@/components/ui/form/fields";
import { Form, useApiForm } from "@/components/ui/form/form";
import { SaveBar } from "@/components/ui/form/save-bar";
import { FormSection } from "@/components/ui/section";
import type { AuthorityView } from "@/lib/pki/authorities/schema";
import { AcmeAccounts } from "./acme-accounts";
import { AcmeBindings } from "./acme-bindings";
import { LocalhostNotice } from "./localhost-notice";
import { ProfileField } from "./pickers";
import { authorityRoutes } from "./use-authorities";

const challenges = [
  { value: "http-01", label: "http-01", hint: "A file on the host's port 80." },
  { value: "dns-01", label: "dns-01", hint: "A TXT record. Wildcards need it." },
];

export function AcmeTab({ authority }: { authority: AuthorityView }): ReactNode {
  const { name, acme, addresses } = authority;
  const form = useApiForm({
    saved: useMemo(() => ({ acme }), [acme]),
    submit: (values, before) =>
      call(authorityRoutes.$patch, { param: { name }, json: changesBetween(before, values) }),
    done: "ACME settings saved",
  });
  return (
    <>
      <Form form={form}>
        <fieldset disabled={!useCan()("pki:authorities:manage")} className="min-w-0">
          <FormSection
            title="ACME"
            description="Lets certbot, lego, Caddy and others fetch and renew certificates by themselves."
          >
            <SwitchField name="acme.enabled" label="Issue by ACME" />
            {form.watch("acme.enabled") && <LocalhostNotice />}
            {acme.enabled && <CopyField label="Directory address" value={addresses.acme} />}
            <ListField
              name="acme.allowedNames"
              label="Allowed names"
              placeholder="internal.example.org"
              hint="example.org covers the domain and its subdomains; *.example.org covers only the subdomains."
            />
            <CheckboxesField name="acme.challenges" label="Challenges" options={challenges} />
            <FieldRow>
              <ProfileField name="acme.profile" />
              <NumberField name="acme.days" label="Valid for" unit="days" />
            </FieldRow>
            <SwitchField
              name="acme.requireBinding"
              label="New accounts need a binding key"
              hint="If off, anyone who controls an allowed name can get a certificate for it."
            />
          </FormSection>
        </fieldset>
        <SaveBar />
      </Form>
      {acme.enabled && <AcmeBindings authority={authority} />}
      {acme.enabled && <AcmeAccounts name={name} />}
    </>
  );
}
