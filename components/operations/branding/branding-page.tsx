"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo } from "react";
import { changesBetween } from "@/components/api/changes";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { brandingQuery } from "@/components/ui/branding";
import { TextField } from "@/components/ui/form/fields";
import { Form, useApiForm } from "@/components/ui/form/form";
import { SaveBar } from "@/components/ui/form/save-bar";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { BUILT_IN_ACCENT, readColour } from "@/lib/core/branding/accent";
import { logoPath, organisationOf, PRODUCT_NAME } from "@/lib/core/branding/branding";
import type { Branding, BrandingChanges } from "@/lib/core/branding/schema";
import { AccentField } from "./accent-field";
import { BrandingPreview } from "./branding-preview";
import { LogoField } from "./logo-field";

function BrandingForm({ branding }: { branding: Branding }): ReactNode {
  const form = useApiForm<Required<BrandingChanges>>({
    saved: useMemo(() => ({ ...branding, logo: branding.logo && logoPath(branding.logo) }), [branding]),
    submit: (values, before) => call(api.branding.$patch, { json: changesBetween(before, values) }),
    done: "Branding saved",
  });
  const { name, accent, logo } = form.watch();
  return (
    <Form form={form} className="space-y-6">
      <div className="grid grid-cols-1 gap-x-10 gap-y-6 lg:grid-cols-2">
        <fieldset disabled={!useCan()("settings:manage")} className="min-w-0 space-y-5">
          <TextField
            name="name"
            label="Organisation's name"
            optional
            placeholder={PRODUCT_NAME}
            autoCapitalize="words"
            hint="New passkeys are saved under this name too."
          />
          <LogoField name="logo" />
          <AccentField name="accent" />
        </fieldset>
        <BrandingPreview
          look={{ name: organisationOf({ name: name.trim() }), logoAddress: logo ?? undefined }}
          accent={readColour(accent) ?? BUILT_IN_ACCENT}
        />
      </div>
      <SaveBar />
    </Form>
  );
}

export function BrandingPage(): ReactNode {
  const branding = useQuery(brandingQuery);
  return (
    <Page
      title="Branding"
      description="Your organisation's name, logo and colour, on the sign-in page, in the sidebar and in mails."
    >
      <Loaded query={branding}>{(loaded) => <BrandingForm branding={loaded} />}</Loaded>
    </Page>
  );
}
