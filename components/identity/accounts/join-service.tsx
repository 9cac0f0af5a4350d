"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { RolesField } from "@/components/identity/roles/roles-field";
import { useSuggestedRoles } from "@/components/identity/roles/use-suggested-roles";
import { usePortal } from "@/components/identity/session/use-portal";
import { Button } from "@/components/ui/button";
import { SelectField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import type { Account } from "@/lib/identity/accounts/schema";
import type { OfferedService } from "@/lib/identity/services/schema";
import { suggestRoles, traitsOf } from "@/lib/identity/shared";

function JoinDialog(props: { account: Account; services: OfferedService[]; onClose: () => void }): ReactNode {
  const { account, services, onClose } = props;
  const { name } = account;
  const suggestedFor = (service: string | undefined): string[] =>
    services.flatMap((one) => (one.name === service ? suggestRoles(one, account.memberships) : []));
  const takesRoles = (service: string): boolean =>
    services.some((one) => one.name === service && one.takesRoles);
  const form = useApiForm<{ service: string; roles: string[] }>({
    defaultValues: { service: services[0]?.name, roles: suggestedFor(services[0]?.name) },
    submit: ({ service, roles }) =>
      call(api.accounts[":name"].memberships[":service"].$put, {
        param: { name, service },
        json: { roles: takesRoles(service) ? roles : [] },
      }),
    done: `Added ${name}`,
    onDone: onClose,
  });
  useSuggestedRoles(suggestedFor(form.watch("service")), form.watch("roles"), (roles) =>
    form.setValue("roles", roles),
  );
  const options = services.map((service) => ({
    value: service.name,
    label: service.name,
    hint: traitsOf(service).linksByName
      ? `Whoever has the name ${name} in the directory can then sign in to this account.`
      : "They will also need an invitation to it, or an approved request.",
  }));
  return (
    <FormDialog form={form} title={`Add ${name} to a service`} action="Add" onClose={onClose}>
      <SelectField name="service" label="Service" options={options} />
      {takesRoles(form.watch("service")) && <RolesField />}
    </FormDialog>
  );
}

export function JoinServiceButton({ account }: { account: Account }): ReactNode {
  const [open, setOpen] = useState(false);
  const joined = account.memberships.map(({ service }) => service);
  const services = usePortal().data?.services.filter(({ name }) => !joined.includes(name)) ?? [];
  if (services.length === 0) return null;
  return (
    <div>
      <Button size="small" icon={Plus} onClick={() => setOpen(true)}>
        Add to a service
      </Button>
      {open && <JoinDialog account={account} services={services} onClose={() => setOpen(false)} />}
    </div>
  );
}
