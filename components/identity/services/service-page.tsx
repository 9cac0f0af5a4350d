"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo } from "react";
import { useWatch } from "react-hook-form";
import { api, call } from "@/components/api/client";
import { presentationOf, variantOf } from "@/components/identity/methods/presentations-by-type";
import { useCan } from "@/components/identity/session/me";
import { Form, useApiForm } from "@/components/ui/form/form";
import { markInvalid } from "@/components/ui/form/mark-invalid";
import { SaveBar } from "@/components/ui/form/save-bar";
import { Loaded, Skeleton } from "@/components/ui/loaded";
import { navigate } from "@/components/ui/navigate";
import { Notice } from "@/components/ui/notice";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { FormSection } from "@/components/ui/section";
import { Tabs } from "@/components/ui/tabs";
import { useUrlChoice } from "@/components/ui/url-state";
import type { Service } from "@/lib/identity/services/schema";
import { serviceTypes } from "@/lib/identity/shared";
import { missingLink } from "./mail-links";
import { PolicyFields } from "./policy-fields";
import { ServiceBadges } from "./service-badges";
import { ServiceMenu } from "./service-menu";
import { ServiceNameFields } from "./service-name-fields";
import { type ServiceValues, serviceChanges, toValues } from "./service-values";
import { changeService, serviceHref } from "./use-services";

const DeliveryFields = onDemand(
  () => import("@/components/notifications/mail/delivery-fields"),
  "DeliveryFields",
  Skeleton,
);
const TemplateEditor = onDemand(() => import("./template-editor"), "TemplateEditor", Skeleton);

/** Each tab with the fields on it, so that one which hides an error can be marked. */
const tabs = [
  {
    value: "sign-in",
    label: "Sign-in",
    paths: [
      "name",
      "label",
      "required",
      "secondFactor",
      "secondFactorService",
      ...serviceTypes,
      "groupRoles",
      "selfRegistration",
    ],
  },
  { value: "confirmation", label: "Confirmation mail", paths: ["mail.confirmation"] },
  { value: "adminNotice", label: "Notice to approvers", paths: ["mail.adminNotice"] },
  { value: "approved", label: "Approval mail", paths: ["mail.approved"] },
  { value: "delivery", label: "Mail delivery", paths: ["mail.connection"] },
] as const;

const LockoutWarning = onDemand(() => import("./policy-preview"), "LockoutWarning");

export function ServicePage({ name }: { name: string }): ReactNode {
  const manages = useCan()("identity:services:manage");
  const query = useQuery({
    queryKey: ["service", name],
    queryFn: () => call(api["identity-services"][":name"].$get, { param: { name } }),
  });
  const service = query.data;
  return (
    <Page
      parent={{ href: "/identity-services", label: "Identity services" }}
      title={service?.name ?? name}
      description={service && `${variantOf(service).takes}.`}
      badges={service && <ServiceBadges {...service} />}
      actions={
        service &&
        manages && (
          <ServiceMenu service={service} onDeleted={() => navigate("/identity-services", "replace")} />
        )
      }
    >
      <Loaded query={query}>{(loaded) => <ServiceForm service={loaded} readOnly={!manages} />}</Loaded>
    </Page>
  );
}

/** The editor's own warning may be scrolled away, or on another tab. */
function MissingLinks(): ReactNode {
  const mail = useWatch<Service, "mail">({ name: "mail" });
  return (["confirmation", "adminNotice"] as const).map((name) => {
    const missing = missingLink(name, mail[name]);
    return (
      missing && (
        <Notice key={name} tone="warning">
          A mail lacks its link, so {missing.consequence}.
        </Notice>
      )
    );
  });
}

function ServiceForm({ service, readOnly }: { service: Service; readOnly: boolean }): ReactNode {
  const [tab, setTab] = useUrlChoice("tab", ["sign-in", ...tabs.map(({ value }) => value)]);
  const form = useApiForm<ServiceValues, Service>({
    saved: useMemo(() => toValues(service), [service]),
    schema: async () => (await import("@/lib/identity/services/schema")).validServiceSchema,
    submit: (values, before) => changeService(service.name, serviceChanges(before, values)),
    done: "Service saved",
    onDone(saved): void {
      // The secret is stored now, and must be typed anew for another server.
      form.resetField("secret", { defaultValue: "" });
      if (saved.name !== service.name) navigate(serviceHref(saved) + window.location.search, "replace");
    },
  });
  const { SettingsFields } = presentationOf(service);

  return (
    <Form form={form} className="space-y-6">
      <Tabs label="Settings" tabs={markInvalid(tabs, form.formState.errors)} value={tab} onChange={setTab}>
        {tab === "sign-in" || tab === "delivery" ? (
          <fieldset disabled={readOnly} className="min-w-0 space-y-6 pt-1">
            {tab === "delivery" ? (
              <DeliveryFields prefix="mail." description="For all three mails of this service." />
            ) : (
              <>
                <FormSection title="Service">
                  <ServiceNameFields service={service} />
                </FormSection>
                {SettingsFields && <SettingsFields service={service} />}
                <PolicyFields service={service} />
              </>
            )}
          </fieldset>
        ) : (
          <TemplateEditor template={tab} service={service.name} readOnly={readOnly} />
        )}
      </Tabs>
      <SaveBar
        notice={
          <>
            <MissingLinks />
            {!readOnly && <LockoutWarning service={service} />}
          </>
        }
      />
    </Form>
  );
}
