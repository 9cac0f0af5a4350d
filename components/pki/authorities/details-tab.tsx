"use client";

import { type ReactNode, useMemo } from "react";
import { call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { CertificateButtons } from "@/components/pki/inventory/certificate-buttons";
import { Chain } from "@/components/pki/inventory/chain";
import { CopyField } from "@/components/ui/copy-field";
import { FieldGroup } from "@/components/ui/form/field";
import { NumberField } from "@/components/ui/form/fields";
import { Form, useApiForm } from "@/components/ui/form/form";
import { SaveBar } from "@/components/ui/form/save-bar";
import { FormSection } from "@/components/ui/section";
import { ExactTime } from "@/components/ui/time";
import type { AuthorityView } from "@/lib/pki/authorities/schema";
import { authorityRoutes } from "./use-authorities";

export function DetailsTab({ authority }: { authority: AuthorityView }): ReactNode {
  const { name, addresses, crl, crlDays, hasKey, chain } = authority;
  const form = useApiForm({
    saved: useMemo(() => ({ crlDays }), [crlDays]),
    submit: (json) => call(authorityRoutes.$patch, { param: { name }, json }),
    done: "Saved",
  });
  const manages = useCan()("pki:authorities:manage");
  return (
    <>
      <FormSection
        title="Addresses"
        description="Issued certificates contain these addresses, so clients must be able to reach them."
      >
        <div className="space-y-3">
          {Object.entries({
            Certificate: addresses.certificate,
            CRL: addresses.crl,
            OCSP: addresses.ocsp,
          }).map(([label, value]) => (
            <FieldGroup key={label} label={label}>
              <CopyField label={`Address of the ${label}`} value={value} />
            </FieldGroup>
          ))}
        </div>
      </FormSection>
      <FormSection
        title="Revocation list"
        description={
          hasKey
            ? "A new CRL is signed after each revocation, and when half of its validity has passed."
            : "The authority's private key is not in the portal. Upload the next CRL before this one expires."
        }
      >
        {crl && (
          <p>
            Number {crl.number}, valid until <ExactTime value={crl.nextUpdate} />
          </p>
        )}
        {hasKey && (
          <Form form={form}>
            <NumberField
              name="crlDays"
              label="Valid for"
              unit="days"
              disabled={!manages}
              hint="A program that caches the CRL may miss a revocation for this long."
            />
            <SaveBar />
          </Form>
        )}
      </FormSection>
      <FormSection title="Certificate" description="With the authorities above it.">
        <Chain chain={chain} actions={(certificate) => <CertificateButtons certificate={certificate} />} />
      </FormSection>
    </>
  );
}
