"use client";

import { Fingerprint, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { presentationOf, variantOf } from "@/components/identity/methods/presentations-by-type";
import { useCan } from "@/components/identity/session/me";
import { IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Section } from "@/components/ui/section";
import { useAskedAction } from "@/components/ui/url-state";
import type { Service } from "@/lib/identity/services/schema";
import { countedMembers } from "@/lib/identity/shared";
import { LoginPaths, pathsOf } from "./login-paths";
import { ServiceBadges } from "./service-badges";
import { ServiceMenu } from "./service-menu";
import { serviceHref, useServices } from "./use-services";

const NewServiceDialog = onDemand(() => import("./new-service-dialog"), "NewServiceDialog");

function whoMayRegister({
  type,
  secondFactor,
  groupRoles,
  selfRegistration: { enabled, domains },
}: Service): string {
  if (groupRoles.enabled) return "By group";
  if (enabled && (secondFactor || !presentationOf({ type }).registersStrangers)) return "On request";
  return enabled ? domains.join(", ") || "Anyone" : "By invitation";
}

const columns: Column<Service>[] = [
  {
    header: "Service",
    cell: (service) => (
      <NameCell
        lead={<IconTile icon={variantOf(service).icon} />}
        name={service.name}
        detail={variantOf(service).label}
      />
    ),
  },
  { header: "Status", cell: ServiceBadges },
  { header: "Registration", from: "lg", className: "text-muted", cell: whoMayRegister },
  {
    header: "Members",
    from: "sm",
    className: "text-muted",
    cell: ({ members }) => countedMembers(members, "account"),
  },
];

export function ServicesPage(): ReactNode {
  const manages = useCan()("identity:services:manage");
  const [adding, setAdding] = useState(false);
  useAskedAction("add", useCan()("identity:services:manage"), () => setAdding(true));
  const services = useServices().data;
  const order = services?.map(({ name }) => name);
  const paths = services && pathsOf(services);
  const add = manages && (
    <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
      Add service
    </Button>
  );
  return (
    <Page
      title="Identity services"
      description="The ways to sign in, in the order offered. A passkey or security key works only in its own service."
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
      {paths && (
        <Section
          title="How people sign in"
          description={paths.length > 1 ? "Any one of these paths is enough." : "This is the only path."}
        >
          <LoginPaths paths={paths} />
        </Section>
      )}
      {adding && <NewServiceDialog onClose={() => setAdding(false)} />}
    </Page>
  );
}
