"use client";

import { Fingerprint, Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/session/me";
import { IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { Page } from "@/components/ui/page";
import { counted } from "@/components/ui/wording";
import type { NewService, Service } from "@/lib/identity/services/schema";
import { LoginPaths } from "./login-paths";
import { protocolOptions, protocols } from "./protocols";
import { ServiceBadges } from "./service-badges";
import { ServiceMenu } from "./service-menu";
import { serviceHref, useServices } from "./use-services";

function whoMayRegister({ selfRegistration: { enabled, domains } }: Service): string {
  return enabled ? domains.join(", ") || "Anyone" : "By invitation";
}

const columns: Column<Service>[] = [
  {
    header: "Service",
    cell: ({ name, fido }) => (
      <NameCell
        lead={<IconTile icon={protocols[fido.protocol].icon} />}
        name={name}
        detail={protocols[fido.protocol].label}
      />
    ),
  },
  { header: "Status", cell: ServiceBadges },
  { header: "Registration", from: "lg", className: "text-muted", cell: whoMayRegister },
  {
    header: "Members",
    from: "sm",
    className: "text-muted",
    cell: ({ members }) => counted(members, "account"),
  },
];

export function ServicesPage(): ReactNode {
  const manages = useCan()("identity:services:manage");
  const [adding, setAdding] = useState(false);
  const services = useServices().data;
  const order = services?.map(({ name }) => name);
  const add = manages && (
    <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
      Add service
    </Button>
  );
  return (
    <Page
      title="Identity services"
      description="The ways to sign in, in the order offered. A key works only in its own service."
      actions={add}
    >
      <DataList
        noun="services"
        path="/identity-services"
        load={(query) => call(api["identity-services"].$get, { query })}
        columns={columns}
        keyOf={(service) => service.name}
        hrefOf={serviceHref}
        actions={manages ? (service) => <ServiceMenu service={service} order={order} /> : undefined}
        empty={
          <EmptyState icon={Fingerprint} title="No services">
            Add one, so that people can sign in.
          </EmptyState>
        }
      />
      {services && <LoginPaths services={services} />}
      {adding && <NewServiceDialog onClose={() => setAdding(false)} />}
    </Page>
  );
}

function NewServiceDialog({ onClose }: { onClose: () => void }): ReactNode {
  const router = useRouter();
  const form = useApiForm<NewService, Service>({
    defaultValues: { name: "", type: "fido", fido: { protocol: "fido2" } },
    submit: (json) => call(api["identity-services"].$post, { json }),
    onDone: (service) => router.push(serviceHref(service)),
  });
  return (
    <FormDialog
      form={form}
      title="Add an identity service"
      description="Its settings and mails come next."
      action="Add service"
      onClose={onClose}
    >
      <TextField
        name="name"
        label="Name"
        placeholder="staff-keys"
        hint="People see it when they register and sign in."
      />
      <RadioCardsField stacked name="fido.protocol" label="Protocol" options={protocolOptions} />
    </FormDialog>
  );
}
