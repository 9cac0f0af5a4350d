"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo } from "react";
import { changesBetween } from "@/components/api/changes";
import { api, call } from "@/components/api/client";
import { useCan, useIsAdministrator } from "@/components/identity/session/me";
import { Form, useApiForm } from "@/components/ui/form/form";
import { SaveBar } from "@/components/ui/form/save-bar";
import { Loaded, Skeleton } from "@/components/ui/loaded";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import type { DeclaredTemplate } from "@/lib/notifications/mail/declared/schema";
import { CopyFields } from "./copy-fields";
import { withItsFormat } from "./with-format";

const TemplateBody = onDemand(() => import("./template-body"), "TemplateBody", Skeleton);

const route = api["mail-templates"][":key"];

function TemplateForm({ template }: { template: DeclaredTemplate }): ReactNode {
  const param = { key: template.key };
  const isAdministrator = useIsAdministrator();
  const form = useApiForm<DeclaredTemplate>({
    saved: template,
    submit: (values, before) =>
      call(route.$patch, { param, json: withItsFormat(changesBetween(before, values), values) }),
    done: "Template saved",
  });
  const variables = useMemo(
    () => Object.fromEntries(template.variables.map(({ name, description }) => [name, { description }])),
    [template.variables],
  );
  return (
    <Form form={form} className="space-y-4 [--around-editor:27rem]">
      <TemplateBody
        prefix=""
        contentType="text/html"
        variables={variables}
        shipped={template.default}
        readOnly={!useCan()("mail:templates:manage")}
        isAddition={template.fixedText !== null}
        preview={(json) => call(route.preview.$post, { param, json })}
        sendTest={(draft, to) => call(route.test.$post, { param, json: { ...draft, to } })}
      />
      {template.takesCopies && <CopyFields prefix="" disabled={!isAdministrator} />}
      <SaveBar />
    </Form>
  );
}

export function TemplatePage({ name: key }: { name: string }): ReactNode {
  const query = useQuery({
    queryKey: ["mail-template", key],
    queryFn: () => call(route.$get, { param: { key } }),
  });
  return (
    <Page
      parent={{ href: "/mail-templates", label: "Templates" }}
      title={query.data?.label ?? "Template"}
      description={query.data?.description}
    >
      <Loaded query={query}>{(template) => <TemplateForm template={template} />}</Loaded>
    </Page>
  );
}
